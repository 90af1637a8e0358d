//go:build !js

package app_test

import (
	"fmt"
	"image"
	"maps"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"

	"throng/app/internal/iframe"
	"throng/app/internal/studio"
	"throng/scenarios"
	"throng/sim"
)

// hostPage is a teacher's, with two iframes side by side at the least width.
const hostPage = `<!doctype html><body style="margin: 0; height: 3000px">
<div style="display: grid; grid-template-columns: 360px 360px">%s %s</div><input id="after" style="position: fixed; top: 0; right: 0; width: 30px" autofocus>`

// serveHostPage gives the first iframe another origin than its page, as is usual, and the second the same.
func (c *chromium) serveHostPage(t *testing.T, s *sim.Scenario, options iframe.Options) (address string) {
	host := strings.Replace(c.site, "127.0.0.1", "localhost", 1)
	foreign, err := iframe.Snippet(c.site, s, options)
	if err != nil {
		t.Fatal(err)
	}
	c.routes.HandleFunc("/class.html", func(w http.ResponseWriter, _ *http.Request) {
		_, _ = fmt.Fprintf(w, hostPage, foreign, strings.Replace(foreign, c.site, host, 1)) // the test sees a failure
	})
	return host
}

func (c *chromium) visitAHostPage(t *testing.T) {
	scenario, options := small(t), iframe.Options{Sliders: []string{"epsilon"}}
	scenario.Pace /= 100
	scenario.Title = `"><p id="escaped">`
	host := c.serveHostPage(t, scenario, options)
	embedded, _, err := studio.Embed(scenario, options, studio.Host{Browser: &studio.Browser{}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	left := twinOf(t, embedded, iframe.LeastWidth, iframe.Height(scenario, 1))
	right := image.Pt(iframe.LeastWidth, 0)
	inRight := func(p sim.Point) sim.Point { return sim.Point{X: p.X + iframe.LeastWidth, Y: p.Y} }

	page := c.open(t, host+"blank.html")
	page.prefer(`{"light": true}`)
	before := page.stored()
	ask(page, chromedp.EmulateViewport(pageWidth, int64(left.in.Height)))
	ask(page, chromedp.Navigate(host+"class.html"))
	knob := func(r, g, _ uint32) bool { return g > r+100 && g > 200 } // the dark theme's
	page.await("both sliders, in their own theme", func(p image.Image) bool {
		slider := left.area("param/epsilon", 0, 0, 1, 1)
		return share(p, slider, knob) > 0.02 && share(p, slider.Add(right), knob) > 0.02
	})
	page.until(`document.activeElement.id == "after" && !document.getElementById("escaped")`)

	page.drag(inRight(left.at("pause", 0.5, 0.5))) // which spares the processor
	page.drag(left.at("pause", 0.5, 0.5))
	middle := left.at("floor", 0.5, 0.5)
	page.wheel(middle, 100, 0)
	page.until(`scrollY > 0 && (scrollTo(0, 0), true)`)
	page.finger(input.DispatchTouchEventTypeTouchStart, middle)
	for _, up := range []float64{40, 80, 80} {
		page.finger(input.DispatchTouchEventTypeTouchMove, sim.Point{X: middle.X, Y: middle.Y - up})
	}
	page.until(`scrollY > 0`)
	page.finger(input.DispatchTouchEventTypeTouchCancel)
	page.until(`scrollTo(0, 0), scrollY == 0`)

	page.drag(inRight(left.at("param/epsilon", 0.5, 0.5)))
	for tabs := 0; !ask(page, chromedp.Evaluate[bool](`document.activeElement.id == "after"`)); tabs++ {
		if tabs > 12 {
			t.Fatal("Tab does not leave the iframe")
		}
		page.press(key{"Tab", "Tab", 9, 0})
	}

	page.finger(input.DispatchTouchEventTypeTouchStart, left.at("param/epsilon", 0.5, 0.5))
	page.finger(input.DispatchTouchEventTypeTouchMove, left.at("param/epsilon", 0.7, 0.5))
	page.finger(input.DispatchTouchEventTypeTouchMove, left.at("param/epsilon", 0.999, 0.5))
	page.await("the slider at its end", func(p image.Image) bool { return share(p, left.area("param/epsilon", 0.95, 0, 1, 1), knob) > 0.1 })
	page.finger(input.DispatchTouchEventTypeTouchEnd)
	whole := page.openedBy(func() { page.drag(left.at("embed/open", 0.5, 0.5)) })
	tuned, err := scenarios.Load(whole)
	if err != nil || !strings.HasPrefix(whole, c.site+"#s=") || len(tuned.Edits) == 0 {
		t.Fatal(whole, err)
	}
	epsilon, _ := scenario.Model.Spec().Param("epsilon")
	if value := tuned.Edits[len(tuned.Edits)-1].Change.Settings[0].Value; value != sim.Number(epsilon.SliderMax) {
		t.Errorf("the whole app opens with ε = %s", value)
	}
	if after := page.stored(); !maps.Equal(after, before) {
		t.Errorf("the visitor's storage has become %v", after)
	}
}

// openedBy is the address of the tab that an action opens. The tab is closed again.
func (b *tab) openedBy(action func()) string {
	b.t.Helper()
	action()
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		targets, err := chromedp.Targets(b.ctx)
		if err != nil {
			b.t.Fatal(err)
		}
		for _, info := range targets {
			if info.Type == "page" && scenarios.IsLink(info.URL) {
				_, _ = chromedp.CallBrowser(b.ctx, target.CloseTarget, target.CloseTargetParams{TargetID: info.TargetID}) // or it ends with the browser
				return info.URL
			}
		}
	}
	b.t.Fatal("no tab was opened")
	return ""
}
