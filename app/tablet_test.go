//go:build !js

package app_test

import (
	"image"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"throng/app/internal/panel"
	"throng/app/internal/studio"
	"throng/scenarios"
	"throng/sim"
)

// tablet touches a page, and a twin without a display alike, which tells where the page's widgets are.
type tablet struct {
	*visitor
	twin *studio.Studio
	in   studio.Input
}

func (b *tablet) tick() {
	for range 3 {
		b.in.Now += 50 * time.Millisecond
		b.twin.Update(b.in)
		b.in.Keys, b.in.Alt = nil, false
		time.Sleep(20 * time.Millisecond) // for its solver
	}
}

func (b *tablet) at(id panel.ID, x, y float64) sim.Point {
	b.t.Helper()
	r, found := b.twin.Find(id)
	if !found {
		b.t.Fatal(id, "is not in view")
	}
	return r.At(x, y)
}

func (b *tablet) send(kind input.DispatchTouchEventType, touches ...sim.Point) {
	points := []*input.TouchPoint{}
	for _, p := range touches {
		points = append(points, &input.TouchPoint{X: p.X, Y: p.Y})
	}
	if _, err := chromedp.Call(b.ctx, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: points}); err != nil {
		b.t.Fatal(err)
	}
	b.do(chromedp.Sleep(0))
	b.in.Touches = touches
	b.tick()
}

func (b *tablet) touch(path ...sim.Point) {
	b.send(input.DispatchTouchEventTypeTouchStart, path[0])
	for _, at := range path[1:] {
		b.send(input.DispatchTouchEventTypeTouchMove, at)
	}
	b.send(input.DispatchTouchEventTypeTouchEnd)
	b.in.Now += time.Second
}

func (b *tablet) tap(ids ...panel.ID) {
	b.t.Helper()
	for _, id := range ids {
		b.touch(b.at(id, 0.5, 0.5))
	}
}

// buildOnATablet makes a room, and then moves and widens its door with fingers alone.
func buildOnATablet(t *testing.T, address string) {
	opening, err := scenarios.Builtin("crossing")
	if err != nil {
		t.Fatal(err)
	}
	twin, err := studio.New(opening, "crossing", studio.Host{})
	if err != nil {
		t.Fatal(err)
	}
	defer twin.Close()
	b := &tablet{visit(t, address), twin, studio.Input{Input: panel.Input{Width: 1280, Height: 720, Scale: 1}}}
	defer b.close()
	b.tick()
	_, area := layout(t)
	b.await("the opening crowd", func(p image.Image) bool { return share(p, area("floor", 0, 0, 1, 1), orange) > 0.02 })

	alt := func(kind input.DispatchKeyEventType, code string) {
		if _, err := chromedp.Call(b.ctx, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: kind, Code: code, Modifiers: 1}); err != nil {
			t.Fatal(err)
		}
		b.do(chromedp.Sleep(0))
	}
	alt("keyDown", "AltLeft")
	alt("keyDown", "KeyN")
	alt("keyUp", "KeyN")
	alt("keyUp", "AltLeft")
	b.in.Keys, b.in.Alt = []panel.Key{"n"}, true
	b.tick()

	b.tap("new/create")
	b.touch(b.at("floor", 0.99, 0.5), b.at("floor", 0.99, 0.4), b.at("floor", 0.99, 0.25))
	b.tap("selected/width", "keypad/3", "keypad/Done", "share")
	var built *sim.Scenario
	b.await("the link", func(image.Image) bool {
		built, err = scenarios.Load(ask(b.visitor, chromedp.Location()))
		return err == nil
	})
	objects := built.Objects(built.Until)
	door := objects[slices.IndexFunc(objects, func(o sim.Object) bool { return o.Paint.Kind == sim.PaintExit })].Paint.Shape.Numbers
	if door[1]-door[0] != 3 || door[0] < 5.5 {
		t.Errorf("the door spans %v in\n%s", door, scenarios.Marshal(built))
	}
}
