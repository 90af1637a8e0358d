package lagrangian_test

import (
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

func TestAJamsTracksEndWhenAWallLeavesFewerVertices(t *testing.T) {
	s := simtest.Gallery(t, "dissolving-jam")
	d := s.Domain
	most := sim.Shape{Kind: sim.ShapeRect, Numbers: []float64{d.X[0], d.Y[0] + (d.Y[1]-d.Y[0])/4, d.X[1], d.Y[1]}}
	s.Edits = append(s.Edits,
		sim.Edit{At: 0.2, Paint: &sim.Paint{Kind: sim.PaintCrowd, Density: "0", Shape: most}},
		sim.Edit{At: 0.2, Paint: &sim.Paint{Kind: sim.PaintWall, Shape: most}},
	)
	f := simtest.At(t, simtest.Start(t, s, live.Options{}), 1.5)
	if f.Exact != nil || simtest.Imbalance(f.People) > 1e-6 {
		t.Errorf("an exact solution that no longer holds, or %+v", f.People)
	}
}
