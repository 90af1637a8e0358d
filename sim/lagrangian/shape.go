package lagrangian

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"throng/sim"
	"throng/sim/internal/crowd"
)

// fitQuality is the worst that fitting the mesh to an outline may leave a triangle.
const fitQuality = 0.45

// lean is how much sooner a vertex is pulled out to the outline than pushed in: it is better to squeeze the empty side.
const lean = 0.113

// PourShape pulls the mesh onto the outline and fills the triangles inside it, if the floor there is empty.
func (s *solver) PourShape(outline orb.MultiPolygon, people float64, cells []int32, density []float32) (poured crowd.Poured, ok bool) {
	if len(outline) == 0 || len(cells) < 8 {
		return poured, false
	}
	s.lay()
	o := shape{s, outline}
	if slices.ContainsFunc(o.nearby(), func(i int32) bool { return s.mesh.Triangles[i].People > 0 }) {
		return poured, false
	}
	s.halves = nil
	o.fit()

	type filling struct {
		triangle int32
		density  float32
		area     float64
	}
	var fillings []filling
	asked := 0.0
	for _, i := range o.nearby() {
		if c := s.mesh.Shape(&s.mesh.Triangles[i].Corners); o.holds(c.Centre()) {
			f := filling{i, o.paintedNear(c.Centre(), cells, density), c.Area()}
			fillings, asked = append(fillings, f), asked+float64(f.density)*f.area*s.area()
		}
	}
	for _, f := range fillings {
		if people > 0 && asked > 0 {
			f.density *= float32(people / asked)
		}
		s.put(&s.mesh.Triangles[f.triangle], f.area*s.admit(f.density, f.area, &poured), &poured)
	}
	return poured, len(fillings) > 0
}

// paintedNear is the density of the nearest painted cell among the nine around a place.
func (o shape) paintedNear(at vec, cells []int32, density []float32) (found float32) {
	nearest := math.Inf(1)
	for row := max(int(at.Y)-1, 0); row <= int(at.Y)+1; row++ {
		for col := max(int(at.X)-1, 0); col <= min(int(at.X)+1, o.Grid.Cols-1); col++ {
			i, painted := slices.BinarySearch(cells, int32(row*o.Grid.Cols+col))
			if gap := math.Hypot(float64(col)+0.5-at.X, float64(row)+0.5-at.Y); painted && gap < nearest {
				found, nearest = density[i], gap
			}
		}
	}
	return found
}

// shape is an outline over the solver's mesh.
type shape struct {
	*solver
	outline orb.MultiPolygon
}

func (o shape) point(at vec) orb.Point { return orb.Point{o.toFloor(at).X, o.toFloor(at).Y} }

func (o shape) holds(at vec) bool { return planar.MultiPolygonContains(o.outline, o.point(at)) }

// nearby lists the triangles that fitting may touch.
func (o shape) nearby() (triangles []int32) {
	bound := o.outline.Bound().Pad(2 * o.Grid.Cell)
	for i := range o.mesh.Triangles {
		if t := &o.mesh.Triangles[i]; !t.Free() {
			if c := o.mesh.Shape(&t.Corners); bound.Contains(o.point(c.Centre())) {
				triangles = append(triangles, int32(i))
			}
		}
	}
	return triangles
}

// eachCorner visits the outline's corners, with the ones before and after.
func (o shape) eachCorner(visit func(before, at, after vec)) {
	for _, polygon := range o.outline {
		for _, ring := range polygon {
			if ring.Closed() {
				ring = ring[1:]
			}
			at := func(i int) vec { return o.toCells(sim.Point{X: ring[i%len(ring)][0], Y: ring[i%len(ring)][1]}) }
			for i := range ring {
				visit(at(i), at(i+1), at(i+2))
			}
		}
	}
}

// foot is the nearest point of the outline.
func (o shape) foot(p vec) (nearest vec) {
	least := math.Inf(1)
	o.eachCorner(func(a, b, _ vec) {
		edge := b.Minus(a)
		on := a.Plus(edge.Times(min(max(p.Minus(a).Dot(edge)/max(edge.Dot(edge), 1e-18), 0), 1)))
		if gap := on.Minus(p); gap.Dot(gap) < least {
			nearest, least = on, gap.Dot(gap)
		}
	})
	return nearest
}

// fit moves a vertex onto each sharp corner, and then the nearer end of each edge that crosses the outline.
func (o shape) fit() {
	m := o.mesh
	var edges [][2]int32
	inside, settled := make([]bool, len(m.Vertices)), make([]bool, len(m.Vertices))
	for _, i := range o.nearby() {
		v := m.Triangles[i].Corners
		edges = append(edges, [2]int32{v[0], v[1]}, [2]int32{v[1], v[2]}, [2]int32{v[2], v[0]})
	}
	for i := range inside {
		inside[i] = o.holds(m.Vertices[i].At)
	}
	gap := func(v int32, to vec) float64 { return m.Vertices[v].At.Minus(to).Length() }
	o.eachCorner(func(before, at, after vec) {
		a, b := at.Minus(before), after.Minus(at)
		if a.Dot(b) < 0.8*a.Length()*b.Length() && len(edges) > 0 {
			inner := at.Plus(b.Times(lean / b.Length())).Minus(a.Times(lean / a.Length()))
			v := slices.MinFunc(edges, func(e, f [2]int32) int { return cmp.Compare(gap(e[0], inner), gap(f[0], inner)) })[0]
			settled[v] = settled[v] || gap(v, at) < 0.9 && m.Move(v, at, fitQuality)
		}
	})
	for _, e := range edges {
		if !inside[e[0]] || inside[e[1]] || settled[e[0]] || settled[e[1]] {
			continue
		}
		feet, first := [2]vec{o.foot(m.Vertices[e[0]].At), o.foot(m.Vertices[e[1]].At)}, 0
		if gap(e[1], feet[1]) < gap(e[0], feet[0])-2*lean {
			first = 1
		}
		for _, end := range [2]int{first, 1 - first} {
			settled[e[end]] = gap(e[end], feet[end]) < 1e-9 || gap(e[end], feet[end]) < 0.75 && m.Move(e[end], feet[end], fitQuality)
			if settled[e[end]] {
				break
			}
		}
	}
}
