package recipes

import "throng/sim/internal/kernel/internal/ir"

func slowZones() []*ir.Kernel { return []*ir.Kernel{slowed(), slowedFlux(), slowDrag()} }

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
	k := ir.New("SlowDrag", "adds to a Slope of pressure the drag of a slow zone, Drag·Momentum·(1/Level − 1).")
	excess := k.Const(1).Div(k.In("Level")).Plus(-1)
	k.Out("Out", k.In("Momentum").Mul(k.Scalar("Drag")).Mul(excess).Add(k.In("Slope")))
	return k
}
