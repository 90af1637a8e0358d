package dialogs

import (
	"cmp"
	"context"
	"fmt"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Restore opens the work that this launch offers, and runs it up to where it was left.
func (d *Documents) Restore() { d.restoreOneOf(d.Autosave.Offered()) }

// restoreOneOf asks which, if there are several.
func (d *Documents) restoreOneOf(all []*work.Stored) {
	switch len(all) {
	case 0:
		d.Autosave.EndOffer()
		d.Modal.ui.Tell("Another window has restored that work.")
	case 1:
		d.restore(all[0])
	default:
		d.Modal.open(&storedList{documents: d, all: all})
	}
}

func (d *Documents) restore(stored *work.Stored) {
	d.Leave(func() {
		if stored.IsSplit() {
			d.rebuild(stored)
		} else if d.restoreSide(stored, stored.Chosen) {
			d.Autosave.Adopt(stored, d.Desk.Work())
		}
	})
}

func (d *Documents) restoreSide(stored *work.Stored, side work.Side) (restored bool) {
	if err := d.Desk.Restore(stored, side); err != nil {
		d.Modal.Report("The work cannot be restored", err)
		return false
	}
	d.Window.EndLesson()
	return true
}

type storedList struct {
	documents *Documents
	all       []*work.Stored
	scroll    panel.Scroll
}

func (l *storedList) show(m *Modal) {
	const rowHeight, margin = 56, 14
	ui := m.ui
	area := m.sheet("Restore unsaved work", 520, 104+rowHeight*float64(min(len(l.all), 7)))
	ui.Label(area.Cut(sim.Bottom, 20), "The others are kept, for another window or for later.", panel.Style(12, ui.Theme.Muted))
	ui.Scroll("restore/list", area.Inset(-margin, 0), margin, &l.scroll, func(area *render.Rect) {
		for i, stored := range l.all {
			row := area.Cut(sim.Top, rowHeight).Inset(0, 3)
			if ui.Button(panel.ID(fmt.Sprint("restore/", i)), row, panel.Face{}) {
				l.documents.restore(stored)
			}
			row = row.Inset(12, 5)
			ui.Label(row.Cut(sim.Top, 21), cmp.Or(stored.Title, "Untitled"), render.Style{Size: 13.5, Color: ui.Theme.Text, Bold: true})
			ui.Label(row, describeStored(stored), panel.Style(12, ui.Theme.Muted))
		}
	})
}

func describeStored(stored *work.Stored) string {
	text := "From an earlier version"
	if !stored.Written.IsZero() {
		text = stored.Written.Local().Format("2 January 2006, 15:04:05")
	}
	if stored.IsSplit() {
		text += " · sides A and B"
	}
	return text
}

// rebuilding is a comparison on its way back, in the background. It goes on as long as its dialog is open.
type rebuilding struct {
	stored *work.Stored
	cancel context.CancelFunc
	done   chan struct{} // closed once the work or the error is there
	work   *work.Work
	err    error
}

func (d *Documents) rebuild(stored *work.Stored) {
	d.Stop()
	ctx, cancel := context.WithCancel(context.Background())
	r := &rebuilding{stored: stored, cancel: cancel, done: make(chan struct{})}
	d.rebuilding = r
	d.Modal.open(r)
	go func() {
		defer close(r.done)
		defer cancel()
		r.work, r.err = d.Desk.Rebuild(ctx, stored)
	}()
}

func (r *rebuilding) show(m *Modal) {
	area := m.sheet("Restoring the comparison", 440, 120)
	m.ui.Paragraph(&area, "Both sides are run again, with each edit at its time.", panel.Style(panel.BodyText, m.ui.Theme.Text))
}

// Busy reports whether a comparison is being restored.
func (d *Documents) Busy() bool { return d.rebuilding != nil }

// Stop gives that up. The comparison stays stored.
func (d *Documents) Stop() {
	r := d.rebuilding
	if r == nil {
		return
	}
	d.rebuilding = nil
	r.cancel()
	<-r.done
	if r.work != nil {
		r.work.Close()
	}
	if d.Modal.current == r {
		d.Modal.Close()
	}
}

// Collect opens the comparison once it is ready.
func (d *Documents) Collect() {
	r := d.rebuilding
	if r == nil {
		return
	}
	if d.Modal.current != r {
		d.Stop()
		return
	}
	select {
	case <-r.done:
	default:
		return
	}
	d.rebuilding = nil
	d.Modal.Close()
	if r.err != nil {
		d.offerSides(r.stored, r.err)
		return
	}
	d.Desk.Resume(r.work, r.stored)
	d.Window.EndLesson()
	d.Autosave.Adopt(r.stored, r.work)
}

// offerSides leaves the comparison stored, so that each of its sides can be had in turn.
func (d *Documents) offerSides(stored *work.Stored, cause error) {
	alone := func(side work.Side) answer {
		return answer{"Side " + side.String(), func() { d.restoreSide(stored, side) }}
	}
	d.Modal.ask("The sides cannot be restored together", panel.Sentence(cause.Error())+" Each can be restored alone.", alone(work.A), alone(work.B), cancel())
}
