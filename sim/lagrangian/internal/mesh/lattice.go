package mesh

import (
	"slices"

	"throng/sim"
)

// A cell's corners and sides are numbered anticlockwise from its lower left.
func cornerOf(col, row, corner int) Vec {
	return Vec{float64(col + (corner+1)>>1&1), float64(row + corner>>1)}
}

func sideFrom(corner int) sim.Side {
	return [4]sim.Side{sim.Bottom, sim.Right, sim.Top, sim.Left}[corner]
}

// halfCorners are the corners of half a cell. The diagonals alternate, and are each half's last edge.
func halfCorners(col, row, half int) [3]int {
	first := (col+row)&1 + 2*half
	return [3]int{first, (first + 1) % 4, (first + 2) % 4}
}

func (m *Mesh) half(cell, half int) (c Corners) {
	col, row := cell%m.Grid.Cols, cell/m.Grid.Cols
	for i, corner := range halfCorners(col, row, half) {
		c[i] = cornerOf(col, row, corner)
	}
	return c
}

// Halves shares everyone out over the halves of the grid's cells, by exact overlap.
func (m *Mesh) Halves() []float64 {
	halves := make([]float64, 2*m.Grid.Len())
	for i := range m.Triangles {
		if t := &m.Triangles[i]; t.People > 0 {
			c := m.Shape(&t.Corners)
			m.EachCell(&c, func(cell int, piece Piece, _ float64) {
				for half := range 2 {
					target := m.half(cell, half)
					m.offer(2*cell+half, piece.Overlap(&target), &target)
				}
			})
			m.share(t.People, c.Centre(), func(to int, people float64) { halves[to] += people })
		}
	}
	return halves
}

// part is the overlap of an old triangle with a new one.
type part struct {
	to          int
	area        float64
	via, centre Vec
}

func (m *Mesh) offer(to int, overlap Piece, target *Corners) {
	if area := overlap.Area(); area > 1e-13 {
		m.parts = append(m.parts, part{to, area, overlap.Middle(), target.Centre()})
	}
}

// share divides people among the parts offered, in proportion to their areas: equation 25 of the paper.
func (m *Mesh) share(people float64, from Vec, give func(to int, people float64)) {
	total := 0.0
	for _, p := range m.parts {
		total += p.area
	}
	for _, p := range m.parts {
		give(p.to, people*p.area/total)
		m.Moved(from, p.via, p.centre, people*p.area/total)
	}
	m.parts = m.parts[:0]
}

// Lay replaces the mesh by the halves of all cells that are not wall, with the given people.
func (m *Mesh) Lay(cells []sim.Cell, halves []float64, remeshed float64) {
	g := m.Grid
	m.Cells, m.First = slices.Clone(cells), make([]int32, len(cells))
	m.Vertices, m.Triangles, m.freeVertices, m.freeTriangles = m.Vertices[:0], m.Triangles[:0], nil, nil
	count := int32(0)
	for cell := range cells {
		if m.First[cell] = count; !m.wall(cell) {
			count += 2
		}
	}
	vertices := m.layVertices()
	for cell := range cells {
		col, row := cell%g.Cols, cell/g.Cols
		for half := 0; half < 2 && !m.wall(cell); half++ {
			t := Triangle{People: halves[2*cell+half], Remeshed: remeshed, ID: m.nextID(), Locked: m.locked(cell)}
			for i, corner := range halfCorners(col, row, half) {
				t.Corners[i], t.Across[i] = vertices[4*cell+corner], m.across(cell, corner)
				m.unblock(cell, corner, t.Corners[i])
			}
			t.Across[2] = m.First[cell] + int32(1-half)
			m.Triangles = append(m.Triangles, t)
			m.pin(int32(len(m.Triangles)-1), &t)
		}
	}
}

