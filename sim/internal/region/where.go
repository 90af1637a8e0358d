package region

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/simplify"

	"throng/sim"
	"throng/sim/internal/stencil"
)

// Where is the region in which a test holds, given the dots that pass it. It moves their outline onto the true one.
func Where(g sim.Grid, dots stencil.Stencil, holds func(x, y float64) bool) *sim.Region {
	rings, ok := dots.Contour(g)
	if !ok {
		return OfDots(g, dots)
	}
	dot := g.Cell / stencil.Side
	b := border{holds: holds, dot: dot, tolerance: dot / 64}
	for i, ring := range rings {
		rings[i] = points(simplify.DouglasPeucker(b.tolerance).LineString(b.follow(ring)))
	}
	return OfPolygons(rings)
}

// border is the line at which a test changes.
type border struct {
	holds          func(x, y float64) bool
	dot, tolerance float64
}

// follow finds it beside each dot of a closed ring, which has the dots on its left.
func (b border) follow(ring []sim.Point) (line orb.LineString) {
	const splits = 4
	const reach = 0.51 // dots: just past their middles, through which the border itself may run
	var found []orb.Point
	for i, to := range ring[1:] {
		from := ring[i]
		steps := math.Round((math.Abs(to.X-from.X) + math.Abs(to.Y-from.Y)) / b.dot)
		dx, dy := (to.X-from.X)/steps, (to.Y-from.Y)/steps
		for step := 0.5; step < steps; step++ {
			at, _ := b.across(orb.Point{from.X + step*dx, from.Y + step*dy}, -reach*dy, reach*dx)
			found = append(found, at)
		}
	}
	for i, from := range found {
		line = b.sharpen(append(line, from), from, found[(i+1)%len(found)], splits)
	}
	return append(line, line[0])
}

// across looks for it on both sides of a point, as far as an offset that points inwards. Failing that it gives the point.
func (b border) across(at orb.Point, dx, dy float64) (orb.Point, bool) {
	if !b.holds(at[0]+dx, at[1]+dy) || b.holds(at[0]-dx, at[1]-dy) {
		return at, false
	}
	for math.Abs(dx)+math.Abs(dy) > b.tolerance/4 {
		dx, dy = dx/2, dy/2
		if b.holds(at[0], at[1]) {
			at = orb.Point{at[0] - dx, at[1] - dy}
		} else {
			at = orb.Point{at[0] + dx, at[1] + dy}
		}
	}
	return at, true
}

// sharpen appends the points that lie between two where it bends, as at a corner.
func (b border) sharpen(line orb.LineString, from, to orb.Point, splits int) orb.LineString {
	length := planar.Distance(from, to)
	if splits == 0 || length < b.tolerance {
		return line
	}
	middle := orb.Point{(from[0] + to[0]) / 2, (from[1] + to[1]) / 2}
	dx, dy, near := from[1]-to[1], to[0]-from[0], b.tolerance/length
	if b.holds(middle[0]+near*dx, middle[1]+near*dy) && !b.holds(middle[0]-near*dx, middle[1]-near*dy) {
		return line
	}
	bend, found := b.across(middle, dx, dy)
	if !found {
		return line
	}
	line = append(b.sharpen(line, from, bend, splits-1), bend)
	return b.sharpen(line, bend, to, splits-1)
}
