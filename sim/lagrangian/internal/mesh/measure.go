package mesh

import "math"

// Measures are what a step needs to know of a triangle's shape.
type Measures struct {
	// A, B and C are the area's gradients in the three corners: half the opposite side, turned to point at the corner.
	A, B    Vec
	Inverse float64 // of the area
	Flat    float64 // one over the square of its least height
}

// C is the gradient in the third corner.
func (g *Measures) C() Vec { return Vec{-g.A.X - g.B.X, -g.A.Y - g.B.Y} }

// Measure fills g, and reports whether the triangle is within all limits.
func (m *Mesh) Measure(t *Triangle, g *Measures) (sound bool) {
	p, q, r := m.Vertices[t.Corners[0]].At, m.Vertices[t.Corners[1]].At, m.Vertices[t.Corners[2]].At
	a, b := Vec{q.Y - r.Y, r.X - q.X}.Times(0.5), Vec{r.Y - p.Y, p.X - r.X}.Times(0.5)
	area, sa, sb, sc := 2*a.Cross(b), 4*a.Dot(a), 4*b.Dot(b), 4*a.Plus(b).Dot(a.Plus(b))
	long := Larger(Larger(sa, sb), sc)
	g.A, g.B, g.Inverse = a, b, 1/area
	g.Flat = long * g.Inverse * g.Inverse / 4
	const quality, short = leastQuality / 6.928203230275509, shortest * shortest // 4√3
	if area < quality*(sa+sb+sc) || sa < short || sb < short || sc < short {
		return false
	}
	return long < longestStill*longestStill || m.Fitness(t) >= 1
}

// Larger is max for numbers that are never negative, without the cost of minding NaN.
func Larger(a, b float64) float64 {
	return math.Float64frombits(max(math.Float64bits(a), math.Float64bits(b)))
}
