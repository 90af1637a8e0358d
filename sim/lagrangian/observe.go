package lagrangian

import (
	"fmt"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/measure"
	"throng/sim/lagrangian/internal/mesh"
)

// velocity is the mean of a triangle's vertices', in m/s.
func (s *solver) velocity(t *mesh.Triangle) vec {
	v := s.mesh.Vertices
	return v[t.Corners[0]].Velocity.Plus(v[t.Corners[1]].Velocity).Plus(v[t.Corners[2]].Velocity).Times(s.Grid.Cell / 3)
}

func (s *solver) Measure(values []float64) {
	walked := 0.0
	for i := range s.mesh.Triangles {
		if t := &s.mesh.Triangles[i]; t.People > 0 {
			walked += t.People * s.velocity(t).Length()
		}
	}
	values[0], values[1] = s.Peak(), walked/max(s.People(0), 1e-9)
}

func (s *solver) Publish(frame *sim.Frame) {
	frame.Full = s.law.jam
	s.publishGrid(frame)
	s.publishMesh(frame)
	frame.Exact = reference{s}.exact(frame.Mesh)

	s.steering.WarnCutOff(frame)
	if s.Peak() > 1.05*s.law.jam {
		frame.Warnings = append(frame.Warnings, fmt.Sprintf("Some triangles are packed past the jam density of %.2g, and shown in pink. "+
			"A larger β keeps people apart.", s.law.jam))
	}
	if s.law.top == 0 {
		frame.Warnings = append(frame.Warnings, "V is never a number above zero, so nobody walks. Try one of its presets.")
	}
}

// publishGrid shares each triangle out over the cells that it overlaps. The fields are means over people.
func (s *solver) publishGrid(frame *sim.Frame) {
	n := s.Grid.Len()
	frame.Groups[0], frame.Fields[0], frame.Fields[1] = field.Sized(frame.Groups[0], n), field.Sized(frame.Fields[0], n), field.Sized(frame.Fields[1], n)
	density, speed, quality := frame.Groups[0], frame.Fields[0], frame.Fields[1]
	s.flux = field.Sized(s.flux, n)
	clear(density)
	clear(speed)
	clear(quality)
	clear(s.flux)
	for i := range s.mesh.Triangles {
		if t := &s.mesh.Triangles[i]; t.People > 0 {
			c, v := s.mesh.Shape(&t.Corners), s.velocity(t)
			rho, pace, shape := t.People/(c.Area()*s.area()), v.Length(), c.Quality()
			s.mesh.EachCell(&c, func(cell int, _ mesh.Piece, area float64) {
				part := rho * area
				density[cell], s.flux[cell] = density[cell]+float32(part), s.flux[cell].Plus(v.Times(part))
				speed[cell], quality[cell] = speed[cell]+float32(part*pace), quality[cell]+float32(part*shape)
			})
		}
	}
	for cell, rho := range density {
		speed[cell], quality[cell] = speed[cell]/max(rho, 0.01), quality[cell]/max(rho, 0.01)
	}
	measure.SampleFlow(frame, func(_, cell int) sim.Point { return sim.Point(s.flux[cell]) })
}

// publishMesh leaves out the triangles that hold under a billionth of a person.
func (s *solver) publishMesh(frame *sim.Frame) {
	if frame.Mesh == nil {
		frame.Mesh = &sim.Mesh{Fields: make([][]float32, 2)}
	}
	out, m := frame.Mesh, s.mesh
	out.Vertices, out.Triangles, out.Rim, out.Step = out.Vertices[:0], out.Triangles[:0], out.Rim[:0], s.lastStep
	out.Fields[0], out.Fields[1] = out.Fields[0][:0], out.Fields[1][:0]
	s.renumber = append(s.renumber[:0], make([]int32, len(m.Vertices))...)
	for i := range m.Triangles {
		t := &m.Triangles[i]
		if t.People < 1e-9 {
			continue
		}
		c := m.Shape(&t.Corners)
		shown := sim.Triangle{ID: t.ID, People: t.People, Area: c.Area() * s.area(), Remeshed: t.Remeshed, Flipped: int32(i) == s.flipped}
		for k, index := range t.Corners {
			if v := &m.Vertices[index]; s.renumber[index] == 0 {
				out.Vertices = append(out.Vertices, sim.Vertex{ID: v.ID, At: s.toFloor(v.At), Velocity: sim.Point(v.Velocity.Times(s.Grid.Cell)), Moving: v.Moving})
				s.renumber[index] = int32(len(out.Vertices))
			}
			shown.Corners[k] = s.renumber[index] - 1
		}
		for k, other := range t.Across {
			if other >= 0 && m.Triangles[other].People < 1e-9 && s.crowded(t) {
				out.Rim = append(out.Rim, [2]int32{shown.Corners[k], shown.Corners[(k+1)%3]})
			}
		}
		out.Triangles = append(out.Triangles, shown)
		out.Fields[0], out.Fields[1] = append(out.Fields[0], float32(s.velocity(t).Length())), append(out.Fields[1], float32(c.Quality()))
	}
}
