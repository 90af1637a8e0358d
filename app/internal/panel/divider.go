package panel

import (
	"throng/render"
	"throng/sim"
)

// Divider makes one side of a pane an edge that can be dragged. It returns the size that the user has just given the
// pane, which is 0 after a double click. It must come before the widgets on both its sides.
func (u *UI) Divider(id ID, pane render.Rect, side sim.Side) (size float64, changed bool) {
	const inside, gripLength, keyStep = 2, 28, 16
	outside := 4.0
	if u.In.Touched {
		outside = 16
	}
	size, pointed, cursor := pane.H, u.In.Pointer.Y, CursorResizeRows
	reach, line := pane.Inset(0, -outside), pane.Inset(0, -1)
	if side <= sim.Right {
		size, pointed, cursor = pane.W, u.In.Pointer.X, CursorResizeColumns
		reach, line = pane.Inset(-outside, 0), pane.Inset(-1, 0)
	}
	reach, line = reach.Cut(side, outside+inside), line.Cut(side, 1)
	if side == sim.Left || side == sim.Top {
		pointed = -pointed
	}

	t := u.Sense(id, reach)
	u.onDivider = u.onDivider || t.Hover
	ink, gripInk := render.Fade(u.Theme.Border, 0.7), render.Fade(u.Theme.Muted, 0.6)
	if t.Hover || t.Held {
		ink, gripInk, u.Cursor = u.Theme.Accent, u.Theme.Accent, cursor
		u.Tip(render.Rect{X: u.In.Pointer.X, Y: u.In.Pointer.Y}.Inset(-8, -8), "Drag to resize. A double click resets.")
	}
	u.Canvas.Fill(line, 0, ink)
	grip := line.Inset((line.W-gripLength)/2, -1)
	if side <= sim.Right {
		grip = line.Inset(-1, (line.H-gripLength)/2).Moved(0, 0.4*line.H) // clear of the doors' tags
	}
	u.Canvas.Fill(grip, 1.5, gripInk)

	switch {
	case t.Clicks == 2:
		u.active = id + "/reset" // so that the rest of this click drags nothing
		return 0, true
	case t.Pressed:
		u.dragged, u.gripped = size-pointed, true
	case t.Held:
		u.gripped = true
		wanted := max(u.dragged+pointed, 1)
		return wanted, wanted != size
	case t.Step != 0 && side == sim.Left:
		return size - keyStep*t.Step, true
	case t.Step != 0:
		return size + keyStep*t.Step, true
	}
	return size, false
}
