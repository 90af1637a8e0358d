//go:build !js

package app_test

import (
	"image"
	"math"
	"testing"
	"time"

	"throng/app/internal/panel"
	"throng/app/internal/studio"
	"throng/scenarios"
	"throng/sim"
)

// twin is a studio without a display, which tells where a real window's widgets are, and what its input should do.
type twin struct {
	t      *testing.T
	studio *studio.Studio
	in     studio.Input
	link   string // the last that it shared
}

func newTwin(t *testing.T, scenario *sim.Scenario, host studio.Host, width, height int) *twin {
	var w *twin
	if host.Store != nil { // which only a page's twin has
		host.Browser = &studio.Browser{SetAddress: func(link string) { w.link = link }}
	}
	s, err := studio.New(scenario, "shared", host)
	if err != nil {
		t.Fatal(err)
	}
	w = twinOf(t, s, width, height)
	w.key(panel.KeySpace)
	return w
}

func twinOf(t *testing.T, s *studio.Studio, width, height int) *twin {
	t.Cleanup(s.Close)
	w := &twin{t: t, studio: s, in: studio.Input{Input: panel.Input{Width: width, Height: height, Scale: 1}}}
	w.tick()
	return w
}

func (w *twin) tick() {
	for range 3 {
		w.in.Now += 200 * time.Millisecond
		w.studio.Update(w.in)
		w.in.Keys, w.in.Text, w.in.Command, w.in.Wheel, w.in.Pressed = nil, nil, false, 0, [3]bool{}
		time.Sleep(10 * time.Millisecond) // for its solver
	}
}

func (w *twin) key(key panel.Key) {
	w.in.Keys, w.in.Command = []panel.Key{key}, len(key) == 1
	w.tick()
}

func (w *twin) click(at sim.Point) {
	w.in.Pointer, w.in.Down[panel.LeftButton], w.in.Pressed[panel.LeftButton] = at, true, true
	w.tick()
	w.in.Down[panel.LeftButton] = false
	w.tick()
}

func (w *twin) shared() *sim.Scenario {
	w.key("l")
	s, err := scenarios.Load(w.link)
	if err != nil {
		w.t.Fatal(err)
	}
	return s
}

// at is a whole pixel of a widget, by shares of its width and height.
func (w *twin) at(id panel.ID, x, y float64) sim.Point {
	w.t.Helper()
	r, found := w.studio.Find(id)
	if !found {
		w.t.Fatal(id, " is not in view")
	}
	p := r.At(x, y)
	return sim.Point{X: math.Floor(p.X), Y: math.Floor(p.Y)}
}

func (w *twin) area(id panel.ID, x0, y0, x1, y1 float64) image.Rectangle {
	w.t.Helper()
	a, b := w.at(id, x0, y0), w.at(id, x1, y1)
	return image.Rect(int(a.X), int(a.Y), int(b.X), int(b.Y))
}

// opening is the scenario that a window opens with.
func opening(t *testing.T, overrides ...string) *sim.Scenario {
	s, err := scenarios.Builtin(scenarios.Gallery()[0], overrides...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// small is that on a grid which costs next to nothing.
func small(t *testing.T) *sim.Scenario { return opening(t, "domain.cell=0.125") }
