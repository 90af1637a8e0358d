package shapes

import (
	"math"
	"reflect"
	"testing"

	"throng/sim"
)

func grid() sim.Grid {
	return sim.Domain{X: [2]float64{0, 20}, Y: [2]float64{0, 10}, Cell: 0.5}.Grid()
}

func TestShiftedFormulasMoveOnlyTheirCoordinates(t *testing.T) {
	by := sim.Point{X: 2, Y: -0.5}
	for formula, want := range map[string]string{
		"max(x, exp(y))":       "max((x - 2), exp((y + 0.5)))",
		"2x + 1e-3y + xy + t":  "2(x - 2) + 1e-3(y + 0.5) + xy + t",
		"sin(x - 1) * (y + 1)": "sin(x - 3) * (y + 1.5)",
		"1.5":                  "1.5",
	} {
		if got := Shifted(formula, by); got != want {
			t.Errorf("%s gives %s, not %s", formula, got, want)
		}
	}
}

func TestEveryShapeCanBeMovedThereAndBack(t *testing.T) {
	g, box := grid(), sim.Shape{Kind: sim.ShapeRect, Numbers: []float64{0.1, 1, 2.3, 2.7}}
	for _, kind := range []sim.ShapeKind{sim.ShapeRect, sim.ShapeCircle, sim.ShapeEllipse, sim.ShapeWKT, sim.ShapeStroke, sim.ShapeEdge} {
		shape := Recast(box, g, kind)
		moved := Moved(shape, g, sim.Point{X: 0.1, Y: 3.3})
		if rise := Of(moved, g).Bounds().Low.Y - Of(shape, g).Bounds().Low.Y; shape.Kind != kind || math.Abs(rise-3.3) > 1e-9 {
			t.Errorf("%s rose by %g", shape.Kind, rise)
		}
		if back := Moved(moved, g, sim.Point{X: -0.1, Y: -3.3}); !reflect.DeepEqual(back, shape) {
			t.Errorf("%+v came back as %+v", shape, back)
		}
	}
}

func TestADraggedHandleEndsUnderThePointer(t *testing.T) {
	g, box := grid(), sim.Shape{Kind: sim.ShapeRect, Numbers: []float64{1, 3, 5, 6}}
	paints := []sim.Paint{
		{Kind: sim.PaintFloor, Shape: sim.Shape{Kind: sim.ShapeStroke, Square: true, Width: 0.3, Points: []sim.Point{{X: 1, Y: 1}, {X: 4, Y: 5}}}},
		{Shape: ToWKT(sim.Polygon{{{X: 1, Y: 1}, {X: 4, Y: 1}, {X: 2, Y: 5}}})},
	}
	for _, kind := range []sim.ShapeKind{sim.ShapeRect, sim.ShapeCircle, sim.ShapeEllipse, sim.ShapeWKT, sim.ShapeStroke, sim.ShapeEdge} {
		paints = append(paints, sim.Paint{Shape: Recast(box, g, kind)})
	}
	for _, p := range paints {
		middle := Of(p.Shape, g).Bounds().Centre()
		handles := Handles(&p, Of(p.Shape, g), g, 0.1)
		if len(handles) < 2 {
			t.Errorf("%s has %d handles", p.Shape.Kind, len(handles))
		}
		for i, handle := range handles {
			to, resized := sim.Point{X: middle.X + 1.25*(handle.At.X-middle.X), Y: middle.Y + 1.25*(handle.At.Y-middle.Y)}, p
			resized.Shape = handle.Drag(to)
			if got := Handles(&resized, Of(resized.Shape, g), g, 0.1)[i].At; Distance(got, to) > 1e-6 {
				t.Errorf("handle %d of %+v went to %v, not %v", i, p.Shape, got, to)
			}
		}
	}
}

func TestFiguresOverlapOnlyWhereTheyMeet(t *testing.T) {
	stroke := func(width float64, points ...sim.Point) Figure {
		return Of(sim.Shape{Kind: sim.ShapeStroke, Points: points, Width: width}, grid())
	}
	room := stroke(0.2, BoxOf(sim.Point{}, sim.Point{X: 9, Y: 9}).Ring()...)
	for name, c := range map[string]struct {
		figure Figure
		meets  bool
	}{
		"a pillar inside":  {stroke(1, sim.Point{X: 4, Y: 4}), false},
		"one that touches": {stroke(1, sim.Point{X: 0.55, Y: 4}), true},
		"a line across":    {stroke(0, sim.Point{X: 4, Y: 4}, sim.Point{X: 14, Y: 4}), true},
	} {
		if room.Overlaps(c.figure, 0) != c.meets || c.figure.Overlaps(room, 0) != c.meets {
			t.Error(name)
		}
	}
}
