package walkers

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
	return measure.Locate(s.Form, s.Grid, peak, near, s.active.Rects, s.total.Field)
}

func (s *witness) Densities() ([]*field.Field, []image.Rectangle) {
	return s.crowd.Groups, s.active.Rects
}

func (s *witness) Way(group, cell int) sim.Point { return s.groups[group].guide.At(cell) }

func (s *witness) Pace(group, cell int) float64 {
	p := &s.groups[group]
	free := float64(*p.rho.At(int32(cell)) * p.law.top)
	if free <= 0 {
		return 0
	}
	flux, way := s.motion.fluxAt(group, cell), p.guide.At(cell)
	return (way.X*flux.X + way.Y*flux.Y) / free
}

func (s *witness) Advice(obstacle engine.Obstacle) string {
	if obstacle == engine.Opposed {
		return "Raise the swapping S, widen the way, or let fewer people in."
	}
	return "At this density the walking speed V is next to nothing. Erase some of the crowd, or try another V."
}
