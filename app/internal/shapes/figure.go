// Package shapes is the geometry of paints as the window needs it: their outlines, what lies under the pointer, how
// they are moved and resized, and their names and sizes in words.
package shapes

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"throng/sim"
)

// Box is an upright rectangle on the floor.
type Box struct{ Low, High sim.Point }

// BoxOf is the smallest one around some points.
func BoxOf(points ...sim.Point) Box {
	b := Box{Low: sim.Point{X: math.Inf(1), Y: math.Inf(1)}, High: sim.Point{X: math.Inf(-1), Y: math.Inf(-1)}}
	for _, p := range points {
		b.Low = sim.Point{X: min(b.Low.X, p.X), Y: min(b.Low.Y, p.Y)}
		b.High = sim.Point{X: max(b.High.X, p.X), Y: max(b.High.Y, p.Y)}
	}
	return b
}

// Whole is the box of a grid.
func Whole(g sim.Grid) Box {
	return Box{g.Origin, sim.Point{X: Round(g.Origin.X + g.Size().X), Y: Round(g.Origin.Y + g.Size().Y)}}
}

// Size is its width and height.
func (b Box) Size() sim.Point { return sim.Point{X: b.High.X - b.Low.X, Y: b.High.Y - b.Low.Y} }

// Centre is its middle.
func (b Box) Centre() sim.Point { return Midway(b.Low, b.High) }

// Grown is wider by a margin on every side.
func (b Box) Grown(margin float64) Box {
	return Box{sim.Point{X: b.Low.X - margin, Y: b.Low.Y - margin}, sim.Point{X: b.High.X + margin, Y: b.High.Y + margin}}
}

// Meets reports whether two boxes have a point in common.
func (b Box) Meets(other Box) bool {
	return b.Low.X <= other.High.X && other.Low.X <= b.High.X && b.Low.Y <= other.High.Y && other.Low.Y <= b.High.Y
}

// Nearest is the point of the box that is nearest to another.
func (b Box) Nearest(p sim.Point) sim.Point {
	return sim.Point{X: min(max(p.X, b.Low.X), b.High.X), Y: min(max(p.Y, b.Low.Y), b.High.Y)}
}

// Ring goes once round it, and ends where it began.
func (b Box) Ring() []sim.Point {
	return []sim.Point{b.Low, {X: b.High.X, Y: b.Low.Y}, b.High, {X: b.Low.X, Y: b.High.Y}, b.Low}
}

// Midway is the point between two.
func Midway(a, b sim.Point) sim.Point { return sim.Point{X: (a.X + b.X) / 2, Y: (a.Y + b.Y) / 2} }

