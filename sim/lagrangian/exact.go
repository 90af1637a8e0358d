package lagrangian

import (
	"math"
	"slices"

	"throng/sim"
)

// reference reads the solver's run as one that may have an exact solution.
type reference struct{ *solver }

// exact recognises the two cases that have an exact solution, and sets the mesh beside it.
func (s reference) exact(m *sim.Mesh) *sim.Exact {
	var exact *sim.Exact
	var density func(p sim.Point) float64
	if j, ok := s.jam(); ok {
		exact, density = j.describe(s)
	} else if s.target != nil && s.beta > 0 && s.bare() {
		exact, density = s.gathering(m)
	}
	if exact == nil {
		return nil
	}
	for _, t := range m.Triangles {
		exact.Error += math.Abs(t.People - t.Area*density(centroid(m, t)))
	}
	exact.Error /= s.People(0)
	return exact
}

func centroid(m *sim.Mesh, t sim.Triangle) sim.Point {
	return sim.Point(vec(m.Vertices[t.Corners[0]].At).Plus(vec(m.Vertices[t.Corners[1]].At)).Plus(vec(m.Vertices[t.Corners[2]].At)).Times(1.0 / 3))
}

// bare reports whether there are people, and nothing painted on the floor.
func (s reference) bare() bool {
	return s.People(0) > 0.5 && slices.Max(s.Floor.Cells) == 0 && s.levels == nil
}

// gathering is the cone ρ = (R − r)/β, in which a crowd comes to rest around a target.
func (s reference) gathering(m *sim.Mesh) (*sim.Exact, func(sim.Point) float64) {
	beta, centre := s.Number("beta"), *s.Current.Groups[0].Course.Target
	radius := math.Cbrt(3 * beta * s.People(0) / math.Pi)
	room := min(s.target.X, s.target.Y, float64(s.Grid.Cols)-s.target.X, float64(s.Grid.Rows)-s.target.Y) * s.Grid.Cell
	if radius/beta > s.law.jam || radius > room {
		return nil, nil
	}
	away := func(p sim.Point) float64 { return math.Hypot(p.X-centre.X, p.Y-centre.Y) }
	var cloud sim.Path
	for i := 0; i < len(m.Triangles); i += 1 + len(m.Triangles)/500 {
		t := m.Triangles[i]
		cloud.X, cloud.Y = append(cloud.X, away(centroid(m, t))), append(cloud.Y, t.People/t.Area)
	}
	var circle []sim.Point
	for i := range 97 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / 96)
		circle = append(circle, sim.Point{X: centre.X + radius*cos, Y: centre.Y + radius*sin})
	}
	return &sim.Exact{
		Title: "Against the state of rest",
		X:     sim.Quantity{Name: "distance r from the target", Unit: "m"}, Y: sim.Quantity{Name: "density", Unit: "people/m²"},
		Paths: []sim.Path{{X: []float64{0, radius}, Y: []float64{radius / beta, 0}}}, Samples: []sim.Path{cloud}, Outlines: [][]sim.Point{circle},
	}, func(p sim.Point) float64 { return max(radius-away(p), 0) / beta }
}

// jam is an even block of people, denser than critical, that walks along x with β = 0.
type jam struct {
	low, high sim.Point
	density   float64
}

// jam reports whether the run so far is such a block, left alone.
func (s reference) jam() (j jam, ok bool) {
	var crowds []*sim.Paint
	for _, edit := range s.Applied {
		switch {
		case edit.Change != nil && (edit.Change.Course != nil || edit.At > 0 && slices.ContainsFunc(edit.Change.Settings, physical)):
			return j, false
		case edit.Paint != nil && edit.Paint.Name == "": // lines and areas only measure
			crowds = append(crowds, edit.Paint)
			if edit.At > 0 || len(crowds) > 1 {
				return j, false
			}
		}
	}
	if len(crowds) == 0 || crowds[0].Kind != sim.PaintCrowd || crowds[0].Shape.Kind != sim.ShapeRect || crowds[0].Noise > 0 {
		return j, false
	}
	n := crowds[0].Shape.Numbers
	j.low, j.high = sim.Point{X: min(n[0], n[2]), Y: min(n[1], n[3])}, sim.Point{X: max(n[0], n[2]), Y: max(n[1], n[3])}
	j.density, _ = crowds[0].Density.Float()
	inRoom := s.toCells(sim.Point{X: j.high.X + freeSpeed*s.Time}).X < float64(s.Grid.Cols-1)
	return j, j.density > critical && j.density <= full && s.beta == 0 && s.Formula("speed") == bilinear && s.guide.Uniform && s.guide.X[0] == 1 && inRoom
}

