package stencil

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"throng/sim"
	"throng/sim/internal/outline"
)

// Canvas gathers runs of dots, in any order, into a stencil.
type Canvas struct {
	Dots outline.Lattice // on which the runs are counted

	cols   int
	runs   []run
	tidied int // how many runs there were when they were last merged
}

// run is the dots from…to−1 of a row of dots.
type run struct{ row, from, to int32 }

// NewCanvas makes a blank one.
func NewCanvas(g sim.Grid) *Canvas {
	dots := outline.Lattice{Origin: orb.Point{g.Origin.X, g.Origin.Y}, Cell: g.Cell / Side, Count: [2]int{g.Cols * Side, g.Rows * Side}}
	return &Canvas{Dots: dots, cols: g.Cols}
}

// Of is the dots of some polygons.
func Of(g sim.Grid, polygons []orb.Polygon) Stencil {
	canvas := NewCanvas(g)
	for _, polygon := range polygons {
		canvas.Fill(polygon)
	}
	return canvas.Stencil()
}

// Mark adds the dots from…to−1 of a row.
func (c *Canvas) Mark(row, from, to int) {
	c.runs = append(c.runs, run{int32(row), int32(from), int32(to)})
	if len(c.runs) > 2*c.tidied+1<<16 { // a long scribble covers the same dots again and again
		c.tidy()
	}
}

// Fill adds a polygon. However thin it is, its dots form an unbroken chain.
func (c *Canvas) Fill(polygon orb.Polygon) { c.Dots.Cover(polygon, c.Mark) }

// tidy puts the runs in order, and merges those that overlap.
func (c *Canvas) tidy() {
	slices.SortFunc(c.runs, func(a, b run) int { return cmp.Or(int(a.row-b.row), int(a.from-b.from)) })
	merged := c.runs[:0]
	for _, r := range c.runs {
		if last := len(merged) - 1; last >= 0 && merged[last].row == r.row && merged[last].to >= r.from {
			merged[last].to = max(merged[last].to, r.to)
		} else {
			merged = append(merged, r)
		}
	}
	c.runs, c.tidied = merged, len(merged)
}

// Stencil is all that has been marked.
func (c *Canvas) Stencil() (s Stencil) {
	c.tidy()
	band := make([]Mask, c.cols)
	for runs := c.runs; len(runs) > 0; {
		row, first, last := runs[0].row/Side, c.cols, 0
		for ; len(runs) > 0 && runs[0].row/Side == row; runs = runs[1:] {
			from, to := int(runs[0].from), int(runs[0].to)
			first, last = min(first, from/Side), max(last, (to-1)/Side)
			for col := from / Side; col*Side < to; col++ {
				band[col][runs[0].row%Side] |= Run(from-col*Side, to-col*Side)
			}
		}
		for col := first; col <= last; col++ {
			s.add(row*int32(c.cols)+int32(col), band[col])
			band[col] = Mask{}
		}
	}
	return s
}
