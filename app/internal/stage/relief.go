package stage

import (
	"math"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

const (
	degreesPerUnit = 0.4 // of a drag on the canvas
	clickSlack     = 4   // the length below which a drag is a click
)

// reliefControls turn and tilt a relief. The tools need the flat view, which they offer to whoever reaches for one.
type reliefControls struct {
	holding  bool       // a press that began on the relief
	erasing  bool       // with the right button
	turning  bool       // or with the left, and has moved
	grabbed  sim.Point  // where, on the canvas
	from     sim.Relief // and at what angle
	offering bool
	choices  int // of a tool, so far
}

// showRow cuts the room for the angles and their reset off the top of an area.
func (r *reliefControls) showRow(ui *panel.UI, area *render.Rect, angle *sim.Relief) {
	const numberWidth, hint = 104, "Drag to turn and tilt"
	row := area.Cut(sim.Top, panel.RowHeight+2).Inset(panel.Gutter, 2)
	ui.Room.Clear = append(ui.Room.Clear, row)
	reset := panel.Face{Icon: panel.IconRestart, Look: panel.Quiet, Tip: "Back to the usual angle"}
	if ui.ButtonIn("relief/reset", &row, sim.Right, reset) {
		angle.Turn, angle.Tilt = 0, 0
	}
	for _, field := range []struct {
		id        panel.ID
		name, tip string
		value     *float64
	}{
		{"relief/tilt", "Tilt", "Degrees from the usual angle towards the horizon, from −45 to 25.", &angle.Tilt},
		{"relief/turn", "Turn", "Degrees from the usual angle, anticlockwise.", &angle.Turn},
	} {
		room := row.Cut(sim.Right, numberWidth+4).Inset(2, 0)
		ui.Tip(room, field.tip)
		number := panel.Number{Name: field.name, Unit: "°", Value: *field.value, Least: math.Inf(-1)}
		if typed, changed := ui.Number(field.id, room, number); changed {
			*field.value = typed
			*angle = angle.Limited()
		}
	}
	if style := panel.Style(12.5, ui.Theme.Muted); ui.Canvas.Width(hint, style)+30 < row.W {
		ui.Icon(iconTurn, row.Cut(sim.Left, 26).At(0.4, 0.5), 18, ui.Theme.Muted)
		ui.Label(row, hint, style)
	}
}

// iconTurn is an arrow round an upright axis.
func iconTurn(p panel.Pen) {
	ring := panel.Arc(0, 0, 9, -60, 240)
	for i := 1; i < len(ring); i += 2 {
		ring[i] = 0.45*ring[i] + 1
	}
	p.Line(ring...)
	p.Line(0, -8, 0, 2)
	p.Line(8, -5, 4.5, -3, 6, 1)
}

// offerFlat shows a card at the foot of the relief, once a tool has been chosen or a click has tried to use one.
func (r *reliefControls) offerFlat(ui *panel.UI, camera *render.Camera, angle *sim.Relief, tool Tool) {
	const text = "Tools need the flat view."
	chosen := tool.Choices() != r.choices
	r.choices, r.offering = tool.Choices(), camera.InRelief() && (r.offering || chosen)
	if !r.offering {
		return
	}
	style, flat := panel.Style(12.5, ui.Theme.Text), panel.Face{Label: "Show it flat", Look: panel.Primary, Tip: "Switch Relief off"}
	room := camera.Shown()
	card := room.Cut(sim.Bottom, panel.RowHeight+12)
	card = card.Inset((card.W-ui.Canvas.Width(text, style)-ui.ButtonWidth(flat)-64)/2, 0)
	ui.Cover(card, ui.Theme.Accent)
	ui.Room.Clear = append(ui.Room.Clear, card)
	row := card.Inset(8, 6)
	if ui.ButtonIn("relief/stay", &row, sim.Right, panel.Face{Icon: panel.IconClose, Look: panel.Quiet, Tip: "Stay in Relief"}) {
		r.offering = false
	}
	if ui.ButtonIn("relief/flat", &row, sim.Right, flat) {
		angle.Shown = false
	}
	ui.Label(row.Inset(4, 0), text, style)
}

// drag follows the pointer on a relief, and reports whether it is the relief's. A press that began there stays so even
// if the view goes flat under it, since a tool would take it for a stroke.
func (r *reliefControls) drag(ui *panel.UI, touch panel.Touch, camera *render.Camera, angle *sim.Relief) (taken bool) {
	in := &ui.In
	if touch.Pressed {
		r.holding, r.turning, r.grabbed, r.from = camera.InRelief(), false, in.Pointer, angle.Limited()
		r.erasing = in.Pressed[panel.RightButton]
	}
	r.holding = r.holding && touch.Held
	if !camera.InRelief() {
		return r.holding
	}
	if touch.Hover || r.holding {
		ui.Cursor = panel.CursorMove
	}
	if !r.holding {
		return true
	}
	across, down := in.Pointer.X-r.grabbed.X, in.Pointer.Y-r.grabbed.Y
	r.turning = r.turning || !r.erasing && math.Hypot(across, down) > clickSlack
	if r.turning {
		tenths := func(degrees float64) float64 { return math.Round(10*degrees) / 10 }
		to := sim.Relief{Turn: r.from.Turn + degreesPerUnit*across, Tilt: r.from.Tilt - degreesPerUnit*down}.Limited()
		angle.Turn, angle.Tilt = tenths(to.Turn), tenths(to.Tilt)
	}
	if in.Released() {
		r.offering = !r.turning
	}
	return true
}
