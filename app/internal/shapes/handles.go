package shapes

import (
	"math"
	"slices"

	"throng/sim"
)

// Handle is a point by which a shape is resized.
type Handle struct {
	At sim.Point
	// Drag gives the shape with the handle at another point.
	Drag func(to sim.Point) sim.Shape
}

// mostCorners is the number up to which each corner of a path gets a handle. Beyond it, the box around them does.
const mostCorners = 12

// Handles lists those of a paint, whose figure is given. No part of the shape is made smaller than least.
func Handles(p *sim.Paint, figure Figure, g sim.Grid, least float64) []Handle {
	s := p.Shape
	switch {
	case figure.Empty() || s.Kind == sim.Everywhere:
		return nil
	case s.Kind == sim.ShapeEdge:
		return spanHandles(s, g, least)
	case IsDoor(p):
		return jambHandles(s, least)
	case s.Kind == sim.ShapeCircle:
		return radiusHandles(figure.Bounds().Centre(), s.Numbers[2], func(radius float64) sim.Shape {
			return sim.Shape{Kind: sim.ShapeCircle, Numbers: []float64{s.Numbers[0], s.Numbers[1], max(radius, least/2)}}
		})
	case s.Kind == sim.ShapeStroke && Length(s.Points) == 0:
		return radiusHandles(s.Points[0], s.Width/2, func(radius float64) sim.Shape {
			dab := s
			dab.Width = max(2*radius, least)
			return dab
		})
	}
	if lines := figure.Lines(); s.Kind == sim.ShapeWKT && len(lines) == 1 && hasFewCorners(lines[0]) {
		return cornerHandles(lines[0], func(ring []sim.Point) sim.Shape { return ToWKT(sim.Polygon{ring}) })
	}
	if s.Kind == sim.ShapeStroke && hasFewCorners(s.Points) {
		return cornerHandles(s.Points, func(points []sim.Point) sim.Shape {
			moved := s
			moved.Points = points
			return moved
		})
	}
	return boxHandles(s, figure.Bounds(), g, least)
}

// hasFewCorners is false for an upright rectangle too, which should stay one.
func hasFewCorners(path []sim.Point) bool {
	corners := BoxOf(path...).Ring()
	isBox := len(path) == len(corners) && !slices.ContainsFunc(path, func(p sim.Point) bool { return !slices.Contains(corners, p) })
	return len(path) <= mostCorners+1 && !isBox
}

func spanHandles(s sim.Shape, g sim.Grid, least float64) []Handle {
	from, to := Span(s, g)
	low, high := Span(sim.Shape{Side: s.Side}, g)
	between := func(from, to float64) sim.Shape { return InEdge(g, s.Side, (from+to)/2, to-from) }
	return []Handle{
		{OnSide(g, s.Side, from), func(p sim.Point) sim.Shape { return between(max(min(Along(s.Side, p), to-least), low), to) }},
		{OnSide(g, s.Side, to), func(p sim.Point) sim.Shape { return between(from, min(max(Along(s.Side, p), from+least), high)) }},
	}
}

// jambHandles keep a door in its wall.
func jambHandles(s sim.Shape, least float64) (handles []Handle) {
	for end, jamb := range s.Points {
		other := s.Points[1-end]
		width := max(Distance(jamb, other), 1e-12)
		way := sim.Point{X: (jamb.X - other.X) / width, Y: (jamb.Y - other.Y) / width}
		handles = append(handles, Handle{jamb, func(p sim.Point) sim.Shape {
			width, moved := max((p.X-other.X)*way.X+(p.Y-other.Y)*way.Y, least), s
			moved.Points = slices.Clone(s.Points)
			moved.Points[end] = sim.Point{X: Round(other.X + width*way.X), Y: Round(other.Y + width*way.Y)}
			return moved
		}})
	}
	return handles
}

func radiusHandles(centre sim.Point, radius float64, resized func(radius float64) sim.Shape) (handles []Handle) {
	for _, way := range []sim.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
		at := sim.Point{X: centre.X + radius*way.X, Y: centre.Y + radius*way.Y}
		handles = append(handles, Handle{at, func(p sim.Point) sim.Shape {
			return resized(shortest(math.Abs((p.X-centre.X)*way.X + (p.Y-centre.Y)*way.Y)))
		}})
	}
	return handles
}

func cornerHandles(path []sim.Point, shape func([]sim.Point) sim.Shape) (handles []Handle) {
	for i, corner := range path {
		if slices.Index(path, corner) < i { // as where a ring closes
			continue
		}
		handles = append(handles, Handle{corner, func(to sim.Point) sim.Shape {
			moved := slices.Clone(path)
			for k := range moved {
				if moved[k] == corner {
					moved[k] = to
				}
			}
			return shape(moved)
		}})
	}
	return handles
}

func boxHandles(s sim.Shape, box Box, g sim.Grid, least float64) (handles []Handle) {
	// pull moves one end of a range, or neither.
	pull := func(end int, low, high, to float64) (float64, float64) {
		switch end {
		case -1:
			return min(to, high-least), high
		case 1:
			return low, max(to, low+least)
		}
		return low, high
	}
	centre, size := box.Centre(), box.Size()
	for _, way := range [][2]int{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {0, -1}, {1, 0}, {0, 1}, {-1, 0}} {
		at := sim.Point{X: centre.X + float64(way[0])*size.X/2, Y: centre.Y + float64(way[1])*size.Y/2}
		handles = append(handles, Handle{at, func(to sim.Point) sim.Shape {
			var b Box
			b.Low.X, b.High.X = pull(way[0], box.Low.X, box.High.X, to.X)
			b.Low.Y, b.High.Y = pull(way[1], box.Low.Y, box.High.Y, to.Y)
			return Fitted(s, g, b)
		}})
	}
	return handles
}
