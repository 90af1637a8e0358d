package pressure

import (
	"image"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
)

func (s *witness) Densities() ([]*field.Field, []image.Rectangle) {
	return s.crowd.Groups, s.active.Rects
}

func (s *witness) Way(_, cell int) sim.Point { return s.guide.At(cell) }

func (s *witness) Pace(_, cell int) float64 {
	at := int32(cell)
	free := float64(*s.now.rho.At(at) * s.speed.top)
	if free <= 0 {
		return 0
	}
	way := s.guide.At(cell)
	return (way.X*float64(*s.now.momentum[0].At(at)) + way.Y*float64(*s.now.momentum[1].At(at))) / free
}

func (s *witness) Advice(engine.Obstacle) string {
	return "At this density the walking speed f is next to nothing. Erase some of the crowd, raise c₀, or try another f."
}
