package recipes

import (
	"fmt"

	"throng/sim/internal/kernel/internal/ir"
)

func pressure() []*ir.Kernel {
	return []*ir.Kernel{wenoFlux(), crowdUpdate(), crowdVelocity(), gradient(), pushCost(), pushPressure(), travelCost(), crowdPeaks()}
}

const (
	thin     = 0.05 // the density below which a face falls back to first order
	vacuum   = 1e-6 // nobody moves between cells that hold less, so a step can skip them
	topSpeed = 4
)

// stray is the weight that third-order WENO gives to the jump behind a cell, against that across its face.
func stray(behind, across, epsilon node) node {
	first, second := across.Mul(across).Add(epsilon), behind.Mul(behind).Add(epsilon)
	first = first.Mul(first)
	return first.Div(second.Add(second).Mul(second).Add(first))
}

// wenoFlux is equations 35 to 45 of Liang, Du and Wong (2021), rearranged as the mean of the two
// cells' fluxes plus a correction, so that only jumps are projected onto the characteristics.
func wenoFlux() *ir.Kernel {
	k := ir.New("WenoFlux", "computes the fluxes through faces that lie between cells 1 and 2 of four.\n"+
		"Along and Across are the momentum's parts, and Speed the velocity's, along the face's normal. Sound is c₀,\n"+
		"Square c₀², Eighth 1/8c₀, Epsilon 16e-6·c₀², and Most the mass flux that takes a quarter of a unit density.")
	var rho, along, across, speed, normal, tangent [4]node
	sound, square := k.Scalar("Sound"), k.Scalar("Square")
	for s := range rho {
		rho[s], along[s] = k.In(fmt.Sprint("Rho", s)), k.In(fmt.Sprint("Along", s))
		across[s], speed[s] = k.In(fmt.Sprint("Across", s)), k.In(fmt.Sprint("Speed", s))
	}
	jumps := func(q [4]node) [3]node { return [3]node{q[1].Sub(q[0]), q[2].Sub(q[1]), q[3].Sub(q[2])} }
	sum := func(q [4]node) node { return q[1].Add(q[2]) }
	fastest, slowest := speed[0].Max(speed[1]).Max(speed[2].Max(speed[3])), speed[0].Min(speed[1]).Min(speed[2].Min(speed[3]))
	middle, spread := fastest.Add(slowest).Times(0.5), fastest.Sub(slowest).Times(0.5)
	inverse := k.Const(1).Div(sum(rho).Max(k.Const(vacuum)))
	u, v := sum(along).Mul(inverse), sum(across).Mul(inverse)
	dRho, dAlong := jumps(rho), jumps(along)

	// wave is four times the correction for the characteristic variable q − factor·ρ, whose flux is f − factor·ρu.
	wave := func(q, f [3]node, factor, eigenvalue, epsilon node) node {
		alpha := eigenvalue.Abs().Add(spread)
		split := func(s int) (flux, jump node) { return f[s].Sub(factor.Mul(dAlong[s])), q[s].Sub(factor.Mul(dRho[s])) }
		flux, jump := split(1)
		plus, minus := flux.Add(jump.Mul(alpha)), flux.Sub(alpha.Mul(jump))
		flux, jump = split(0)
		behind := flux.Add(jump.Mul(alpha))
		forward := stray(behind, plus, epsilon).Mul(behind.Sub(plus))
		flux, jump = split(2)
		ahead := flux.Sub(jump.Mul(alpha))
		return forward.Sub(stray(ahead, minus, epsilon).Mul(ahead.Sub(minus))) // the central parts cancel the damping
	}
	for s := range rho {
		tangent[s] = across[s].Mul(speed[s])
	}
	zero, carried := k.Const(0), sum(tangent)
	shear := wave(jumps(across), jumps(tangent), v, middle, k.Const(4e-6))
	for s := range rho {
		normal[s] = along[s].Mul(speed[s]).Add(rho[s].Mul(square))
	}
	epsilon, eighth, pressed := k.Scalar("Epsilon"), k.Scalar("Eighth"), sum(normal)
	backward := wave(dAlong, jumps(normal), u.Add(sound), middle.Sub(sound), epsilon) // its sign is reversed
	forward := wave(dAlong, jumps(normal), u.Sub(sound), middle.Add(sound), epsilon)
	mass := forward.Sub(backward).Mul(eighth)
	corrections := [3]node{mass, forward.Add(backward).Times(0.125).Add(mass.Mul(u)), shear.Times(0.25).Add(mass.Mul(v))}

	// Rusanov's flux stands in where the crowd is thin, or where the flux would take too much of a cell.
	mean := sum(along).Times(0.5)
	taken := mean.Add(mass)
	spare := zero.IfLess(taken, rho[1], rho[2]).Mul(k.Scalar("Most")).Sub(taken.Abs())
	thinnest := rho[0].Min(rho[1]).Min(rho[2].Min(rho[3]))
	safe, alpha := thinnest.Sub(k.Const(thin)).Min(spare), speed[1].Abs().Max(speed[2].Abs()).Add(sound).Times(0.5)
	for i, q := range [3][4]node{rho, along, across} {
		corrections[i] = safe.IfLess(zero, q[1].Sub(q[2]).Mul(alpha), corrections[i])
	}
	k.Shortcut(thinnest, k.Const(thin), corrections[:]...)
	k.Out("Mass", rho[1].Max(rho[2]).IfLess(k.Const(vacuum), zero, mean.Add(corrections[0])))
	k.Out("Normal", pressed.Times(0.5).Add(corrections[1]))
	k.Out("Tangent", carried.Times(0.5).Add(corrections[2]))
	return k
}

