// Package worktest sets up what the window's parts need, for tests of one part by itself.
package worktest

import (
	"testing"
	"time"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/scenarios"
)

// Desk has a gallery scenario open, paused at its start, with a folder of its own.
func Desk(t testing.TB, name string, overrides ...string) *work.Desk {
	t.Helper()
	scenario, err := scenarios.Builtin(name, overrides...)
	if err != nil {
		t.Fatal(err)
	}
	desk := &work.Desk{Folder: t.TempDir()}
	if err := desk.Open(scenario, work.Origin{Source: name}); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(desk.Close)
	Seek(desk.Work(), 0)
	return desk
}

// Seek goes to a time, and waits until it is there.
func Seek(w *work.Work, t float64) work.Moment {
	w.Seek(t)
	return Arrive(w)
}

// Arrive waits for the end of a seek.
func Arrive(w *work.Work) work.Moment {
	for w.Sync().Seeking {
		time.Sleep(2 * time.Millisecond)
	}
	return w.Moment()
}

// Pass runs one of a window of 1280 × 720, whose size the input need not give.
func Pass(ui *panel.UI, in panel.Input, show func()) {
	in.Width, in.Height, in.Scale = 1280, 720, 1
	ui.Theme = render.Dark()
	ui.Begin(in, 1)
	show()
	ui.End()
}
