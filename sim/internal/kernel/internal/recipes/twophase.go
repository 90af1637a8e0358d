package recipes

import "throng/sim/internal/kernel/internal/ir"

func twophase() []*ir.Kernel {
	return []*ir.Kernel{
		streamSlopes(false), streamSlopes(true), streamFlux(false), streamFlux(true),
		crossFlux(), crossLoad(), streamPredict(), streamUpdate(), streamMeasures(), predict(),
		fusedSlopes(void), fusedAcross(void), fusedRow(void, true), fusedRow(void, false),
		fusedSlopes(product), fusedAcross(product), fusedRow(product, true), fusedRow(product, false),
	}
}

// gateWidth is the density, and the speed, below which cross-diffusion fades out.
const gateWidth = 0.1

// streamSlopes and streamFlux each come in a plain variant too, for rows without walls.
func streamSlopes(plain bool) *ir.Kernel {
	k := ir.New("StreamSlopes", "reconstructs both groups at the four faces of each cell.\n"+
		"U and V start one cell early. Room is 1/2L, L bounding the slopes of Speed; Half is 0 at first order.")
	u, v := k.Row("U"), k.Row("V")
	uBelow, uAbove, vBelow, vAbove := k.In("UBelow"), k.In("UAbove"), k.In("VBelow"), k.In("VAbove")
	half, speed := k.Scalar("Half"), k.In("Speed")
	room := speed.Mul(k.Scalar("Room"))
	var out [2][4]*ir.Row
	for g, group := range []string{"U", "V"} {
		for s, side := range []string{"West", "East", "South", "North"} {
			out[g][s] = k.Row(group + side)
		}
	}
	most := [2]node{half, half}
	if plain {
		k.Name, k.Doc = "PlainSlopes", "is StreamSlopes away from walls."
	} else { // beside a wall the mirrored slope is zero
		openX := k.Row("OpenX")
		most = [2]node{openX.At(0).Mul(openX.At(1)).Mul(half), k.In("OpenBelow").Mul(k.In("OpenAbove")).Mul(half)}
	}
	here := [2]node{u.At(1), v.At(1)}
	for axis, beside := range [2][4]node{{u.At(0), u.At(2), v.At(0), v.At(2)}, {uBelow, uAbove, vBelow, vAbove}} {
		slopes, scale := limit(here, [2]node{beside[0], beside[2]}, [2]node{beside[1], beside[3]}, room, most[axis])
		for g, slope := range slopes {
			out[g][2*axis].Set(here[g].Sub(slope.Mul(scale)))
			out[g][2*axis+1].Set(here[g].Add(scale.Mul(slope)))
		}
	}
	return k
}

// limit gives both groups' minmod slopes, and the factor that takes them to a face. Limited one by
// one they could overfill it, so the factor lets them use half the void at most.
func limit(here, before, after [2]node, room, most node) (slopes [2]node, scale node) {
	for g := range slopes {
		slopes[g] = minmod(here[g].Sub(before[g]), after[g].Sub(here[g]))
	}
	return slopes, room.Div(slopes[0].Add(slopes[1]).Abs().Plus(1e-20)).Min(most)
}

// laxFriedrichs is one group's flux with its self-diffusion. Each pair is the face's left and right.
func laxFriedrichs(face, speed, cell [2]node, direction, wave, diffusion node) node {
	fromLeft, fromRight := speed[0].Mul(direction).Add(wave), direction.Mul(speed[1]).Sub(wave)
	return cell[0].Sub(cell[1]).Mul(diffusion).Add(face[0].Mul(fromLeft)).Add(face[1].Mul(fromRight))
}

