package twophase

import (
	"throng/sim"
	"throng/sim/internal/measure"
	"throng/sim/twophase/internal/tree"
)

func (s *witness) Densest(peak float64, near sim.Point) sim.Point {
	if s.forest != nil && !s.forest.expanded {
		return s.forest.densest(peak, near)
	}
	return measure.Locate(s.Form, s.Grid, peak, near, s.active.Rects, s.now[:]...)
}

// densest looks at the leaves alone, since making the finest grid whole would cost more than the step.
func (f *forest) densest(peak float64, near sim.Point) sim.Point {
	search := measure.Search{Form: f.streams.Form, Peak: float32(peak)}
	for i := range f.Levels {
		level := &f.Levels[i]
		cell, _ := level.Grid.Locate(near)
		block := cell/level.Grid.Cols/tree.Side*level.Blocks.Cols + cell%level.Grid.Cols/tree.Side
		if level.Kinds[block] == tree.Leaf && search.Around(near, level.Grid, level.Cells(block), f.now[i][:]) {
			return search.Place()
		}
	}
	for i := range f.Levels {
		level := &f.Levels[i]
		for _, block := range level.Leaves {
			if search.In(level.Grid, level.Cells(block), f.now[i][:]) {
				return search.Place()
			}
		}
	}
	return search.Place()
}
