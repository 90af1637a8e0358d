package mixture

import (
	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/measure"
)

var _ engine.Presser = (*witness)(nil)

func (s *witness) Densest(peak float64, near sim.Point) sim.Point {
	a := &s.all
	return measure.Locate(s.Form, s.Grid, peak, near, nil, a[0].fraction.Field, a[1].fraction.Field, a[2].fraction.Field, a[3].fraction.Field)
}

// PeakPressure rounds as a frame's field does.
func (s *witness) PeakPressure() float64 {
	s.peakPotential = measure.Highest(s.Form, s.squeeze.Pressure.Field)
	return float64(s.peakPotential * float32(s.gradient))
}

func (s *witness) MostPressed(_ float64, near sim.Point) sim.Point {
	return measure.Locate(s.Form, s.Grid, float64(s.peakPotential), near, nil, s.squeeze.Pressure.Field)
}
