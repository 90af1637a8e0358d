package recipes

import "throng/sim/internal/kernel/internal/ir"

func twophase() []*ir.Kernel {
	return []*ir.Kernel{streamSlopes(), streamFlux(), crossFlux(), crossLoad(), streamUpdate()}
}

// gateWidth is the density, and the speed, below which cross-diffusion fades out.
const gateWidth = 0.1

func streamSlopes() *ir.Kernel {
	k := ir.New("StreamSlopes", "reconstructs both groups at the four faces of each cell.\n"+
		"U and V start one cell early. Room is 1/L, L bounding the slopes of Speed; Half is 0 at first order.")
	u, v, openX := k.Row("U"), k.Row("V"), k.Row("OpenX")
	half := k.Scalar("Half")
	room := k.In("Speed").Mul(k.Scalar("Room"))
	uHere, vHere := u.At(1), v.At(1)

	reconstruct := func(low, high string, uLow, uHigh, vLow, vHigh, openLow, openHigh node) {
		open := openLow.Mul(openHigh).Mul(half) // beside a wall the mirrored slope is zero
		pu := minmod(uHere.Sub(uLow), uHigh.Sub(uHere))
		pv := minmod(vHere.Sub(vLow), vHigh.Sub(vHere))
		// Limited one by one, the slopes could overfill a face; scale them to use half the void at most.
		scale := room.Div(pu.Add(pv).Abs().Max(k.Const(1e-12))).Min(k.Const(1)).Mul(open)
		pu, pv = pu.Mul(scale), pv.Mul(scale)
		k.Out("U"+low, uHere.Sub(pu))
		k.Out("U"+high, uHere.Add(pu))
		k.Out("V"+low, vHere.Sub(pv))
		k.Out("V"+high, vHere.Add(pv))
	}
	reconstruct("West", "East", u.At(0), u.At(2), v.At(0), v.At(2), openX.At(0), openX.At(1))
	reconstruct("South", "North", k.In("UBelow"), k.In("UAbove"), k.In("VBelow"), k.In("VAbove"),
		k.In("OpenBelow"), k.In("OpenAbove"))
	return k
}

func streamFlux() *ir.Kernel {
	k := ir.New("StreamFlux", "computes the local Lax–Friedrichs and self-diffusion fluxes through a row of faces.\n"+
		"L and R are the face's two sides. DirU and DirV are zero on closed faces; Diffusion is ε/h.")
	uL, uR, vL, vR := k.In("UL"), k.In("UR"), k.In("VL"), k.In("VR")
	suL, suR, svL, svR := k.In("SpeedUL"), k.In("SpeedUR"), k.In("SpeedVL"), k.In("SpeedVR")
	du, dv := k.In("DirU"), k.In("DirV")

	crowding := uL.Add(vL).Max(uR.Add(vR)).Min(k.Scalar("Full")).Mul(k.Scalar("Slope"))
	wave := suL.Max(suR).Max(svL.Max(svR)).Max(crowding).Mul(du.Abs().Max(dv.Abs()))
	diffusion := k.In("Open").Mul(k.Scalar("Diffusion"))

	flux := func(name string, left, right, speedLeft, speedRight, direction node) {
		carried := left.Mul(speedLeft).Add(right.Mul(speedRight)).Mul(direction)
		spread := k.In(name + "CellL").Sub(k.In(name + "CellR")).Mul(diffusion)
		k.Out("Flux"+name, carried.Sub(right.Sub(left).Mul(wave)).Times(0.5).Add(spread))
	}
	flux("U", uL, uR, suL, suR, du)
	flux("V", vL, vR, svL, svR, dv)
	return k
}

func crossFlux() *ir.Kernel {
	k := ir.New("CrossFlux", "adds to one group's Flux its drift away from the other group as Seen.\n"+
		"The drift fades as the giving cell empties or the taking cell jams. Diffusion is δ/h.")
	gate := func(x node) node { return x.Times(1/gateWidth).Clamp(0, 1) }
	push := k.In("SeenL").Sub(k.In("SeenR")).Mul(k.In("Open")).Mul(k.Scalar("Diffusion"))
	zero := k.Const(0)
	giver := zero.IfLess(push, k.In("CellL"), k.In("CellR"))
	taker := zero.IfLess(push, k.In("SpeedR"), k.In("SpeedL"))
	flux := k.Row("Flux")
	flux.Set(push.Mul(gate(giver)).Mul(gate(taker)).Add(flux.At(0)))
	return k
}

func crossLoad() *ir.Kernel {
	k := ir.New("CrossLoad", "finds how fast cross-diffusion can empty or fill a cell, as a speed over δ/h.\n"+
		"U and V are the groups as seen, and start one cell early. Slope bounds the speed law's slopes.")
	openX := k.Row("OpenX")
	open := []node{openX.At(0), openX.At(1), k.In("OpenBelow"), k.In("OpenAbove")}
	exchange := func(name string) (in, out node) {
		row := k.Row(name)
		in, out = k.Const(0), k.Const(0)
		for face, beside := range []node{row.At(0), row.At(2), k.In(name + "Below"), k.In(name + "Above")} {
			rise := beside.Sub(row.At(1)).Mul(open[face])
			in, out = in.Add(rise.Positive()), out.Sub(rise.Min(k.Const(0)))
		}
		return in, out
	}
	inV, outV := exchange("U")
	inU, outU := exchange("V")
	k.Peak(inU.Add(inV).Mul(k.Scalar("Slope")).Max(outU.Max(outV)).Times(1 / gateWidth))
	return k
}

func streamUpdate() *ir.Kernel {
	k := ir.New("StreamUpdate", "takes one Runge–Kutta stage, Base + Weight·(Stage − Base − Rate·div), and\n"+
		"returns the largest total density. The increment form keeps float32 from losing people.")
	rate, weight := k.Scalar("Rate"), k.Scalar("Weight")
	advance := func(name string) node {
		across, base := k.Row("FluxX"+name), k.In("Base"+name)
		outflow := across.At(1).Sub(across.At(0)).Add(k.In("Above" + name).Sub(k.In("Below" + name)))
		next := k.In("Stage" + name).Sub(base).Sub(outflow.Mul(rate)).Mul(weight).Add(base).Flush()
		k.Out("Out"+name, next)
		return next
	}
	k.Peak(advance("U").Add(advance("V")))
	return k
}
