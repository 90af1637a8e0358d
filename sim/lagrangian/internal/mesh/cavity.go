package mesh

import "slices"

// cavity is a plan to replace a few triangles by others that cover the same polygon.
type cavity struct {
	old   []int32
	fresh [][3]int32 // in which newVertex stands for the one that is added
	added Vertex
	gone  int32 // the vertex that is removed, or −1
}

const newVertex = -2

func (c *cavity) reset() { c.old, c.fresh, c.gone = c.old[:0], c.fresh[:0], -1 }

// planFlip swaps an edge for the other diagonal of its two triangles, and planSplit cuts it in half.
func (m *Mesh) planFlip(t int32, edge int) bool {
	a, b, c, d, ok := m.quad(t, edge)
	m.cavity.fresh = append(m.cavity.fresh, [3]int32{a, d, c}, [3]int32{d, b, c})
	return ok
}

func (m *Mesh) planSplit(t int32, edge int) bool {
	a, b, c, d, ok := m.quad(t, edge)
	p, q := &m.Vertices[a], &m.Vertices[b]
	m.cavity.added = Vertex{
		At: p.At.Plus(q.At).Times(0.5), Velocity: p.Velocity.Plus(q.Velocity).Times(0.5),
		Way: p.Way.Plus(q.Way).Times(0.5), Pace: min(p.Pace, q.Pace), Moving: p.Moving && q.Moving,
	}
	m.cavity.fresh = append(m.cavity.fresh, [3]int32{a, newVertex, c}, [3]int32{newVertex, b, c}, [3]int32{b, newVertex, d}, [3]int32{newVertex, a, d})
	return ok
}

// quad starts a cavity of the triangles abc and bad, on either side of an edge ab.
func (m *Mesh) quad(t int32, edge int) (a, b, c, d int32, ok bool) {
	m.cavity.reset()
	v, other := m.Triangles[t].Corners, m.Triangles[t].Across[edge]
	a, b, c = v[edge], v[(edge+1)%3], v[(edge+2)%3]
	if other < 0 || m.Triangles[other].Locked {
		return a, b, c, c, false
	}
	w := m.Triangles[other].Corners
	m.cavity.old = append(m.cavity.old, t, other)
	return a, b, c, w[(slices.Index(w[:], a)+1)%3], true
}

// planMerge replaces a vertex by a neighbour, or by newVertex.
func (m *Mesh) planMerge(v, into int32) bool {
	c := &m.cavity
	if c.reset(); m.Vertices[v].Pinned {
		return false
	}
	c.old, c.gone = m.Ring(c.old, v), v
	for _, t := range c.old {
		if corners := m.Triangles[t].Corners; !slices.Contains(corners[:], into) {
			corners[slices.Index(corners[:], v)] = into
			c.fresh = append(c.fresh, corners)
		}
	}
	return true
}

func (m *Mesh) planMove(v int32, to Vec) bool {
	m.cavity.added = m.Vertices[v]
	m.cavity.added.At = to
	return m.planMerge(v, newVertex)
}

func (m *Mesh) planned(v *[3]int32) (corners [3]*Vertex) {
	for i, index := range v {
		if corners[i] = &m.cavity.added; index != newVertex {
			corners[i] = &m.Vertices[index]
		}
	}
	return corners
}

func shapeOf(v [3]*Vertex) Corners { return Corners{v[0].At, v[1].At, v[2].At} }

// RingCentre is the centroid of the polygon around a vertex that is not pinned.
func (m *Mesh) RingCentre(v int32) Vec {
	var moment Vec
	total := 0.0
	for _, t := range m.Ring(make([]int32, 0, 16), v) {
		c := m.Shape(&m.Triangles[t].Corners)
		moment, total = moment.Plus(c.Centre().Times(c.Area())), total+c.Area()
	}
	return moment.Times(1 / total)
}

