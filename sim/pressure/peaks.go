package pressure

import (
	"image"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/measure"
)

var _ engine.Presser = (*witness)(nil)

func (s *witness) Densest(peak float64, near sim.Point) sim.Point {
	return measure.Locate(s.Form, s.Grid, peak, near, s.active.Rects, s.now.rho)
}

// PeakPressure is that of P₂, the pushing.
func (s *witness) PeakPressure() float64 { return float64(s.pushing.peak) }

func (s *witness) MostPressed(peak float64, near sim.Point) sim.Point {
	return measure.Locate(s.Form, s.Grid, peak, near, []image.Rectangle{s.pushing.pushers}, s.pushing.pressure)
}
