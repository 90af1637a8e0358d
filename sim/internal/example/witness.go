package example

import (
	"image"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/internal/measure"
)

// witness tells the engine where the crowd peaks, and whether it gets on.
type witness struct {
	*solver
}

func (s *solver) Witness() engine.Witness { return &witness{solver: s} }

func (s *witness) Densest(peak float64, near sim.Point) sim.Point {
	return measure.Locate(s.Form, s.Grid, peak, near, nil, s.rho)
}

func (s *witness) Densities() ([]*field.Field, []image.Rectangle) { return s.crowd.Groups, nil }

func (s *witness) Way(_, cell int) sim.Point { return s.steering.Guides[0].At(cell) }

// Pace leaves the mud out: wading is not standing still.
func (s *witness) Pace(_, cell int) float64 {
	if s.Way(0, cell) == (sim.Point{}) {
		return 0
	}
	return float64(1 - *s.rho.At(int32(cell))/jam)
}

func (s *witness) Advice(engine.Obstacle) string {
	return "The floor is full. Erase some of the crowd."
}
