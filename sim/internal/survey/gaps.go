package survey

import (
	"math"
	"slices"

	"throng/sim"
	"throng/sim/internal/stencil"
)

const (
	widestGap = 10 * stencil.Side // the grid changes a gap by about a cell at most, so by under a tenth of a wider one
	flare     = 1.3               // how much wider the floor must be on one side of a door
)

// gap is a narrow place between two walls, at any angle.
type gap struct{ from, to vec }

func (g gap) middle() vec { return g.from.plus(g.to).times(0.5) }

// width leaves out the halves of the two dots of wall.
func (g gap) width() float64 { return g.to.minus(g.from).length() - 1 }

// doorsFrom finds the doors that have a jamb in a cell, and are at least some dots wide.
func (d *drawing) doorsFrom(cell int32, least float64) (doors []gap) {
	surface := d.surface(int(cell)%d.Grid.Cols, int(cell)/d.Grid.Cols)
	for eighth := 0; eighth < 8 && len(surface) > 0; eighth++ {
		sin, cos := math.Sincos(float64(eighth) * math.Pi / 4)
		along := vec{cos, sin}
		jamb, faces := d.foremost(surface, along)
		if !faces {
			continue
		}
		g, found := d.narrowest(jamb, along)
		if found && g.width() >= least && !slices.Contains(doors, g) && d.isDoor(g) {
			doors = append(doors, g)
		}
	}
	return doors
}

// foremost is the dot that reaches furthest in a direction, of those that have floor ahead of them.
func (d *drawing) foremost(dots []vec, along vec) (first vec, found bool) {
	for _, dot := range dots {
		if (!found || dot.dot(along) > first.dot(along)) && !d.isWall(dot.plus(along.times(1.5))) {
			first, found = dot, true
		}
	}
	return first, found
}

// narrowest looks across from a jamb and back, until the two ends are each other's nearest.
func (d *drawing) narrowest(jamb, along vec) (g gap, found bool) {
	g.from = jamb
	g.to, found = d.nearest(jamb, along, widestGap)
	for turn := 0; found && turn < 4; turn++ {
		way := g.from.minus(g.to)
		nearer, better := d.nearest(g.to, way.unit(), way.length())
		if !better {
			break
		}
		g = gap{g.to, nearer}
	}
	return g, found
}

// isDoor reports whether a gap is clear, leads on both ways, and opens out on one at least.
func (d *drawing) isDoor(g gap) bool {
	across, width, middle := g.to.minus(g.from).unit(), g.width(), g.middle()
	_, obstructed := d.nearest(middle, vec{}, width/2-1)
	if obstructed || d.isWall(middle) {
		return false
	}
	depth, opens := max(0.75*width, stencil.Side), false
	for _, way := range [2]vec{across.turned(), across.turned().times(-1)} {
		if d.free(middle, way, depth+1) <= depth {
			return false
		}
		beyond, wide := middle.plus(way.times(depth)), flare*width+2
		opens = opens || d.free(beyond, across, wide)+d.free(beyond, across.times(-1), wide) >= wide
	}
	return opens
}

// corner is one of the grid's, on a way from jamb to jamb.
type corner struct {
	col, row int
	width    float64 // of the narrowest way to it so far
	done     bool
}

func (c corner) at() vec { return vec{float64(c.col), float64(c.row)}.times(stencil.Side) }

// widthOnGrid is that of the narrowest chain of faces across a door, in dots. Each face counts with its open
// share, as seen by those who walk through the door. It reports false if the grid has lost a jamb.
func (d *drawing) widthOnGrid(g gap) (width float64, ok bool) {
	const near = 1.5 * stencil.Side
	across, middle := g.to.minus(g.from).unit(), g.middle()
	isJamb := func(c corner, jamb vec) bool {
		return c.at().minus(jamb).length() <= near && c.at().minus(middle).dot(jamb.minus(middle)) > 0 && d.Closes(c.col, c.row)
	}
	var corners []corner
	col, row := middle.cell()
	for ring := 0; float64(ring-2)*stencil.Side < g.width()/2+near; ring++ {
		eachInRing(col, row, ring, func(col, row int) {
			c := corner{col: col, row: row, width: math.Inf(1)}
			offset := c.at().minus(middle)
			onGrid := col >= 0 && col <= d.Grid.Cols && row >= 0 && row <= d.Grid.Rows
			if !onGrid || math.Abs(offset.dot(across.turned())) > near || math.Abs(offset.dot(across)) > g.width()/2+near {
				return
			}
			if isJamb(c, g.from) {
				c.width = 0
			}
			corners = append(corners, c)
		})
	}
	for {
		next := nextCorner(corners)
		if next == nil {
			return 0, false
		}
		if isJamb(*next, g.to) {
			return next.width, true
		}
		next.done = true
		for i := range corners {
			c := &corners[i]
			if step := c.at().minus(next.at()); step.length() == stencil.Side {
				c.width = min(c.width, next.width+d.faceShare(*next, *c)*math.Abs(step.dot(across)))
			}
		}
	}
}

// nextCorner is the nearest that is still to be done, as in Dijkstra's search.
func nextCorner(corners []corner) (next *corner) {
	for i := range corners {
		if c := &corners[i]; !c.done && !math.IsInf(c.width, 1) && (next == nil || c.width < next.width) {
			next = c
		}
	}
	return next
}

// faceShare is the open share of the face between two neighbouring corners.
func (d *drawing) faceShare(a, b corner) float64 {
	col, row, side := min(a.col, b.col), min(a.row, b.row), sim.Left
	if a.row == b.row {
		side = sim.Bottom
	}
	if !d.inside(col, row) {
		return 0
	}
	return float64(stencil.StripShare(d.Opening(int32(row*d.Grid.Cols+col), side)))
}