// Move shifts a vertex and remaps the people around it, unless that leaves a triangle below the quality
// given, or worse than the worst is now. Empty triangles stay empty.
func (m *Mesh) Move(v int32, to Vec, quality float64) bool {
	if !m.planMove(v, to) {
		return false
	}
	for _, t := range m.cavity.old {
		c := m.Shape(&m.Triangles[t].Corners)
		quality = min(quality, c.Quality())
	}
	for i := range m.cavity.fresh {
		if c := shapeOf(m.planned(&m.cavity.fresh[i])); c.Quality() < quality {
			return false
		}
	}
	m.replace(true)
	return true
}

// remap gives the people of each planned triangle. With likeForLike, the i-th of them is the i-th old one moved.
func (m *Mesh) remap(people []float64, likeForLike bool) []float64 {
	c := &m.cavity
	people = append(people, make([]float64, len(c.fresh))...)
	for at, t := range c.old {
		if m.Triangles[t].People == 0 {
			continue
		}
		from := m.Shape(&m.Triangles[t].Corners)
		for i := range c.fresh {
			if to := shapeOf(m.planned(&c.fresh[i])); !likeForLike || m.Triangles[c.old[i]].People > 0 {
				m.offer(i, from.Piece().Overlap(&to), &to)
			}
		}
		if len(m.parts) == 0 {
			m.parts = append(m.parts, part{min(at, len(c.fresh)-1), 1, from.Centre(), from.Centre()})
		}
		m.share(m.Triangles[t].People, from.Centre(), func(to int, n float64) { people[to] += n })
	}
	return people
}

// rimEdge is an edge of a cavity, with what lies outside it.
type rimEdge struct{ from, to, outside int32 }

// replace carries out the planned cavity.
func (m *Mesh) replace(likeForLike bool) {
	c := &m.cavity
	people, rim := m.remap(make([]float64, 0, 16), likeForLike), make([]rimEdge, 0, 16)
	for _, index := range c.old {
		t := &m.Triangles[index]
		for i, outside := range t.Across {
			if !slices.Contains(c.old, outside) {
				rim = append(rim, rimEdge{t.Corners[i], t.Corners[(i+1)%3], outside})
			}
		}
		*t = Triangle{Corners: [3]int32{-1}}
	}
	m.freeTriangles = append(m.freeTriangles, c.old...)
	m.placeVertex()
	slots := c.old[:0]
	for range c.fresh {
		slots = append(slots, take(&m.Triangles, &m.freeTriangles))
	}
	for k, corners := range c.fresh {
		t := Triangle{Corners: corners, People: people[k], ID: m.nextID(), Remeshed: -1}
		if t.People > 0 {
			t.Remeshed = m.Now
		}
		for i, from := range corners {
			m.Vertices[from].Triangle, t.Across[i] = slots[k], m.link(rimEdge{from, corners[(i+1)%3], slots[k]}, rim, slots)
		}
		m.Triangles[slots[k]] = t
	}
	c.old = slots
}

// placeVertex frees the vertex that goes, and finds a slot for the new one. A moved vertex keeps its own.
func (m *Mesh) placeVertex() {
	c := &m.cavity
	if c.gone >= 0 {
		m.Vertices[c.gone], m.freeVertices = Vertex{Node: c.gone, Triangle: -1}, append(m.freeVertices, c.gone)
	}
	if !slices.Contains(c.fresh[0][:], newVertex) {
		return
	}
	slot := take(&m.Vertices, &m.freeVertices)
	if c.added.Node = slot; c.added.ID == 0 {
		c.added.ID = m.nextID()
	}
	m.Vertices[slot] = c.added
	for i := range c.fresh {
		c.fresh[i][slices.Index(c.fresh[i][:], newVertex)] = slot
	}
}

// link finds what lies across a new triangle's edge, and makes a neighbour outside the cavity point back.
func (m *Mesh) link(edge rimEdge, rim []rimEdge, slots []int32) int32 {
	for _, r := range rim {
		if r.from == edge.from && r.to == edge.to {
			if r.outside >= 0 {
				other := &m.Triangles[r.outside]
				other.Across[slices.Index(other.Corners[:], edge.to)] = edge.outside
			}
			return r.outside
		}
	}
	return slots[slices.IndexFunc(m.cavity.fresh, func(v [3]int32) bool {
		i := slices.Index(v[:], edge.to)
		return i >= 0 && v[(i+1)%3] == edge.from
	})]
}
