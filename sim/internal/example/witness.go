package example

import (
	"image"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/internal/measure"
)

// With these, the engine finds the run's peak and sees when the crowd is locked.

func (s *solver) Densest(peak float64, near sim.Point) sim.Point {
	return measure.Locate(s.Form, s.Grid, peak, near, nil, s.rho)
}

func (s *solver) Densities() ([]*field.Field, []image.Rectangle) { return s.crowd.Groups, nil }

func (s *solver) Way(_, cell int) sim.Point { return s.steering.Guides[0].At(cell) }

// Pace leaves the mud out: wading is not standing still.
func (s *solver) Pace(_, cell int) float64 {
	if s.Way(0, cell) == (sim.Point{}) {
		return 0
	}
	return float64(1 - *s.rho.At(int32(cell))/jam)
}

func (s *solver) Advice(engine.Obstacle) string { return "The floor is full. Erase some of the crowd." }
