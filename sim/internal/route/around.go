package route

import (
	"image"
	"math"
	"slices"

	"throng/sim"
	"throng/sim/internal/eikonal"
)

const (
	// People turn wholly from their plain direction to the shortest way once walls have made that this many cells
	// longer. Under leastDetour, the difference is taken for rounding.
	leastDetour, fullDetour = 0.02, 0.5

	// mostMargin is the most cells that people look ahead across a periodic edge.
	mostMargin = 256
)

// goal is what a heading or a target leads to, in a grid's own units: cells, from its lower left corner.
type goal struct {
	heading sim.Point
	target  *sim.Point
}

// remaining is how far a place is from the goal. For a heading it is that up to a constant.
func (g goal) remaining(x, y float64) float64 {
	if g.target == nil {
		return -g.heading.X*x - g.heading.Y*y
	}
	dx, dy := g.target.X-x, g.target.Y-y
	return math.Sqrt(dx*dx + dy*dy)
}

// beyond reports whether the way to the goal leads out through one side of a grid.
func (g goal) beyond(grid sim.Grid, side sim.Side) bool {
	if g.target == nil {
		const grazing = 0.1 // too few leave at a smaller sine for the side to count as a way out
		return [4]float64{-g.heading.X, g.heading.X, -g.heading.Y, g.heading.Y}[side] > grazing
	}
	at := g.target
	return [4]bool{at.X < 0, at.X > float64(grid.Cols), at.Y < 0, at.Y > float64(grid.Rows)}[side]
}

// goAround bends a guide that has just been aimed. It finds the shortest way to the goal twice, with the walls and
// without, and leaves the direction as it is wherever the walls make no difference.
func (s *Steering) goAround(g *Guide, target *sim.Point) {
	w, grid := s.world, s.world.Grid
	hasWalls := len(w.Open.Cuts) > 0 || slices.ContainsFunc(w.Floor.Cells, func(c sim.Cell) bool { return c&sim.CellWall != 0 })
	if !hasWalls || target == nil && g.Heading == (sim.Point{}) {
		return
	}
	to := goal{heading: g.Heading}
	var margin image.Point
	if target != nil {
		to.target = &sim.Point{X: (target.X - grid.Origin.X) / grid.Cell, Y: (target.Y - grid.Origin.Y) / grid.Cell}
	} else {
		margin = marginOf(grid)
	}
	d := s.detours[margin]
	if d == nil {
		d = newDetours(grid, margin, w.Form)
		s.detours[margin] = d
	}
	d.find(w.Floor, w.Open, to, &g.bare)
	d.bend(g)
	if target != nil && slices.Contains(grid.Edges[:], sim.EdgePeriodic) {
		s.crossEdges(g, d, *target)
	}
}

// marginOf is how far a floor is repeated past its periodic edges.
func marginOf(g sim.Grid) (margin image.Point) {
	if g.Edges[sim.Left] == sim.EdgePeriodic {
		margin.X = min(g.Cols, mostMargin)
	}
	if g.Edges[sim.Bottom] == sim.EdgePeriodic {
		margin.Y = min(g.Rows, mostMargin)
	}
	return margin
}

// bend turns a guide towards the shortest way, by as much as walls have lengthened that.
func (d *detours) bend(g *Guide) {
	for j := range g.grid.Rows {
		first := (j+d.margin.Y)*d.grid.Cols + d.margin.X
		for i := range g.grid.Cols {
			cell, at := j*g.grid.Cols+i, first+i
			share := float64(min((d.shortest.Potential[at]-g.bare.potential[at]-leastDetour)/(fullDetour-leastDetour), 1))
			plain, shortest := g.At(cell), d.shortest.At(at)
			isWall := d.cost[at] == eikonal.Far
			if share > 0 && (isWall || shortest != sim.Point{}) {
				g.X[cell], g.Y[cell] = unit(plain.X*(1-share)+shortest.X*share, plain.Y*(1-share)+shortest.Y*share)
				g.Uniform, g.Bent = false, true
			}
		}
	}
}

// crossEdges leads those who are walled off from a target across the periodic edges, if that gets them there. The
// others keep from them, as they would on a bare floor. The detours must have no margin.
func (s *Steering) crossEdges(g *Guide, d *detours, target sim.Point) {
	goalCell, inside := g.grid.Locate(target)
	if !inside || d.cost[goalCell] == eikonal.Far || d.regions == 1 {
		return
	}
	if s.wrapping == nil {
		s.wrapping = NewGuide(g.grid, g.open, g.form)
		s.wrapping.Potential = make([]float32, g.grid.Len())
	}
	s.Planner().SolveFrom(s.wrapping.Potential, d.cost, []eikonal.Seed{{Cell: goalCell, Phi: 1}})
	s.wrapping.descend()
	for cell, phi := range s.wrapping.Potential {
		if phi < eikonal.Far && d.region[cell] != d.region[goalCell] {
			g.X[cell], g.Y[cell], g.Bent = s.wrapping.X[cell], s.wrapping.Y[cell], true
		}
	}
}
