// Package mesh is a triangulation of the whole floor, empty parts included, that can move.
//
// Vertices on walls, edges, inlets and exits are pinned to the grid, so no triangle ever overlaps a
// wall, and two crowds meet by squeezing out the empty triangles between them. Lengths are in cells,
// from the grid's origin.
package mesh

import (
	"slices"

	"throng/sim"
)

// Vertex is a corner of triangles.
type Vertex struct {
	At       Vec
	Velocity Vec // of the people there
	Way      Vec // the velocity is Way times the speed law's value, Pace
	Pace     float64
	Normal   Vec   // out of the floor, times half the length of the walls that meet here
	Node     int32 // the vertex that stands for it: itself, or its twin across a periodic edge
	Triangle int32 // any that it is a corner of; −1 if this slot is free
	ID       uint32

	Pinned  bool
	Moving  bool    // it has the people's velocity
	Blocked [4]bool // by side: a wall stands that way
}

// What can lie across an edge, in place of a triangle.
const (
	Wall = -1
	Open = -2
)

// Triangle holds people.
type Triangle struct {
	Corners  [3]int32 // the first is −1 if this slot is free
	Across   [3]int32 // the edge that starts at each corner
	People   float64
	Remeshed float64 // when it was last made from others that held people; negative if never
	ID       uint32
	Locked   bool // it is half of a grid cell, and stays so
}

// Free reports whether the slot holds no triangle.
func (t *Triangle) Free() bool { return t.Corners[0] < 0 }

// Mesh is the triangulation. Freed slots are used again, so indices are good only until the next repair.
type Mesh struct {
	Grid      sim.Grid
	Cells     []sim.Cell // that it was laid on
	Vertices  []Vertex
	Triangles []Triangle
	First     []int32 // the first of each cell's two triangles as laid; only locked ones stay there

	// Now is the time, and Moved hears of all people who pass from one triangle to another.
	Now   float64
	Moved func(from, via, to Vec, people float64)

	freeVertices, freeTriangles []int32
	serial                      uint32
	cavity, best                cavity
	parts                       []part
}

// Clone copies the mesh.
func (m *Mesh) Clone() *Mesh {
	return &Mesh{
		Grid: m.Grid, Cells: m.Cells, First: m.First, Vertices: slices.Clone(m.Vertices), Triangles: slices.Clone(m.Triangles), Now: m.Now,
		freeVertices: slices.Clone(m.freeVertices), freeTriangles: slices.Clone(m.freeTriangles), serial: m.serial,
	}
}

func (m *Mesh) wall(cell int) bool { return m.Cells[cell]&sim.CellWall != 0 }

// Shape is where three vertices are.
func (m *Mesh) Shape(v *[3]int32) Corners {
	return Corners{m.Vertices[v[0]].At, m.Vertices[v[1]].At, m.Vertices[v[2]].At}
}

// People is everyone on the mesh.
func (m *Mesh) People() (sum float64) {
	for i := range m.Triangles {
		sum += m.Triangles[i].People
	}
	return sum
}

func (m *Mesh) nextID() uint32 {
	m.serial++
	return m.serial
}

// Ring appends the triangles around a vertex that is not pinned.
func (m *Mesh) Ring(ring []int32, v int32) []int32 {
	for first, t := m.Vertices[v].Triangle, m.Vertices[v].Triangle; ; {
		ring = append(ring, t)
		if t = m.Triangles[t].Across[(slices.Index(m.Triangles[t].Corners[:], v)+2)%3]; t == first {
			return ring
		}
	}
}

func take[T any](slots *[]T, free *[]int32) int32 {
	if last := len(*free) - 1; last >= 0 {
		slot := (*free)[last]
		*free = (*free)[:last]
		return slot
	}
	*slots = append(*slots, *new(T))
	return int32(len(*slots) - 1)
}
