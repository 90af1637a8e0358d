package pressure

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
	"throng/sim/internal/kernel"
	"throng/sim/internal/slow"
)

// slowZones act as a drag: at a level m the relaxation is ρ(f·e − V/m)/τ. That slows whatever drives people. A
// queue's own pressure would still push many through a short zone, so its faces also shut, as by a wall,
// as far as it takes to cap their flow.
type slowZones struct {
	levels slow.Levels
	lowest float32
	caps   floor.Faces // as shares of a corridor's capacity, or 0 for none
}

func surveySlowZones(v surveyor) slowZones {
	levels, g := slow.On(v.Floor), v.Grid
	if levels == nil {
		return slowZones{lowest: 1}
	}
	z := slowZones{levels: levels, lowest: slices.Min(levels), caps: floor.NewFaces(g)}
	for axis, caps := range [2]*field.Table{z.caps.X, z.caps.Y} {
		caps.Fill(func(j int, row []float32) {
			for i := range row {
				side := sim.Side(2 * axis)
				if i == g.Cols || j == g.Rows {
					side++
				}
				row[i] = z.capOf(v, min(i, g.Cols-1), min(j, g.Rows-1), side)
			}
		})
	}
	return z
}

// capOf is about the lower level beside a face, and grows without bound as that nears 1. Doors have none, since
// they count their people themselves.
func (z *slowZones) capOf(v surveyor, col, row int, side sim.Side) float32 {
	cell := row*v.Grid.Cols + col
	next := v.Grid.Beside(cell, side)
	m := min(z.levels[cell], z.levels[next])
	if m == 1 || next == cell || !v.holds(cell) || !v.holds(next) {
		return 0
	}
	return m / (1 - m*m*m*m)
}

// capFluxes limits the people who pass row j of the x faces or the y faces in the worker's area.
func (s *solver) capFluxes(w *worker, axis, j int, out *fluxes) {
	caps, open, shut := s.zones.caps.X, s.Open.X, w.shutAcross
	if axis == 1 {
		caps, open, shut = s.zones.caps.Y, s.Open.Y, w.shutUnder[j&1]
	}
	first := w.area.Min.X
	(&kernel.CappedFlux{
		Mass: out[0], Normal: out[1], Tangent: out[2], Shut: shut,
		Open: open.Row(j)[first:], Cap: caps.Row(j)[first:], Capacity: s.speed.capacity,
	}).Run(s.Form, w.area.Dx()+1-axis)
}

// addDrag adds the zones' forces to the slopes of pressure in row j of the worker's area.
func (s *solver) addDrag(w *worker, j int, x, y []float32) (_, _ []float32) {
	first, from := w.area.Min.X, s.stage.from
	k := kernel.SlowDrag{
		Level: s.zones.levels[j*s.Grid.Cols+first:], Rho: from.rho.Span(w.area, j), Inverse: s.inverse.Row(j)[first:],
		Drag: s.mass * float32(s.Grid.Cell) / s.tau, Stiffness: s.mass * s.sound * s.sound,
	}
	shut := [2][2][]float32{{w.shutAcross, w.shutAcross[1:]}, {w.shutUnder[j&1], w.shutUnder[(j+1)&1]}}
	for axis, slope := range [2][]float32{x, y} {
		k.Slope, k.Momentum, k.Out = slope, from.momentum[axis].Span(w.area, j), w.spare[axis]
		k.Before, k.After = shut[axis][0], shut[axis][1]
		k.Run(s.Form, w.area.Dx())
	}
	return w.spare[0], w.spare[1]
}
