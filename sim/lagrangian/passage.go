package lagrangian

import (
	"throng/sim/internal/measure"
	"throng/sim/lagrangian/internal/mesh"
)

// passThrough carries people over the edges whose ends do not walk with them, by upwind fluxes.
func (s *solver) passThrough(dt float64, tally *measure.Tally) {
	m := s.mesh
	s.gains = append(s.gains[:0], make([]float64, len(m.Triangles))...)
	for _, i := range s.active {
		t := &m.Triangles[i]
		if m.Vertices[t.Corners[0]].Moving && m.Vertices[t.Corners[1]].Moving && m.Vertices[t.Corners[2]].Moving {
			continue
		}
		c := m.Shape(&t.Corners)
		rho := t.People / c.Area()
		for k, other := range t.Across {
			from, to := t.Corners[k], t.Corners[(k+1)%3]
			slip := m.Vertices[from].Velocity.Minus(s.motion(from)).Plus(m.Vertices[to].Velocity).Minus(s.motion(to))
			out, middle := rho*dt/2*slip.Cross(c[(k+1)%3].Minus(c[k])), c[k].Plus(c[(k+1)%3]).Times(0.5)
			switch {
			case other == mesh.Open && out > 0:
				tally.Left += out
				s.counter.moved(c.Centre(), middle, middle.Plus(middle.Minus(c.Centre())), out)
			case other >= 0 && out > 0:
				next := m.Shape(&m.Triangles[other].Corners)
				out *= s.law.gate(m.Triangles[other].People / (next.Area() * s.area()))
				s.gains[other] += out
				s.counter.moved(c.Centre(), middle, next.Centre(), out)
			default:
				continue
			}
			s.gains[i] -= out
		}
	}
	for i, gain := range s.gains {
		if t := &m.Triangles[i]; gain != 0 {
			t.People += gain
			if t.People < 1e-20 { // a tail decays without end
				t.People = 0
			}
		}
	}
}
