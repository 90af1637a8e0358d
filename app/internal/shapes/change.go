package shapes

import (
	"math"
	"strconv"

	"throng/sim"
)

// Round drops the last digits of a sum, so that 0.1 + 0.2 is saved as 0.3.
func Round(x float64) float64 {
	if math.Abs(x) < 1e-12 {
		return 0
	}
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 12, 64), 64)
	return x
}

// Mapped takes each of a shape's points elsewhere, along the axes. A circle that is stretched becomes an ellipse, and
// the other way round. A shape in an edge stays in it.
func Mapped(s sim.Shape, g sim.Grid, to func(sim.Point) sim.Point) sim.Shape {
	place := func(p sim.Point) sim.Point {
		p = to(p)
		return sim.Point{X: Round(p.X), Y: Round(p.Y)}
	}
	placeAll := func(points []sim.Point) (placed []sim.Point) {
		for _, p := range points {
			placed = append(placed, place(p))
		}
		return placed
	}
	switch n := s.Numbers; s.Kind {
	case sim.ShapeRect:
		box := BoxOf(place(sim.Point{X: n[0], Y: n[1]}), place(sim.Point{X: n[2], Y: n[3]}))
		s.Numbers = []float64{box.Low.X, box.Low.Y, box.High.X, box.High.Y}
	case sim.ShapeCircle, sim.ShapeEllipse:
		centre, corner := to(sim.Point{X: n[0], Y: n[1]}), to(sim.Point{X: n[0] + n[2], Y: n[1] + n[len(n)-1]})
		rx, ry := shortest(math.Abs(corner.X-centre.X)), shortest(math.Abs(corner.Y-centre.Y))
		s.Kind, s.Numbers = sim.ShapeEllipse, []float64{Round(centre.X), Round(centre.Y), rx, ry}
		if rx == ry {
			s.Kind, s.Numbers = sim.ShapeCircle, s.Numbers[:3]
		}
	case sim.ShapeStroke:
		s.Points = placeAll(s.Points)
	case sim.ShapeWKT:
		polygons := FromWKT(s.Text)
		for _, polygon := range polygons {
			for i, ring := range polygon {
				polygon[i] = placeAll(ring)
			}
		}
		if polygons != nil {
			s = ToWKT(polygons...)
		}
	case sim.ShapeEdge:
		from, end := Span(s, g)
		from, end = Along(s.Side, to(OnSide(g, s.Side, from))), Along(s.Side, to(OnSide(g, s.Side, end)))
		s = InEdge(g, s.Side, (from+end)/2, math.Abs(end-from))
	default:
	}
	return s
}

// shortest keeps seven digits, which is what a difference of large coordinates still has.
func shortest(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 7, 64), 64)
	return x
}

// Moved is a shape shifted by a vector.
func Moved(s sim.Shape, g sim.Grid, by sim.Point) sim.Shape {
	return Mapped(s, g, func(p sim.Point) sim.Point { return sim.Point{X: p.X + by.X, Y: p.Y + by.Y} })
}

// Fitted stretches a shape so that the box of its figure becomes another.
func Fitted(s sim.Shape, g sim.Grid, to Box) sim.Shape {
	from := Of(s, g).Bounds()
	stretch := func(x, low, high, newLow, newHigh float64) float64 {
		if high == low {
			return (newLow + newHigh) / 2
		}
		return newLow + (x-low)/(high-low)*(newHigh-newLow)
	}
	return Mapped(s, g, func(p sim.Point) sim.Point {
		return sim.Point{X: stretch(p.X, from.Low.X, from.High.X, to.Low.X, to.High.X), Y: stretch(p.Y, from.Low.Y, from.High.Y, to.Low.Y, to.High.Y)}
	})
}

// Lengthened gives a stroke of two points another length, about its middle.
func Lengthened(s sim.Shape, g sim.Grid, length float64) sim.Shape {
	middle, factor := Midway(s.Points[0], s.Points[1]), length/max(Length(s.Points), 1e-12)
	return Mapped(s, g, func(p sim.Point) sim.Point {
		return sim.Point{X: middle.X + factor*(p.X-middle.X), Y: middle.Y + factor*(p.Y-middle.Y)}
	})
}
