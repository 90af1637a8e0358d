package walkers

import (
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
	"throng/sim/internal/slow"
)

// slowZones are the painted levels, laid out as the densities are.
type slowZones struct {
	level field.Ringed
	// swapping is each face's open share times the lower level beside it. Those who trade places must be slowed
	// alike, or a full cell would gain.
	swapping [2]field.Ringed
}

// surveySlowZones follows the open shares. It reuses the memory of z, and is nil on a floor without any zone.
func surveySlowZones(z *slowZones, w *engine.World, open [2]field.Ringed) *slowZones {
	levels, g := slow.On(w.Floor), w.Grid
	if levels == nil {
		return nil
	}
	if z == nil {
		z = &slowZones{level: field.NewRinged(g), swapping: [2]field.Ringed{field.NewRinged(g), field.NewRinged(g)}}
	}
	z.level.SetDense(levels)
	z.level.Ring()
	for axis, swapping := range z.swapping {
		for j := range g.Rows + axis {
			before, after := z.level.Flat(axis-1, j-axis), z.level.Flat(0, j)
			shares, out := open[axis].Flat(0, j), swapping.Flat(0, j)
			for i := range g.Cols + 1 - axis {
				out[i] = shares[i] * min(before[i], after[i])
			}
		}
		swapping.RingFaces(axis)
	}
	return z
}

// hinder slows the fluxes of walking through some faces. Each takes the level of the cell that it leaves, so a zone
// takes its exact time to cross, and limits the flow even if it is one cell thick.
func (z *slowZones) hinder(form kernel.Form, flux []float32, f faceRun) {
	(&kernel.SlowedFlux{Flux: flux, LevelL: z.level.Flat(f.cell(-1)), LevelR: z.level.Flat(f.i, f.j)}).Run(form, f.n)
}
