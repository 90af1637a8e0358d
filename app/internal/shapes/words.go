package shapes

import (
	"slices"
	"strings"

	"throng/render"
	"throng/sim"
)

// IsDoor reports whether a paint is a gap or an exit across a wall, whose two points are its jambs.
func IsDoor(p *sim.Paint) bool {
	return (p.Kind == sim.PaintFloor || p.Kind == sim.PaintExit) && p.Shape.Square && len(p.Shape.Points) == 2
}

// isDab reports whether a shape is one touch of the brush.
func isDab(s sim.Shape) bool {
	return s.Kind == sim.ShapeStroke && !s.Dots && !slices.ContainsFunc(s.Points, func(p sim.Point) bool { return p != s.Points[0] })
}

// Name says what a paint is in a word or two, in lower case: "pillar", "door", "slow zone".
func Name(p *sim.Paint) string {
	switch p.Kind {
	case sim.PaintWall:
		if p.Shape.Kind == sim.ShapeCircle || isDab(p.Shape) {
			return "pillar"
		}
		return "wall"
	case sim.PaintFloor:
		if IsDoor(p) {
			return "door"
		}
		return "cleared floor"
	case sim.PaintCrowd, sim.PaintInlet, sim.PaintExit:
		return string(p.Kind)
	case sim.PaintLine:
		return "counting line"
	case sim.PaintArea:
		return "measuring area"
	}
	return string(p.Kind) + " zone"
}

// Size gives a shape's in words, with a unit of length that may be empty: "5 × 3 m", "1.2 m across".
func Size(s sim.Shape, g sim.Grid, unit string) string {
	length := func(x float64) string { return strings.TrimSpace(render.Format(x, 4) + " " + unit) }
	switch {
	case s.Kind == sim.Everywhere:
		return "everywhere"
	case s.Kind == sim.ShapeWhere:
		return "where " + s.Text
	case s.Kind == sim.ShapeCircle:
		return length(2*s.Numbers[2]) + " across"
	case s.Kind == sim.ShapeEdge:
		from, to := Span(s, g)
		return length(to - from)
	case isDab(s):
		return length(s.Width) + " across"
	case s.Kind == sim.ShapeStroke && !s.Dots && s.Points[0] != s.Points[len(s.Points)-1]:
		return length(Length(s.Points))
	}
	figure := Of(s, g)
	if figure.Empty() {
		return "nowhere"
	}
	size := figure.Bounds().Size()
	return render.Format(size.X, 4) + " × " + length(size.Y)
}
