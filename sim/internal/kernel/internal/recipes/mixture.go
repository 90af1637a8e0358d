package recipes

import (
	"fmt"

	"throng/sim/internal/kernel/internal/ir"
)

func mixture() []*ir.Kernel {
	return []*ir.Kernel{
		wishForce(), momentum(), overfill(), project(), fastestOutflow(), relaxPressure(), pressureResidual(),
		fractionSlopes(), fractionFlux(), unmixFlux(), fractionUpdate(), emptyFloor(),
	}
}

const phases = 4

func eachPhase(k *ir.Kernel, name string) (values [phases]node) {
	for g := range values {
		values[g] = k.In(fmt.Sprint(name, g))
	}
	return values
}

func wishForce() *ir.Kernel {
	k := ir.New("WishForce", "adds to Force one group's fraction on a row of faces, times its direction E and its Speed.")
	force := k.Row("Force")
	force.Set(k.In("Left").Add(k.In("Right")).Mul(k.In("E")).Mul(k.Scalar("Speed")).Times(0.5).Add(force.At(0)))
	return k
}

func momentum() *ir.Kernel {
	k := ir.New("Momentum", "advects, diffuses and relaxes the velocity on a row of faces. Before and After lie along the normal,\n"+
		"SideA and SideB across it, and Cross0 to Cross3 are the other component. Rate is Δt/h, Viscous νΔt/h², Relax Δt/τ.\n"+
		"The wish is (1 − Slowdown·α)·(Plain + Crowded·α)·Force/α.")
	here, zero := k.In("Here"), k.Const(0)
	rise := func(name string) node { return k.In(name).Sub(here).Mul(k.In("Open" + name)) } // walls let the crowd slip
	before, after, sideA, sideB := rise("Before"), rise("After"), rise("SideA"), rise("SideB")
	c := eachPhase(k, "Cross")
	cross := c[0].Add(c[1]).Add(c[2].Add(c[3])).Times(0.25)
	carried := zero.IfLess(here, before, after).Mul(here.Abs()).Add(zero.IfLess(cross, sideA, sideB).Mul(cross.Abs()))
	moved := carried.Mul(k.Scalar("Rate")).Add(here).Add(before.Add(after).Add(sideA.Add(sideB)).Mul(k.Scalar("Viscous")))
	alpha, relax := k.In("VoidL").Add(k.In("VoidR")).Times(-0.5).Plus(1), k.Scalar("Relax")
	wish := k.Const(1).Sub(alpha.Mul(k.Scalar("Slowdown"))).Mul(alpha.Mul(k.Scalar("Crowded")).Add(k.Scalar("Plain"))).Mul(k.In("Force"))
	k.Out("Out", wish.Mul(relax).Add(moved).Div(alpha.Mul(relax).Plus(1)).Mul(k.In("Open")).Flush())
	return k
}

func overfill() *ir.Kernel {
	k := ir.New("Overfill", "computes how far the inflow exceeds Allowance times the void.")
	k.Out("Out", k.Const(0).Sub(outflow(k, "")).Sub(k.In("Void").Mul(k.Scalar("Allowance"))))
	return k
}

func project() *ir.Kernel {
	k := ir.New("Project", "takes the pressure's gradient off the velocity on a row of faces.")
	k.Out("Out", k.In("Left").Sub(k.In("Right")).Mul(k.In("Open")).Add(k.In("Velocity")))
	return k
}

func fastestOutflow() *ir.Kernel {
	k := ir.New("FastestOutflow", "returns the largest sum of the speeds out of a cell, times the Inverse of its volume.")
	x, zero := k.Row("X"), k.Const(0)
	out := zero.Above(x.At(1)).Sub(x.At(0).Min(zero)).Add(zero.Above(k.In("Above"))).Sub(k.In("Below").Min(zero))
	k.Peak(out.Mul(k.In("Inverse")))
	return k
}

// pull is a cell's right-hand side plus its neighbours' values, each times the weight of the face between.
func pull(k *ir.Kernel) (here, sum node) {
	x, across := k.Row("X"), k.Row("WeightX")
	sum = x.At(0).Mul(across.At(0)).Add(k.In("Source")).Add(x.At(2).Mul(across.At(1)))
	return x.At(1), sum.Add(k.In("Below").Mul(k.In("WeightBelow"))).Add(k.In("Above").Mul(k.In("WeightAbove")))
}

func relaxPressure() *ir.Kernel {
	k := ir.New("RelaxPressure", "is half a red–black sweep, projected onto values from Least up. X starts one cell early.\n"+
		"Colour is the relaxation factor on this half's cells and 0 on the others; Inverse is that of the diagonal.")
	here, sum := pull(k)
	k.Out("Out", sum.Mul(k.In("Inverse")).Sub(here).Mul(k.In("Colour")).Add(here).Max(k.Scalar("Least")).Flush())
	return k
}

