package lagrangian

import (
	"math"
	"slices"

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
		s.measure()
		s.gather()
		if s.renewAt-s.Time < 1e-9*s.step {
			paper{s}.velocities()
			s.renewAt = s.Time + s.step
		}
		s.flipped = paper{s}.findFlip(s.renewAt - s.Time)
		if s.flipped >= 0 {
			s.renewAt = 0
			return limit
		}
		limit = s.renewAt - s.Time
	}
	s.halves = nil
	stuck := s.repair()
	s.gather()
	if !s.published {
		limit = min(limit, s.stableVelocities())
	}
	for _, i := range stuck { // it cannot get worse while it stands still
		if t := &s.mesh.Triangles[i]; !t.Free() && s.mesh.Collapsing(t) {
			for _, v := range t.Corners {
				s.mesh.Vertices[v].Moving = false
			}
		}
	}
	return min(limit, s.safeStep())
}

// What a vertex and a triangle weigh, against a cell of a grid, when work is shared between threads.
const vertexWork, triangleWork = 6, 4

func (s *solver) measure() {
	n := len(s.mesh.Triangles)
	s.shapes, s.unsound = slices.Grow(s.shapes[:0], n)[:n], slices.Grow(s.unsound[:0], n)[:n]
	s.Crew.Run(n, triangleWork, s.jobs.measure)
}

func (s *solver) measureSome(_, from, to int) {
	for i := from; i < to; i++ {
		t := &s.mesh.Triangles[i]
		s.unsound[i] = !t.Free() && !s.mesh.Measure(t, &s.shapes[i])
	}
}

// repair mends the triangles that are out of shape, and lists those that may still be.
func (s *solver) repair() []int32 {
	m := s.mesh
	s.measure()
	s.doubtful = s.doubtful[:0]
	for i, unsound := range s.unsound {
		if t := &m.Triangles[i]; unsound && !t.Free() && !s.ruled(t) && m.Fitness(t) < 1 {
			s.doubtful = m.Repair(int32(i), s.doubtful)
		}
	}
	s.shapes = append(s.shapes, make([]mesh.Measures, len(m.Triangles)-len(s.shapes))...)
	for _, i := range s.doubtful {
		if t := &m.Triangles[i]; !t.Free() {
			m.Measure(t, &s.shapes[i])
		}
	}
	return s.doubtful
}

func (s *solver) motion(v int32) vec {
	if vertex := &s.mesh.Vertices[v]; vertex.Moving {
		return vertex.Velocity
	}
	return vec{}
}

func (s *solver) safeStep() float64 {
	clear(s.worst)
	s.Crew.Run(len(s.mesh.Triangles), triangleWork, s.jobs.strain)
	var flattest, fastest float64
	for _, worst := range s.worst {
		flattest, fastest = max(flattest, worst.flat), max(fastest, worst.change)
	}
	return min(courant*s.Grid.Cell/(s.law.wave*math.Sqrt(flattest)), areaChange/fastest)
}

// strain is the worst that a thread has seen of the triangles: their flatness, and their relative rate of change of area.
type strain struct{ flat, change float64 }

func (s *solver) strainSome(worker, from, to int) {
	worst := s.worst[worker]
	for i := from; i < to; i++ {
		t, g := &s.mesh.Triangles[i], &s.shapes[i]
		if t.Free() || s.published && s.ruled(t) {
			continue
		}
		if change := math.Abs(g.A.Dot(s.motion(t.Corners[0])) + g.B.Dot(s.motion(t.Corners[1])) + g.C().Dot(s.motion(t.Corners[2]))); change > 0 || t.People > 0 {
			worst = strain{mesh.Larger(worst.flat, g.Flat), mesh.Larger(worst.change, change*g.Inverse)}
		}
	}
	s.worst[worker] = worst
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
	s.lastStep = dt
	if s.published && s.renewAt-(s.Time+dt) < 1e-9*s.step {
		paper{s}.remesh()
	}
	doorway{s}.pass(dt, tally)
	s.counter.collect(tally)
	return s.Peak()
}
