package studio

import (
	"slices"

	"throng/app/internal/inspector"
	"throng/app/internal/panel"
	"throng/app/internal/tools"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// hint points a newcomer at a widget.
type hint struct {
	anchor panel.ID // empty if the scenario has none
	text   string
	on     sim.Point // where it points, as shares of the anchor's size
	way    sim.Point // from there to its box
}

// hints are in the order of Preferences.Dismissed.
func hints(s *sim.Scenario) [3]hint {
	var firstControl panel.ID
	if params := work.Params(s); len(params) > 0 {
		firstControl, _, _ = inspector.Control(s, params[0].Key)
	}
	return [3]hint{
		{"floor", "Drag on the floor to paint a wall. The right button erases.", sim.Point{X: 0.5, Y: 0.7}, sim.Point{Y: 1}},
		{firstControl, "Drag a slider, or type a formula. The crowd answers at once.", sim.Point{Y: 0.5}, sim.Point{X: -1}},
		{"lessons", "Guided lessons are here. The title to their left opens the gallery.", sim.Point{X: 0.8, Y: 1}, sim.Point{Y: 1}},
	}
}

// showHints also offers the last work back, or to run a changed floor again.
func (s *Studio) showHints() {
	if s.autosave.Offering && !s.recorder.Busy() {
		s.offerLastWork()
	} else if !s.lesson.Playing() && !s.recorder.Busy() && !s.fitter.Busy() {
		s.offerRerun()
	}
	if s.lesson.Playing() || s.prefs.Presenting {
		return
	}
	for i, h := range hints(s.parts.frame().Current) {
		if h.anchor == "floor" && s.parts.tools.Chosen() == tools.Select { // which paints nothing
			continue
		}
		if !s.prefs.Dismissed[i] {
			s.prefs.Dismissed[i] = h.show(&s.ui, s.parts.stage.Notices())
		}
	}
}

func (s *Studio) offerLastWork() {
	ui := &s.ui
	row := ui.Banner("You left work unsaved last time.", 370)
	if ui.ButtonIn("restore/close", &row, sim.Right, panel.Face{Icon: panel.IconClose, Look: panel.Quiet, Tip: "The gallery offers it too."}) {
		s.autosave.Offering = false
	}
	if ui.ButtonIn("restore", &row, sim.Right, panel.Face{Label: "Restore it", Look: panel.Primary}) {
		s.documents.Restore()
	}
}

// show draws the hint if its anchor is in view, and waits while it would cover a notice. It is dismissed by
// being closed, or by being taken.
func (h hint) show(ui *panel.UI, notices []render.Rect) (dismissed bool) {
	const width, textWidth = 214, 168
	anchor, shown := ui.Find(h.anchor)
	if !shown {
		return false
	}
	style, tip := panel.Style(12.5, ui.Theme.Text), anchor.At(h.on.X, h.on.Y)
	_, height := ui.Measure(h.text, style, textWidth)
	box := render.Rect{W: width, H: height + 18}
	box.X = tip.X - box.W/2 + h.way.X*(box.W/2+10)
	box.Y = tip.Y - box.H/2 + h.way.Y*(box.H/2+10)
	covers := func(notice render.Rect) bool {
		both := box.Inset(-10, -10).Intersect(notice)
		return both.W > 0 && both.H > 0
	}
	if slices.ContainsFunc(notices, covers) {
		return false
	}
	ui.Cover(box, ui.Theme.Accent)

	base := sim.Point{X: tip.X + 11*h.way.X, Y: tip.Y + 11*h.way.Y}
	across := sim.Point{X: 7 * h.way.Y, Y: 7 * h.way.X}
	ui.Canvas.Polygon(ui.Theme.Accent, tip, sim.Point{X: base.X + across.X, Y: base.Y + across.Y}, sim.Point{X: base.X - across.X, Y: base.Y - across.Y})

	corner := box.Inset(4, 4)
	corner = corner.Cut(sim.Right, 24)
	closed := ui.Button("hint/"+h.anchor, corner.Cut(sim.Top, 24), panel.Face{Icon: panel.IconClose, Look: panel.Quiet})
	inner := box.Inset(12, 9)
	inner.W = textWidth
	ui.Paragraph(&inner, h.text, style)

	pointer := ui.In.Pointer
	taken := !ui.Blocked && ui.In.Pressed[panel.LeftButton] && anchor.Contains(pointer) && !box.Contains(pointer)
	return closed || taken
}
