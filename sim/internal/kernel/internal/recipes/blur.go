package recipes

import "throng/sim/internal/kernel/internal/ir"

func blurPass() *ir.Kernel {
	k := ir.New("BlurPass", "moves Here by Weight towards each of the values Gap cells before and after it.\n"+
		"ClearBefore and ClearHere count the open faces that follow those cells: a shorter run is a wall.")
	here, gap, zero := k.In("Here"), k.Scalar("Gap"), k.Const(0)
	before := k.In("ClearBefore").IfLess(gap, zero, k.In("Before").Sub(here))
	after := k.In("ClearHere").IfLess(gap, zero, k.In("After").Sub(here))
	k.Out("Out", before.Add(after).Mul(k.Scalar("Weight")).Add(here))
	return k
}
