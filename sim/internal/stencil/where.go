package stencil

import "throng/sim"

// Where is the dots whose centres pass a test. It looks at every dot only along the outlines, which it
// finds from samples an eighth of a cell apart on a cross through each cell. A thinner shape may escape it.
func Where(g sim.Grid, holds func(x, y float64) bool) (s Stencil) {
	dot := func(cell, i, j int) bool {
		centre := g.Centre(cell)
		return holds(centre.X+(float64(i)+0.5-Side/2)*g.Cell/Side, centre.Y+(float64(j)+0.5-Side/2)*g.Cell/Side)
	}
	inside, queued := make([]bool, g.Len()), make([]bool, g.Len())
	var queue []int
	for cell := range inside {
		inside[cell] = dot(cell, Side/2, Side/2)
		for _, k := range [...]int{0, 2, 4, 6, 10, 12, 14, 15} {
			if dot(cell, k, Side/2) != inside[cell] || dot(cell, Side/2, k) != inside[cell] {
				queue, queued[cell] = append(queue, cell), true
				break
			}
		}
	}

	outlines := map[int]Mask{}
	for next := 0; next < len(queue); next++ {
		cell := queue[next]
		var m Mask
		for i, j := range Whole().All() {
			if dot(cell, i, j) {
				m[j] |= 1 << i
			}
		}
		outlines[cell] = m
		for side := range sim.Side(4) {
			beside, border := g.Beside(cell, side), m.Along(side, 0)
			agrees := inside[beside] && border == WholeStrip || !inside[beside] && border == 0
			if !agrees && !queued[beside] {
				queue, queued[beside] = append(queue, beside), true
			}
		}
	}

	for cell := range inside {
		if queued[cell] {
			s.add(int32(cell), outlines[cell])
		} else if inside[cell] {
			s.Cells = append(s.Cells, int32(cell))
		}
	}
	return s
}
