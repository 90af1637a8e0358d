package recipes

import "throng/sim/internal/kernel/internal/ir"

func walkers() []*ir.Kernel {
	return []*ir.Kernel{
		crowdAhead(), dodge(), remember(), routeCost(),
		spreading(), walkerFlux(), swapFlux(), walkerUpdate(), cellFlux(),
	}
}

// trace is the density below which a group stays where it is, so that nothing passes between empty cells.
const trace = 1e-7

// cross is a cell's four faces, by their open shares.
type cross struct{ left, right, below, above node }

// openFaces reads them. OpenX has a face more than there are cells.
func openFaces(k *ir.Kernel) cross {
	x := k.Row("OpenX")
	return cross{x.At(0), x.At(1), k.In("OpenBelow"), k.In("OpenAbove")}
}

// neighbourhood reads a field in a cell and the four beside it. Its own row starts one cell early.
func neighbourhood(k *ir.Kernel, name string) (here node, beside cross) {
	row := k.Row(name)
	return row.At(1), cross{row.At(0), row.At(2), k.In(name + "Below"), k.In(name + "Above")}
}

// rise is twice the cell times a field's gradient, which sees through each face as far as that is open.
func rise(here node, beside, open cross) (x, y node) {
	x = beside.right.Sub(here).Mul(open.right).Add(here.Sub(beside.left).Mul(open.left))
	y = beside.above.Sub(here).Mul(open.above).Add(here.Sub(beside.below).Mul(open.below))
	return x, y
}

func crowdAhead() *ir.Kernel {
	k := ir.New("CrowdAhead", "finds ρ*, the density that sets a group's speed, and starts its Wish along its direction E.\n"+
		"Seen starts one cell early, and Ahead is ℓ/2h.")
	seen, beside := neighbourhood(k, "Seen")
	x, y := rise(seen, beside, openFaces(k))
	ex, ey := k.In("EX"), k.In("EY")
	relief := k.In("Remembered").Sub(seen).Positive().Mul(k.Scalar("Press"))
	k.Out("Out", x.Mul(ex).Add(y.Mul(ey)).Mul(k.Scalar("Ahead")).Add(seen).Sub(relief).Max(k.Const(1e-6)))
	k.Out("WishX", ex)
	k.Out("WishY", ey)
	return k
}

func dodge() *ir.Kernel {
	k := ir.New("Dodge", "turns the wishes of two groups A and B aside, across the way that they come at each other.\n"+
		"It adds the oncoming people to the density Ahead of each. SeenA and SeenB start one cell early, and Dodge is D/2h.")
	a, besideA := neighbourhood(k, "SeenA")
	b, besideB := neighbourhood(k, "SeenB")
	x, y := rise(b.Sub(a), cross{
		besideB.left.Sub(besideA.left), besideB.right.Sub(besideA.right), besideB.below.Sub(besideA.below), besideB.above.Sub(besideA.above),
	}, openFaces(k))
	mx, my := k.In("BY").Sub(k.In("AY")).Times(0.5), k.In("AX").Sub(k.In("BX")).Times(0.5)
	square, all := mx.Mul(mx).Add(my.Mul(my)), k.In("Seen")
	towardsOwn := mx.Mul(x).Add(my.Mul(y)).Mul(k.Scalar("Dodge")).Div(square.Times(0.9).Plus(0.1))
	near := all.Plus(0.05)
	fading := k.Const(1).Div(all.Mul(all).Times(2).Plus(1).Mul(near))
	aside := square.Mul(k.Scalar("KeepRight")).Add(towardsOwn).Mul(fading)
	aheadA, aheadB, against := k.Row("AheadA"), k.Row("AheadB"), square.Mul(k.Scalar("Oncoming")).Mul(fading.Mul(near))
	aheadA.Set(against.Mul(b).Add(aheadA.At(0)))
	aheadB.Set(against.Mul(a).Add(aheadB.At(0)))
	ax, ay, bx, by := k.Row("WishAX"), k.Row("WishAY"), k.Row("WishBX"), k.Row("WishBY")
	ax.Set(ax.At(0).Sub(aside.Mul(b).Mul(mx)).Flush())
	ay.Set(ay.At(0).Sub(aside.Mul(b).Mul(my)).Flush())
	bx.Set(bx.At(0).Add(aside.Mul(a).Mul(mx)).Flush())
	by.Set(by.At(0).Add(aside.Mul(a).Mul(my)).Flush())
	return k
}

