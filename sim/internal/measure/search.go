package measure

import (
	"image"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
)

// Search finds the cell in which the sum of one, two or four fields has its peak. A step says how high that is, so
// the search ends at the first cell that reaches it. If none does, as when an exit has drained the cell since,
// the highest one that it saw stands in.
type Search struct {
	Form kernel.Form
	Peak float32

	highest float32
	at      sim.Point
}

// Place is the centre of the highest cell so far.
func (s *Search) Place() sim.Point { return s.at }

// Around looks at the cells around a place, the nearest first, and reports whether it found the peak. One that
// rises at every step moves by a cell at most, so this nearly always saves looking at the rest.
func (s *Search) Around(near sim.Point, g sim.Grid, within image.Rectangle, parts []*field.Field) bool {
	col, row := int((near.X-g.Origin.X)/g.Cell), int((near.Y-g.Origin.Y)/g.Cell)
	cell := image.Rect(col, row, col+1, row+1)
	if !cell.In(within) {
		return false
	}
	if s.inCells(g, cell, row, parts) {
		return true
	}
	return s.In(g, cell.Inset(-2).Intersect(within), parts) || s.In(g, cell.Inset(-12).Intersect(within), parts)
}

// In looks at a rectangle of cells, and reports whether it found the peak.
func (s *Search) In(g sim.Grid, r image.Rectangle, parts []*field.Field) bool {
	row, highest := 0, s.highest
	for j := r.Min.Y; j < r.Max.Y && highest < s.Peak; j++ {
		if value := highestInRow(s.Form, r, j, parts); value > highest {
			row, highest = j, value
		}
	}
	return highest > s.highest && s.inCells(g, r, row, parts)
}

func (s *Search) inCells(g sim.Grid, r image.Rectangle, j int, parts []*field.Field) bool {
	var values [sim.MaxGroups]float32
	start := parts[0].Start(j)
	for i := r.Min.X; i < r.Max.X && s.highest < s.Peak; i++ {
		for k, part := range parts {
			values[k] = part.Data()[start+i]
		}
		if sum := (values[0] + values[1]) + (values[2] + values[3]); sum > s.highest {
			s.highest, s.at = sum, g.Centre(j*g.Cols+i)
		}
	}
	return s.highest >= s.Peak
}

// Locate is a whole search of one grid: around the place of the last peak, and then in the rectangles, or
// everywhere if they are nil.
func Locate(form kernel.Form, g sim.Grid, peak float64, near sim.Point, rects []image.Rectangle, parts ...*field.Field) sim.Point {
	s, whole := Search{Form: form, Peak: float32(peak), at: near}, image.Rect(0, 0, g.Cols, g.Rows)
	if rects == nil {
		rects = []image.Rectangle{whole}
	}
	found := s.Around(near, g, whole, parts)
	for i := 0; i < len(rects) && !found; i++ {
		found = s.In(g, rects[i], parts)
	}
	return s.at
}

// Highest is the largest value of a field that is nowhere below zero.
func Highest(form kernel.Form, f *field.Field) (highest float32) {
	var k kernel.HighestOf
	for j := range f.Rows {
		k.A = f.Row(j)
		highest = max(highest, k.Run(form, f.Cols))
	}
	return highest
}

func highestInRow(form kernel.Form, r image.Rectangle, j int, parts []*field.Field) float32 {
	a := parts[0].Span(r, j)
	switch len(parts) {
	case 1:
		k := kernel.HighestOf{A: a}
		return k.Run(form, len(a))
	case 2:
		k := kernel.HighestOfTwo{A: a, B: parts[1].Span(r, j)}
		return k.Run(form, len(a))
	default:
		k := kernel.HighestOfFour{A: a, B: parts[1].Span(r, j), C: parts[2].Span(r, j), D: parts[3].Span(r, j)}
		return k.Run(form, len(a))
	}
}