func streamFlux(plain bool) *ir.Kernel {
	k := ir.New("StreamFlux", "computes the local Lax–Friedrichs and self-diffusion fluxes through a row of faces.\n"+
		"L and R are the face's two sides. DirU and DirV are half the direction, and zero on closed faces.\n"+
		"Diffusion is ε/h.")
	left, right := [2]node{k.In("UL"), k.In("VL")}, [2]node{k.In("UR"), k.In("VR")}
	speeds := [2][2]node{{k.In("SpeedL"), k.In("SpeedR")}}
	cells := [2][2]node{{k.In("UCellL"), k.In("UCellR")}, {k.In("VCellL"), k.In("VCellR")}}
	out := [2]*ir.Row{k.Row("FluxU"), k.Row("FluxV")}
	crowding := left[0].Add(left[1]).Max(right[0].Add(right[1])).Min(k.Scalar("Full")).Mul(k.Scalar("Slope"))
	wave, diffusion := speeds[0][0].Max(speeds[0][1]).Max(crowding), k.Scalar("Diffusion")

	var direction [2]node
	if plain {
		k.Name, k.Doc = "PlainFlux", "is StreamFlux for open faces, one speed law and constant directions."
		speeds[1], direction = speeds[0], [2]node{k.Scalar("DirU"), k.Scalar("DirV")}
		wave = wave.Mul(k.Scalar("Reach"))
	} else {
		speeds[1], direction = [2]node{k.In("SecondL"), k.In("SecondR")}, [2]node{k.In("DirU"), k.In("DirV")}
		slowest := speeds[0][0].Min(speeds[0][1]).Min(speeds[1][0].Min(speeds[1][1])) // speeds may have a sign
		wave = wave.Max(speeds[1][0].Max(speeds[1][1])).Max(slowest.Abs()).Mul(direction[0].Abs().Max(direction[1].Abs()))
		diffusion = diffusion.Mul(k.In("Open"))
	}
	for g := range out {
		out[g].Set(laxFriedrichs([2]node{left[g], right[g]}, speeds[g], cells[g], direction[g], wave, diffusion))
	}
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

// outflow is the sum of a group's fluxes out of each cell.
func outflow(k *ir.Kernel, group string) node {
	across := k.Row("FluxX" + group)
	return across.At(1).Sub(across.At(0)).Add(k.In("Above" + group).Sub(k.In("Below" + group)))
}

// rounded is base + gain, and what float32 could not take of the gain.
func rounded(base, gain node) (sum, rest node) {
	sum = base.Add(gain)
	return sum, gain.Sub(sum.Sub(base))
}

func streamPredict() *ir.Kernel {
	k := ir.New("StreamPredict", "takes the first stage of Heun's method, Stage − Rate·outflow, and adds to Carry\n"+
		"the step's share of what was rounded off.")
	rate := k.Scalar("Rate")
	for _, group := range []string{"U", "V"} {
		next, rest := rounded(k.In("Stage"+group), outflow(k, group).Mul(rate.Times(-1)))
		k.Out("Out"+group, next)
		carry := k.Row("Carry" + group)
		carry.Set(rest.Times(0.5).Add(carry.At(0)))
	}
	return k
}

func streamUpdate() *ir.Kernel {
	k := ir.New("StreamUpdate", "ends a step with Base + Weight·(Stage − Base − Rate·outflow) + Carry, and returns the\n"+
		"largest total density. Carry then holds what was rounded off.")
	rate, weight := k.Scalar("Rate"), k.Scalar("Weight")
	advance := func(group string) node {
		base, carry := k.In("Base"+group), k.Row("Carry"+group)
		next, rest := rounded(base, k.In("Stage"+group).Sub(base).Sub(outflow(k, group).Mul(rate)).Mul(weight).Add(carry.At(0)))
		k.Out("Out"+group, next.Flush())
		carry.Set(rest.Flush())
		return next
	}
	k.Peak(advance("U").Add(advance("V")))
	return k
}

func streamMeasures() *ir.Kernel {
	k := ir.New("StreamMeasures", "adds a row to the sums behind the mean speed and the segregation.\n"+
		"X and Y are a group's direction: without one it stands still.")
	u, v, zero := k.In("U"), k.In("V"), k.Const(0)
	walks := func(group string, density node) node {
		flux := density.Mul(k.In("Speed" + group).Abs()).Mul(k.Scalar("Haste" + group))
		return zero.IfLess(k.In("X"+group).Abs().Add(k.In("Y"+group).Abs()), flux, zero)
	}
	add := func(sum *ir.Row, value node) { sum.Set(sum.At(0).Add(value)) }
	add(k.Row("People"), u.Add(v))
	add(k.Row("Walked"), walks("U", u).Add(walks("V", v)))
	add(k.Row("Apart"), u.Sub(v).Abs())
	return k
}
