package recipes

import (
	"fmt"

	"throng/sim/internal/kernel/internal/ir"
)

func walkers() []*ir.Kernel {
	return []*ir.Kernel{
		crowdAhead(), dodge(), remember(), routeCost(),
		spreading(), walkerFlux(), swapFlux("SwapOfTwo", 2), swapFlux("SwapOfFour", 4), walkerUpdate(), cellFlux(), meanSpeed(),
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

// walkerFlux keeps its root and its division for last. With more work waiting on those, it takes twice as long.
func walkerFlux() *ir.Kernel {
	k := ir.New("WalkerFlux", "lets one group walk through a row of faces, from the side that wants to most. Rho0 to Rho3 are the\n"+
		"cells along the normal, of which L and R are the middle two. Wishes are given Along the normal and Across it, as is\n"+
		"Spreading. Spread is β/h, HalfRate Δt/2h, and Most the highest flux.")
	zero, one := k.Const(0), k.Const(1)
	totalL, totalR, left, right := k.In("TotalL"), k.In("TotalR"), k.In("Rho1"), k.In("Rho2")
	push := totalR.Sub(totalL).Mul(k.Scalar("Spread"))
	along := k.In("AlongL").Sub(push).Positive().Add(k.In("AlongR").Sub(push).Min(zero))
	upwind := func(fromLeft, fromRight node) node { return zero.IfLess(along, fromLeft, fromRight) }

	across := upwind(k.In("AcrossL").Sub(k.In("SpreadingL")), k.In("AcrossR").Sub(k.In("SpreadingR")))
	giver, taker, rho := upwind(totalL, totalR), upwind(totalR, totalL), upwind(left, right)
	divisor := along.Mul(along).Add(across.Mul(across)).Max(one).Sqrt().Mul(giver.Max(k.Const(trace)))

	behind := upwind(left.Sub(k.In("Rho0")).Mul(k.In("OpenBefore")), right.Sub(k.In("Rho3")).Mul(k.In("OpenAfter")))
	slope, speed := minmod(behind, upwind(right, left).Sub(rho)), k.In("SpeedL").Add(k.In("SpeedR")).Times(0.5)
	atFace := k.Const(0.5).Sub(along.Abs().Min(one).Mul(speed.Mul(k.Scalar("HalfRate")))).Mul(slope).Add(rho)
	sent := rho.IfLess(k.Const(trace), zero, atFace.Mul(giver.Mul(speed)).Min(rho.Mul(k.Scalar("Most"))))
	welcome := k.Scalar("Full").Sub(taker).Clamp(0, 1).Mul(k.In("Open"))
	fuller := left.Max(right)
	flux := fuller.IfLess(k.Const(trace), zero, sent.Mul(along.Mul(welcome)).Div(divisor))
	k.Shortcut(fuller, k.Const(trace), flux)
	k.Out("Flux", flux)
	return k
}

func swapFlux(name string, groups int) *ir.Kernel {
	k := ir.New(name, "adds to the groups' fluxes the places that they trade through a row of faces. Their wishes are those\n"+
		"along the normal, and Swap is S/ρₘ. Trading takes the sizes of all fluxes together no higher than Most.")
	zero := k.Const(0)
	left, right, wish, traded := make([]node, groups), make([]node, groups), make([]node, groups), make([]node, groups)
	accumulate := func(sum *node, term node) {
		if *sum != nil {
			term = term.Add(*sum)
		}
		*sum = term
	}
	for a := range groups {
		in := func(row string) node { return k.In(fmt.Sprint(row, a)) }
		present := func(rho node) node { return rho.IfLess(k.Const(trace), zero, rho) }
		left[a], right[a], wish[a] = present(in("Left")), present(in("Right")), in("WishLeft").Add(in("WishRight")).Times(0.25)
		for b := range a {
			apart := wish[a].Sub(wish[b]).Clamp(-1, 1)
			trade := zero.IfLess(apart, left[a].Mul(right[b]), left[b].Mul(right[a])).Mul(apart)
			accumulate(&traded[a], trade)
			if traded[b] == nil {
				traded[b] = zero
			}
			traded[b] = traded[b].Sub(trade)
		}
	}
	var fluxes []*ir.Row
	var walking, trading node
	for g := range groups {
		fluxes = append(fluxes, k.Row(fmt.Sprint("Flux", g)))
		accumulate(&walking, fluxes[g].At(0).Abs())
		accumulate(&trading, traded[g].Abs())
	}
	open := k.In("Open")
	spare := open.Mul(k.Scalar("Most")).Sub(walking).Positive()
	rate := spare.Div(trading.Max(k.Const(1e-20))).Min(open.Mul(k.Scalar("Swap")))
	for g, flux := range fluxes {
		flux.Set(traded[g].Mul(rate).Add(flux.At(0)))
	}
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

func meanSpeed() *ir.Kernel {
	k := ir.New("MeanSpeed", "divides what all have Walked by their Total, which counts as at least Faint, up to the Most.")
	k.Out("Out", k.In("Walked").Div(k.In("Total").Max(k.Scalar("Faint"))).Min(k.Scalar("Most")))
	return k
}