// Distance is that between two points.
func Distance(a, b sim.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// Figure is the part of the floor that a shape covers. That of a formula is empty, since it has no outline.
type Figure struct {
	Polygons []sim.Polygon // whose rings end where they begin
	Paths    [][]sim.Point // which cover all within Radius of them
	Radius   float64
}

// Of gives a shape's figure on a grid. One in an edge is a path along that.
func Of(s sim.Shape, g sim.Grid) Figure {
	filled := func(ring []sim.Point) Figure { return Figure{Polygons: []sim.Polygon{{ring}}} }
	switch n := s.Numbers; s.Kind {
	case sim.Everywhere:
		return filled(Whole(g).Ring())
	case sim.ShapeRect:
		return filled(BoxOf(sim.Point{X: n[0], Y: n[1]}, sim.Point{X: n[2], Y: n[3]}).Ring())
	case sim.ShapeCircle:
		return filled(ellipse(n[0], n[1], n[2], n[2]))
	case sim.ShapeEllipse:
		return filled(ellipse(n[0], n[1], n[2], n[3]))
	case sim.ShapeWKT:
		return Figure{Polygons: FromWKT(s.Text)}
	case sim.ShapeEdge:
		from, to := Span(s, g)
		return Figure{Paths: [][]sim.Point{{OnSide(g, s.Side, from), OnSide(g, s.Side, to)}}}
	case sim.ShapeStroke:
		return ofStroke(s)
	}
	return Figure{}
}

func ofStroke(s sim.Shape) (f Figure) {
	switch {
	case s.Dots:
		return Figure{Paths: slices.Collect(slices.Chunk(s.Points, 1)), Radius: s.Width / 2}
	case !s.Square || len(s.Points) < 2:
		return Figure{Paths: [][]sim.Point{s.Points}, Radius: s.Width / 2}
	}
	for i, b := range s.Points[1:] {
		a := s.Points[i]
		half := s.Width / 2 / max(Distance(a, b), 1e-12)
		dx, dy := (a.Y-b.Y)*half, (b.X-a.X)*half
		first := sim.Point{X: a.X - dx, Y: a.Y - dy}
		f.Polygons = append(f.Polygons, sim.Polygon{{first, {X: b.X - dx, Y: b.Y - dy}, {X: b.X + dx, Y: b.Y + dy}, {X: a.X + dx, Y: a.Y + dy}, first}})
	}
	return f
}

func ellipse(x, y, rx, ry float64) []sim.Point {
	const sides = 64
	ring := make([]sim.Point, sides+1)
	for i := range ring {
		sin, cos := math.Sincos(2 * math.Pi * float64(i%sides) / sides)
		ring[i] = sim.Point{X: x + rx*cos, Y: y + ry*sin}
	}
	return ring
}

// Lines are its rings and its paths.
func (f Figure) Lines() (lines [][]sim.Point) {
	for _, polygon := range f.Polygons {
		lines = append(lines, polygon...)
	}
	return append(lines, f.Paths...)
}

// Empty reports whether it has no outline.
func (f Figure) Empty() bool { return len(f.Polygons)+len(f.Paths) == 0 }

// Bounds is the box around its lines, without the Radius.
func (f Figure) Bounds() Box { return BoxOf(slices.Concat(f.Lines()...)...) }

// Distance is how far a point is from the figure: 0 within it.
func (f Figure) Distance(p sim.Point) float64 {
	for _, polygon := range f.Polygons {
		inside := false
		for _, ring := range polygon {
			inside = inside != planar.RingContains(orb.Ring(lineString(ring)), orb.Point{p.X, p.Y})
		}
		if inside {
			return 0
		}
	}
	return f.DistanceFromLines(p)
}

// DistanceFromLines is Distance if its polygons were hollow.
func (f Figure) DistanceFromLines(p sim.Point) float64 {
	least := math.Inf(1)
	for _, line := range f.Lines() {
		for i := range line {
			a, b := line[max(i-1, 0)], line[i]
			least = min(least, planar.DistanceFromSegment(orb.Point{a.X, a.Y}, orb.Point{b.X, b.Y}, orb.Point{p.X, p.Y}))
		}
	}
	return max(least-f.Radius, 0)
}

// Overlaps reports whether two figures come within a margin of each other. An empty one may lie anywhere, so it does.
func (f Figure) Overlaps(other Figure, margin float64) bool {
	if f.Empty() || other.Empty() {
		return true
	}
	if !f.Bounds().Grown(f.Radius + other.Radius + margin).Meets(other.Bounds()) {
		return false
	}
	reaches := func(a, b Figure) bool {
		return slices.ContainsFunc(slices.Concat(a.Lines()...), func(p sim.Point) bool { return b.Distance(p) <= a.Radius+margin })
	}
	return reaches(f, other) || reaches(other, f) || f.crosses(other)
}

func (f Figure) crosses(other Figure) bool {
	turn := func(a, b, p sim.Point) float64 { return (b.X-a.X)*(p.Y-a.Y) - (b.Y-a.Y)*(p.X-a.X) }
	theirLines := other.Lines()
	for _, mine := range f.Lines() {
		for _, theirs := range theirLines {
			for i := 1; i < len(mine); i++ {
				for k := 1; k < len(theirs); k++ {
					a, b, c, d := mine[i-1], mine[i], theirs[k-1], theirs[k]
					if turn(a, b, c)*turn(a, b, d) < 0 && turn(c, d, a)*turn(c, d, b) < 0 {
						return true
					}
				}
			}
		}
	}
	return false
}

// Area is about what it covers: overlaps count twice.
func (f Figure) Area() (area float64) {
	for _, polygon := range f.Polygons {
		for i, ring := range polygon {
			size := math.Abs(planar.Area(orb.Ring(lineString(ring))))
			if i > 0 {
				size = -size
			}
			area += size
		}
	}
	for _, path := range f.Paths {
		area += f.Radius * (2*Length(path) + math.Pi*f.Radius)
	}
	return area
}

// Length is that of a path.
func Length(path []sim.Point) float64 { return planar.Length(lineString(path)) }

func lineString(path []sim.Point) orb.LineString {
	line := make(orb.LineString, len(path))
	for i, point := range path {
		line[i] = orb.Point{point.X, point.Y}
	}
	return line
}

// Corners are the points of a shape that others may snap to: corners, ends and centres.
func Corners(s sim.Shape, g sim.Grid) []sim.Point {
	const freehand = 12 // a stroke of more points has only its ends
	switch {
	case s.Kind == sim.ShapeCircle || s.Kind == sim.ShapeEllipse:
		return []sim.Point{{X: s.Numbers[0], Y: s.Numbers[1]}}
	case s.Kind == sim.ShapeStroke && len(s.Points) > freehand:
		return []sim.Point{s.Points[0], s.Points[len(s.Points)-1]}
	case s.Kind == sim.ShapeStroke:
		return s.Points
	}
	return slices.Concat(Of(s, g).Lines()...)
}
