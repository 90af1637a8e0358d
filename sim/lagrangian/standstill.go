package lagrangian

import (
	"image"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/lagrangian/internal/mesh"
)

// gridded is the crowd shared out over the cells. It is made when a crowd first slows down.
type gridded struct {
	density [1]*field.Field
	flux    []vec
}

// Densities shares the triangles out only if the crowd is slow, since that costs more than a step.
func (s *witness) Densities() ([]*field.Field, []image.Rectangle) {
	if s.mostlyWalking() {
		return nil, nil
	}
	g := &s.gridded
	if g.flux == nil {
		g.density[0], g.flux = field.New(s.Grid), make([]vec, s.Grid.Len())
	}
	clear(g.density[0].Data())
	clear(g.flux)
	for i := range s.mesh.Triangles {
		t := &s.mesh.Triangles[i]
		if t.People <= 0 {
			continue
		}
		shape, velocity := s.mesh.Shape(&t.Corners), s.velocity(t)
		rho := t.People / (shape.Area() * s.area())
		s.mesh.EachCell(&shape, func(cell int, _ mesh.Piece, area float64) {
			*g.density[0].At(int32(cell)) += float32(rho * area)
			g.flux[cell] = g.flux[cell].Plus(velocity.Times(rho * area))
		})
	}
	return g.density[:], nil
}

// mostlyWalking reports whether a third of the people have a tenth of their free speed or more.
func (s *witness) mostlyWalking() bool {
	slow := float64(s.law.top) / 10
	var people, walking float64
	for i := range s.mesh.Triangles {
		t := &s.mesh.Triangles[i]
		if t.People <= 0 {
			continue
		}
		people += t.People
		if v := s.velocity(t); v.Dot(v) > slow*slow {
			walking += t.People
		}
	}
	return walking > people/3
}

func (s *witness) Way(_, cell int) sim.Point { return s.guide.At(cell) }

func (s *witness) Pace(_, cell int) float64 {
	free := float64(*s.gridded.density[0].At(int32(cell))) * float64(s.law.top)
	if free <= 0 {
		return 0
	}
	return s.gridded.flux[cell].Dot(vec(s.guide.At(cell))) / free
}

func (s *witness) Advice(engine.Obstacle) string {
	return "At this density the walking speed V is next to nothing. Erase some of the crowd, raise β, or try another V."
}
