package lagrangian

import (
	"throng/sim/internal/measure"
	"throng/sim/lagrangian/internal/mesh"
)

// Inside shares the triangles near an area out over the cells, as a frame does.
func (s *solver) Inside(area *measure.Area) (people, speeds float64) {
	low := vec{X: float64(area.Bounds.Min.X), Y: float64(area.Bounds.Min.Y)}
	high := vec{X: float64(area.Bounds.Max.X), Y: float64(area.Bounds.Max.Y)}
	for i := range s.mesh.Triangles {
		t := &s.mesh.Triangles[i]
		if t.People <= 0 {
			continue
		}
		c := s.mesh.Shape(&t.Corners)
		if apart(c[0].X, c[1].X, c[2].X, low.X, high.X) || apart(c[0].Y, c[1].Y, c[2].Y, low.Y, high.Y) {
			continue
		}
		inside := 0.0
		s.mesh.EachCell(&c, func(cell int, _ mesh.Piece, size float64) { inside += size * area.Share(cell) })
		if inside > 0 {
			here := t.People * inside / c.Area()
			people, speeds = people+here, speeds+here*s.velocity(t).Length()
		}
	}
	return people, speeds
}

// apart reports whether three coordinates all lie to one side of a span.
func apart(a, b, c, low, high float64) bool {
	return a <= low && b <= low && c <= low || a >= high && b >= high && c >= high
}
