package validation

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

// What a cell says in place of a value.
const (
	notTaken  = "–"
	stuckCell = "**stuck**"
)

// table is rows of cells, of which the first is the heading.
type table [][]string

// markdown pads the columns, so that it reads as well in a terminal. A table with only its heading is left out.
func (t table) markdown() string {
	if len(t) < 2 {
		return ""
	}
	widths := make([]int, len(t[0]))
	for _, row := range t {
		for i, text := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(text))
		}
	}
	var rule, lines []string
	for _, width := range widths {
		rule = append(rule, strings.Repeat("-", width))
	}
	for _, row := range slices.Insert(slices.Clone(t), 1, rule) {
		line := "|"
		for i, text := range row {
			line += fmt.Sprintf(" %-*s |", widths[i], text)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func code(name string) string { return "`" + name + "`" }

func (r Report) modelHeading(first ...string) []string {
	for _, model := range r.models() {
		first = append(first, code(model))
	}
	return first
}

func (f Figure) label() string {
	if f.Unit == "" {
		return f.Quantity
	}
	return f.Quantity + ", " + f.Unit
}

func (r Result) cell() string {
	if r.Simulated == nil {
		return stuckCell
	}
	text := strings.TrimSuffix(fmt.Sprintf("%#.3g", *r.Simulated), ".")
	if r.Error != nil {
		text += fmt.Sprintf(" (%+d%%)", int(math.Round(100**r.Error)))
	}
	if !r.Hit {
		return "**" + text + "**"
	}
	return text
}

// figureTable has a row for each figure from a source, and a column for each model.
func (r Report) figureTable(source Source) table {
	reference := "Measured"
	if source == Guidelines {
		reference = "Reference"
	}
	t, models := table{r.modelHeading("Case", "Figure", reference)}, r.models()
	rows := map[Figure]int{}
	for _, result := range r.Results {
		if result.Source != source {
			continue
		}
		if _, seen := rows[result.Figure]; !seen {
			rows[result.Figure] = len(t)
			t = append(t, append([]string{result.Title, result.label(), result.Reference}, slices.Repeat([]string{notTaken}, len(models))...))
		}
		cells := t[rows[result.Figure]]
		cells[len(cells)-len(models)+slices.Index(models, result.Model)] = result.cell()
	}
	return t
}

func (s Score) medianError() string {
	if s.MedianError == nil {
		return notTaken
	}
	return fmt.Sprintf("%.1f%%", 100**s.MedianError)
}

func (r Report) headlineTable() table {
	t := table{{"Model", "Runs", "Median error", fmt.Sprintf("Within %.0f%%", 100*tolerance), "Everybody got out"}}
	for _, model := range r.models() {
		score, out := r.Headline(model), "in every run"
		if score.Stuck > 0 {
			out = fmt.Sprintf("**in %d of %d**", score.Cases-score.Stuck, score.Cases)
		}
		if score.Figures > 0 {
			t = append(t, []string{code(model), fmt.Sprint(score.Cases), score.medianError(), fmt.Sprintf("%d of %d", score.Hits, score.Figures), out})
		}
	}
	return t
}

// Tables is the report as Markdown without its prose: the figures, and last the headline.
func (r Report) Tables() string {
	var parts []string
	for _, t := range []table{r.figureTable(Runs), r.figureTable(Means), r.figureTable(Tracked), r.figureTable(Guidelines), r.headlineTable()} {
		if text := t.markdown(); text != "" {
			parts = append(parts, text+"\n")
		}
	}
	return strings.Join(parts, "\n")
}
