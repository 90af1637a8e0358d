//go:build !js

package app_test

import (
	"context"
	"image"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"throng/scenarios"
	"throng/sim"
)

// A page is drawn in software, so it is as small as the window can be without shrinking its text.
const pageWidth, pageHeight = 800, 500

// preferences keep hints and charts from taking much of so small a page.
const preferences = `{"dismissed": [true, true, true], "panes": {"charts_folded": true}}`

// chromium is a headless one with a profile of its own, and a server of the browser version for it to visit.
type chromium struct {
	ctx       context.Context
	routes    *http.ServeMux
	site      string
	downloads string
}

func startChromium(t *testing.T) *chromium {
	need(t, "chromium")
	c := &chromium{routes: http.NewServeMux(), downloads: t.TempDir()}
	c.routes.Handle("/", http.FileServer(http.Dir(release(t, "web"))))
	c.routes.HandleFunc("/blank.html", func(w http.ResponseWriter, _ *http.Request) { w.Header().Set("Content-Type", "text/html") })
	server := httptest.NewServer(c.routes)
	t.Cleanup(server.Close)
	c.site = server.URL + "/"

	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]), chromedp.ExecPath("chromium"), chromedp.WSURLReadTimeout(2*time.Minute))
	for flag := range strings.FieldsSeq("disable-quic disable-component-update enable-unsafe-swiftshader disable-smooth-scrolling") {
		options = append(options, chromedp.Flag(flag, true))
	}
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	allocator, release := chromedp.NewExecAllocator(t.Context(), options...)
	t.Cleanup(release)
	ctx, cancel := chromedp.NewContext(allocator)
	t.Cleanup(cancel)
	c.ctx = ctx
	blank := &tab{t: t, ctx: ctx}
	ask(blank, chromedp.Navigate(c.site+"blank.html"))
	blank.prefer(preferences)
	if _, err := chromedp.CallBrowser(ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: c.downloads}); err != nil {
		t.Fatal(err)
	}
	return c
}

type tab struct {
	t     *testing.T
	ctx   context.Context
	close func()
}

func (c *chromium) open(t *testing.T, address string) *tab {
	ctx, cancel := chromedp.NewContext(c.ctx)
	t.Cleanup(cancel)
	b := &tab{t, ctx, cancel}
	ask(b, chromedp.EmulateViewport(pageWidth, pageHeight))
	ask(b, chromedp.Navigate(address))
	return b
}

func ask[T any](b *tab, action chromedp.Action[T]) T {
	b.t.Helper()
	answer, err := chromedp.Run(b.ctx, action)
	if err != nil {
		b.t.Fatal(err)
	}
	return answer
}

// until waits for an expression to be true.
func (b *tab) until(expression string) {
	b.t.Helper()
	poll := chromedp.Poll[bool](expression, chromedp.WithPollingTimeout(patience), chromedp.WithPollingInterval(50*time.Millisecond))
	if _, err := chromedp.Run(b.ctx, poll); err != nil {
		b.t.Fatal(expression, ": ", err)
	}
}

// started waits until the program takes input.
func (b *tab) started() {
	b.t.Helper()
	b.until(`document.activeElement.tagName == "CANVAS"`)
	b.settle()
}

// settle lets the page take its input so far, and draw the effect. One that has opened another tab gets no more frames.
func (b *tab) settle() {
	b.t.Helper()
	const frames = `new Promise(resolve => {
		const done = () => { clearInterval(watch); resolve(true) }
		const watch = setInterval(() => document.hidden && done(), 200), limit = setTimeout(done, 30000)
		requestAnimationFrame(() => requestAnimationFrame(() => { clearTimeout(limit); done() }))
	})`
	ask(b, chromedp.Evaluate[bool](frames, chromedp.EvalAwaitPromise))
}

func (b *tab) await(what string, shows func(image.Image) bool) {
	b.t.Helper()
	await(b.t, what, func() []byte { return ask(b, chromedp.CaptureScreenshot()) }, shows)
}

