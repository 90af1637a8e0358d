package lagrangian

import (
	"fmt"
	"slices"

	"throng/sim/lagrangian/internal/mesh"
)

// The paper's remeshing settings, from its Table 1.
const (
	enlargement = 0.1
	offCentre   = 0.33
)

// paper is the published scheme, on the solver's mesh.
type paper struct{ *solver }

// regression is the least-squares plane through densities around a vertex: equation 17.
type regression struct {
	count, rho float64
	at, moment vec
	xx, xy, yy float64
}

func (r *regression) add(at vec, rho float64) {
	r.count, r.rho, r.at, r.moment = r.count+1, r.rho+rho, r.at.Plus(at), r.moment.Plus(at.Times(rho))
	r.xx, r.xy, r.yy = r.xx+at.X*at.X, r.xy+at.X*at.Y, r.yy+at.Y*at.Y
}

// plane gives the value and the gradient at the vertex. Points in a line give no slope across it.
func (r *regression) plane() (value float64, gradient vec) {
	const ridge = 1e-9
	mean := r.at.Times(1 / r.count)
	xx, xy, yy := r.xx-mean.X*r.at.X+ridge, r.xy-mean.X*r.at.Y, r.yy-mean.Y*r.at.Y+ridge
	b := r.moment.Minus(mean.Times(r.rho))
	gradient = vec{X: yy*b.X - xy*b.Y, Y: xx*b.Y - xy*b.X}.Times(1 / (xx*yy - xy*xy))
	return r.rho/r.count - gradient.Dot(mean), gradient
}

// crowded reports whether a triangle is a cell of the paper's mesh, which covers the crowd alone.
func (s *solver) crowded(t *mesh.Triangle) bool {
	if t.People == 0 {
		return false
	}
	c := s.mesh.Shape(&t.Corners)
	return t.People > s.trace()*c.Area()
}

// rim marks the vertices beside empty floor.
func (s paper) rim() []bool {
	rim := make([]bool, len(s.mesh.Vertices))
	for i := range s.mesh.Triangles {
		if t := &s.mesh.Triangles[i]; !t.Free() && !s.crowded(t) {
			for _, v := range t.Corners {
				rim[s.mesh.Vertices[v].Node] = true
			}
		}
	}
	return rim
}

// velocities is section 3.2 of the paper. On the rim each cell has an empty ghost opposite,
// which counts for the gradient, and for the density if it lies ahead.
func (s paper) velocities() {
	m, rim := s.mesh, s.rim()
	fits := make([]struct{ density, gradient regression }, len(m.Vertices))
	for _, i := range s.active {
		t := &m.Triangles[i]
		c := m.Shape(&t.Corners)
		for k := 0; k < 3 && s.crowded(t); k++ {
			node, offset := m.Vertices[t.Corners[k]].Node, c.Centre().Minus(c[k])
			fits[node].density.add(offset, t.People/c.Area())
			fits[node].gradient.add(offset, t.People/c.Area())
			if rim[node] {
				fits[node].gradient.add(offset.Times(-1), 0)
				if offset.Dot(s.way(c[k])) < 0 {
					fits[node].density.add(offset.Times(-1), 0)
				}
			}
		}
	}
	for i := range s.sums {
		sum, v := &s.sums[i], &m.Vertices[i]
		if sum.people == 0 {
			continue
		}
		d := s.way(v.At)
		if fits[i].density.count > 0 {
			rho, _ := fits[i].density.plane()
			_, gradient := fits[i].gradient.plane()
			d, sum.ahead, sum.weight = d.Minus(gradient.Times(s.beta)), max(rho, 0), 1
		}
		sum.way = alongWalls(v, d.Times(1/max(d.Length(), 1e-9)))
	}
	s.walk()
}

// ruled reports whether a triangle is left to the published rules alone. Those beside walls are not.
func (s *solver) ruled(t *mesh.Triangle) bool {
	v := s.mesh.Vertices
	return s.published && v[t.Corners[0]].Moving && v[t.Corners[1]].Moving && v[t.Corners[2]].Moving && s.crowded(t)
}

// findFlip looks for a triangle whose signed area would not last until the velocities are renewed.
func (s paper) findFlip(left float64) int32 {
	for _, i := range s.active {
		t := &s.mesh.Triangles[i]
		c := s.mesh.Shape(&t.Corners)
		for part := 0; part < 4 && s.ruled(t); part++ {
			for k, v := range t.Corners {
				c[k] = c[k].Plus(s.mesh.Vertices[v].Velocity.Times(left / 4))
			}
			if c.Area() < 1e-6 {
				return i
			}
		}
	}
	return -1
}

func (s *solver) Halt() error {
	if s.flipped < 0 {
		return nil
	}
	c := s.mesh.Shape(&s.mesh.Triangles[s.flipped].Corners)
	at := s.toFloor(c.Centre())
	return fmt.Errorf("at t = %.4g s the triangle at (%.1f, %.1f) is about to flip, as the published scheme lets vertices overtake each other; "+
		"choose the stable scheme to go on", s.Time, at.X, at.Y)
}

// remesh enlarges overfull triangles (equation 22), and centres stray vertices (equation 24)
// other than those on the rim, where that would cut off half the crowd.
func (s paper) remesh() {
	const leastQuality = 0.05
	m := s.mesh
	for i := range m.Triangles {
		if t := m.Triangles[i]; t.People > 0 && s.ruled(&t) {
			c := m.Shape(&t.Corners)
			for k := 0; k < 3 && t.People > s.law.jam*s.area()*c.Area(); k++ {
				m.Move(t.Corners[k], c[k].Plus(c[k].Minus(c.Centre()).Times(enlargement)), leastQuality)
			}
		}
	}
	var ring []int32
	for i, onRim := range s.rim() {
		v := m.Vertices[i]
		if onRim || !v.Moving {
			continue
		}
		centre, farthest := m.RingCentre(int32(i)), 0.0
		ring = m.Ring(ring[:0], int32(i))
		for _, t := range ring {
			corners := m.Triangles[t].Corners
			next := corners[(slices.Index(corners[:], int32(i))+1)%3]
			farthest = max(farthest, m.Vertices[next].At.Minus(v.At).Length())
		}
		if centre.Minus(v.At).Length() > offCentre*farthest {
			m.Move(int32(i), centre, leastQuality)
		}
	}
}
