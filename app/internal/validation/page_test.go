package validation

import (
	"flag"
	"image"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"throng/app/internal/longtest"
)

var update = flag.Bool("update", false, "rewrite docs/validation.md and its plot")

const docs = "../../../docs"

// drift is how far a figure may be from the page's, as a share of it. The page keeps three digits, which can differ by
// 1% alone, and processors' kernels round differently. Where two streams meet, that may grow into other lanes.
func drift(result Result) float64 {
	if result.Topic == TwoWay {
		return 0.03
	}
	return 0.015
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func readPage() string {
	return strings.ReplaceAll(string(must(os.ReadFile(filepath.Join(docs, pageName)))), "\r\n", "\n")
}

// pageCells gives the cells of the page's tables by their row's first two cells and their column's heading.
func pageCells() map[[3]string]string {
	found := map[[3]string]string{}
	var heading []string
	for line := range strings.Lines(readPage()) {
		if !strings.HasPrefix(line, "|") {
			heading = nil
			continue
		}
		cells := strings.Split(strings.Trim(line, "|\n"), "|")
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		if heading == nil {
			heading = cells
		}
		for i, cell := range cells {
			found[[3]string{cells[0], cells[1], heading[i]}] = cell
		}
	}
	return found
}

// published is the report that the page's figures make, with no simulation.
func published(t *testing.T) Report {
	t.Helper()
	var report Report
	cells := pageCells()
	for _, trial := range must(NewSuite(nil, nil, nil)).trials() {
		for _, result := range trial.blankResults() {
			cell := cells[[3]string{result.Title, result.label(), code(result.Model)}]
			if cell != stuckCell {
				number, _, _ := strings.Cut(strings.Trim(cell, "*"), " ")
				value, err := strconv.ParseFloat(number, 64)
				if err != nil {
					t.Fatalf("the page has no %s of %s in %s; run this test with -update", result.Quantity, result.Case, result.Model)
				}
				result.set(value)
			}
			report.Results = append(report.Results, result)
		}
	}
	return report
}

func TestNoFigureHasDriftedFromThePage(t *testing.T) {
	var only []string
	if !longtest.Wanted() && !*update {
		only = []string{"uo-095-240-240", "bot-300-065-065", "ring-two-way-2.5", "corridor-one-way", "lone-walker", "door-thin", "door-design"}
	}
	report, err := must(NewSuite(nil, only, nil)).Run(t.Context(), func(int) {})
	if err != nil {
		t.Fatal(err)
	}
	if *update {
		if err := report.Write(docs); err != nil {
			t.Fatal(err)
		}
	}
	if only == nil {
		checkWalkers(t, report)
	}
	page := published(t).Results
	for _, got := range report.Results {
		want := page[slices.IndexFunc(page, func(r Result) bool { return r.Figure == got.Figure && r.Model == got.Model })]
		same := got.Simulated == nil && want.Simulated == nil
		if got.Simulated != nil && want.Simulated != nil {
			same = math.Abs(*got.Simulated-*want.Simulated) <= drift(got)*math.Abs(*want.Simulated)
		}
		if !same {
			t.Errorf("%s in %s: the %s is %s, and the page has %s; if that is meant, run this test with -update",
				got.Case, got.Model, got.Quantity, got.cell(), want.cell())
		}
	}
}

// checkWalkers holds the model for a user's own floor to its aims, so that a worse one cannot pass by a new page.
func checkWalkers(t *testing.T, report Report) {
	t.Helper()
	score := report.Headline("walkers")
	if score.Figures != 56 || score.Hits < 45 || score.Stuck > 0 || *score.MedianError > 0.07 {
		t.Errorf("walkers hits %d of %d figures, has a median error of %s and is stuck in %d runs; want 45 of 56, 7%% and none",
			score.Hits, score.Figures, score.medianError(), score.Stuck)
	}
	for _, result := range report.Results {
		if result.Model == "walkers" && slices.Contains([]string{"lone-walker", "hall", "door-thin", "door-design"}, result.Case) && !result.Hit {
			t.Errorf("walkers gives %s in %s, against %s", result.cell(), result.Case, result.Reference)
		}
	}
	if _, offered := must(NewSubject("walkers")).preset(designPreset); !offered {
		t.Error("walkers has no design preset")
	}
}

func TestThePageShowsThatWalkersMeetsItsAims(t *testing.T) { checkWalkers(t, published(t)) }

func TestThePageAndItsPlotFollowFromItsFigures(t *testing.T) {
	report := published(t)
	if *update { // alone, this takes up a change of prose without running anything
		must(0, report.Write(docs))
	}
	got, want := strings.Split(readPage(), "\n"), strings.Split(string(must(report.page())), "\n")
	for i := range max(len(got), len(want)) {
		if i == len(got) || i == len(want) || got[i] != want[i] {
			t.Fatalf("from line %d the page is not what its template and figures give; run the tests with -update", i+1)
		}
	}
	file := must(os.Open(filepath.Join(docs, plotName)))
	defer func() { _ = file.Close() }()
	if n := differingPixels(must(png.Decode(file)), report.plot()); n > 0 {
		t.Errorf("%d pixels of the plot are not what the page's figures give; run the tests with -update", n)
	}
}

// differingPixels passes over the slight shades by which processors may differ.
func differingPixels(a, b image.Image) (n int) {
	bounds := a.Bounds().Union(b.Bounds())
	for y := range bounds.Dy() {
		for x := range bounds.Dx() {
			_, green, _, _ := a.At(x, y).RGBA()
			_, other, _, _ := b.At(x, y).RGBA()
			if max(green, other)-min(green, other) > 0x4000 {
				n++
			}
		}
	}
	return n
}
