package inspector

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"throng/app/internal/shapes"
	"throng/app/internal/walls"
	"throng/sim"
)

func (f sheet) showShape() {
	p := f.item.Paint
	if shapes.IsDoor(p) {
		f.showDoor()
		return
	}
	if p.Kind != sim.PaintLine {
		f.showKinds()
	}
	switch s := p.Shape; s.Kind {
	case sim.Everywhere:
	case sim.ShapeWhere:
		f.showText("where", "Where", "A condition in x and y, such as x^2 + y^2 < 4.")
	case sim.ShapeEdge:
		f.showEdge()
	case sim.ShapeCircle:
		f.showPlace()
		f.size("diameter", "Diameter", 2*s.Numbers[2], func(s *sim.Shape, x float64) { s.Numbers = []float64{s.Numbers[0], s.Numbers[1], x / 2} })
	case sim.ShapeStroke:
		f.showStroke()
	case sim.ShapeWKT:
		f.showPlace()
		f.showBox()
		f.showText("wkt", "Corners", "As Well-Known Text: POLYGON ((x y, x y, …)).")
	default:
		f.showPlace()
		f.showBox()
	}
}

func (f sheet) showKinds() {
	kinds := []sim.ShapeKind{sim.ShapeRect, sim.ShapeCircle, sim.ShapeEllipse, sim.ShapeWKT, sim.ShapeStroke, sim.ShapeEdge, sim.ShapeWhere, sim.Everywhere}
	labels := []string{"Rectangle", "Circle", "Ellipse", "Polygon", "Stroke", "In an edge", "Formula", "Everywhere"}
	f.choice("shape", "Shape", slices.Index(kinds, f.item.Paint.Shape.Kind), labels, func(p *sim.Paint, picked int) {
		p.Shape = shapes.Recast(p.Shape, f.frame.Grid, kinds[picked])
		p.Soft = p.Soft && (p.Shape.Kind == sim.ShapeStroke || p.Shape.Kind == sim.ShapeCircle)
	})
}

// size is a row for a length, which must be above zero.
func (f sheet) size(key, name string, value float64, alter func(s *sim.Shape, x float64)) {
	f.number(entry{key: key, name: name, unit: f.spec().LengthUnit}, value, func(p *sim.Paint, x float64) error {
		if x <= 0 {
			return errors.New("a size must be above 0")
		}
		alter(&p.Shape, x)
		return nil
	})
}

// showPlace is the middle of the shape's box.
func (f sheet) showPlace() {
	if f.item.Figure.Empty() {
		return
	}
	middle, g, unit := f.item.Figure.Bounds().Centre(), f.frame.Grid, f.spec().LengthUnit
	f.number(entry{key: "x", name: "Middle x", unit: unit}, shapes.Round(middle.X), func(p *sim.Paint, x float64) error {
		*p = shapes.Carried(*p, g, sim.Point{X: x - middle.X})
		return f.checkDoor(p)
	})
	f.number(entry{key: "y", name: "Middle y", unit: unit}, shapes.Round(middle.Y), func(p *sim.Paint, y float64) error {
		*p = shapes.Carried(*p, g, sim.Point{Y: y - middle.Y})
		return f.checkDoor(p)
	})
}

// showBox resizes about the middle, so that the numbers can be typed in any order.
func (f sheet) showBox() {
	if f.item.Figure.Empty() {
		return
	}
	box, g := f.item.Figure.Bounds(), f.frame.Grid
	middle := box.Centre()
	if box.Size().X > 0 || f.item.Paint.Shape.Kind == sim.ShapeRect {
		f.size("width", "Width", shapes.Round(box.Size().X), func(s *sim.Shape, x float64) {
			box.Low.X, box.High.X = middle.X-x/2, middle.X+x/2
			*s = shapes.Fitted(*s, g, box)
		})
	}
	if box.Size().Y > 0 || f.item.Paint.Shape.Kind == sim.ShapeRect {
		f.size("height", "Height", shapes.Round(box.Size().Y), func(s *sim.Shape, y float64) {
			box.Low.Y, box.High.Y = middle.Y-y/2, middle.Y+y/2
			*s = shapes.Fitted(*s, g, box)
		})
	}
}

func (f sheet) showText(key, name, tip string) {
	f.text(entry{key: key, name: name, tip: tip, text: f.item.Paint.Shape.Text, long: true}, func(p *sim.Paint, text string) error {
		p.Shape.Text = text
		return nil
	})
}