// passes gives the cell that one can walk to from another, and whether that crosses a periodic edge.
func (m *Mesh) passes(cell int, side sim.Side) (next int, ok, wraps bool) {
	g := m.Grid
	col, row := cell%g.Cols, cell/g.Cols
	atEdge := [4]bool{col == 0, col == g.Cols-1, row == 0, row == g.Rows-1}[side]
	next = g.Beside(cell, side)
	return next, !m.wall(next) && (!atEdge || g.Edges[side] == sim.EdgePeriodic), atEdge
}

// across is what lies beyond the side that starts at a cell's corner.
func (m *Mesh) across(cell, corner int) int32 {
	side := sideFrom(corner)
	next, ok, atEdge := m.passes(cell, side)
	switch {
	case ok:
		first := halfCorners(next%m.Grid.Cols, next/m.Grid.Cols, 0)[0]
		return m.First[next] + int32((corner+2-first+4)%4/2)
	case atEdge && m.Grid.Edges[side] == sim.EdgeOpen && m.Cells[cell]&sim.CellInlet(0) == 0:
		return Open
	}
	return Wall
}

func (m *Mesh) locked(cell int) bool {
	for side := range sim.Side(4) {
		if _, _, atEdge := m.passes(cell, side); atEdge && m.Grid.Edges[side] != sim.EdgeWall {
			return true
		}
	}
	return m.Cells[cell] != 0
}

// layVertices gives the vertex at each cell's four corners. Corners join only across open faces, so
// two cells that touch through a diagonal gap share nothing.
func (m *Mesh) layVertices() []int32 {
	places := make([]int32, 4*len(m.Cells))
	for i := range places {
		places[i] = int32(i)
	}
	m.joinCorners(places, false)
	nodes, vertices := slices.Clone(places), make([]int32, len(places))
	m.joinCorners(nodes, true)
	for i := range int32(len(places)) {
		cell, first := int(i/4), root(places, i)
		if vertices[i] = vertices[first]; first == i && !m.wall(cell) {
			vertices[i] = int32(len(m.Vertices))
			at := cornerOf(cell%m.Grid.Cols, cell/m.Grid.Cols, int(i%4))
			m.Vertices = append(m.Vertices, Vertex{At: at, Node: vertices[root(nodes, i)], ID: m.nextID(), Blocked: [4]bool{true, true, true, true}})
		}
	}
	return vertices
}

// joinCorners unites the sets of corners that meet, across periodic edges or across all other faces.
func (m *Mesh) joinCorners(sets []int32, periodic bool) {
	for cell := range m.Cells {
		for corner := 1; corner <= 2 && !m.wall(cell); corner++ {
			next, ok, wraps := m.passes(cell, sideFrom(corner))
			for end := 0; end < 2 && ok && wraps == periodic; end++ {
				a, b := root(sets, int32(4*cell+corner+end)), root(sets, int32(4*next+(corner+3-end)%4))
				sets[max(a, b)] = min(a, b)
			}
		}
	}
}

func root(sets []int32, i int32) int32 {
	for sets[i] != i {
		i = sets[i]
	}
	return i
}

func (m *Mesh) pin(index int32, t *Triangle) {
	for i, v := range t.Corners {
		a, b := &m.Vertices[v], &m.Vertices[t.Corners[(i+1)%3]]
		if a.Triangle, a.Pinned = index, a.Pinned || t.Locked; t.Across[i] < 0 {
			a.Pinned, b.Pinned = true, true
			for _, end := range [2]*Vertex{&m.Vertices[a.Node], &m.Vertices[b.Node]} {
				end.Normal = end.Normal.Plus(Vec{b.At.Y - a.At.Y, a.At.X - b.At.X}.Times(0.5))
			}
		}
	}
}

// unblock opens the two ways from a corner into its cell, and those out through an open edge.
func (m *Mesh) unblock(cell, corner int, v int32) {
	blocked := &m.Vertices[m.Vertices[v].Node].Blocked
	for _, starts := range [2]int{corner, (corner + 3) % 4} {
		side := sideFrom(starts)
		blocked[side^1], blocked[side] = false, blocked[side] && m.across(cell, starts) != Open
	}
}
