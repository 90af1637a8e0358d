package charts

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"throng/app/internal/panel"
	"throng/app/internal/sides"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Results is the table of both sides' figures in a comparison.
const Results ID = "results"

func resultsChart() chart {
	return chart{id: Results, title: "Results", place: comparing, content: &results{}}
}

type results struct {
	scroll panel.Scroll
	namer  sides.Namer
}

const (
	resultRow      = 20.0 // its height
	resultText     = 12.0
	resultNoteText = 10.5
	resultNoteLine = 14.0

	// A table goes on in a second block beside the first, if each can be this wide.
	resultBlock, resultBlockGap = 228.0, 12.0
)

// ResultsStripHeight is the room for the results in a strip, which does not change as a run gains rows.
const ResultsStripHeight = headingHeight + 4*resultRow + resultNoteLine + 2

// ResultsStripWidth is the least in which a strip has two blocks.
const ResultsStripWidth = 2*resultBlock + resultBlockGap

// ResultsHeight is the room that shows all of a scene's results in one block.
func ResultsHeight(c *render.Canvas, width float64, s Scene) float64 {
	r := sides.Compare(s.Moment)
	return headingHeight + resultRow*float64(len(r.Rows)) + resultNoteLine*float64(len(noteLines(c, r, width))) + 2
}

func noteLines(c *render.Canvas, r sides.Results, width float64) []string {
	if r.Note == "" {
		return nil
	}
	return c.Wrap(r.Note, render.Style{Size: resultNoteText}, width-8)
}

func (t *results) draw(ui *panel.UI, area render.Rect, title string, s Scene) {
	const margin = 10 // for the scroll bar
	r, c := sides.Compare(s.Moment), &ui.Canvas
	blocks, width := 1, area.W
	if area.W >= ResultsStripWidth {
		blocks, width = 2, (area.W-resultBlockGap)/2
	}
	lines, note := (len(r.Rows)+blocks-1)/blocks, noteLines(c, r, area.W)
	area.H = min(area.H, headingHeight+resultRow*float64(lines)+resultNoteLine*float64(len(note))+2)
	for _, line := range slices.Backward(note) { // it stays in view while the rows scroll
		c.Text(line, area.Cut(sim.Bottom, resultNoteLine).Inset(4, 0).At(0, 0.6), render.Style{Size: resultNoteText, Color: ui.Theme.Muted})
	}
	inBlock := func(line render.Rect, block int) render.Rect {
		line.X, line.W = line.X+float64(block)*(width+resultBlockGap), width
		return line
	}
	table := resultsTable{c, ui.Theme, resultText, min(max(0.16*width, 44), 70)}
	heading := area.Cut(sim.Top, headingHeight)
	for block := range blocks {
		table.drawHeading(inBlock(heading, block), title)
		title = ""
	}
	ui.Scroll("results", area.Inset(-margin, 0), margin, &t.scroll, func(area *render.Rect) {
		for i := range lines {
			line := area.Cut(sim.Top, resultRow)
			for at := i; at < len(r.Rows); at += lines {
				ui.Tip(inBlock(line, at/lines), describeRow(r.Rows[at]))
				table.drawRow(inBlock(line, at/lines), r.Rows[at], i%2 == 0)
			}
		}
	})
}

// describeRow is a row's tooltip, which has room for all that its line may not.
func describeRow(row sides.Row) string {
	text := row.Name
	if row.Unit != "" {
		text += " (" + row.Unit + ")"
	}
	text += ". " + row.Help
	if share := row.Difference() / math.Abs(row.Values[work.A]); math.Abs(share) >= 0.005 && math.Abs(share) < 100 {
		text += fmt.Sprintf(" B differs from A by %+.0f%%.", 100*share)
	}
	return text
}

func (t *results) figure(title string, s Scene) render.Figure {
	r, names := sides.Compare(s.Moment), t.namer.Name(s.Moment)
	clock := render.Clock(s.Frame.Scenario, s.Frame.Time)
	draw := func(c *render.Canvas, area render.Rect, theme render.Theme) {
		style := render.Style{Size: 13, Color: theme.Text}
		for _, side := range []work.Side{work.A, work.B} {
			c.Text(c.Shorten(names.Full(side), style, area.W), area.Cut(sim.Top, 20).At(0, 0.5), style)
		}
		c.Text(r.Note, area.Cut(sim.Bottom, 16).At(0, 0.5), render.Style{Size: resultNoteText, Color: theme.Muted})
		height := min((area.H-32)/float64(len(r.Rows)), 28)
		table := resultsTable{c, theme, min(0.7*height, 14), 100}
		table.drawHeading(area.Cut(sim.Top, 32), "At "+clock)
		for i, row := range r.Rows {
			table.drawRow(area.Cut(sim.Top, height), row, i%2 == 0)
		}
	}
	return render.Figure{Title: title, Draw: draw, Table: func() [][]string {
		rows := [][]string{{"result", "unit", names.Full(work.A), names.Full(work.B), "B - A"}}
		times := sides.Row{Name: "Time", Unit: r.TimeUnit, Values: [2]float64{s.Of(work.A).Time, s.Of(work.B).Time}}
		for _, row := range append([]sides.Row{times}, r.Rows...) {
			rows = append(rows, []string{row.Name, row.Unit, exactly(row.Values[work.A]), exactly(row.Values[work.B]), exactly(row.Difference())})
		}
		return rows
	}}
}

