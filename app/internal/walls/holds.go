package walls

import (
	"throng/app/internal/shapes"
	"throng/sim"
)

// Holds reports whether a door lies in wall from jamb to jamb. The gap that it has cut so far counts as wall.
func (d *Dots) Holds(door sim.Shape, gap shapes.Figure) bool {
	const samples = 8
	a, b := door.Points[0], door.Points[1]
	for i := range samples + 1 {
		share := float64(i) / samples
		at := sim.Point{X: a.X + share*(b.X-a.X), Y: a.Y + share*(b.Y-a.Y)}
		if _, inWall := d.Distance(at, door.Width/2); !inWall && gap.Distance(at) > 0 {
			return false
		}
	}
	return true
}
