package studio

import (
	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// showHints points a newcomer at the floor, the sliders and the gallery, and offers the last work back.
func (s *Studio) showHints() {
	ui := &s.ui
	if s.memory.offering && s.recording == nil {
		row := s.banner("You left work unsaved last time.", 370)
		s.memory.offering = !ui.ButtonIn("restore/close", &row, sim.Right, panel.Face{Icon: panel.IconClose, Look: panel.Quiet, Tip: "The gallery offers it too."})
		if ui.ButtonIn("restore", &row, sim.Right, panel.Face{Label: "Restore it", Look: panel.Primary}) {
			s.later = s.restore
		}
	}
	if s.lesson != nil || s.prefs.Presenting {
		return
	}
	const width = 214
	for i, hint := range [3]struct {
		anchor panel.ID
		text   string
		x, y   float64 // the point on the anchor
		way    sim.Point
	}{
		{"floor", "Drag on the floor to paint a wall. The right button erases.", 0.5, 0.7, sim.Point{Y: 1}},
		{paramID(s.frame.Current.Model.Spec().Params[0]), "Drag a slider, or type a formula. The crowd answers at once.", 0, 0.5, sim.Point{X: -1}},
		{"lessons", "Guided lessons are here. The title to their left opens the gallery.", 0.8, 1, sim.Point{Y: 1}},
	} {
		anchor, shown := ui.Find(hint.anchor)
		if s.prefs.Dismissed[i] || !shown {
			continue
		}
		style, tip := panel.Style(12.5, ui.Theme.Text), anchor.At(hint.x, hint.y)
		_, height := ui.Measure(hint.text, style, width-46)
		box := render.Rect{W: width, H: height + 18}
		box.X, box.Y = tip.X-box.W/2+hint.way.X*(box.W/2+10), tip.Y-box.H/2+hint.way.Y*(box.H/2+10)
		base := sim.Point{X: tip.X + 11*hint.way.X, Y: tip.Y + 11*hint.way.Y}
		ui.Cover(box, ui.Theme.Accent)
		ui.Canvas.Polygon(ui.Theme.Accent, tip, sim.Point{X: base.X + 7*hint.way.Y, Y: base.Y + 7*hint.way.X}, sim.Point{X: base.X - 7*hint.way.Y, Y: base.Y - 7*hint.way.X})
		corner := box.Inset(4, 4)
		corner = corner.Cut(sim.Right, 24)
		s.prefs.Dismissed[i] = ui.Button("hint/"+hint.anchor, corner.Cut(sim.Top, 24), panel.Face{Icon: panel.IconClose, Look: panel.Quiet}) ||
			s.dialog == nil && ui.In.Pressed[panel.LeftButton] && anchor.Contains(ui.In.Pointer) && !box.Contains(ui.In.Pointer) // the hint was taken
		inner := box.Inset(12, 9)
		inner.W = width - 46
		ui.Paragraph(&inner, hint.text, style)
	}
}

// banner floats a line of text above the timeline, and returns the room for its buttons.
func (s *Studio) banner(text string, width float64) render.Rect {
	ui, bounds := &s.ui, s.ui.Canvas.Bounds()
	box := render.Rect{X: bounds.W - width - 2*gutter, Y: bounds.H - barHeight - timelineHeight - 54, W: width, H: 44}
	ui.Cover(box, ui.Theme.Accent)
	ui.Label(box.Inset(14, 0), text, panel.Style(panel.BodyText, ui.Theme.Text))
	return box.Inset(8, 8)
}
