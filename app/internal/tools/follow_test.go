package tools

import (
	"math"
	"testing"

	"throng/app/internal/panel"
	"throng/app/internal/work/worktest"
	"throng/render"
	"throng/sim"
)

func TestFollowingATriangleAndVertices(t *testing.T) {
	w := worktest.Desk(t, "dissolving-jam").Work()
	var (
		ui      panel.UI
		picture render.FloorPicture
		f       follower
	)
	// at seeks a time, and ends some drags there.
	at := func(time float64, drags ...drag) *sim.Mesh {
		s := scene{Moment: worktest.Seek(w, time), ui: &ui, picture: &picture}
		worktest.Pass(&ui, panel.Input{}, func() {
			picture.Draw(&ui.Canvas, ui.Canvas.Bounds(), s.Frame, ui.Theme)
			f.marks(s)
			for _, d := range drags {
				d.released = true
				f.drag(s, &d)
			}
		})
		return s.Frame.Mesh
	}
	mesh := at(0.3, drag{at: sim.Point{X: -4.6, Y: 4.6}}, drag{start: sim.Point{X: -60, Y: 4}, at: sim.Point{X: -20, Y: 4}, far: true})
	if f.triangle == nil || len(f.vertices) < 9 {
		t.Fatalf("expected a triangle and a rake of trails, not %+v", f)
	}
	before := mesh.Triangles[f.triangle.index]
	for time := 5.0; time <= 40; time += 5 {
		mesh = at(time)
	}
	after := mesh.Triangles[f.triangle.index]
	if after.ID != before.ID || after.People != before.People || math.Abs(after.People/after.Area-1.35) > 0.02 {
		t.Errorf("%+v is not %+v, thinned to the critical density", after, before)
	}
	path := f.vertices[0]
	last := len(path.points) - 1
	if speed := (path.points[last].X - path.points[1].X) / (path.times[last] - path.times[1]); !(math.Abs(speed-0.1444) < 0.01) {
		t.Errorf("a trail moves at %g, not at the jam's crawl", speed)
	}
	at(40, drag{erasing: true})
	if f.triangle != nil || f.vertices != nil {
		t.Error("the right button does not forget")
	}
}
