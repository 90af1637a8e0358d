package tools

import (
	"fmt"
	"math"
	"slices"

	"throng/app/internal/panel"
	"throng/app/internal/shapes"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Follow picks parts of a mesh to watch.
const Follow ID = "follow"

// follower keeps up with what was picked. When that is remeshed, whatever is now in its place carries on.
type follower struct {
	triangle *trail
	vertices []*trail

	side      work.Side // that they are on
	comparing bool
}

func followTool() tool {
	var f follower
	return tool{
		id: Follow, name: "Follow", key: 'm', icon: followIcon, drag: f.drag, marks: f.marks,
		tip:   "Click a triangle to follow it. Click a vertex, or drag across many, for trails. The right button forgets them all.",
		suits: func(f *sim.Frame) bool { return f.Has(sim.MeshOverlay) },
	}
}

type trail struct {
	id     uint32
	index  int // in the frame's mesh
	times  []float64
	points []sim.Point
}

func newTrail(time float64, at sim.Point) *trail {
	return &trail{times: []float64{time}, points: []sim.Point{at}}
}

func (t *trail) extend(time float64, at sim.Point) {
	const most = 1500
	kept, _ := slices.BinarySearch(t.times, time)
	first := max(kept-most, 0)
	t.times = append(t.times[first:kept], time)
	t.points = append(t.points[first:kept], at)
}

// was is where the trail last was at or before a time, or else where it starts.
func (t *trail) was(time float64) sim.Point {
	i, _ := slices.BinarySearch(t.times, time)
	return t.points[min(i, len(t.points)-1)]
}

func (f *follower) drag(s scene, d *drag) {
	const mostTrails = 40
	if !d.released {
		return
	}
	now, reach := s.Frame.Time, min(5/s.picture.Camera.Scale(), 0.25*s.Frame.Grid.Cell)
	switch {
	case d.erasing:
		f.triangle, f.vertices = nil, nil
	case d.far: // a rake of trails
		for part := 0.0; part <= 1; part += 0.125 {
			f.vertices = append(f.vertices, newTrail(now, work.Segment{From: d.start, To: d.at}.At(part)))
		}
	case vertexNear(s.Frame.Mesh, d.at, reach) >= 0:
		f.vertices = append(f.vertices, newTrail(now, d.at))
	default:
		f.triangle = newTrail(now, d.at)
	}
	f.vertices = f.vertices[max(len(f.vertices)-mostTrails, 0):]
	f.keepUp(s)
}

func (f *follower) keepUp(s scene) {
	if f.comparing && s.IsSplit() && s.Chosen() != f.side {
		f.triangle, f.vertices = nil, nil
	}
	f.side, f.comparing = s.Chosen(), s.IsSplit()
	if f.triangle != nil && !f.triangle.followTriangle(s.Frame) {
		f.triangle = nil
	}
	for _, t := range f.vertices {
		t.followVertex(s.Frame, s.picture)
	}
}

func (t *trail) followTriangle(f *sim.Frame) (found bool) {
	m := f.Mesh
	t.index = slices.IndexFunc(m.Triangles, func(c sim.Triangle) bool { return c.ID == t.id })
	if t.index < 0 {
		t.index = triangleAt(m, t.was(f.Time))
	}
	if t.index < 0 {
		return false
	}
	t.id = m.Triangles[t.index].ID
	t.extend(f.Time, centroid(m, m.Triangles[t.index]))
	return true
}

func (t *trail) followVertex(f *sim.Frame, picture *render.FloorPicture) {
	m := f.Mesh
	t.index = slices.IndexFunc(m.Vertices, func(v sim.Vertex) bool { return v.ID == t.id })
	if t.index < 0 {
		t.index = vertexNear(m, t.was(f.Time), f.Grid.Cell)
	}
	if t.index >= 0 {
		t.id = m.Vertices[t.index].ID
		t.extend(f.Time, picture.Place(m, int32(t.index)))
	}
}

func (f *follower) marks(s scene) {
	f.keepUp(s)
	c, m, ink := &s.ui.Canvas, s.Frame.Mesh, render.GroupColor(0)
	for _, t := range f.vertices {
		var path []sim.Point
		for i, point := range t.points {
			if at := s.toCanvas(point); i == 0 || i == len(t.points)-1 || shapes.Distance(at, path[len(path)-1]) > 2 {
				path = append(path, at)
			}
		}
		c.Line(1.5, ink, path...)
		if t.index >= 0 {
			c.Disc(path[len(path)-1], 3, ink)
		}
	}
	if f.triangle != nil {
		t := m.Triangles[f.triangle.index]
		s.picture.Outline(c, m, t, ink, fmt.Sprintf("%.2f people on %.2f m² = %.2f/m²", t.People, t.Area, t.People/t.Area))
	}
}

func centroid(m *sim.Mesh, t sim.Triangle) sim.Point {
	a, b, c := m.Vertices[t.Corners[0]].At, m.Vertices[t.Corners[1]].At, m.Vertices[t.Corners[2]].At
	return sim.Point{X: (a.X + b.X + c.X) / 3, Y: (a.Y + b.Y + c.Y) / 3}
}

// triangleAt is the one that holds a point, or −1.
func triangleAt(m *sim.Mesh, p sim.Point) int {
	return slices.IndexFunc(m.Triangles, func(t sim.Triangle) bool {
		for k, v := range t.Corners {
			a, b := m.Vertices[v].At, m.Vertices[t.Corners[(k+1)%3]].At
			if (b.X-a.X)*(p.Y-a.Y) < (b.Y-a.Y)*(p.X-a.X) {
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
		if v.Moving && math.Abs(v.At.X-p.X) < reach && shapes.Distance(v.At, p) < reach {
			nearest, reach = i, shapes.Distance(v.At, p)
		}
	}
	return nearest
}

func followIcon(p panel.Pen) {
	p.Loop(-2, -8, 9, -3, 1, 4)
	p.Dot(1, 4, 2.2)
	p.Line(1, 4, -3, 7, -9, 8)
}
