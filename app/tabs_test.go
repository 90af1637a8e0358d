//go:build !js

package app_test

import (
	"image"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"throng/app/internal/longtest"
	"throng/sim"
)

func TestATabOffersOnlyTheWorkOfTabsThatAreGone(t *testing.T) {
	longtest.Mark(t) // it builds a release
	need(t, "chromium")
	server := httptest.NewServer(http.FileServer(http.Dir(release(t, "web"))))
	defer server.Close()
	at, area := layout(t)
	floor, wall := area("floor", 0, 0, 1, 1), area("floor", 0.25, 0.395, 0.7, 0.405)
	drawn := func(p image.Image) bool { return share(p, floor, orange) > 0.05 }
	walled := func(p image.Image) bool { return share(p, wall, bright) == 1 }
	accent := func(r, g, _ uint32) bool { return g > r+100 }
	offers := func(p image.Image) bool { return share(p, image.Rect(1145, 620, 1205, 640), accent) > 0.5 }

	first := visit(t, server.URL)
	first.await("the floor", drawn)
	first.drag(at("floor", 0.2, 0.4), at("floor", 0.8, 0.4))
	const strokeStored = `Object.values(localStorage).join().split('kind = "wall"').length > 2`
	ask(first, chromedp.Poll[bool](strokeStored, chromedp.WithPollingTimeout(2*time.Minute)))

	ctx, closeTab := chromedp.NewContext(first.ctx)
	defer closeTab()
	second := &visitor{t: t, ctx: ctx}
	second.do(chromedp.EmulateViewport(1280, 720), chromedp.Navigate(server.URL))
	second.await("the floor, and no offer", func(p image.Image) bool { return drawn(p) && !offers(p) })

	ask(first, chromedp.Navigate("about:blank"))
	second.do(chromedp.Navigate("about:blank"), chromedp.Navigate(server.URL))
	second.await("the offer", offers)
	second.drag(sim.Point{X: 1175, Y: 630}, sim.Point{X: 1175, Y: 630})
	second.await("the wall", walled)
}
