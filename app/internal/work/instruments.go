package work

import (
	"math"

	"throng/sim"
)

// Instruments are laid on the floor only to look, so they are no part of the scenario. Each is nil while
// there is none, and is replaced rather than changed.
type Instruments struct {
	Probe   *sim.Point
	Section *Segment
	Ruler   *Segment // along a known length on a plan
	Tracks  *Tracks

	Selected Selection
}

// Segment is a straight piece of line on the floor.
type Segment struct{ From, To sim.Point }

// Length is in the floor's units.
func (s Segment) Length() float64 { return math.Hypot(s.To.X-s.From.X, s.To.Y-s.From.Y) }

// At is the point a share of the way along.
func (s Segment) At(share float64) sim.Point {
	return sim.Point{X: s.From.X + share*(s.To.X-s.From.X), Y: s.From.Y + share*(s.To.Y-s.From.Y)}
}
