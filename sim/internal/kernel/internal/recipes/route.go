package recipes

import "throng/sim/internal/kernel/internal/ir"

// far is eikonal.Far.
const far = 1e30

func eikonalStart() *ir.Kernel {
	k := ir.New("EikonalStart", "sets Phi to 0 where Cost is, and to 1e30 elsewhere. It returns 0 if all are sources or walls.")
	cost, zero := k.In("Cost"), k.Const(0)
	k.Out("Phi", zero.IfLess(cost, k.Const(far), zero))
	k.Peak(cost.IfLess(k.Const(far), cost, zero))
	return k
}

func eikonalSweep(barred bool) *ir.Kernel {
	k := ir.New("EikonalSweep", "lowers a diagonal of Phi to Godunov's upwind value, unless that gains under a thousandth of\n"+
		"the Cost, and returns the largest gain. Before and After are the diagonals beside it.")
	before, after, phi, cost := k.Row("Before"), k.Row("After"), k.Row("Phi"), k.In("Cost")
	left, right, below, above := before.At(1), after.At(0), before.At(0), after.At(1)
	if barred {
		k.Name, k.Doc = "BarredSweep", "is EikonalSweep beside thin walls. Each bar is 1e30 on a closed face, and 0 on any other."
		left, right = left.Max(k.In("BarLeft")), right.Max(k.In("BarRight"))
		below, above = below.Max(k.In("BarBelow")), above.Max(k.In("BarAbove"))
	}
	a, b, old := left.Min(right), below.Min(above), phi.At(0)
	gap := a.Sub(b).Abs().Min(cost)
	value := cost.Add(cost).Mul(cost).Sub(gap.Mul(gap)).Sqrt().Add(gap).Times(0.5).Add(a.Min(b))
	lowered := value.Add(cost.Times(1e-3)).IfLess(old, value, old)
	k.Peak(old.Sub(lowered))
	phi.Set(lowered)
	return k
}

func descent() *ir.Kernel {
	k := ir.New("Descent", "points X, Y down a potential by upwind differences. Here starts one cell early. An exit's own\n"+
		"cells keep the direction that people arrive in, so that a door does not slow those who step into it.")
	row, zero, one := k.Row("Here"), k.Const(0), k.Const(1)
	here := row.At(1)
	downhill := func(before, after node) node {
		reached := func(phi node) node { return zero.IfLess(phi, phi.IfLess(k.Const(far), one, zero), zero) }
		drop := before.IfLess(after, before.Sub(here).Min(zero), here.Sub(after).Positive())
		return zero.IfLess(here, here.IfLess(k.Const(far), drop, zero), reached(before).Sub(reached(after)))
	}
	x, y := downhill(row.At(0), row.At(2)), downhill(k.In("Below"), k.In("Above"))
	inverse := one.Div(x.Mul(x).Add(y.Mul(y)).Sqrt().Max(k.Const(1e-18)))
	k.Out("X", x.Mul(inverse))
	k.Out("Y", y.Mul(inverse))
	return k
}
