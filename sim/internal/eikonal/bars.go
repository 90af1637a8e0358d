package eikonal

import (
	"image"
	"slices"

	"throng/sim"
	"throng/sim/internal/floor"
)

// bars are a sheet's closed faces between cells that are both floor.
type bars struct {
	faces     [2][]float32 // Far if the face left of a cell, or under it, is closed
	diagonals []bool       // those with a cell beside such a face
	set       []int        // where any face is Far
}

// Partition tells the solver of the thin walls, which no route may cross.
func (s *Solver) Partition(partitions []floor.Partition) {
	s.partitions, s.closed = partitions, nil
	if len(partitions) == 0 {
		return
	}
	cells, diagonals := s.sheetSize()
	for i := range s.sheets {
		b := &s.sheets[i].bars
		if b.diagonals == nil {
			b.faces, b.diagonals = [2][]float32{make([]float32, cells), make([]float32, cells)}, make([]bool, diagonals)
		}
		b.set = slices.Grow(b.set, 4*len(partitions))
	}
}

// loadBars marks the closed faces of the box's cells in both sheets.
func (s *Solver) loadBars() {
	for i := range s.sheets {
		s.sheets[i].bars.clear()
	}
	inner := s.box.Inset(1)
	for _, p := range s.partitions {
		at := image.Pt(int(p.Cell)%s.grid.Cols, int(p.Cell)/s.grid.Cols)
		if !at.In(inner) {
			continue
		}
		at = at.Sub(s.box.Min)
		s.bar(&s.sheets[0].bars, at, p.Closed)
		mirrored := p.Closed
		mirrored[sim.Left], mirrored[sim.Right] = p.Closed[sim.Right], p.Closed[sim.Left]
		s.bar(&s.sheets[1].bars, image.Pt(s.box.Dx()-1-at.X, at.Y), mirrored)
	}
}

func (s *Solver) bar(b *bars, at image.Point, closed [4]bool) {
	b.diagonals[at.X+at.Y] = true
	for side, owner := range [4]image.Point{sim.Left: at, sim.Right: at.Add(image.Pt(1, 0)), sim.Bottom: at, sim.Top: at.Add(image.Pt(0, 1))} {
		if closed[side] {
			index := s.start[owner.X+owner.Y] + owner.Y
			b.faces[side/2][index], b.set = Far, append(b.set, index)
		}
	}
}

func (b *bars) clear() {
	for _, index := range b.set {
		b.faces[0][index], b.faces[1][index] = 0, 0
	}
	b.set = b.set[:0]
	clear(b.diagonals)
}

// closedSides gives every cell's sides with a thin wall, or nil if none has any.
func (s *Solver) closedSides() [][4]bool {
	if s.closed == nil && len(s.partitions) > 0 {
		s.closed = make([][4]bool, s.grid.Len())
		for _, p := range s.partitions {
			s.closed[p.Cell] = p.Closed
		}
	}
	return s.closed
}
