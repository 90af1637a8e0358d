package shapes

import (
	"fmt"

	"throng/sim"
)

// Recast gives a shape of another kind that takes up about the same place.
func Recast(s sim.Shape, g sim.Grid, kind sim.ShapeKind) sim.Shape {
	figure := Of(s, g)
	box := figure.Bounds().Grown(figure.Radius)
	if figure.Empty() || s.Kind == sim.Everywhere {
		box = BoxOf(Whole(g).Centre()).Grown(min(g.Size().X, g.Size().Y) / 4)
	}
	middle := box.Centre()
	x, y := Round(middle.X), Round(middle.Y)
	rx, ry := shortest(max(box.Size().X/2, g.Cell)), shortest(max(box.Size().Y/2, g.Cell))
	box = Box{sim.Point{X: Round(x - rx), Y: Round(y - ry)}, sim.Point{X: Round(x + rx), Y: Round(y + ry)}}
	switch kind {
	case sim.ShapeRect:
		return sim.Shape{Kind: kind, Numbers: []float64{box.Low.X, box.Low.Y, box.High.X, box.High.Y}}
	case sim.ShapeCircle:
		return sim.Shape{Kind: kind, Numbers: []float64{x, y, min(rx, ry)}}
	case sim.ShapeEllipse:
		return sim.Shape{Kind: kind, Numbers: []float64{x, y, rx, ry}}
	case sim.ShapeWKT:
		return ToWKT(sim.Polygon{box.Ring()})
	case sim.ShapeStroke:
		r := min(rx, ry)
		return sim.Shape{Kind: kind, Width: 2 * r, Points: []sim.Point{{X: Round(x - rx + r), Y: Round(y - ry + r)}, {X: Round(x + rx - r), Y: Round(y + ry - r)}}}
	case sim.ShapeEdge:
		side, _ := NearestSide(g, middle)
		return InEdge(g, side, Along(side, middle), Along(side, box.Size()))
	case sim.ShapeWhere:
		return sim.Shape{Kind: kind, Text: fmt.Sprintf("x > %g and x < %g and y > %g and y < %g", box.Low.X, box.High.X, box.Low.Y, box.High.Y)}
	}
	return sim.Shape{}
}
