package lagrangian

import (
	"math"

	"throng/sim/internal/measure"
	"throng/sim/lagrangian/internal/mesh"
)

const (
	courant    = 0.22 // of its height that a wave may cross in a triangle: no triangle can then flip or be overdrawn
	areaChange = 0.2
)

// Limit also repairs the mesh and finds the velocities, so that a frame shows the mesh as the last step left it.
func (s *solver) Limit() float64 {
	s.mesh.Now, s.flipped = s.Time, -1
	limit := s.Grid.Cell / s.law.wave
	if s.published {
		if s.gather(); s.renewAt-s.Time < 1e-9*s.step {
			s.publishedVelocities()
			s.renewAt = s.Time + s.step
		}
		if s.flipped = s.findFlip(s.renewAt - s.Time); s.flipped >= 0 {
			s.renewAt = 0
			return limit
		}
		limit = s.renewAt - s.Time
	}
	s.halves = nil
	stuck := s.repair()
	if s.gather(); !s.published {
		limit = min(limit, s.stableVelocities())
	}
	for _, i := range stuck { // it cannot get worse while it stands still
		if t := &s.mesh.Triangles[i]; !t.Free() && s.mesh.Fitness(t) < 0.4 {
			for _, v := range t.Corners {
				s.mesh.Vertices[v].Moving = false
			}
		}
	}
	return min(limit, s.safeStep())
}

// repair mends the triangles that are out of shape, and lists those that still are.
func (s *solver) repair() []int32 {
	m, stuck := s.mesh, s.doubtful[:0]
	for i := 0; i < len(m.Triangles); i++ {
		if t := &m.Triangles[i]; !t.Free() && !t.Locked && !m.Sound(t) && !s.ruled(t) {
			stuck = m.Repair(int32(i), stuck)
		}
	}
	s.doubtful = stuck
	return stuck
}

func (s *solver) motion(v int32) vec {
	if vertex := &s.mesh.Vertices[v]; vertex.Moving {
		return vertex.Velocity
	}
	return vec{}
}

func (s *solver) safeStep() float64 {
	m := s.mesh
	flattest, fastest := 0.0, 0.0 // the largest (side/area)² and the largest relative rate of change of area
	for i := range m.Triangles {
		t := &m.Triangles[i]
		if t.Free() || t.People == 0 && !m.Vertices[t.Corners[0]].Moving && !m.Vertices[t.Corners[1]].Moving && !m.Vertices[t.Corners[2]].Moving || s.ruled(t) {
			continue
		}
		c := m.Shape(&t.Corners)
		a, inverse := c.Gradient(), 1/c.Area()
		change := math.Abs(a[0].Dot(s.motion(t.Corners[0]))+a[1].Dot(s.motion(t.Corners[1]))+a[2].Dot(s.motion(t.Corners[2]))) * inverse
		if change > fastest {
			fastest = change
		}
		for _, side := range a {
			if flat := side.Dot(side) * inverse * inverse; flat > flattest {
				flattest = flat
			}
		}
	}
	return min(courant*s.Grid.Cell/(s.law.wave*math.Sqrt(flattest)), areaChange/fastest)
}

func (s *solver) Step(dt float64, tally *measure.Tally) float64 {
	if math.IsNaN(dt) {
		return dt
	}
	s.tracks.record(s)
	s.passThrough(dt, tally)
	s.countWalkers(dt)
	for i := range s.mesh.Vertices {
		if v := &s.mesh.Vertices[i]; v.Moving {
			v.At = v.At.Plus(v.Velocity.Times(dt))
		}
	}
	if s.lastStep = dt; s.published && s.renewAt-(s.Time+dt) < 1e-9*s.step {
		s.remeshAsPublished()
	}
	s.useDoors(dt, tally)
	for line, people := range s.crossed {
		tally.Lines[line] += people
	}
	clear(s.crossed)
	return s.Peak()
}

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
				s.moved(c.Centre(), middle, middle.Plus(middle.Minus(c.Centre())), out)
			case other >= 0 && out > 0:
				next := m.Shape(&m.Triangles[other].Corners)
				out *= s.law.gate(m.Triangles[other].People / (next.Area() * s.area()))
				s.gains[other] += out
				s.moved(c.Centre(), middle, next.Centre(), out)
			default:
				continue
			}
			s.gains[i] -= out
		}
	}
	for i, gain := range s.gains {
		if t := &m.Triangles[i]; gain != 0 {
			if t.People += gain; t.People < 1e-20 { // a tail decays without end
				t.People = 0
			}
		}
	}
}

// useDoors empties the exits and feeds the inlets. Their cells are two locked triangles each.
func (s *solver) useDoors(dt float64, tally *measure.Tally) {
	halves := func(cell int32) []mesh.Triangle { return s.mesh.Triangles[s.mesh.First[cell]:][:2] }
	for _, cell := range s.Exits[0] {
		for i := range halves(cell) {
			tally.Left += halves(cell)[i].People
			halves(cell)[i].People = 0
		}
	}
	for _, feed := range s.Feeds {
		for k, amount := range feed.Amounts(s.Time + dt/2) {
			for i := range 2 {
				t := &halves(feed.Cells[k])[i]
				density := 2 * t.People / s.area()
				more := max(float64(amount)-density, 0) * s.area() // a patch of floor is kept topped up
				if !feed.ByDensity {
					more = float64(amount) * dt * s.law.gate(density)
				} else if feed.Door {
					more = s.law.delivers(float64(amount)) * s.Grid.Cell * dt * s.law.gate(density)
				}
				more = min(more, max(s.law.jam-density, 0)*s.area()) / 2
				t.People, tally.Entered = t.People+more, tally.Entered+more
			}
		}
	}
}
