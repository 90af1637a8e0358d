package render

import (
	"fmt"
	"math"
	"slices"

	"throng/sim"
)

// Table has the values that the film's view shows, with a heading and a row for each cell that holds floor. In a
// comparison the first column names the side, and a value that a side does not show is left empty.
func (m *Film) Table(sides ...*sim.Frame) ([][]string, error) {
	const mostCells = 1_000_000 // as a spreadsheet has rows
	unit := sides[0].Current.Model.Spec().LengthUnit
	heading, cells := []string{"side", withUnit("x", unit), withUnit("y", unit)}, 0
	for side, f := range sides {
		cells += f.Grid.Len()
		for _, view := range m.picture(side).tabled(f) {
			if !slices.Contains(heading, columnOf(view)) {
				heading = append(heading, columnOf(view))
			}
		}
	}
	if cells > mostCells {
		return nil, fmt.Errorf("%d cells are too many for a table; save a folder of results, which has the fields as .npy", cells)
	}
	rows := [][]string{heading}
	for side, f := range sides {
		rows = append(rows, m.picture(side).tableRows(f, heading, "AB"[side:side+1])...)
	}
	if len(sides) == 1 {
		for i, row := range rows {
			rows[i] = row[1:]
		}
	}
	return rows, nil
}

func columnOf(view View) string {
	switch view.ID.Kind {
	case GroupView:
		return withUnit("Density of "+view.Name, view.Unit)
	case TotalView:
		return withUnit("Density", view.Unit)
	default:
		return withUnit(view.Name, view.Unit)
	}
}

// tabled is the view that is shown, or for the mixed one each group's.
func (p *FloorPicture) tabled(f *sim.Frame) []View {
	if view := p.Chosen(f); view.ID.Kind != MixedView {
		return []View{view}
	}
	return slices.DeleteFunc(Views(f.Current), func(v View) bool { return v.ID.Kind != GroupView })
}

func (p *FloorPicture) tableRows(f *sim.Frame, heading []string, side string) (rows [][]string) {
	views := p.tabled(f)
	var columns []int
	for _, view := range views {
		columns = append(columns, slices.Index(heading, columnOf(view)))
	}
	walls, _ := f.Field("wall") // every frame has it
	for cell, wall := range walls {
		if wall == 1 {
			continue
		}
		row, centre := make([]string, len(heading)), f.Grid.Centre(cell)
		row[0] = side
		copy(row[1:], cellNumbers(centre.X, centre.Y))
		for i, view := range views {
			if value := view.Value(f, cell); !view.NoRoute(value) && !math.IsNaN(float64(value)) {
				row[columns[i]] = fmt.Sprint(value)
			}
		}
		rows = append(rows, row)
	}
	return rows
}
