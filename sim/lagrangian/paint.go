package lagrangian

import (
	"slices"

	"throng/sim/internal/crowd"
	"throng/sim/internal/field"
	"throng/sim/lagrangian/internal/mesh"
)

// Loosen puts everyone onto the grid's half cells, on which the mesh is laid again for the new floor.
func (s *solver) Loosen() {
	s.loose = true
	if s.halves == nil {
		s.counter.readLines()
		s.halves = s.mesh.Halves()
	}
}

func (s *solver) lay() {
	if !s.loose {
		return
	}
	remeshed := s.Time
	if s.Time == 0 {
		remeshed = -1
	}
	s.mesh.Lay(s.Floor.Cells, s.halves, remeshed)
	s.loose = false
}

// Vacate lets package crowd choose where people go, and moves them in float64.
func (s *solver) Vacate(cells []int32) (stuck []int32) {
	s.Loosen()
	density := field.New(s.Grid)
	before := func(cell int) float32 { return float32((s.halves[2*cell] + s.halves[2*cell+1]) / s.area()) }
	for cell := range s.Grid.Len() {
		*density.At(int32(cell)) = before(cell)
	}
	jam := float32(s.law.jam)
	stuck = (&crowd.Crowd{Groups: []*field.Field{density}, Full: jam, Most: jam}).Vacate(s.Floor, cells)

	gains, moved, gained, fullest := density.Dense(nil), 0.0, 0.0, -1
	for cell, after := range gains {
		_, doomed := slices.BinarySearch(cells, int32(cell))
		gains[cell] = max(after-before(cell), 0)
		switch {
		case doomed && after < before(cell):
			for half, share := 2*cell, float64(after/before(cell)); half < 2*cell+2; half++ {
				stay := s.halves[half] * share
				moved, s.halves[half] = moved+s.halves[half]-stay, stay
			}
		case !doomed && !s.Floor.Wall(int32(cell)) && (fullest < 0 || after > before(fullest)):
			fullest = cell
		}
		gained += float64(gains[cell])
	}
	if gained == 0 && moved > 0 { // a trace, too small to show in float32
		gains[fullest], gained = 1, 1
	}
	for cell, gain := range gains {
		if gain > 0 {
			s.halves[2*cell] += moved * float64(gain) / gained / 2
			s.halves[2*cell+1] += moved * float64(gain) / gained / 2
		}
	}
	return stuck
}

// Pour replaces the people on the parts of triangles that lie in the cells. The mesh stays as it is.
func (s *solver) Pour(_ int, cells []int32, density []float32) (poured crowd.Poured) {
	if len(cells) == 0 {
		return poured
	}
	s.lay()
	s.halves = nil
	m, low, high := s.mesh, float64(int(cells[0])/s.Grid.Cols), float64(int(cells[len(cells)-1])/s.Grid.Cols+1)
	for i := range m.Triangles {
		t := &m.Triangles[i]
		if t.Free() {
			continue
		}
		c := m.Shape(&t.Corners)
		if max(c[0].Y, c[1].Y, c[2].Y) <= low || min(c[0].Y, c[1].Y, c[2].Y) >= high {
			continue
		}
		var whole, spared, painted float64
		m.EachCell(&c, func(cell int, _ mesh.Piece, area float64) {
			if at, found := slices.BinarySearch(cells, int32(cell)); found {
				painted += area * s.admit(density[at], area, &poured)
			} else {
				spared += area
			}
			whole += area
		})
		if spared < whole {
			s.put(t, t.People*spared/whole+painted, &poured)
		}
	}
	return poured
}

// admit turns a painted density into people in a cell, up to a jam.
func (s *solver) admit(density float32, area float64, poured *crowd.Poured) float64 {
	poured.Refused += max(float64(density)-s.law.jam, 0) * area
	return min(float64(density), s.law.jam) * s.area()
}

func (s *solver) put(t *mesh.Triangle, people float64, poured *crowd.Poured) {
	if people < 1e-20 {
		people = 0
	}
	poured.Added += max(people-t.People, 0) / s.area()
	poured.Removed += max(t.People-people, 0) / s.area()
	t.People = people
}
