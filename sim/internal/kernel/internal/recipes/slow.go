package recipes

import "throng/sim/internal/kernel/internal/ir"

func slowZones() []*ir.Kernel { return []*ir.Kernel{slowed(), slowedFlux(), slowDrag(), cappedFlux()} }

func slowed() *ir.Kernel {
	k := ir.New("Slowed", "computes X·Level.")
	k.Out("Out", k.In("X").Mul(k.In("Level")))
	return k
}

func slowedFlux() *ir.Kernel {
	k := ir.New("SlowedFlux", "multiplies the Flux through a row of faces by the level of the cell that it leaves.")
	row := k.Row("Flux")
	flux := row.At(0)
	row.Set(flux.Mul(k.Const(0).IfLess(flux, k.In("LevelL"), k.In("LevelR"))))
	return k
}

func slowDrag() *ir.Kernel {
	k := ir.New("SlowDrag", "adds to a Slope of pressure the drag of a slow zone, Drag·Momentum·(1/Level − 1), and the push of\n"+
		"the parts of the faces Before and After that are shut. Stiffness is m̄c₀², and Inverse one over a cell's volume.")
	drag := k.In("Momentum").Mul(k.Scalar("Drag")).Mul(k.Const(1).Div(k.In("Level")).Plus(-1))
	push := k.In("After").Sub(k.In("Before")).Mul(k.In("Rho")).Mul(k.In("Inverse")).Mul(k.Scalar("Stiffness"))
	k.Out("Out", drag.Add(push).Add(k.In("Slope")))
	return k
}

func cappedFlux() *ir.Kernel {
	k := ir.New("CappedFlux", "shuts as much of each face as holds the size of its Mass flux to Open·Cap·Capacity, and scales\n"+
		"the fluxes of momentum alike. Shut is that share of the face. A Cap of 0 stands for none.")
	zero, one, open, limit := k.Const(0), k.Const(1), k.In("Open"), k.In("Cap")
	mass := k.Row("Mass")
	most, size := open.Mul(limit).Mul(k.Scalar("Capacity")), mass.At(0).Abs()
	kept := zero.IfLess(most, most.IfLess(size, most.Div(size.Max(k.Const(1e-20))), one), one)
	for _, flux := range []*ir.Row{mass, k.Row("Normal"), k.Row("Tangent")} {
		flux.Set(flux.At(0).Mul(kept))
	}
	k.Out("Shut", one.Sub(kept).Mul(open))
	return k
}
