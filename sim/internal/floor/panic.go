package floor

import (
	"cmp"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"throng/sim"
	"throng/sim/internal/formula"
)

// LayPanic sets the cells' level of panic. A soft paint fades to nothing over the outer half of its
// radius, and only ever raises the level, so that the pieces of a stroke join without seams.
func (f *Floor) LayPanic(cells []int32, p *sim.Paint, constants formula.Constants) {
	if f.Panic == nil {
		f.Panic = make([]float32, len(f.Cells))
	}
	level := formula.MustParse(string(cmp.Or(p.Level, "1"))).Function(constants, "x", "y")
	spine, radius := spineOf(p.Shape)
	for _, cell := range cells {
		at := f.Grid.Centre(int(cell))
		value := float32(min(Amount(level(at.X, at.Y, 0)), 1))
		if p.Soft {
			inside := min(max(2-2*planar.DistanceFrom(spine, orb.Point{at.X, at.Y})/max(radius, f.Grid.Cell), 0), 1)
			value = max(f.Panic[cell], value*float32(inside*inside*(3-2*inside)))
		}
		f.Panic[cell] = value
	}
}

// spineOf gives a stroke or a circle as the points within a radius of a line.
func spineOf(s sim.Shape) (spine orb.LineString, radius float64) {
	if s.Kind == sim.ShapeCircle {
		s.Points, s.Width = []sim.Point{{X: s.Numbers[0], Y: s.Numbers[1]}}, 2*s.Numbers[2]
	}
	for _, p := range s.Points {
		spine = append(spine, orb.Point{p.X, p.Y})
	}
	if len(spine) == 1 {
		spine = append(spine, spine[0])
	}
	return spine, s.Width / 2
}