// velocity is momentum over density, finite in a vacuum and no faster than anyone can run.
func velocity(rho, mx, my node) (u, v node) {
	size := mx.Mul(mx).Add(my.Mul(my)).Sqrt()
	inverse := rho.Const(1).Div(rho.Max(rho.Const(vacuum)).Max(size.Times(1.0 / topSpeed)))
	return mx.Mul(inverse), my.Mul(inverse)
}

func crowdVelocity() *ir.Kernel {
	k := ir.New("CrowdVelocity", "finds the velocity, and returns the largest |U| + |V|.")
	u, v := velocity(k.In("Rho"), k.In("MX"), k.In("MY"))
	k.Out("U", u)
	k.Out("V", v)
	k.Peak(u.Abs().Add(v.Abs()))
	return k
}

func crowdUpdate() *ir.Kernel {
	k := ir.New("CrowdUpdate", "takes a Runge–Kutta stage, and returns the highest density, or 1e30 if any is negative.\n"+
		"Wish is f(ρ), E the direction and Slope the gradient of P₂ times h. Relax is h/τ and Push 1/m̄.\n"+
		"Inverse is one over a cell's volume, or 0 if it holds nobody. Gain is Rho − BaseRho before rounding; OutGain\n"+
		"is Carry times the new one, less what the density took up if Settled is 1.")
	rate, weight, inverse, stage := k.Scalar("Rate"), k.Scalar("Weight"), k.In("Inverse"), k.In("Rho")
	keep := inverse.Min(k.Const(1))
	base, gain := k.In("BaseRho"), k.In("Gain").Sub(outflow(k, "Rho").Mul(inverse).Mul(rate)).Mul(weight)
	raw := base.Add(gain).Flush().Mul(keep)
	k.Out("OutGain", gain.Sub(raw.Sub(base).Mul(k.Scalar("Settled"))).Flush().Mul(k.Scalar("Carry")).Mul(keep))
	rho := k.Const(0).Above(raw) // which passes a NaN on
	k.Out("OutRho", rho)
	k.Peak(raw.IfLess(k.Const(-1e-9), k.Const(1e30), raw))
	wish, relax, push := stage.Mul(k.In("Wish")), k.Scalar("Relax"), k.Scalar("Push")
	var momentum [2]node
	for i, axis := range []string{"X", "Y"} {
		m := k.In("M" + axis)
		loss := m.Sub(wish.Mul(k.In("E" + axis))).Mul(relax).Add(outflow(k, "M"+axis).Mul(inverse)).Add(k.In("Slope" + axis).Mul(push))
		momentum[i] = increment(k.In("BaseM"+axis), m, loss, rate, weight).Mul(keep)
	}
	u, v := velocity(rho, momentum[0], momentum[1])
	k.Out("OutU", u)
	k.Out("OutV", v)
	k.Out("OutMX", u.Mul(rho))
	k.Out("OutMY", v.Mul(rho))
	return k
}

