package stage

import (
	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// peakMark points out the place of a peak, whenever the floor is shown at its time.
type peakMark struct {
	peak  sim.Peak // zero if there is none
	label string
}

// ShowPeak turns to the view of a quantity, brings the place of its peak into view and marks it.
func (s *Stage) ShowPeak(f *sim.Frame, quantity sim.Quantity, peak sim.Peak, label string) {
	s.turnTo(f, quantity.Key)
	camera := &s.picture.Camera
	at, middle := camera.ToCanvas(sim.Point{X: peak.X, Y: peak.Y}), camera.Shown().At(0.5, 0.5)
	camera.Pan(sim.Point{X: middle.X - at.X, Y: middle.Y - at.Y})
	s.mark = peakMark{peak: peak, label: label}
}

// holds reports whether the marked peak is one of the moment's own: an edit or the other side may have others.
func (k *peakMark) holds(m work.Moment) bool {
	peaks := m.Frame.Peaks
	isPeak := k.peak == peaks.Density || peaks.Pressure != nil && k.peak == *peaks.Pressure
	return k.peak.Value > 0 && isPeak && m.Paused && m.Frame.Time == k.peak.Time
}

func (k *peakMark) draw(ui *panel.UI, camera *render.Camera, m work.Moment) {
	const radius = 13
	shown, at := camera.Shown(), camera.ToCanvas(sim.Point{X: k.peak.X, Y: k.peak.Y})
	if !k.holds(m) || !shown.Inset(-1, -1).Contains(at) {
		return
	}
	halo, ink := render.Fade(ui.Theme.Sunken, 0.8), ui.Theme.Text
	if m.Frame.Grid.Rows == 1 { // the picture is a history, in which a place is a line
		top, bottom := sim.Point{X: at.X, Y: shown.Y}, sim.Point{X: at.X, Y: shown.Y + shown.H}
		ui.Canvas.Line(5, halo, top, bottom)
		ui.Canvas.Line(2, ink, top, bottom)
		at = top
	} else {
		ui.Canvas.Ring(at, radius, 6, halo)
		ui.Canvas.Ring(at, radius, 2.5, ink)
	}

	style := panel.Style(12.5, ui.Theme.Text)
	style.Align = 0.5
	box := render.Rect{W: ui.Canvas.Width(k.label, style) + 20, H: 26}
	box.X = max(min(at.X-box.W/2, shown.X+shown.W-box.W-4), shown.X+4)
	box.Y = at.Y + radius + 8
	if box.Y+box.H > shown.Y+shown.H {
		box.Y = at.Y - radius - 8 - box.H
	}
	ui.Card(box, ui.Theme.Accent)
	ui.Label(box, k.label, style)
	ui.Room.Clear = append(ui.Room.Clear, box, render.Rect{X: at.X, Y: at.Y}.Inset(-radius, -radius))
}
