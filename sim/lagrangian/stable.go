package lagrangian

import (
	"math"

	"throng/sim"
	"throng/sim/lagrangian/internal/mesh"
)

// sums gather what a vertex's triangles contribute; a is the gradient of a triangle's area in the vertex.
type sums struct {
	people, area float64
	squares      float64 // Σρ²A
	push         vec     // Σρ²a
	stiffness    float64 // Σρ²|a|²/A, and then one over the longest stable step

	way           vec     // d/max(|d|, 1)
	weight, ahead float64 // Σw and Σwρ, where w = max(0, −a·d)
}

// sparse is the density, in people/m², below which a triangle fades out of what a vertex sees ahead.
const sparse = 0.05

// gather lists the triangles that hold people, and sums them up at the vertices.
func (s *solver) gather() {
	m := s.mesh
	s.sums, s.active = append(s.sums[:0], make([]sums, len(m.Vertices))...), s.active[:0]
	for i := range m.Triangles {
		t, g := &m.Triangles[i], &s.shapes[i]
		if t.People == 0 {
			continue
		}
		s.active = append(s.active, int32(i))
		rho, area := t.People*g.Inverse, 2*g.A.Cross(g.B)
		add := func(v int32, a vec) {
			sum, push := &s.sums[m.Vertices[v].Node], a.Times(rho*rho)
			sum.people, sum.area, sum.squares = sum.people+t.People, sum.area+area, sum.squares+rho*t.People
			sum.push, sum.stiffness = sum.push.Plus(push), sum.stiffness+push.Dot(a)*g.Inverse
		}
		add(t.Corners[0], g.A)
		add(t.Corners[1], g.B)
		add(t.Corners[2], g.C())
	}
}

// stableVelocities moves each vertex along d = e + β·Σ(½ρ²a)/M, M being a third of its triangles' people,
// at the speed for the density that it walks into. It returns the longest step for which that is stable.
func (s *solver) stableVelocities() float64 {
	m := s.mesh
	s.Crew.Run(len(s.sums), vertexWork, s.jobs.aim)
	limit, fade := s.relax(), 1/(sparse*s.area())
	for _, i := range s.active {
		t, g := &m.Triangles[i], &s.shapes[i]
		rho := t.People * g.Inverse
		seen := 1.0
		if rho*fade < 1 {
			seen = rho * fade
		}
		add := func(v int32, a vec) {
			sum := &s.sums[m.Vertices[v].Node]
			w := -a.Dot(sum.way)
			w = (w + math.Abs(w)) * seen
			sum.weight, sum.ahead = sum.weight+w, sum.ahead+w*rho
		}
		add(t.Corners[0], g.A)
		add(t.Corners[1], g.B)
		add(t.Corners[2], g.C())
	}
	s.walk()
	return limit
}

// aim finds d for some of the vertices.
func (s *solver) aim(_, from, to int) {
	damping := 6 * s.beta / s.Grid.Cell
	for i := from; i < to; i++ {
		sum, v := &s.sums[i], &s.mesh.Vertices[i]
		if sum.people == 0 {
			continue
		}
		push, each, pace := sum.push, 1/sum.people, s.law.top
		if v.Pinned { // a wall pushes back
			push = push.Minus(v.Normal.Times(sum.squares / sum.area))
		}
		if v.Pace > 0 {
			pace = v.Pace + s.law.top/20
		}
		d := alongWalls(v, s.way(v.At).Plus(push.Times(1.5*s.beta*each)))
		scale := 1 / mesh.Larger(d.Length(), 1)
		sum.way, sum.stiffness = d.Times(scale), damping*pace*sum.stiffness*scale*each
	}
}

// relax picks a step that may be too long for the stiffest vertices, and lets those turn only part of
// the way to their new direction in it. That keeps them stable, and delays a turn by no more than the
// time it takes to walk a sixteenth of a cell.
func (s *solver) relax() (limit float64) {
	rate := 0.0
	for i := range s.sums {
		rate = mesh.Larger(rate, s.sums[i].stiffness)
	}
	limit = max(1/rate, math.Sqrt(s.Grid.Cell/(16*s.law.wave*rate)))
	for i := range s.sums {
		if sum, v := &s.sums[i], &s.mesh.Vertices[i]; sum.stiffness*limit > 1 && v.Pace > 0 {
			sum.way = v.Way.Plus(sum.way.Minus(v.Way).Times(1 / (sum.stiffness * limit)))
		}
	}
	return limit
}

// alongWalls takes out of a direction what a wall blocks, axis by axis.
func alongWalls(v *mesh.Vertex, d vec) vec {
	if !v.Pinned {
		return d
	}
	if v.Blocked[sim.Left] && d.X < 0 || v.Blocked[sim.Right] && d.X > 0 {
		d.X = 0
	}
	if v.Blocked[sim.Bottom] && d.Y < 0 || v.Blocked[sim.Top] && d.Y > 0 {
		d.Y = 0
	}
	return d
}

// walk gives each vertex the speed for the density ahead of it, along its way.
func (s *solver) walk() {
	s.ahead, s.speed = s.ahead[:0], append(s.speed[:0], make([]float32, len(s.sums))...)
	for i := range s.sums {
		density := 0.0
		if sum := &s.sums[i]; sum.weight > 1e-9 {
			density = sum.ahead / (sum.weight * s.area())
		}
		s.ahead = append(s.ahead, float32(density)+1e-6)
	}
	if len(s.speed) > 0 {
		s.machine.Run(s.law.Program, s.speed, s.ahead, s.ahead)
	}
	if s.levels != nil {
		s.hinder()
	}
	perCell := 1 / s.Grid.Cell
	for i := range s.mesh.Vertices {
		v := &s.mesh.Vertices[i]
		sum := &s.sums[v.Node]
		v.Way, v.Pace = sum.way, 0
		if sum.people > 0 {
			v.Pace = float64(s.speed[v.Node]) + 1e-12
		}
		v.Velocity, v.Moving = v.Way.Times(float64(s.speed[v.Node])*perCell), !v.Pinned && sum.people > s.trace()*sum.area
	}
}