func (f sheet) showEdge() {
	s, g, unit := f.item.Paint.Shape, f.frame.Grid, f.spec().LengthUnit
	from, to := shapes.Span(s, g)
	low, high := shapes.Span(sim.Shape{Side: s.Side}, g)
	f.choice("side", "Edge", int(s.Side), []string{"Left", "Right", "Bottom", "Top"}, func(p *sim.Paint, picked int) {
		if len(s.Numbers) > 0 {
			p.Shape = shapes.InEdge(g, sim.Side(picked), (from+to)/2, to-from)
		}
		p.Shape.Side = sim.Side(picked)
	})
	f.number(entry{key: "width", name: "Width", unit: unit}, shapes.Round(to-from), func(p *sim.Paint, width float64) error {
		if width <= 0 || width > shapes.Round(high-low) {
			return fmt.Errorf("the width must be above 0, and at most %s, the length of that edge", numberText(high-low))
		}
		p.Shape = shapes.InEdge(g, s.Side, (from+to)/2, width)
		return nil
	})
	key := "x"
	if s.Side < sim.Bottom {
		key = "y"
	}
	f.number(entry{key: key, name: "Middle " + key, unit: unit}, shapes.Round((from+to)/2), func(p *sim.Paint, middle float64) error {
		if half := (to - from) / 2; shapes.Round(middle-half) < low || shapes.Round(middle+half) > high {
			return fmt.Errorf("to lie in that edge, its middle must be from %s to %s", numberText(low+half), numberText(high-half))
		}
		p.Shape = shapes.InEdge(g, s.Side, middle, to-from)
		return nil
	})
}

func (f sheet) showDoor() {
	s := f.item.Paint.Shape
	f.number(entry{key: "width", name: "Width", unit: f.spec().LengthUnit}, shapes.Length(s.Points), func(p *sim.Paint, width float64) error {
		if width <= 0 {
			return errors.New("a size must be above 0")
		}
		p.Shape = shapes.Lengthened(s, f.frame.Grid, width)
		return f.checkDoor(p)
	})
	f.showPlace()
	f.size("thickness", "Depth", s.Width, func(s *sim.Shape, x float64) { s.Width = x })
}

// checkDoor refuses a door that has left its wall. Any other paint passes.
func (f sheet) checkDoor(p *sim.Paint) error {
	if shapes.IsDoor(p) && f.item.Present && !walls.Of(f.frame).Holds(p.Shape, f.item.Figure) {
		return errors.New("the door would not lie within a wall")
	}
	return nil
}

func (f sheet) showStroke() {
	p, g := f.item.Paint, f.frame.Grid
	s := p.Shape
	f.showPlace()
	length := shapes.Length(s.Points)
	switch {
	case length == 0:
		f.size("diameter", "Diameter", s.Width, func(s *sim.Shape, x float64) { s.Width = x })
		return
	case len(s.Points) == 2:
		f.size("length", "Length", length, func(s *sim.Shape, x float64) { *s = shapes.Lengthened(*s, g, x) })
	default:
		f.showBox()
	}
	if p.Kind != sim.PaintLine {
		f.size("thickness", "Thickness", s.Width, func(s *sim.Shape, x float64) { s.Width = x })
	}
	points := entry{key: "points", name: "Points", tip: "As x y; x y; …", text: pointsText(s.Points), long: true}
	f.text(points, func(p *sim.Paint, text string) (err error) {
		p.Shape.Points, err = parsePoints(text)
		return err
	})
	if p.Kind == sim.PaintLine {
		return
	}
	f.tick("square", "Square ends", "Cut it off square at its points.", s.Square, func(p *sim.Paint, on bool) {
		p.Shape.Square, p.Shape.Dots = on, false
	})
	f.tick("dots", "Separate dots", "Leave its points unjoined, each a disc.", s.Dots, func(p *sim.Paint, on bool) {
		p.Shape.Dots, p.Shape.Square = on, false
	})
}

func pointsText(points []sim.Point) string {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = string(sim.Number(p.X) + " " + sim.Number(p.Y))
	}
	return strings.Join(pairs, "; ")
}

// parsePoints takes pairs of numbers, whatever brackets, commas or semicolons stand between them.
func parsePoints(text string) (points []sim.Point, err error) {
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t,;()[]", r) })
	if len(words) == 0 || len(words)%2 == 1 {
		return nil, errors.New("each point needs an x and a y, as in 0 0; 2.5 1")
	}
	for pair := range slices.Chunk(words, 2) {
		x, errX := parseNumber(pair[0])
		y, errY := parseNumber(pair[1])
		if errX != nil {
			return nil, errX
		}
		if errY != nil {
			return nil, errY
		}
		points = append(points, sim.Point{X: x, Y: y})
	}
	return points, nil
}