func gradient() *ir.Kernel {
	k := ir.New("Gradient", "takes central differences, one-sided beside a wall. Here starts one cell early.")
	here, openX := k.Row("Here"), k.Row("OpenX")
	slope := func(before, after, openBefore, openAfter node) node {
		rise := here.At(1).Sub(before).Mul(openBefore).Add(after.Sub(here.At(1)).Mul(openAfter))
		return rise.Mul(openBefore.Mul(openAfter).Times(-0.5).Plus(1))
	}
	k.Out("X", slope(here.At(0), here.At(2), openX.At(0), openX.At(1)))
	k.Out("Y", slope(k.In("Below"), k.In("Above"), k.In("OpenBelow"), k.In("OpenAbove")))
	return k
}

func pushCost() *ir.Kernel {
	k := ir.New("PushCost", "computes α, and the rise in P₂/α across each cell: Blocked is added in walls. The crowding\n"+
		"is (Rho − Onset)·Steep, and α's switch is Bias + Sharp·E·Slope. Capacity is k(ρ), and Cell is h.")
	crowding := k.In("Rho").Sub(k.Scalar("Onset")).Mul(k.Scalar("Steep")).Clamp(0, 1)
	ahead := k.In("EX").Mul(k.In("SlopeX")).Add(k.In("EY").Mul(k.In("SlopeY")))
	rising := ahead.Mul(k.Scalar("Sharp")).Add(k.Scalar("Bias")).Clamp(0, 1)
	alpha := k.Const(1).Sub(crowding).Mul(rising).Add(crowding)
	k.Out("Alpha", alpha)
	push := k.In("Level").Mul(crowding).Mul(k.In("Capacity")).Mul(k.Scalar("Cell"))
	k.Out("Cost", push.Div(alpha.Max(k.Const(1e-9))).Flush().Add(k.In("Blocked")))
	return k
}

func pushPressure() *ir.Kernel {
	k := ir.New("PushPressure", "computes P₂ = Alpha·W, which is 0 where W was never reached, and returns its largest value.")
	w := k.In("W")
	out := w.IfLess(k.Const(1e29), w.Mul(k.In("Alpha")), k.Const(0))
	k.Out("Out", out)
	k.Peak(out)
	return k
}

func travelCost() *ir.Kernel {
	k := ir.New("TravelCost", "computes Cell·(Discomfort + 1/Speed), taking a standstill as a crawl.")
	k.Out("Out", k.Const(1).Div(k.In("Speed").Max(k.Const(0.01))).Add(k.In("Discomfort")).Mul(k.Scalar("Cell")))
	return k
}

func crowdPeaks() *ir.Kernel {
	k := ir.New("CrowdPeaks", "raises the records of density, pushing pressure and total pressure, Stiffness·Rho + Pushing.")
	rho, pushing := k.In("Rho"), k.In("Pushing")
	raise := func(record *ir.Row, value node) { record.Set(record.At(0).Max(value)) }
	raise(k.Row("MostRho"), rho)
	raise(k.Row("MostPushing"), pushing)
	raise(k.Row("MostTotal"), rho.Mul(k.Scalar("Stiffness")).Add(pushing))
	return k
}
