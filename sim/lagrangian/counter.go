package lagrangian

import (
	"math"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/measure"
)

// segment is a piece of a counting line, in cells. A triangle's people count as standing at its centroid,
// so a line across a corridor agrees exactly with the people on either side of it.
type segment struct {
	from, along vec
	line        int
}

// counter counts people across the floor's lines.
type counter struct {
	*engine.World
	scale
	segments []segment
	crossed  []measure.Crossed // each line, since the last step
	way      func(at vec) vec
}

// collect adds the crossings to a tally, and starts afresh.
func (c *counter) collect(tally *measure.Tally) {
	for line, crossed := range c.crossed {
		tally.Lines[line].Forward += crossed.Forward
		tally.Lines[line].Backward += crossed.Backward
	}
	clear(c.crossed)
}

// readLines takes up the floor's counting lines.
func (c *counter) readLines() {
	c.segments = c.segments[:0]
	c.crossed = append(c.crossed, make([]measure.Crossed, len(c.Floor.Lines)-len(c.crossed))...)
	for index, line := range c.Floor.Lines {
		for i := range len(line.Points) - 1 {
			a, b := c.fitLine(c.toCells(line.Points[i]), c.toCells(line.Points[i+1]))
			c.segments = append(c.segments, segment{a, b.Minus(a), index})
		}
	}
}

// fitLine moves a line in the outer wall one cell in, because a door's people appear and vanish in the
// cell behind it. It also stretches an end into a wall that the grid has put up to half a cell further on.
func (c *counter) fitLine(a, b vec) (_, _ vec) {
	inwards := func(p, q *float64, size int, low, high sim.Edge) {
		if low == sim.EdgeWall && max(math.Abs(*p), math.Abs(*q)) < 0.5 {
			*p, *q = 1, 1
		} else if end := float64(size); high == sim.EdgeWall && max(math.Abs(*p-end), math.Abs(*q-end)) < 0.5 {
			*p, *q = end-1, end-1
		}
	}
	g := c.Grid
	inwards(&a.X, &b.X, g.Cols, g.Edges[sim.Left], g.Edges[sim.Right])
	inwards(&a.Y, &b.Y, g.Rows, g.Edges[sim.Bottom], g.Edges[sim.Top])
	stretch := func(end, other vec) vec {
		past := end.Plus(end.Minus(other).Times(0.51 / max(end.Minus(other).Length(), 1e-9)))
		if cell, inside := g.Locate(c.toFloor(past)); inside && c.Floor.Wall(int32(cell)) {
			return past
		}
		return end
	}
	return stretch(a, b), stretch(b, a)
}

// crossing is 1 if a move passes the segment to its right, −1 if to its left, and otherwise 0.
func (g segment) crossing(from, to vec) float64 {
	before, after := g.along.Cross(from.Minus(g.from)), g.along.Cross(to.Minus(g.from))
	if (before > 0) == (after > 0) {
		return 0
	}
	at := from.Plus(to.Minus(from).Times(before / (before - after))).Minus(g.from).Dot(g.along)
	if at >= 0 && at < g.along.Dot(g.along) {
		return math.Copysign(1, before-after)
	}
	return 0
}

// walked counts people who walk with their triangle.
func (c *counter) walked(from, to vec, people float64) {
	for _, g := range c.segments {
		c.crossed[g.line].Add(people * g.crossing(from, to))
	}
}

// shifted counts people who are handed from one centroid to another, or whose triangle stirs in a standing crowd.
// That throws them to and fro, so it adds to the direction in which they are heading, or takes from it.
func (c *counter) shifted(from, to vec, people float64) {
	for _, g := range c.segments {
		switch sign := g.crossing(from, to); {
		case sign == 0:
		case g.along.Cross(c.way(from)) > 0:
			c.crossed[g.line].Backward -= sign * people
		default:
			c.crossed[g.line].Forward += sign * people
		}
	}
}

// moved counts people who pass between triangles, through a point that both hold.
func (c *counter) moved(from, via, to vec, people float64) {
	if len(c.segments) == 0 {
		return
	}
	c.shifted(from, via, people)
	lap := func(gap float64, size int, edge sim.Edge) float64 {
		if edge != sim.EdgePeriodic || size < 8 {
			return 0
		}
		return math.Round(gap/float64(size)) * float64(size)
	}
	g := c.Grid
	c.shifted(via.Plus(vec{X: lap(to.X-via.X, g.Cols, g.Edges[sim.Left]), Y: lap(to.Y-via.Y, g.Rows, g.Edges[sim.Bottom])}), to, people)
}

// countWalkers counts the triangles whose centroids will cross in this step, with the people they end it with.
func (s *solver) countWalkers(dt float64) {
	slow := float64(s.law.top) / 10
	for i := 0; i < len(s.mesh.Triangles) && len(s.counter.segments) > 0; i++ {
		if t := &s.mesh.Triangles[i]; t.People > 0 {
			c := s.mesh.Shape(&t.Corners)
			from := c.Centre()
			for k, v := range t.Corners {
				c[k] = c[k].Plus(s.motion(v).Times(dt))
			}
			if v := s.velocity(t); v.Dot(v) > slow*slow {
				s.counter.walked(from, c.Centre(), t.People)
			} else {
				s.counter.shifted(from, c.Centre(), t.People)
			}
		}
	}
}
