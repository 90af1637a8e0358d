package shapes

import (
	"math"

	"throng/sim"
)

// Along is the coordinate of a point that runs along a side.
func Along(side sim.Side, p sim.Point) float64 {
	if side < sim.Bottom {
		return p.Y
	}
	return p.X
}

// OnSide is the point of a side with that coordinate.
func OnSide(g sim.Grid, side sim.Side, along float64) sim.Point {
	whole := Whole(g)
	corner := whole.Low
	if side == sim.Right || side == sim.Top {
		corner = whole.High
	}
	if side < sim.Bottom {
		return sim.Point{X: corner.X, Y: along}
	}
	return sim.Point{X: along, Y: corner.Y}
}

// NearestSide is the side whose line is nearest to a point, and how far that is.
func NearestSide(g sim.Grid, p sim.Point) (nearest sim.Side, away float64) {
	away = math.Inf(1)
	for side := range sim.Side(4) {
		if d := Distance(p, OnSide(g, side, Along(side, p))); d < away {
			nearest, away = side, d
		}
	}
	return nearest, away
}

// Span is where a shape in an edge starts and ends along it.
func Span(s sim.Shape, g sim.Grid) (from, to float64) {
	if len(s.Numbers) == 2 {
		return min(s.Numbers[0], s.Numbers[1]), max(s.Numbers[0], s.Numbers[1])
	}
	return Along(s.Side, Whole(g).Low), Along(s.Side, Whole(g).High)
}

// InEdge is the shape of a width in a side, with its middle as near to a place as the side's ends allow.
func InEdge(g sim.Grid, side sim.Side, middle, width float64) sim.Shape {
	low, high := Span(sim.Shape{Side: side}, g)
	from := max(min(middle-width/2, high-width), low)
	return sim.Shape{Kind: sim.ShapeEdge, Side: side, Numbers: []float64{Round(from), Round(min(from+width, high))}}
}
