package twophase

import (
	"image"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
)

func (s *witness) Densities() ([]*field.Field, []image.Rectangle) {
	s.expand()
	return s.now[:len(s.Current.Groups)], s.active.Rects
}

func (s *witness) Way(group, cell int) sim.Point { return s.guides[group].At(cell) }

func (s *witness) Pace(group, cell int) float64 {
	free := s.haste[group] * s.laws[group].top
	if free <= 0 {
		return 0
	}
	i, j := cell%s.Grid.Cols, cell/s.Grid.Cols
	var speeds [2][]float32
	speeds[0], speeds[1] = s.speeds(s.workers[0], 0, s.now[0].From(i, j)[:1], s.now[1].From(i, j)[:1])
	guide := s.guides[group]
	return float64(s.levels.At(cell) * walking(guide.X[cell], guide.Y[cell], s.haste[group], speeds[group][0]) / free)
}

func (s *witness) Advice(obstacle engine.Obstacle) string {
	if obstacle == engine.Opposed {
		return "Restart with fewer people, with more self-diffusion ε, or with δ above ε so that they form lanes."
	}
	return "At this density their speed is next to nothing. Erase some of the crowd, or try another velocity function V."
}
