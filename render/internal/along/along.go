// Package along finds what lies along one side of a cell or of a grid.
package along

import "throng/sim"

// Dots is those of a cell's, as in a [sim.Detail], that lie some way in from a side. The lowest x or y is bit 0.
func Dots(dots [16]uint16, side sim.Side, depth int) (strip uint16) {
	if side == sim.Right || side == sim.Top {
		depth = len(dots) - 1 - depth
	}
	if side >= sim.Bottom {
		return dots[depth]
	}
	for j, row := range dots {
		strip |= (row >> depth & 1) << j
	}
	return strip
}

// Cells lists a grid's in one side, from the lowest x or y.
func Cells(g sim.Grid, side sim.Side) []int {
	step, count := 1, g.Cols
	if side <= sim.Right {
		step, count = g.Cols, g.Rows
	}
	first := [...]int{sim.Right: g.Cols - 1, sim.Top: g.Len() - g.Cols}[side]
	cells := make([]int, count)
	for i := range cells {
		cells[i] = first + i*step
	}
	return cells
}
