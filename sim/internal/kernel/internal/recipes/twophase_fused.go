package recipes

import "throng/sim/internal/kernel/internal/ir"

// These kernels do the work of those in twophase.go in three passes instead of six, for open floor,
// constant directions and a speed in proportion to the void, 1 − u − v.

type pair = [2]node

// voidFlux is the flux between two cells that rise by the given amounts from centre to face.
func voidFlux(k *ir.Kernel, cellL, riseL, cellR, riseR pair) (flux pair) {
	var left, right pair
	for g := range flux {
		left[g], right[g] = cellL[g].Add(riseL[g]), cellR[g].Sub(riseR[g])
	}
	one := k.Const(1)
	full := pair{left[0].Add(left[1]).Min(one), right[0].Add(right[1]).Min(one)}
	speed := pair{one.Sub(full[0]), one.Sub(full[1])}
	wave, diffusion := speed[0].Max(speed[1]).Max(full[0].Max(full[1])).Mul(k.Scalar("Reach")), k.Scalar("Diffusion")
	for g, direction := range []node{k.Scalar("DirU"), k.Scalar("DirV")} {
		flux[g] = laxFriedrichs(pair{left[g], right[g]}, speed, pair{cellL[g], cellR[g]}, direction, wave, diffusion)
	}
	return flux
}

func fusedAcross() *ir.Kernel {
	k := ir.New("FusedAcross", "computes the fluxes through a row's x faces. Its inputs start one cell early.")
	u, v, riseU, riseV := k.Row("U"), k.Row("V"), k.Row("RiseU"), k.Row("RiseV")
	flux := voidFlux(k, pair{u.At(0), v.At(0)}, pair{riseU.At(0), riseV.At(0)}, pair{u.At(1), v.At(1)}, pair{riseU.At(1), riseV.At(1)})
	k.Out("FluxU", flux[0])
	k.Out("FluxV", flux[1])
	return k
}

func rows(k *ir.Kernel, name string) [2]*ir.Row {
	return [2]*ir.Row{k.Row(name + "U"), k.Row(name + "V")}
}

func at(r [2]*ir.Row, offset int) pair { return pair{r[0].At(offset), r[1].At(offset)} }

func fusedSlopes() *ir.Kernel {
	k := ir.New("FusedSlopes", "finds how much each cell rises from its centre to its faces. U and V start one cell early.")
	cells := rows(k, "")
	here, half := at(cells, 1), k.Scalar("Half")
	room := here[0].Add(here[1]).Times(-0.5).Plus(0.5).Positive()
	rise := func(out [2]*ir.Row, before, after pair) {
		slopes, scale := limit(here, before, after, room, half)
		out[0].Set(slopes[0].Mul(scale))
		out[1].Set(slopes[1].Mul(scale))
	}
	rise(rows(k, "RiseX"), at(cells, 0), at(cells, 2))
	rise(rows(k, "RiseY"), at(rows(k, "Below"), 0), at(rows(k, "Above"), 0))
	return k
}

func fusedRow(predicts bool) *ir.Kernel {
	k := ir.New("FusedUpdate", "computes the fluxes from the row U, V to the Next, and advances the row as StreamUpdate does.\n"+
		"FluxY comes in as the fluxes under the row, and goes out as those over it.")
	if predicts {
		k.Name, k.Doc = "FusedPredict", "is FusedUpdate for the first stage of Heun's method."
	}
	cell := at(rows(k, ""), 0)
	above := voidFlux(k, cell, at(rows(k, "Rise"), 0), at(rows(k, "Next"), 0), at(rows(k, "NextRise"), 0))
	fluxX, fluxY, rate := rows(k, "FluxX"), rows(k, "FluxY"), k.Scalar("Rate")
	var out pair
	var weight node
	if !predicts {
		weight = k.Scalar("Weight")
	}
	for g, group := range []string{"U", "V"} {
		outflow := fluxX[g].At(1).Sub(fluxX[g].At(0)).Add(above[g].Sub(fluxY[g].At(0)))
		if fluxY[g].Set(above[g]); predicts {
			out[g] = cell[g].Sub(outflow.Mul(rate))
		} else {
			out[g] = increment(k.In("Base"+group), cell[g], outflow, rate, weight)
		}
		k.Out("Out"+group, out[g])
	}
	if !predicts {
		k.Peak(out[0].Add(out[1]))
	}
	return k
}