func remember() *ir.Kernel {
	k := ir.New("Remember", "carries the density that a group remembers along with its people, and lets it fade to the one Seen.\n"+
		"Memory and Rho start one cell early. Rate is Δt/h, and Fade 1 − exp(−Δt/τ). It is a mean, so any step is stable.")
	memory, remembered := neighbourhood(k, "Memory")
	rho, people := neighbourhood(k, "Rho")
	open, fade, zero := openFaces(k), k.Scalar("Fade"), k.Const(0)
	reach := k.In("Speed").Mul(k.Scalar("Rate"))
	ex, ey := k.In("EX"), k.In("EY")
	fromX := zero.IfLess(ex, people.left.Mul(open.left), people.right.Mul(open.right)).Mul(ex.Abs()).Mul(reach)
	fromY := zero.IfLess(ey, people.below.Mul(open.below), people.above.Mul(open.above)).Mul(ey.Abs()).Mul(reach)
	brought := zero.IfLess(ex, remembered.left, remembered.right).Sub(memory).Mul(fromX).
		Add(zero.IfLess(ey, remembered.below, remembered.above).Sub(memory).Mul(fromY))
	carried := brought.Div(rho.Max(fromX.Add(fromY)).Max(k.Const(trace))).Add(memory)
	mean := k.In("Seen").Sub(carried).Mul(fade).Add(carried)
	k.Out("Out", rho.IfLess(k.Const(trace), zero, mean.Flush()))
	return k
}

func routeCost() *ir.Kernel {
	k := ir.New("RouteCost", "is what it costs to cross a Cell at a Speed, which counts as at least a tenth of the Free one.")
	free := k.Scalar("Free")
	delay := free.Div(k.In("Speed").Max(free.Times(0.1)).Min(free)).Plus(-1)
	k.Out("Out", delay.Mul(k.Scalar("Weight")).Plus(1).Mul(k.Scalar("Cell")))
	return k
}

func spreading() *ir.Kernel {
	k := ir.New("Spreading", "computes β∇ρ in each cell. Total starts one cell early, and Spread is β/2h.")
	total, beside := neighbourhood(k, "Total")
	x, y := rise(total, beside, openFaces(k))
	spread := k.Scalar("Spread")
	k.Out("X", x.Mul(spread))
	k.Out("Y", y.Mul(spread))
	return k
}

