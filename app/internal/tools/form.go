package tools

import (
	"math"

	"throng/app/internal/panel"
	"throng/app/internal/shapes"
	"throng/app/internal/work"
	"throng/sim"
)

// form is a way to draw.
type form string

const (
	freehand  form = "Freehand"
	straight  form = "Line"
	rectangle form = "Rectangle"
	circle    form = "Circle"
	polygon   form = "Polygon"
)

// forms lists those that a grid has room for.
func forms(g sim.Grid) []form {
	if g.Rows == 1 {
		return []form{freehand, straight, rectangle}
	}
	return []form{freehand, straight, rectangle, circle, polygon}
}

// encloses reports whether it has an inside, where the others are as wide as the brush.
func (f form) encloses() bool { return f != freehand && f != straight }

// howTo is its tooltip, and the answer to a click that draws nothing.
func (f form) howTo() string {
	return map[form]string{
		freehand:  "To draw freehand, drag the brush. Shift draws straight.",
		straight:  "To draw a line, drag from one of its ends to the other.",
		rectangle: "To draw a rectangle, drag from one of its corners to the opposite one.",
		circle:    "To draw a circle, drag from its centre to its rim.",
		polygon:   "To draw a polygon, click its corners, and then the first or the last again, or press Enter. Backspace takes one back, and Escape all.",
	}[f]
}

func (f form) icon(p panel.Pen) {
	switch f {
	case freehand:
		var xy []float64
		for x := -9.0; x <= 9; x++ {
			xy = append(xy, x, 5*math.Sin(x/2.2)-x/4)
		}
		p.Line(xy...)
	case straight:
		p.Line(-7, 7, 7, -7)
		p.Dot(-7, 7, 2)
		p.Dot(7, -7, 2)
	case rectangle:
		p.Loop(-8.5, -6.5, 8.5, -6.5, 8.5, 6.5, -8.5, 6.5)
	case circle:
		p.Line(panel.Arc(0, 0, 8, 0, 360)...)
	case polygon:
		p.Loop(-1, -8.5, 8.5, -3, 5.5, 8, -5.5, 7, -8.5, -2)
	}
}

func stroke(width float64, points ...sim.Point) sim.Shape {
	return sim.Shape{Kind: sim.ShapeStroke, Points: points, Width: width}
}

// draggedRect is the part of a rectangle that is on the floor. On a single row of cells it takes the whole height.
func draggedRect(g sim.Grid, from, to sim.Point) (rect sim.Shape, ok bool) {
	box := shapes.BoxOf(onFloor(g, from), onFloor(g, to))
	if g.Rows == 1 {
		box.Low.Y, box.High.Y = shapes.Whole(g).Low.Y, shapes.Whole(g).High.Y
	}
	rect = sim.Shape{Kind: sim.ShapeRect, Numbers: []float64{box.Low.X, box.Low.Y, box.High.X, box.High.Y}}
	return rect, box.Size().X > 0 && box.Size().Y > 0
}

// draggedCircle has a round radius, unless it is to reach a corner.
func draggedCircle(s scene, centre, pointer sim.Point) (disc sim.Shape, ok bool) {
	radius := roundTo(shapes.Distance(centre, pointer), s.snapStep())
	if _, cornered := s.cornerNear(pointer); cornered || s.ui.In.Command {
		radius = work.Tidy(sim.Point{X: shapes.Distance(centre, s.snap(pointer))}, s.Frame.Grid.Cell).X
	}
	return sim.Shape{Kind: sim.ShapeCircle, Numbers: []float64{centre.X, centre.Y, radius}}, radius > 0
}

// outlineOf is the closed stroke around a rectangle, a circle or a polygon.
func outlineOf(shape sim.Shape, g sim.Grid, width float64) sim.Shape {
	ring := shapes.Of(shape, g).Lines()[0]
	if shape.Kind == sim.ShapeCircle {
		for i, p := range ring {
			ring[i] = work.Tidy(p, g.Cell)
		}
	}
	return stroke(width, ring...)
}

func onFloor(g sim.Grid, p sim.Point) sim.Point { return shapes.Whole(g).Nearest(p) }

// sideAlong finds the edge of the floor that two points are both at, or beyond.
func (s scene) sideAlong(a, b sim.Point) (nearest sim.Side, found bool) {
	g, least := s.Frame.Grid, float64(dragSlack)
	for side := range sim.Side(4) {
		away := func(p sim.Point) float64 {
			p = onFloor(g, p)
			return shapes.Distance(s.toCanvas(p), s.toCanvas(shapes.OnSide(g, side, shapes.Along(side, p))))
		}
		if furthest := max(away(a), away(b)); furthest < least && (g.Rows > 1 || side < sim.Bottom) {
			nearest, found, least = side, true, furthest
		}
	}
	return nearest, found
}

// spanOf is the piece of a side between two points.
func spanOf(g sim.Grid, side sim.Side, a, b sim.Point) (piece sim.Shape, ok bool) {
	from, to := shapes.Along(side, onFloor(g, a)), shapes.Along(side, onFloor(g, b))
	from, to = min(from, to), max(from, to)
	piece = sim.Shape{Kind: sim.ShapeEdge, Side: side}
	if low, high := shapes.Span(piece, g); g.Rows > 1 && (from > low || to < high) {
		piece.Numbers = []float64{from, to}
	}
	return piece, from < to
}
