package dialogs

import (
	"cmp"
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
		var restored bool
		if stored.IsSplit() {
			restored = d.restoreBoth(stored)
		} else {
			restored = d.restoreSide(stored, stored.Chosen)
		}
		if restored {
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

func (d *Documents) restoreBoth(stored *work.Stored) (restored bool) {
	if err := d.Desk.RestoreBoth(stored); err != nil {
		d.offerSides(stored, err)
		return false
	}
	d.Window.EndLesson()
	return true
}

// offerSides leaves the comparison stored, so that each of its sides can be had in turn.
func (d *Documents) offerSides(stored *work.Stored, cause error) {
	alone := func(side work.Side) answer {
		return answer{"Side " + side.String(), func() { d.restoreSide(stored, side) }}
	}
	d.Modal.ask("The sides cannot be restored together", panel.Sentence(cause.Error())+" Each can be restored alone.", alone(work.A), alone(work.B), cancel())
}
