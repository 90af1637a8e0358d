package lagrangian

import (
	"throng/sim/internal/doors"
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

// useDoors empties the exits and feeds the inlets. Their cells are two locked triangles each, which hold
// people in float64, so package doors cannot do it for them.
func (s *solver) useDoors(dt float64, tally *measure.Tally) {
	halves := func(cell int32) []mesh.Triangle { return s.mesh.Triangles[s.mesh.First[cell]:][:2] }
	for _, cell := range s.Doors.Exits[0] {
		for i := range halves(cell) {
			tally.Left += halves(cell)[i].People
			halves(cell)[i].People = 0
		}
	}
	for _, in := range s.Doors.Inlets {
		for k, amount := range in.Amounts(s.Time + dt/2) {
			for i := range 2 {
				t := &halves(in.Cells[k])[i]
				density := 2 * t.People / s.area()
				var more float64
				switch in.Kind {
				case doors.Flow:
					more = float64(amount) * dt * s.law.gate(density)
				case doors.Door:
					more = s.law.delivers(float64(amount)) * s.Grid.Cell * dt * s.law.gate(density)
				case doors.Patch:
					more = max(float64(amount)-density, 0) * s.area()
				}
				more = min(more, max(s.law.jam-density, 0)*s.area()) / 2
				t.People += more
				tally.Pass(more)
			}
		}
	}
}
