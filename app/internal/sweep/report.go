package sweep

import (
	"image"
	"maps"
	"slices"
	"strconv"

	"throng/sim"
)

// Report is the runs of a sweep, for its table and its pictures.
type Report struct {
	Manifest
	Presentation
	Results []*Result                 // for each run; nil until it is done
	Picture func(run int) *image.RGBA // of one that is done; nil if it has none
}

// Presentation is all about a report that does not depend on the runs' results.
type Presentation struct {
	Look
	Titles []string `json:"titles,omitempty"` // of the axes
}

// figure is one cell of the table.
type figure struct{ column, text string }

func (r *Result) figures() []figure {
	s, number := r.Summary, func(x float64) string { return string(sim.Number(x)) }
	if s == nil {
		return nil
	}
	cleared := ""
	if s.ClearedAt != nil {
		cleared = number(*s.ClearedAt)
	}
	figures := []figure{
		{"model", s.Model}, {"time", number(s.Time)}, {"steps", strconv.Itoa(s.Steps)}, {"cells", strconv.Itoa(s.Cells)}, {"seconds", number(s.Seconds)},
		{"kernel", s.Kernel}, {"floor_area", number(s.FloorArea)}, {"max_density", number(s.MaxDensity)}, {"cleared_at", cleared},
		{"compression", number(s.Compression)}, {"people_initial", number(s.People.Initial)}, {"people_entered", number(s.People.Entered)},
		{"people_left", number(s.People.Left)}, {"people_present", number(s.People.Present)},
	}
	for _, name := range slices.Sorted(maps.Keys(s.Lines)) {
		figures = append(figures, figure{"line_" + name + "_count", number(s.Lines[name].Count)}, figure{"line_" + name + "_flow", number(s.Lines[name].Flow)})
	}
	for _, m := range r.Measures {
		figures = append(figures, figure{"final_" + m.Key, number(m.Value)})
	}
	for _, name := range slices.Sorted(maps.Keys(s.Lines)) {
		forward, backward := s.Lines[name].Forward, s.Lines[name].Backward
		figures = append(figures, figure{"forward_" + name + "_count", number(forward.Count)}, figure{"forward_" + name + "_flow", number(forward.Flow)},
			figure{"backward_" + name + "_count", number(backward.Count)}, figure{"backward_" + name + "_flow", number(backward.Flow)})
	}
	for _, name := range slices.Sorted(maps.Keys(s.Areas)) {
		area, key := s.Areas[name], "area_"+name
		figures = append(figures, figure{key + "_density", number(area.Density)}, figure{key + "_speed", number(area.Speed)},
			figure{key + "_level_of_service", string(area.Service)})
	}
	return figures
}

// Table has a row for each run that is done.
func (r *Report) Table() [][]string {
	var columns []string
	for _, result := range append([]*Result{{Summary: &sim.Summary{}}}, r.Results...) {
		if result == nil {
			continue
		}
		for _, figure := range result.figures() {
			if !slices.Contains(columns, figure.column) {
				columns = append(columns, figure.column)
			}
		}
	}
	var names []string
	for _, axis := range r.Grid {
		names = append(names, axis.Name)
	}
	rows := [][]string{slices.Concat(names, []string{"status"}, columns, []string{"error"})}
	for run, result := range r.Results {
		if result == nil {
			continue
		}
		cells, status := make([]string, len(columns)), "ok"
		for _, figure := range result.figures() {
			cells[slices.Index(columns, figure.column)] = figure.text
		}
		if result.Failure != "" {
			status = "failed"
		}
		rows = append(rows, slices.Concat(r.Grid.Values(run), []string{status}, cells, []string{result.Failure}))
	}
	return rows
}
