package studio

import (
	"fmt"
	"math"
	"slices"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// followed is the parts of a mesh that the user has picked. When one is remeshed, whatever is now in its
// place carries on.
type followed struct {
	triangle *trail
	vertices []*trail
}

type trail struct {
	id     uint32
	index  int // in the frame's mesh
	times  []float64
	points []sim.Point
}

func (t *trail) extend(time float64, at sim.Point) {
	const most = 1500
	kept, _ := slices.BinarySearch(t.times, time)
	first := max(kept-most, 0)
	t.times, t.points = append(t.times[first:kept], time), append(t.points[first:kept], at)
}

// was is where the trail last was at or before a time, or else where it starts.
func (t *trail) was(time float64) sim.Point {
	i, _ := slices.BinarySearch(t.times, time)
	return t.points[min(i, len(t.points)-1)]
}

func centroid(m *sim.Mesh, t sim.Triangle) sim.Point {
	a, b, c := m.Vertices[t.Corners[0]].At, m.Vertices[t.Corners[1]].At, m.Vertices[t.Corners[2]].At
	return sim.Point{X: (a.X + b.X + c.X) / 3, Y: (a.Y + b.Y + c.Y) / 3}
}

func gap(a, b sim.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// triangleAt is the one that holds a point, or −1.
func triangleAt(m *sim.Mesh, p sim.Point) int {
	return slices.IndexFunc(m.Triangles, func(t sim.Triangle) bool {
		for k, v := range t.Corners {
			if a, b := m.Vertices[v].At, m.Vertices[t.Corners[(k+1)%3]].At; (b.X-a.X)*(p.Y-a.Y) < (b.Y-a.Y)*(p.X-a.X) {
				return false
			}
		}
		return true
	})
}

// vertexNear is the nearest moving one within a reach, or −1.
func vertexNear(m *sim.Mesh, p sim.Point, reach float64) int {
	nearest := -1
	for i, v := range m.Vertices {
		if v.Moving && math.Abs(v.At.X-p.X) < reach && gap(v.At, p) < reach {
			nearest, reach = i, gap(v.At, p)
		}
	}
	return nearest
}

func (s *Studio) follow(at sim.Point, released bool) {
	const mostTrails = 40
	m, f := s.frame.Mesh, &s.followed
	if !released {
		return
	}
	picked := &trail{times: []float64{s.frame.Time}, points: []sim.Point{at}}
	switch reach := min(5/s.picture.Camera.Scale(), 0.25*s.frame.Grid.Cell); {
	case s.brush.button == panel.RightButton:
		*f = followed{}
	case s.dragged(at): // a rake of trails
		for part := 0.0; part <= 1; part += 0.125 {
			on := sim.Point{X: s.brush.start.X + part*(at.X-s.brush.start.X), Y: s.brush.start.Y + part*(at.Y-s.brush.start.Y)}
			f.vertices = append(f.vertices, &trail{times: []float64{s.frame.Time}, points: []sim.Point{on}})
		}
	case vertexNear(m, at, reach) >= 0:
		f.vertices = append(f.vertices, picked)
	default:
		f.triangle = picked
	}
	f.vertices = f.vertices[max(len(f.vertices)-mostTrails, 0):]
	s.keepFollowing()
}

func (w *work) keepFollowing() {
	f, m := &w.followed, w.frame.Mesh
	if t := f.triangle; t != nil {
		if t.index = slices.IndexFunc(m.Triangles, func(c sim.Triangle) bool { return c.ID == t.id }); t.index < 0 {
			t.index = triangleAt(m, t.was(w.frame.Time))
		}
		if f.triangle = nil; t.index >= 0 {
			f.triangle, t.id = t, m.Triangles[t.index].ID
			t.extend(w.frame.Time, centroid(m, m.Triangles[t.index]))
		}
	}
	for _, t := range f.vertices {
		if t.index = slices.IndexFunc(m.Vertices, func(v sim.Vertex) bool { return v.ID == t.id }); t.index < 0 {
			t.index = vertexNear(m, t.was(w.frame.Time), w.frame.Grid.Cell)
		}
		if t.index >= 0 {
			t.id = m.Vertices[t.index].ID
			t.extend(w.frame.Time, w.picture.Place(m, int32(t.index)))
		}
	}
}

func (s *Studio) showFollowed() {
	c, p, m, ink := &s.ui.Canvas, &s.picture, s.frame.Mesh, render.GroupColor(0)
	for _, t := range s.followed.vertices {
		var path []sim.Point
		for i, point := range t.points {
			if at := p.Camera.ToCanvas(point); i == 0 || i == len(t.points)-1 || gap(at, path[len(path)-1]) > 2 {
				path = append(path, at)
			}
		}
		if c.Line(1.5, ink, path...); t.index >= 0 {
			c.Disc(path[len(path)-1], 3, ink)
		}
	}
	if followed := s.followed.triangle; followed != nil {
		t := m.Triangles[followed.index]
		p.Outline(c, m, t, ink, fmt.Sprintf("%.2f people on %.2f m² = %.2f/m²", t.People, t.Area, t.People/t.Area))
	}
}