func walkerFlux() *ir.Kernel {
	k := ir.New("WalkerFlux", "lets one group walk through a row of faces, from both sides. Rho0 to Rho3 are the cells along the normal,\n"+
		"of which L and R are the middle two. Wishes are given Along the normal and Across it, as is Spreading.\n"+
		"Spread is β/h, HalfRate Δt/2h, and Most the highest flux.")
	zero, one := k.Const(0), k.Const(1)
	totalL, totalR := k.In("TotalL"), k.In("TotalR")
	push, speed := totalR.Sub(totalL).Mul(k.Scalar("Spread")), k.In("SpeedL").Add(k.In("SpeedR")).Times(0.5)
	full, halfRate, most := k.Scalar("Full"), k.Scalar("HalfRate"), k.Scalar("Most")
	give := func(side string, along, rho, slope, giver, taker node) node {
		across := k.In("Across" + side).Sub(k.In("Spreading" + side))
		size := along.Mul(along).Add(across.Mul(across)).Max(one).Sqrt()
		share := along.Positive().Mul(full.Sub(taker).Clamp(0, 1)).Div(giver.Max(k.Const(trace)).Mul(size))
		all := giver.Mul(speed) // what the whole cell would send at this group's speed
		atFace := k.Const(0.5).Sub(share.Mul(all).Mul(halfRate)).Mul(slope).Add(rho)
		return rho.IfLess(k.Const(trace), zero, atFace.Mul(all).Min(rho.Mul(most)).Mul(share))
	}
	left, right := k.In("Rho1"), k.In("Rho2")
	forth := give("L", k.In("AlongL").Sub(push), left, minmod(left.Sub(k.In("Rho0")).Mul(k.In("OpenBefore")), right.Sub(left)), totalL, totalR)
	back := give("R", push.Sub(k.In("AlongR")), right, minmod(right.Sub(k.In("Rho3")).Mul(k.In("OpenAfter")), left.Sub(right)), totalR, totalL)
	k.Out("Flux", forth.Sub(back).Mul(k.In("Open")))
	return k
}

func swapFlux() *ir.Kernel {
	k := ir.New("SwapFlux", "adds to the fluxes of two groups A and B the places that they trade through a row of faces.\n"+
		"Their wishes are those along the normal, and Swap is S/ρₘ. Trading takes the two fluxes together no higher than Most.")
	apart := k.In("WishAL").Add(k.In("WishAR")).Sub(k.In("WishBL").Add(k.In("WishBR"))).Times(0.25).Clamp(-1, 1)
	pairs := k.Const(0).IfLess(apart, k.In("AL").Mul(k.In("BR")), k.In("BL").Mul(k.In("AR"))).Flush()
	a, b, open := k.Row("FluxA"), k.Row("FluxB"), k.In("Open")
	spare := open.Mul(k.Scalar("Most")).Sub(a.At(0).Abs()).Sub(b.At(0).Abs()).Positive().Times(0.5)
	trade := pairs.Mul(apart).Mul(open.Mul(k.Scalar("Swap"))).Min(spare).Max(k.Const(0).Sub(spare))
	a.Set(a.At(0).Add(trade))
	b.Set(b.At(0).Sub(trade))
	return k
}

func walkerUpdate() *ir.Kernel {
	k := ir.New("WalkerUpdate", "takes Rate·outflow·Inverse from Rho. Inverse is one over a cell's volume, or 0 in a wall. Carry is what\n"+
		"rounding has left over. It adds the Next density to Keep times the Total, and returns the largest sum.")
	carry, sum, inverse := k.Row("Carry"), k.Row("Total"), k.In("Inverse")
	floor := inverse.Min(k.Const(1))
	next, rest := rounded(k.In("Rho"), carry.At(0).Sub(outflow(k, "").Mul(inverse).Mul(k.Scalar("Rate"))))
	next = next.Flush().Positive().Mul(floor)
	total := sum.At(0).Mul(k.Scalar("Keep")).Add(next)
	carry.Set(rest.Flush().Mul(floor))
	k.Out("Next", next)
	sum.Set(total)
	k.Peak(total)
	return k
}

func cellFlux() *ir.Kernel {
	k := ir.New("CellFlux", "gives each cell the mean flux through the open parts of its faces, and adds its size to Walked.")
	open, x, least := openFaces(k), k.Row("FluxX"), k.Const(1e-3)
	fx := x.At(0).Add(x.At(1)).Div(open.left.Add(open.right).Max(least)).Flush()
	fy := k.In("Below").Add(k.In("Above")).Div(open.below.Add(open.above).Max(least)).Flush()
	walked := k.Row("Walked")
	walked.Set(fx.Mul(fx).Add(fy.Mul(fy)).Sqrt().Add(walked.At(0)))
	k.Out("X", fx)
	k.Out("Y", fy)
	return k
}
