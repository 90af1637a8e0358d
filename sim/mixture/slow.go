package mixture

import (
	"throng/sim/internal/slow"
)

// grip is how much less a slow zone yields to pressure than bare floor does, for each unit by which its level is
// under 1. Without it, a packed queue would push people through at nearly their full speed.
const grip = 50

// slowZones make their faces narrow, in effect: a face at a level m passes m times what its velocity would carry. So
// that velocity is the one that people would have on bare floor, and they change pace at once, as on a stair.
type slowZones struct {
	levels slow.Levels
	// yielding is each face's weight in the pressure solve. On a floor without any zone it is the open share itself.
	yielding faces
}

// surveySlowZones narrows the open shares, which must be fresh, and finds the weights. A face takes the lower
// level of its two cells.
func (s *solver) surveySlowZones() {
	levels, g := slow.On(s.Floor), s.Grid
	if levels == nil {
		s.slowZones = slowZones{yielding: s.open}
		return
	}
	if s.levels == nil {
		s.yielding = newFaces(g)
	}
	s.levels = levels
	cells := s.groups[0].rise // as scratch
	cells.SetDense(levels)
	cells.Ring()
	for axis, open := range s.open {
		for j := range g.Rows + axis {
			before, after := cells.Flat(axis-1, j-axis), cells.Flat(0, j)
			shares, yielding := open.Flat(0, j), s.yielding[axis].Flat(0, j)
			for i := range g.Cols + 1 - axis {
				level := min(before[i], after[i])
				shares[i] *= level
				yielding[i] = shares[i] * yieldAt(level)
			}
		}
		s.yielding[axis].RingFaces(axis)
	}
}

func yieldAt(level float32) float32 { return 1 / (1 + grip*(1-level)) }
