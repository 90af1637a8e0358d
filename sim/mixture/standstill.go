package mixture

import (
	"image"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
)

func (s *witness) Densities() ([]*field.Field, []image.Rectangle) { return s.crowd.Groups, nil }

func (s *witness) Way(group, cell int) sim.Point { return s.groups[group].guide.At(cell) }

// Pace adds the drift and the swapping, whose fluxes a step leaves behind, to the shared velocity: groups can
// trade places while that is zero.
func (s *witness) Pace(group, cell int) float64 {
	p, i, j := &s.groups[group], cell%s.Grid.Cols, cell/s.Grid.Cols
	fraction, free := p.fraction.Flat(i, j)[0], p.speed+s.drift
	if fraction <= 0 || free == 0 {
		return 0
	}
	along := func(f faces) float32 {
		x, y := f[0].Flat(i, j)[0]+f[0].Flat(i+1, j)[0], f[1].Flat(i, j)[0]+f[1].Flat(i, j+1)[0]
		return (x*p.guide.X[cell] + y*p.guide.Y[cell]) / 2
	}
	return float64((s.levels.At(cell)*along(s.velocity) + along(p.flux)/fraction) / free)
}

func (s *witness) Advice(obstacle engine.Obstacle) string {
	switch {
	case s.published:
		return "Choose the repaired closures, which let packed groups move and trade places."
	case obstacle == engine.Opposed:
		return "Raise the swapping S, widen the way, or let fewer people in."
	default:
		return "Nobody wants to walk. Raise the free speed V, or lower the slowdown c."
	}
}