func exactly(x float64) string {
	if math.IsNaN(x) {
		return ""
	}
	return fmt.Sprintf("%.9g", x)
}

// resultsTable draws the lines of the table, in the window or in a file.
type resultsTable struct {
	canvas *render.Canvas
	theme  render.Theme
	size   float64 // of the text
	column float64 // the width of each that holds numbers
}

// cell cuts a column off the right of a line.
func (t resultsTable) cell(line *render.Rect, text string, style render.Style) {
	style.Align = 1
	if width := t.canvas.Width(text, style); width > t.column-4 { // a number must not lose digits
		style.Size = math.Floor(2*style.Size*(t.column-4)/width) / 2
	}
	t.canvas.Text(text, line.Cut(sim.Right, t.column).At(1, 0.5), style)
}

func (t resultsTable) drawHeading(line render.Rect, title string) {
	line = line.Inset(4, 0)
	muted := render.Style{Size: t.size - 1, Color: t.theme.Muted, Bold: true}
	strong := render.Style{Size: t.size + 1, Color: t.theme.Text, Bold: true}
	t.cell(&line, "B − A", muted)
	t.cell(&line, "B", strong)
	t.cell(&line, "A", strong)
	t.canvas.Text(t.canvas.Shorten(title, muted, line.W), line.At(0, 0.5), muted)
}

func (t resultsTable) drawRow(line render.Rect, row sides.Row, shaded bool) {
	c := t.canvas
	if shaded {
		c.Fill(line, 3, render.Fade(t.theme.Border, 0.3))
	}
	line = line.Inset(4, 0)
	plain, muted := render.Style{Size: t.size, Color: t.theme.Text}, render.Style{Size: t.size - 1.5, Color: t.theme.Muted}
	decimals := decimalsOf(row)
	if difference := signed(rounded(row.Values[work.B], decimals)-rounded(row.Values[work.A], decimals), decimals); difference != "" {
		t.cell(&line, difference, render.Style{Size: t.size, Color: t.theme.Accent, Bold: true})
	} else {
		line.Cut(sim.Right, t.column)
	}
	for _, side := range []work.Side{work.B, work.A} {
		switch value := row.Values[side]; {
		case !math.IsNaN(value):
			t.cell(&line, strconv.FormatFloat(rounded(value, decimals), 'f', decimals, 64), plain)
		case row.Missing != "":
			t.cell(&line, row.Missing, muted)
		default:
			t.cell(&line, "–", muted)
		}
	}
	line.W += 8 // a number seldom fills its column
	unit := row.Unit
	if strings.HasPrefix(strings.ToLower(row.Name), unit) { // as in "People out"
		unit = ""
	}
	if c.Width(row.Name, plain)+c.Width(unit, muted)+5 > line.W {
		unit = strings.NewReplacer("people/", "/", "people", "", "share of floor", "share", " of floor", "").Replace(unit)
	}
	name := c.Shorten(row.Name, plain, line.W-c.Width(unit, muted)-5)
	line.Cut(sim.Left, c.Text(name, line.At(0, 0.5), plain)+5)
	c.Text(unit, line.At(0, 0.53), muted)
}

// decimalsOf gives the larger of a row's values two or three digits, and a count none after the point.
func decimalsOf(row sides.Row) int {
	largest := 0.0
	for _, value := range row.Values {
		if math.Abs(value) > largest {
			largest = math.Abs(value)
		}
	}
	switch {
	case row.Whole || largest < 1e-5 || largest >= 100:
		return 0
	case largest >= 10:
		return 1
	case largest >= 1:
		return 2
	}
	return min(1-int(math.Floor(math.Log10(largest))), 5)
}

// rounded is a value as it is shown. The difference is taken between those, so that the three add up.
func rounded(x float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(x*scale)/scale + 0 // never −0
}

// signed writes a difference. It is empty if there is none to be seen.
func signed(x float64, decimals int) string {
	size := strconv.FormatFloat(math.Abs(x), 'f', decimals, 64)
	switch {
	case math.IsNaN(x) || strings.Trim(size, "0.") == "":
		return ""
	case x < 0:
		return "−" + size
	}
	return "+" + size
}
