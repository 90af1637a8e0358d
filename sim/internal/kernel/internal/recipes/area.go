package recipes

import "throng/sim/internal/kernel/internal/ir"

// areas sum what passes through the cells of measuring areas.
func areas() []*ir.Kernel {
	add := ir.New("AddPassage", "adds Weight times Flux to Sum.")
	sum := add.Row("Sum")
	sum.Set(add.In("Flux").Mul(add.Scalar("Weight")).Add(sum.At(0)))

	size := ir.New("PassageSize", "gives the length of the mean of what passed a cell's opposite faces.")
	x, y := size.In("Left").Add(size.In("Right")).Flush(), size.In("Below").Add(size.In("Above")).Flush()
	size.Out("Out", x.Mul(x).Add(y.Mul(y)).Sqrt().Times(0.5))
	return []*ir.Kernel{add, size}
}
