package recipes

import "throng/sim/internal/kernel/internal/ir"

// These kernels do the work of those in twophase.go in two passes instead of six, for open floor,
// constant directions and a speed law V = C + A·u + B·v that stops a full floor.

type pair = [2]node

// plane is the speed law times any factor.
func plane(k *ir.Kernel, prefix string) func(pair) node {
	a, b, c := k.Scalar(prefix+"A"), k.Scalar(prefix+"B"), k.Scalar(prefix+"C")
	return func(state pair) node { return state[0].Mul(a).Add(c).Add(state[1].Mul(b)).Positive() }
}

// planeFlux is the flux between two cells that rise by the given amounts from centre to face.
func planeFlux(k *ir.Kernel, cellL, riseL, cellR, riseR pair) (flux pair) {
	var left, right pair
	for g := range flux {
		left[g], right[g] = cellL[g].Add(riseL[g]), cellR[g].Sub(riseR[g])
	}
	law := plane(k, "")
	speed := pair{law(left), law(right)}
	crowding := left[0].Add(left[1]).Max(right[0].Add(right[1])).Mul(k.Scalar("Slope"))
	wave, diffusion := speed[0].Max(speed[1]).Max(crowding).Mul(k.Scalar("Reach")), k.Scalar("Diffusion")
	for g, direction := range []node{k.Scalar("DirU"), k.Scalar("DirV")} {
		flux[g] = laxFriedrichs(pair{left[g], right[g]}, speed, pair{cellL[g], cellR[g]}, direction, wave, diffusion)
	}
	return flux
}

func fusedAcross() *ir.Kernel {
	k := ir.New("FusedAcross", "computes the fluxes through a row's x faces. Its inputs start one cell early.")
	u, v, riseU, riseV := k.Row("U"), k.Row("V"), k.Row("RiseU"), k.Row("RiseV")
	flux := planeFlux(k, pair{u.At(0), v.At(0)}, pair{riseU.At(0), riseV.At(0)}, pair{u.At(1), v.At(1)}, pair{riseU.At(1), riseV.At(1)})
	k.Out("FluxU", flux[0])
	k.Out("FluxV", flux[1])
	return k
}

func fusedRow(predicts bool) *ir.Kernel {
	k := ir.New("FusedUpdate", "advances the row U, V as StreamUpdate does, and reconstructs the Next one, which starts\n"+
		"one cell early. RiseY and FluxY come in as those of the row and go out as those of the next.")
	if predicts {
		k.Name, k.Doc = "FusedPredict", "is FusedUpdate for the first stage of Heun's method."
	}
	rows := func(name string) [2]*ir.Row { return [2]*ir.Row{k.Row(name + "U"), k.Row(name + "V")} }
	at := func(r [2]*ir.Row, offset int) pair { return pair{r[0].At(offset), r[1].At(offset)} }
	cell, next, riseY, fluxY := at(rows(""), 0), rows("Next"), rows("RiseY"), rows("FluxY")
	here, half := at(next, 1), k.Scalar("Half")
	room := plane(k, "Room")(here)
	rise := func(before, after pair) pair {
		slopes, scale := limit(here, before, after, room, half)
		return pair{slopes[0].Mul(scale), slopes[1].Mul(scale)}
	}
	for g, value := range rise(at(next, 0), at(next, 2)) {
		k.Out("RiseX"+"UV"[g:g+1], value)
	}
	up := rise(cell, at(rows("Beyond"), 0))
	above, fluxX, rate := planeFlux(k, cell, at(riseY, 0), here, up), rows("FluxX"), k.Scalar("Rate")
	var out pair
	var weight node
	if !predicts {
		weight = k.Scalar("Weight")
	}
	for g, group := range []string{"U", "V"} {
		riseY[g].Set(up[g])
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
