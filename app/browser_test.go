//go:build !js

package app_test

import (
	"fmt"
	"image"
	"math"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"throng/app/internal/longtest"
	"throng/app/internal/panel"
	"throng/app/internal/studio"
	"throng/scenarios"
	"throng/sim"
)

func TestTheRealBrowser(t *testing.T) {
	longtest.Mark(t) // it builds a release
	c := startChromium(t)
	t.Run("links and tabs", c.shareAndRestore)
	t.Run("a link that is cut short", func(t *testing.T) {
		link := scenarios.Link(c.site, small(t))
		c.open(t, link[:len(link)-20]).until(`document.body.innerText.includes("cut short")`)
	})
	t.Run("keys, wheel and fingers", c.useEveryDevice)
	t.Run("iframes", c.visitAHostPage)
}

// shareAndRestore has a teacher paint and share. A second tab opens the link, and is offered the teacher's work only
// once that tab is gone.
func (c *chromium) shareAndRestore(t *testing.T) {
	first := newTwin(t, small(t), studio.Host{Store: stored{"preferences.json": preferences}}, pageWidth, pageHeight)
	floor, wall := first.area("floor", 0, 0, 1, 1), first.area("floor", 0.25, 0.395, 0.7, 0.405)
	walled := func(p image.Image) bool { return share(p, wall, bright) == 1 }
	warm, cool := func(r, _, b uint32) bool { return r > b+60 }, func(r, _, b uint32) bool { return b > r+60 } // as a coarse grid has them
	striped := func(p image.Image) bool { return share(p, floor, warm) > 0.05 && share(p, floor, cool) > 0.02 }

	teacher := c.open(t, c.site)
	teacher.await("the even crowd break into stripes", striped)
	teacher.press(space())
	teacher.drag(first.at("floor", 0.2, 0.4), first.at("floor", 0.8, 0.4))
	teacher.await("the wall", walled)
	link, shared := teacher.shared(func() { teacher.drag(first.at("share", 0.5, 0.5)) })
	if !strings.HasPrefix(link, c.site) || shared.Edits[len(shared.Edits)-1].Paint.Kind != sim.PaintWall {
		t.Fatal(link)
	}
	teacher.until(`Object.values(localStorage).join().split('kind = "wall"').length > 2`)
	later := newTwin(t, small(t), studio.Host{Store: teacher.stored()}, pageWidth, pageHeight)
	offers := func(p image.Image) bool { return share(p, later.area("restore", 0, 0, 1, 1), accent) > 0.5 }

	pupil := c.open(t, link)
	pupil.await("the wall, replayed, and no offer", func(p image.Image) bool { return walled(p) && share(p, floor, warm) > 0.02 && !offers(p) })
	pupil.press(space())
	pupil.drag(first.at("save", 0.5, 0.5))
	var saved *sim.Scenario
	pupil.await("the download", func(image.Image) bool {
		saved, _ = scenarios.Load(filepath.Join(c.downloads, "shared.toml"))
		return saved != nil
	})
	if !reflect.DeepEqual(saved.Edits, shared.Edits) || saved.Seed != shared.Seed || saved.Domain.Cell < shared.Domain.Cell {
		t.Errorf("the pupil has %+v, and the teacher %+v", saved, shared)
	}
	pupil.close()
	teacher.close()

	next := c.open(t, scenarios.Link(c.site, small(t)))
	next.await("the offer", offers)
	next.drag(later.at("restore", 0.5, 0.5))
	next.await("the wall, restored", walled)
}

// pair gives a page and its twin the same input.
type pair struct {
	page *tab
	*twin
}

func (p pair) click(id panel.ID) {
	p.t.Helper()
	at := p.at(id, 0.5, 0.5)
	p.page.drag(at)
	p.twin.click(at)
}

// wheel turns the page's by some pixels, and the twin's by the notches that those should be.
func (p pair) wheel(down float64, modifiers int64, notches float64) {
	p.page.wheel(p.in.Pointer, down, modifiers)
	p.in.Wheel = notches
	p.tick()
}

func (p pair) touch(path ...sim.Point) {
	send := func(kind input.DispatchTouchEventType, touches ...sim.Point) {
		p.page.finger(kind, touches...)
		p.in.Touches = touches
		p.tick()
	}
	send(input.DispatchTouchEventTypeTouchStart, path[0])
	for _, at := range path[1:] {
		send(input.DispatchTouchEventTypeTouchMove, at)
	}
	send(input.DispatchTouchEventTypeTouchEnd)
}