func (b *tab) check(_ struct{}, err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

// drag is a click if its path is one place.
func (b *tab) drag(path ...sim.Point) {
	b.t.Helper()
	mouse := func(kind input.DispatchMouseEventType, at sim.Point) {
		ask(b, chromedp.MouseEvent(kind, at.X, at.Y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
		b.settle()
	}
	mouse(chromedp.MousePressed, path[0])
	for _, at := range path[1:] {
		mouse(chromedp.MouseMoved, at)
	}
	mouse(chromedp.MouseReleased, path[len(path)-1])
}

// The modifiers of an input event.
const (
	alt = 1 << iota
	ctrl
)

// key is a press: what it gives, where it lies, and the code that systems have for it.
type key struct {
	gives, place    string
	code, modifiers int64
}

// letter is the key that lies where a US keyboard has a capital letter.
func letter(place rune, gives string, modifiers int64) key {
	return key{gives, "Key" + string(place), int64(place), modifiers}
}

func enter() key { return key{"Enter", "Enter", 13, 0} }
func space() key { return key{" ", "Space", 32, 0} }

// press sends keys with no frame between them, as a quick typist does.
func (b *tab) press(keys ...key) {
	b.t.Helper()
	for _, k := range keys {
		for _, kind := range []input.DispatchKeyEventType{"rawKeyDown", "keyUp"} {
			event := input.DispatchKeyEventParams{Type: kind, Key: k.gives, Code: k.place, WindowsVirtualKeyCode: k.code, Modifiers: k.modifiers}
			b.check(chromedp.Call(b.ctx, input.DispatchKeyEvent, event))
		}
	}
	for range (len(keys) + 1) / 2 {
		b.settle()
	}
}

func (b *tab) wheel(at sim.Point, down float64, modifiers int64) {
	b.t.Helper()
	ask(b, chromedp.MouseEvent(chromedp.MouseMoved, at.X, at.Y))
	const sideways = 1e-9 // Chromium wants one, and a zero is not sent
	event := input.DispatchMouseEventParams{Type: "mouseWheel", X: at.X, Y: at.Y, DeltaX: sideways, DeltaY: down, Modifiers: modifiers}
	b.check(chromedp.Call(b.ctx, input.DispatchMouseEvent, event))
	b.settle()
}

// finger puts one at a place, or with no place lifts it.
func (b *tab) finger(kind input.DispatchTouchEventType, touches ...sim.Point) {
	b.t.Helper()
	points := []*input.TouchPoint{}
	for _, p := range touches {
		points = append(points, &input.TouchPoint{X: p.X, Y: p.Y})
	}
	b.check(chromedp.Call(b.ctx, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: points}))
	b.settle()
}

// shared does something that opens Share, and gives the link that this puts into the address bar.
func (b *tab) shared(share func()) (string, *sim.Scenario) {
	b.t.Helper()
	ask(b, chromedp.Evaluate[bool](`history.replaceState(null, "", location.pathname), true`))
	share()
	b.until(`location.hash != ""`)
	link := ask(b, chromedp.Location())
	s, err := scenarios.Load(link) // as the desktop app does
	if err != nil {
		b.t.Fatal(link, err)
	}
	return link, s
}

// prefer stores preferences for the tab's site.
func (b *tab) prefer(json string) {
	b.t.Helper()
	ask(b, chromedp.Evaluate[string](`localStorage["throng/preferences.json"] = '`+json+`'`))
}

// stored is a copy of the site's local storage, which serves as a store.
type stored map[string]string

func (b *tab) stored() stored {
	b.t.Helper()
	const all = `Object.fromEntries(Object.entries(localStorage).map(([name, text]) => [name.replace("throng/", ""), text]))`
	return ask(b, chromedp.Evaluate[stored](all))
}

func (s stored) Read(name string) []byte                   { return []byte(s[name]) }
func (s stored) Names() []string                           { return slices.Collect(maps.Keys(s)) }
func (stored) Write(name string, _ []byte) (string, error) { return name, nil }
func (stored) Remove(string) error                         { return nil }
func (stored) Claim(string) (release func(), ok bool)      { return func() {}, true }
