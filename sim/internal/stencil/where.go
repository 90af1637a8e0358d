package stencil

import "throng/sim"

// Search is how hard Where looks for a shape's outlines.
type Search int

// The searches.
const (
	BetweenCentres Search = iota // only where the centres of two cells disagree, and along the grid's edges
	InEveryCell                  // at samples an eighth of a cell apart, which takes far longer
)

// sampler tests the centres of dots.
type sampler struct {
	grid   sim.Grid
	holds  func(x, y float64) bool
	inside []bool // at the middle of each cell
}

// Where is the dots whose centres pass a test. It looks at every dot only along the outlines that the search
// finds, and follows them from there. A part that touches none of those escapes it.
func Where(g sim.Grid, holds func(x, y float64) bool, search Search) (s Stencil) {
	sample := sampler{g, holds, make([]bool, g.Len())}
	for cell := range sample.inside {
		sample.inside[cell] = sample.dot(cell, Side/2, Side/2)
	}
	queued := make([]bool, g.Len())
	var queue []int
	for cell := range queued {
		if (search == InEveryCell || sample.nearOutline(cell)) && sample.mixed(cell) {
			queue, queued[cell] = append(queue, cell), true
		}
	}

	outlines := map[int]Mask{}
	for next := 0; next < len(queue); next++ {
		cell := queue[next]
		outlines[cell] = sample.mask(cell)
		for side := range sim.Side(4) {
			beside, border := g.Beside(cell, side), outlines[cell].Along(side, 0)
			agrees := sample.inside[beside] && border == WholeStrip || !sample.inside[beside] && border == 0
			if !agrees && !queued[beside] {
				queue, queued[beside] = append(queue, beside), true
			}
		}
	}

	for cell, inside := range sample.inside {
		if queued[cell] {
			s.add(int32(cell), outlines[cell])
		} else if inside {
			s.Cells = append(s.Cells, int32(cell))
		}
	}
	return s
}

func (s *sampler) dot(cell, i, j int) bool {
	centre, size := s.grid.Centre(cell), s.grid.Cell/Side
	return s.holds(centre.X+(float64(i)+0.5-Side/2)*size, centre.Y+(float64(j)+0.5-Side/2)*size)
}

func (s *sampler) nearOutline(cell int) bool {
	cols, here := s.grid.Cols, s.inside[cell]
	if col := cell % cols; col == 0 || col == cols-1 || cell < cols || cell >= len(s.inside)-cols {
		return true
	}
	return s.inside[cell-1] != here || s.inside[cell+1] != here || s.inside[cell-cols] != here || s.inside[cell+cols] != here
}

// mixed reports whether the samples on a cross through a cell disagree.
func (s *sampler) mixed(cell int) bool {
	for _, k := range [...]int{0, 2, 4, 6, 10, 12, 14, 15} {
		if s.dot(cell, k, Side/2) != s.inside[cell] || s.dot(cell, Side/2, k) != s.inside[cell] {
			return true
		}
	}
	return false
}

func (s *sampler) mask(cell int) (m Mask) {
	for i, j := range Whole().All() {
		if s.dot(cell, i, j) {
			m[j] |= 1 << i
		}
	}
	return m
}