func (p pair) tap(ids ...panel.ID) {
	p.t.Helper()
	for _, id := range ids {
		p.touch(p.at(id, 0.5, 0.5))
	}
}

func (c *chromium) useEveryDevice(t *testing.T) {
	pasted := small(t)
	pasted.Seed, pasted.About = 77, ""
	page := c.open(t, scenarios.Link(c.site, small(t)))
	page.started()
	page.copyElsewhere("Have a look: " + scenarios.Link("https://example.org/", pasted) + " Yours, Ann")
	page.press(letter('V', "v", ctrl))
	page.press(space())
	p := pair{page, newTwin(t, pasted, studio.Host{Store: page.stored()}, pageWidth, pageHeight)}

	p.typeAFormula()
	p.zoomAndPaint()
	p.click("tab/floor")
	p.click("setup/title")
	page.press(letter('A', "ф", ctrl), letter('P', "з", 0), letter('F', "а", 0), letter('K', "л", 0), enter())

	_, got := page.shared(func() { page.press(letter('L', "д", ctrl)) })
	for _, edit := range got.Edits {
		if edit.Change != nil {
			got.Apply(edit.Change)
		}
	}
	if got.Seed != 77 || got.Value("speed") != "0.5*(1 - u - v)" || got.Title != "зал" {
		t.Errorf("the seed %d, the speed %q and the title %q", got.Seed, got.Value("speed"), got.Title)
	}
	if want := p.shared(); !reflect.DeepEqual(lastPaint(got), lastPaint(want)) || lastPaint(got).Kind != sim.PaintCrowd {
		t.Errorf("painted %+v, want %+v", lastPaint(got), lastPaint(want))
	}
	page.press(key{"Escape", "Escape", 27, 0})
	p.key(panel.KeyEscape)
	p.buildWithFingers()
}

// copyElsewhere puts a text on the clipboard as another program would.
func (b *tab) copyElsewhere(text string) {
	const script = `addEventListener("copy", (e) => { e.clipboardData.setData("text/plain", %q); e.preventDefault() }, { once: true }), document.execCommand("copy")`
	ask(b, chromedp.Evaluate[bool](fmt.Sprintf(script, text), func(p *runtime.EvaluateParams) { p.UserGesture = new(true) }))
}

// typeAFormula cuts the one that is there, and pastes it into brackets, of which one takes AltGr.
func (p pair) typeAFormula() {
	p.in.Pointer = p.at("param/epsilon", 0.5, 0.5)
	p.wheel(200, 0, -2) // which scrolls the panel
	p.click("param/speed")
	p.page.press(letter('A', "a", ctrl), letter('X', "x", ctrl))
	p.page.press(key{gives: "0"}, key{gives: "."}, key{gives: "5"}, key{gives: "*"}, key{"(", "Digit8", '8', ctrl | alt})
	p.page.press(letter('V', "м", ctrl), key{gives: ")"}, enter())
	p.key(panel.KeyEnter)
}

// zoomAndPaint goes in by two notches and by a pinch that is worth a third, and paints a crowd there.
func (p pair) zoomAndPaint() {
	p.in.Pointer = p.at("floor", 0.3, 0.3)
	p.wheel(-200, 0, 2)
	p.wheel(-100*math.Log(panel.WheelStep), ctrl, 1)
	p.page.press(letter('C', "с", 0)) // Cyrillic
	p.in.Text = []rune("c")
	p.tick()
	p.click("floor")
}

func lastPaint(s *sim.Scenario) (paint sim.Paint) {
	for _, edit := range s.Edits {
		if edit.Paint != nil {
			paint = *edit.Paint
		}
	}
	return paint
}

// buildWithFingers makes a room, and then moves and widens its door with fingers alone.
func (p pair) buildWithFingers() {
	p.page.press(letter('N', "n", alt))
	p.key("n")
	p.tap("new/create", "dialog/Discard")
	p.touch(p.at("floor", 0.99, 0.5), p.at("floor", 0.99, 0.4), p.at("floor", 0.99, 0.25))
	p.tap("selected/width", "keypad/3", "keypad/Done")
	_, built := p.page.shared(func() { p.tap("share") })
	objects := built.Objects(built.Until)
	door := objects[slices.IndexFunc(objects, func(o sim.Object) bool { return o.Paint.Kind == sim.PaintExit })].Paint.Shape.Numbers
	if door[1]-door[0] != 3 || door[0] < 5.5 {
		p.t.Errorf("the door spans %v in\n%s", door, scenarios.Marshal(built))
	}
}
