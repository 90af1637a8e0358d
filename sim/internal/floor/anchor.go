package floor

import (
	"math"
	"slices"

	"throng/sim"
	"throng/sim/internal/stencil"
)

// Anchor lengthens a counting line where it ends at a wall, to the corner of the grid at which the faces close.
// Else it would miss whoever passes through the cut cell between its end and that wall.
func (f *Floor) Anchor(points []sim.Point) []sim.Point {
	last := len(points) - 1
	if last < 1 || f.Fit == WholeCells {
		return points
	}
	return slices.Concat(f.anchorEnd(points[0], points[1]), points, f.anchorEnd(points[last], points[last-1]))
}

// anchorEnd gives the corner to go on to, or nothing.
func (f *Floor) anchorEnd(end, before sim.Point) (corner []sim.Point) {
	g := f.Grid
	wall, cell, found := f.wallAhead(end, before)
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
func (f *Floor) wallAhead(end, before sim.Point) (at sim.Point, cell int, found bool) {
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

// Closes reports whether a corner of the grid stands in a wall as the model sees it: one of the faces that meet
// there is closed at that end. It is the lower left corner of the cell in the column and row.
func (f *Floor) Closes(col, row int) bool {
	g := f.Grid
	if col <= 0 || row <= 0 || col >= g.Cols || row >= g.Rows {
		return true
	}
	const firstDot, lastDot = 1, 1 << (stencil.Side - 1)
	cell := int32(row*g.Cols + col)
	return f.Opening(cell, sim.Left)&firstDot == 0 || f.Opening(cell, sim.Bottom)&firstDot == 0 ||
		f.Opening(cell-int32(g.Cols), sim.Left)&lastDot == 0 || f.Opening(cell-1, sim.Bottom)&lastDot == 0
}
