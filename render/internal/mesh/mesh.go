// Package mesh turns shapes into triangles whose edges fade out over one pixel, so that they look the
// same, and smooth, from a graphics card and from the software rasteriser.
package mesh

import (
	"image/color"
	"math"

	"throng/sim"
)

// Vertex is a corner in pixels.
type Vertex struct {
	X, Y  float32
	Color color.NRGBA
}

// Mesh is a list of triangles.
type Mesh struct {
	Vertices []Vertex
	Indices  []uint32
}

func (m *Mesh) vertex(p, offset sim.Point, by float64, c color.NRGBA) {
	m.Vertices = append(m.Vertices, Vertex{float32(p.X + by*offset.X), float32(p.Y + by*offset.Y), c})
}

func (m *Mesh) quad(a, b, c, d int) {
	m.Indices = append(m.Indices, uint32(a), uint32(b), uint32(c), uint32(a), uint32(c), uint32(d))
}

// Flat adds a convex polygon with hard edges.
func (m *Mesh) Flat(points []sim.Point, c color.NRGBA) {
	first := uint32(len(m.Vertices))
	for i, p := range points {
		m.vertex(p, p, 0, c)
		if i >= 2 {
			m.Indices = append(m.Indices, first, first+uint32(i)-1, first+uint32(i))
		}
	}
}

// Gradient adds a rectangle with hard edges, given two opposite corners. Its colours are those at the first, beside
// that along x, beside it along y, and at the second.
func (m *Mesh) Gradient(from, to sim.Point, colors [4]color.NRGBA) {
	first, x0, y0, x1, y1 := len(m.Vertices), float32(from.X), float32(from.Y), float32(to.X), float32(to.Y)
	m.Vertices = append(m.Vertices, Vertex{x0, y0, colors[0]}, Vertex{x1, y0, colors[1]}, Vertex{x0, y1, colors[2]}, Vertex{x1, y1, colors[3]})
	m.quad(first, first+1, first+3, first+2)
}

// Convex adds a convex polygon with smooth edges.
func (m *Mesh) Convex(points []sim.Point, c color.NRGBA) {
	n, first, area := len(points), len(m.Vertices), 0.0
	for i, p := range points {
		area += p.X*points[(i+1)%n].Y - p.Y*points[(i+1)%n].X
	}
	outwards := math.Copysign(0.5, area)
	for i, p := range points {
		normal := mitre(points[(i+n-1)%n], p, points[(i+1)%n])
		m.vertex(p, normal, -outwards, c)
		m.vertex(p, normal, outwards, transparent(c))
		here, next := first+2*i, first+2*((i+1)%n)
		m.quad(here, here+1, next+1, next)
		if i >= 2 {
			m.Indices = append(m.Indices, uint32(first), uint32(here-2), uint32(here))
		}
	}
}

// Tile adds a triangle that fades, over the given width, to another colour at its edges. Tiles side by
// side show smooth lines between them at no further cost.
func (m *Mesh) Tile(a, b, c sim.Point, fill, edge color.NRGBA, width float64) {
	length := func(p, q sim.Point) float64 { return math.Sqrt((p.X-q.X)*(p.X-q.X) + (p.Y-q.Y)*(p.Y-q.Y)) }
	la, lb, lc, first := length(b, c), length(c, a), length(a, b), uint32(len(m.Vertices))
	perimeter := la + lb + lc
	inradius := math.Abs((b.X-a.X)*(c.Y-a.Y)-(b.Y-a.Y)*(c.X-a.X)) / perimeter
	if !(inradius > width) {
		m.Flat([]sim.Point{a, b, c}, fill)
		return
	}
	x, y, in := (la*a.X+lb*b.X+lc*c.X)/perimeter, (la*a.Y+lb*b.Y+lc*c.Y)/perimeter, width/inradius
	inner := func(p sim.Point) Vertex { return Vertex{float32(p.X + in*(x-p.X)), float32(p.Y + in*(y-p.Y)), fill} }
	outer := func(p sim.Point) Vertex { return Vertex{float32(p.X), float32(p.Y), edge} }
	m.Vertices = append(m.Vertices, inner(a), inner(b), inner(c), outer(a), outer(b), outer(c))
	for _, index := range [21]uint32{0, 1, 2, 0, 3, 4, 0, 4, 1, 1, 4, 5, 1, 5, 2, 2, 5, 3, 2, 3, 0} {
		m.Indices = append(m.Indices, first+index)
	}
}

// Stroke adds a line through the points.
func (m *Mesh) Stroke(points []sim.Point, closed bool, width float64, c color.NRGBA) {
	n, first := len(points), len(m.Vertices)
	if width < 1 {
		c.A, width = uint8(float64(c.A)*width), 1
	}
	join := func(from, to int) {
		for band := range 3 {
			m.quad(from+band, from+band+1, to+band+1, to+band)
		}
	}
	section := func(p, normal sim.Point) {
		here := len(m.Vertices)
		m.vertex(p, normal, -(width+1)/2, transparent(c))
		m.vertex(p, normal, -(width-1)/2, c)
		m.vertex(p, normal, (width-1)/2, c)
		m.vertex(p, normal, (width+1)/2, transparent(c))
		if here > first {
			join(here-4, here)
		}
	}
	for i, p := range points {
		before, after := max(i-1, 0), min(i+1, n-1)
		if closed {
			before, after = (i+n-1)%n, (i+1)%n
		}
		if a, b := normal(points[before], p), normal(p, points[after]); a.X*b.X+a.Y*b.Y < -0.1 {
			section(p, a) // a mitre would pinch the line where it turns back
			section(p, b)
		} else {
			section(p, bisect(a, b))
		}
	}
	if closed && n > 1 {
		join(len(m.Vertices)-4, first)
	}
}

func transparent(c color.NRGBA) color.NRGBA { c.A = 0; return c }

// mitre is the offset at p that moves both of its edges sideways by one, or less at a sharp corner.
func mitre(before, p, after sim.Point) sim.Point { return bisect(normal(before, p), normal(p, after)) }

func bisect(a, b sim.Point) sim.Point {
	if a == (sim.Point{}) || b == (sim.Point{}) {
		return sim.Point{X: a.X + b.X, Y: a.Y + b.Y}
	}
	scale := 1 / max(1+a.X*b.X+a.Y*b.Y, 0.4)
	return sim.Point{X: (a.X + b.X) * scale, Y: (a.Y + b.Y) * scale}
}

func normal(from, to sim.Point) sim.Point {
	dx, dy := to.X-from.X, to.Y-from.Y
	if length := math.Sqrt(dx*dx + dy*dy); length > 1e-6 {
		return sim.Point{X: dy / length, Y: -dx / length}
	}
	return sim.Point{}
}

// Streak adds a thin, soft line whose colour changes from one end to the other.
func (m *Mesh) Streak(from, to sim.Point, width float64, first, last color.NRGBA) {
	across, at := normal(from, to), len(m.Vertices)
	for _, end := range [2]struct {
		place sim.Point
		ink   color.NRGBA
	}{{from, first}, {to, last}} {
		m.vertex(end.place, across, -width, transparent(end.ink))
		m.vertex(end.place, across, 0, end.ink)
		m.vertex(end.place, across, width, transparent(end.ink))
	}
	m.quad(at, at+1, at+4, at+3)
	m.quad(at+1, at+2, at+5, at+4)
}
