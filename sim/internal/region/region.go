// Package region gives shapes, plans and dots as the outlines that a picture of the floor is drawn from.
package region

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"throng/sim"
	"throng/sim/internal/floor"
	"throng/sim/internal/formula"
	"throng/sim/internal/stencil"
)

// Of is the region of a validated shape. It asks for the shape's dots if it has no other outline.
func Of(g sim.Grid, s sim.Shape, constants formula.Constants, dots func() stencil.Stencil) *sim.Region {
	switch {
	case s.Kind == sim.Everywhere:
		return Everywhere(g)
	case s.Kind == sim.ShapeWhere:
		return Where(g, dots(), floor.Condition(s, constants))
	case s.Kind == sim.ShapeEdge:
		return OfDots(g, dots())
	case s.Kind == sim.ShapeCircle:
		return OfPaths(g, [][]sim.Point{{{X: s.Numbers[0], Y: s.Numbers[1]}}}, 2*math.Abs(s.Numbers[2]))
	case s.Kind == sim.ShapeStroke && s.Dots:
		return OfPaths(g, slices.Collect(slices.Chunk(s.Points, 1)), s.Width)
	case s.Kind == sim.ShapeStroke && !s.Square:
		return OfPaths(g, [][]sim.Point{s.Points}, s.Width)
	}
	var polygons []sim.Polygon
	for _, rings := range floor.Polygons(s, g.Cell) {
		var polygon sim.Polygon
		for _, ring := range rings {
			polygon = append(polygon, points(ring))
		}
		polygons = append(polygons, polygon)
	}
	return OfPolygons(polygons...)
}

// Everywhere has its border far outside a grid.
func Everywhere(g sim.Grid) *sim.Region {
	far := 2 * max(g.Size().X, g.Size().Y)
	return OfPolygons(sim.Polygon{box(g.Origin.X-far, g.Origin.Y-far, g.Origin.X+far, g.Origin.Y+far)})
}

// OfPolygons is all that lies in any of them.
func OfPolygons(polygons ...sim.Polygon) *sim.Region {
	return measured(&sim.Region{Polygons: polygons})
}

// OfPaths is the strokes of a round brush, which is never so thin as to cover nothing.
func OfPaths(g sim.Grid, paths [][]sim.Point, width float64) *sim.Region {
	return measured(&sim.Region{Paths: paths, Radius: max(width, g.Cell/100) / 2})
}

// OfDots follows the sides of the dots. If they are too intricate, it is the cells that are mostly theirs.
func OfDots(g sim.Grid, dots stencil.Stencil) *sim.Region {
	if rings, ok := dots.Contour(g); ok {
		return OfPolygons(rings)
	}
	var runs []sim.Polygon
	previous := int32(-2)
	for cell, m := range dots.All() {
		if m.Share() < 0.5 {
			continue
		}
		at, half := g.Centre(int(cell)), g.Cell/2
		left := at.X - half
		if cell == previous+1 && int(cell)%g.Cols > 0 {
			left, runs = runs[len(runs)-1][0][0].X, runs[:len(runs)-1]
		}
		runs, previous = append(runs, sim.Polygon{box(left, at.Y-half, at.X+half, at.Y+half)}), cell
	}
	return OfPolygons(runs...)
}

func box(x0, y0, x1, y1 float64) []sim.Point {
	return []sim.Point{{X: x0, Y: y0}, {X: x1, Y: y0}, {X: x1, Y: y1}, {X: x0, Y: y1}}
}

func points(path []orb.Point) []sim.Point {
	out := make([]sim.Point, len(path))
	for i, p := range path {
		out[i] = sim.Point{X: p[0], Y: p[1]}
	}
	return out
}

// measured fills in the extent. That of an empty region has Low above High.
func measured(r *sim.Region) *sim.Region {
	r.Low, r.High = sim.Point{X: math.Inf(1), Y: math.Inf(1)}, sim.Point{X: math.Inf(-1), Y: math.Inf(-1)}
	takeIn := func(paths [][]sim.Point) {
		for _, path := range paths {
			for _, p := range path {
				r.Low = sim.Point{X: min(r.Low.X, p.X-r.Radius), Y: min(r.Low.Y, p.Y-r.Radius)}
				r.High = sim.Point{X: max(r.High.X, p.X+r.Radius), Y: max(r.High.Y, p.Y+r.Radius)}
			}
		}
	}
	takeIn(r.Paths)
	for _, polygon := range r.Polygons {
		takeIn(polygon)
	}
	return r
}
