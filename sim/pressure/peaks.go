package pressure

import (
	"image"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/measure"
)

var _ engine.Presser = (*solver)(nil)

func (s *solver) Densest(peak float64, near sim.Point) sim.Point {
	return measure.Locate(s.Form, s.Grid, peak, near, s.active.Rects, s.now.rho)
}

// PeakPressure is that of P₂, the pushing.
func (s *solver) PeakPressure() float64 { return float64(s.pushing.peak) }

func (s *solver) MostPressed(peak float64, near sim.Point) sim.Point {
	return measure.Locate(s.Form, s.Grid, peak, near, []image.Rectangle{s.pushing.pushers}, s.pushing.pressure)
}
