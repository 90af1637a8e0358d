package measure

import (
	"math"
	"slices"

	"throng/sim"
	"throng/sim/internal/floor"
	"throng/sim/internal/stencil"
)

// legs splits a counting line into its straight parts. Where it ends at a wall, the leg goes on to the corner of the
// grid at which the faces close. Else it would miss whoever passes through the cut cell between its end and that wall.
func legs(f *floor.Floor, points []sim.Point) (legs [][]sim.Point) {
	last := len(points) - 1
	for i := range last {
		legs = append(legs, points[i:i+2])
	}
	if last < 1 || f.Fit == floor.WholeCells {
		return legs
	}
	legs[0] = slices.Concat(anchorEnd(f, points[0], points[1]), legs[0])
	legs[last-1] = slices.Concat(legs[last-1], anchorEnd(f, points[last], points[last-1]))
	return legs
}

// anchorEnd gives the corner to go on to, or nothing.
func anchorEnd(f *floor.Floor, end, before sim.Point) (corner []sim.Point) {
	g := f.Grid
	wall, cell, found := wallAhead(f, end, before)
	if !found {
		return nil
	}
	x, y := (wall.X-g.Origin.X)/g.Cell, (wall.Y-g.Origin.Y)/g.Cell
	nearest := math.Inf(1)
	for k := range 4 {
		col, row := cell%g.Cols+k%2, cell/g.Cols+k/2
		if away := math.Hypot(float64(col)-x, float64(row)-y); away < nearest && f.Closes(col, row) {
			nearest, corner = away, []sim.Point{{X: g.Origin.X + float64(col)*g.Cell, Y: g.Origin.Y + float64(row)*g.Cell}}
		}
	}
	return corner
}

// wallAhead finds the first wall within half a cell of a line's end, in its direction.
func wallAhead(f *floor.Floor, end, before sim.Point) (at sim.Point, cell int, found bool) {
	g := f.Grid
	dot := g.Cell / stencil.Side
	scale := dot / 2 / math.Hypot(end.X-before.X, end.Y-before.Y)
	for step := -2.0; step <= stencil.Side; step++ {
		at = sim.Point{X: end.X + (end.X-before.X)*scale*step, Y: end.Y + (end.Y-before.Y)*scale*step}
		cell, inside := g.Locate(at)
		if !inside {
			break
		}
		i, j := int((at.X-g.Origin.X)/dot)%stencil.Side, int((at.Y-g.Origin.Y)/dot)%stencil.Side
		if !f.Ground(int32(cell)).Has(i, j) {
			return at, cell, true
		}
	}
	return at, 0, false
}