func pressureResidual() *ir.Kernel {
	k := ir.New("PressureResidual", "computes the residual where X is above Least or wants to be, and returns the largest.")
	here, sum := pull(k)
	zero, diagonal := k.Const(0), k.In("Diagonal")
	residual := sum.Sub(here.Mul(diagonal))
	residual = zero.IfLess(diagonal, k.Scalar("Least").IfLess(here, residual, zero.Above(residual)), zero)
	k.Out("Out", residual)
	k.Peak(residual)
	return k
}

func fractionSlopes() *ir.Kernel {
	k := ir.New("FractionSlopes", "finds each group's rise from a cell's centre to its next face. The rises are balanced so\n"+
		"that their sum takes at most half the Void: a packed crowd keeps its sharp borders, and no face is overfull.")
	before, here, after := eachPhase(k, "Before"), eachPhase(k, "Here"), eachPhase(k, "After")
	half, zero := k.In("OpenBefore").Mul(k.In("OpenAfter")).Times(0.5), k.Const(0)
	var rises [phases]node
	up, down := k.Const(1e-20), k.Const(1e-20)
	for g := range rises {
		rises[g] = minmod(here[g].Sub(before[g]), after[g].Sub(here[g])).Mul(half)
		up, down = up.Add(rises[g].Positive()), down.Sub(rises[g].Min(zero))
	}
	room := k.In("Void").Positive().Times(0.5)
	most := up.Min(down).Add(room)
	upScale, downScale := most.Div(up).Min(k.Const(1)), most.Div(down).Min(k.Const(1))
	for g, rise := range rises {
		k.Out(fmt.Sprint("Rise", g), rise.Mul(rise.IfLess(zero, downScale, upScale)))
	}
	return k
}

func fractionFlux() *ir.Kernel {
	k := ir.New("FractionFlux", "carries one group through a row of faces, from the upwind side.")
	v := k.In("Velocity")
	k.Out("Flux", k.Const(0).IfLess(v, k.In("Left").Add(k.In("RiseLeft")), k.In("Right").Sub(k.In("RiseRight"))).Mul(v))
	return k
}

func unmixFlux() *ir.Kernel {
	k := ir.New("UnmixFlux", "computes each group's drift along its direction E into empty floor, which fades as Gate times\n"+
		"the void falls below 1, and its trade with the other groups. HalfSwap is S/2.")
	left, right, e := eachPhase(k, "Left"), eachPhase(k, "Right"), eachPhase(k, "E")
	gate, drift, swap, zero := k.Scalar("Gate"), k.Scalar("Drift"), k.Scalar("HalfSwap"), k.Const(0)
	intoLeft, intoRight := k.In("VoidL").Mul(gate).Clamp(0, 1).Mul(drift), k.In("VoidR").Mul(gate).Clamp(0, 1).Mul(drift)
	var flux [phases]node
	for i := range flux {
		flux[i] = zero.IfLess(e[i], left[i].Mul(intoRight), right[i].Mul(intoLeft)).Mul(e[i])
	}
	for i := range flux {
		for j := i + 1; j < phases; j++ {
			apart := e[i].Sub(e[j])
			trade := zero.IfLess(apart, left[i].Mul(right[j]), left[j].Mul(right[i])).Mul(apart).Mul(swap)
			flux[i], flux[j] = flux[i].Add(trade), flux[j].Sub(trade)
		}
		k.Out(fmt.Sprint("Flux", i), flux[i])
	}
	return k
}

func fractionUpdate() *ir.Kernel {
	k := ir.New("FractionUpdate", "takes Rate·outflow·Inverse from a Fraction. Inverse is one over a cell's volume, or 0 in a\n"+
		"wall. Carry is what rounding has left over, without which a steady crowd would leak.")
	fraction, carry, inverse := k.Row("Fraction"), k.Row("Carry"), k.In("Inverse")
	floor := inverse.Min(k.Const(1))
	gain := carry.At(0).Sub(outflow(k, "").Mul(inverse).Mul(k.Scalar("Rate")))
	next := fraction.At(0).Add(gain)
	carry.Set(gain.Sub(next.Sub(fraction.At(0))).Flush().Mul(floor))
	fraction.Set(next.Flush().Positive().Mul(floor))
	return k
}

func emptyFloor() *ir.Kernel {
	k := ir.New("EmptyFloor", "computes one less all the fractions, and returns their largest sum.")
	f := eachPhase(k, "Fraction")
	total := f[0].Add(f[1]).Add(f[2].Add(f[3]))
	k.Out("Void", k.Const(1).Sub(total))
	k.Peak(total)
	return k
}
