// Package stencil holds shapes as they were drawn, to a sixteenth of a cell: each cell is 16 × 16 dots.
// Dots can be added and taken away exactly, whether they came from a polygon, a formula or a picture.
package stencil

import (
	"iter"
	"maps"
	"slices"
)

// Stencil is a set of dots on a grid. It is never changed once it is made.
type Stencil struct {
	Cells []int32        // those with any dot, in order
	parts map[int32]Mask // of those that do not have them all
}

// add appends a cell that comes after all the others.
func (s *Stencil) add(cell int32, m Mask) {
	if m.Empty() {
		return
	}
	s.Cells = append(s.Cells, cell)
	if m == Whole() {
		return
	}
	if s.parts == nil {
		s.parts = map[int32]Mask{}
	}
	s.parts[cell] = m
}

// FromMasks makes a stencil of some cells' dots.
func FromMasks(masks map[int32]Mask) (s Stencil) {
	for _, cell := range slices.Sorted(maps.Keys(masks)) {
		s.add(cell, masks[cell])
	}
	return s
}

// Empty reports whether it has no dot.
func (s Stencil) Empty() bool { return len(s.Cells) == 0 }

// Has reports whether it has any dot in a cell.
func (s Stencil) Has(cell int32) bool {
	_, found := slices.BinarySearch(s.Cells, cell)
	return found
}

// At is its dots in a cell.
func (s Stencil) At(cell int32) Mask {
	if !s.Has(cell) {
		return Mask{}
	}
	return s.known(cell)
}

func (s Stencil) known(cell int32) Mask {
	if m, partial := s.parts[cell]; partial {
		return m
	}
	return Whole()
}

// All visits its cells in order.
func (s Stencil) All() iter.Seq2[int32, Mask] {
	return func(yield func(int32, Mask) bool) {
		for _, cell := range s.Cells {
			if !yield(cell, s.known(cell)) {
				return
			}
		}
	}
}

// Map gives each of its cells new dots.
func (s Stencil) Map(change func(cell int32, m Mask) Mask) (out Stencil) {
	for cell, m := range s.All() {
		out.add(cell, change(cell, m))
	}
	return out
}

// Meets reports whether the two have a cell in common.
func (s Stencil) Meets(other Stencil) bool {
	if len(s.Cells) > len(other.Cells) {
		s, other = other, s
	}
	return slices.ContainsFunc(s.Cells, other.Has)
}

// Without is the dots that the other lacks.
func (s Stencil) Without(other Stencil) Stencil {
	if !s.Meets(other) {
		return s
	}
	return s.Map(func(cell int32, m Mask) Mask { return m.Without(other.At(cell)) })
}

// Outside is the stencil without some cells, which are in order.
func (s Stencil) Outside(cells []int32) Stencil { return s.Without(Stencil{Cells: cells}) }

// Or is the dots of either.
func (s Stencil) Or(other Stencil) (out Stencil) {
	cells := slices.Concat(s.Cells, other.Cells)
	slices.Sort(cells)
	for _, cell := range slices.Compact(cells) {
		out.add(cell, s.At(cell).Or(other.At(cell)))
	}
	return out
}