func physical(setting sim.Setting) bool { return setting.Key != "scheme" && setting.Key != "step" }

// edges gives the tail, the front of the jam and the leaders at a time, by kinematic wave theory. Between
// the last two the density is critical. Also returned is when the jam is gone.
func (j jam) edges(t float64) (tail, front, lead, gone float64) {
	const wave = freeSpeed * critical / (full - critical)
	crawl := wave * (full/j.density - 1)
	gone = (j.high.X - j.low.X) / (crawl + wave)
	free := freeSpeed * max(t-gone, 0)
	return j.low.X + crawl*min(t, gone) + free, j.high.X - wave*min(t, gone) + free, j.high.X + freeSpeed*t, gone
}

func (j jam) describe(s reference) (*sim.Exact, func(sim.Point) float64) {
	tail, front, lead, gone := j.edges(s.Time)
	exact := &sim.Exact{
		Title: "Paths against wave theory", X: sim.Quantity{Name: "time t", Unit: "s"}, Y: sim.Quantity{Name: "position x", Unit: "m"},
		Paths: make([]sim.Path, 3), Samples: slices.Clone(s.tracks.paths),
	}
	for _, t := range []float64{0, min(gone, max(s.Time, s.Current.Until)), max(s.Time, s.Current.Until)} {
		a, b, c, _ := j.edges(t)
		for i, x := range []float64{a, b, c} {
			exact.Paths[i].X, exact.Paths[i].Y = append(exact.Paths[i].X, t), append(exact.Paths[i].Y, x)
		}
	}
	for _, x := range []float64{tail, front, lead} {
		exact.Outlines = append(exact.Outlines, []sim.Point{{X: x, Y: j.low.Y - 3}, {X: x, Y: j.high.Y + 3}})
	}
	return exact, func(p sim.Point) float64 {
		switch {
		case p.X < tail || p.X > lead || p.Y < j.low.Y || p.Y > j.high.Y:
			return 0
		case p.X < front:
			return j.density
		}
		return critical
	}
}

// tracks are the paths in x and t of a dozen vertices along the middle of a jam.
type tracks struct {
	vertices []int32
	paths    []sim.Path
	due      float64
}

func (k *tracks) record(s *solver) {
	const count = 13
	if s.Time < k.due {
		return
	}
	k.due = s.Time + max(0.5, s.Time/200)
	j, ok := reference{s}.jam()
	if !ok { // a paint may have laid the mesh again, with other vertices
		return
	}
	for i := 0; i < count && s.Time == 0; i++ {
		wanted, best := s.toCells(sim.Point{X: j.low.X + (j.high.X-j.low.X)*float64(i)/(count-1), Y: (j.low.Y + j.high.Y) / 2}), 0
		for v, vertex := range s.mesh.Vertices {
			if vertex.At.Minus(wanted).Length() < s.mesh.Vertices[best].At.Minus(wanted).Length() {
				best = v
			}
		}
		k.vertices, k.paths = append(k.vertices, int32(best)), append(k.paths, sim.Path{})
	}
	for i, v := range k.vertices {
		if path, vertex := &k.paths[i], &s.mesh.Vertices[v]; vertex.Moving {
			path.X, path.Y = append(path.X, s.Time), append(path.Y, s.toFloor(vertex.At).X)
		}
	}
}
