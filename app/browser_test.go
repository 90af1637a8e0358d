//go:build !js

package app_test

import (
	"context"
	"image"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"throng/app/internal/longtest"
	"throng/scenarios"
	"throng/sim"
)

// visitor is a headless Chromium with a profile of its own.
type visitor struct {
	t         *testing.T
	ctx       context.Context
	close     func()
	downloads string
}

func visit(t *testing.T, address string) *visitor {
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]), chromedp.ExecPath("chromium"), chromedp.WSURLReadTimeout(2*time.Minute))
	for flag := range strings.FieldsSeq("disable-quic disable-component-update enable-unsafe-swiftshader") {
		options = append(options, chromedp.Flag(flag, true))
	}
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	allocator, release := chromedp.NewExecAllocator(t.Context(), options...)
	ctx, cancel := chromedp.NewContext(allocator)
	v := &visitor{t, ctx, func() { cancel(); release() }, t.TempDir()}
	t.Cleanup(v.close)
	v.do(chromedp.EmulateViewport(1280, 720), chromedp.Navigate(address))
	if _, err := chromedp.CallBrowser(ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: v.downloads}); err != nil {
		t.Fatal(err)
	}
	return v
}

func ask[T any](v *visitor, action chromedp.Action[T]) T {
	v.t.Helper()
	answer, err := chromedp.Run(v.ctx, action)
	if err != nil {
		v.t.Fatal(err)
	}
	return answer
}

// do lets the page draw a few frames after each action.
func (v *visitor) do(actions ...chromedp.Action[chromedp.Void]) {
	v.t.Helper()
	for _, action := range actions {
		ask(v, action)
		ask(v, chromedp.Evaluate[bool](`(async () => { for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame); return true })()`, chromedp.EvalAwaitPromise))
	}
}

func (v *visitor) drag(from, to sim.Point) {
	mouse := func(kind input.DispatchMouseEventType, at sim.Point) chromedp.Action[chromedp.Void] {
		return chromedp.MouseEvent(kind, at.X, at.Y, chromedp.ButtonLeft, chromedp.ClickCount(1))
	}
	v.do(mouse(chromedp.MousePressed, from), mouse(chromedp.MouseMoved, to), mouse(chromedp.MouseReleased, to))
}

func (v *visitor) await(what string, shows func(image.Image) bool) {
	v.t.Helper()
	await(v.t, what, func() []byte { return ask(v, chromedp.CaptureScreenshot()) }, shows)
}

func TestTheRealBrowser(t *testing.T) {
	longtest.Mark(t) // it builds a release
	need(t, "chromium")
	server := httptest.NewServer(http.FileServer(http.Dir(release(t, "web"))))
	defer server.Close()
	at, area := layout(t)
	floor, wall := area("floor", 0, 0, 1, 1), area("floor", 0.25, 0.395, 0.7, 0.405)

	teacher := visit(t, server.URL)
	teacher.await("the even crowd break into stripes", func(p image.Image) bool { return share(p, floor, orange) > 0.05 && share(p, floor, blue) > 0.02 })
	teacher.drag(at("floor", 0.2, 0.4), at("floor", 0.8, 0.4))
	teacher.await("the wall", func(p image.Image) bool { return share(p, wall, bright) == 1 })
	teacher.drag(at("share", 0.5, 0.5), at("share", 0.5, 0.5))
	link := ask(teacher, chromedp.Location())
	teacher.close()
	shared, err := scenarios.Load(link) // as the desktop app does
	if err != nil || !strings.HasPrefix(link, server.URL) || shared.Edits[len(shared.Edits)-1].Paint.Kind != sim.PaintWall {
		t.Fatal(link, err)
	}

	pupil := visit(t, link)
	pupil.await("the wall, replayed", func(p image.Image) bool { return share(p, wall, bright) == 1 && share(p, floor, orange) > 0.02 })
	pupil.drag(at("save", 0.5, 0.5), at("save", 0.5, 0.5))
	var saved *sim.Scenario
	pupil.await("the download", func(image.Image) bool {
		saved, err = scenarios.Load(filepath.Join(pupil.downloads, "shared.toml"))
		return err == nil
	})
	if !reflect.DeepEqual(saved.Edits, shared.Edits) || saved.Seed != shared.Seed || saved.Domain.Cell < shared.Domain.Cell {
		t.Errorf("the pupil has %+v, and the teacher %+v", saved, shared)
	}
	pupil.do(chromedp.Navigate("about:blank"), chromedp.Navigate(link[:len(link)-20]))
	ask(pupil, chromedp.Poll[bool](`document.body.innerText.includes("cut short")`, chromedp.WithPollingTimeout(2*time.Minute)))
	pupil.close()

	buildOnATablet(t, server.URL)
}
