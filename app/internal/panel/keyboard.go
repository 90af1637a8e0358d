package panel

import (
	"slices"

	"throng/render"
	"throng/sim"
)

// keyboard works the widgets without a mouse. Tab moves a ring from one to the next, Enter presses it,
// and the arrows adjust it. On a surface they move a pointer of their own.
type keyboard struct {
	on    ID
	order []ID // the widgets that respond, as they were drawn

	arrived bool    // the ring came to its widget in the last frame
	tab     int     // the way that it moves after this one
	enter   bool    // in this frame
	step    float64 // likewise, upwards or to the right

	surface        bool
	pointer, mouse sim.Point
	down           [3]bool
}

// takeKeys takes the keys that are meant for the ring out of the frame's input.
func (u *UI) takeKeys() {
	k, in := &u.keys, &u.In
	if in.Pressed != [3]bool{} || k.surface && in.Pointer != k.mouse || !slices.Contains(k.order, k.on) && u.menu.id == "" || in.Hit(KeyEscape) && !u.typing {
		k.on, k.surface = "", false
	}
	k.mouse, k.order, k.tab, k.enter, k.step = in.Pointer, k.order[:0], 0, false, 0
	if in.Hit(KeyTab) && u.menu.id == "" {
		k.tab = 1
		if in.Shift {
			k.tab = -1
		}
		if u.focus.id != "" {
			k.on = u.focus.id
		}
	}
	if k.on == "" || u.typing {
		return
	}
	var move sim.Point
	in.Keys = slices.DeleteFunc(slices.Clone(in.Keys), func(key Key) bool {
		way, arrow := map[Key]sim.Point{KeyLeft: {X: -1}, KeyRight: {X: 1}, KeyUp: {Y: -1}, KeyDown: {Y: 1}}[key]
		move, k.enter = sim.Point{X: move.X + way.X, Y: move.Y + way.Y}, k.enter || key == KeyEnter
		return arrow || key == KeyEnter
	})
	if !k.surface {
		k.step = move.X - move.Y
		return
	}
	const stride = 6
	k.pointer = sim.Point{X: k.pointer.X + stride*move.X, Y: k.pointer.Y + stride*move.Y}
	down := [3]bool{LeftButton: in.Holding[0] || k.enter, RightButton: in.Holding[1] || in.Hit(KeyDelete)}
	in.Pointer, in.Down, in.Pressed = k.pointer, down, [3]bool{down[0] && !k.down[0], down[1] && !k.down[1]}
	k.down, k.enter = down, false
}

// moveRing follows Tab, and draws the ring.
func (u *UI) moveRing() {
	k := &u.keys
	if k.arrived = k.tab != 0 && len(k.order) > 0; k.arrived {
		at := slices.Index(k.order, k.on)
		if at < 0 && k.tab < 0 {
			at = 0
		}
		k.on, k.surface = k.order[(at+k.tab+len(k.order))%len(k.order)], false
		u.Reveal(k.on)
	}
	if r, shown := u.Find(k.on); shown && slices.Contains(k.order, k.on) {
		u.Canvas.Border(r.Inset(-2, -2), radius+2, 2, u.Theme.Text)
	}
	if k.surface {
		u.Canvas.Ring(k.pointer, 3, 4, u.Theme.Back)
		u.Canvas.Ring(k.pointer, 3, 2, u.Theme.Text)
	}
}

// Widgets lists those that responded in the last frame.
func (u *UI) Widgets() []ID { return u.keys.order }

// Ringed is the widget that the keyboard is on, if any.
func (u *UI) Ringed() ID { return u.keys.on }

// Surface is Sense for a widget on which it matters where the pointer is.
func (u *UI) Surface(id ID, r render.Rect, buttons ...Button) Touch {
	if k := &u.keys; k.on == id && !k.surface {
		k.surface, k.pointer, k.enter = true, r.At(0.5, 0.5), false
	}
	t := u.Sense(id, r, buttons...)
	u.gripped = u.gripped || t.Held
	return t
}

// Spotlight draws the eye to a widget that has been drawn in this frame.
func (u *UI) Spotlight(id ID, above float64) {
	if r, shown := u.Find(id); shown {
		r.Y, r.H = r.Y-above, r.H+above
		u.Canvas.Border(r.Inset(-7, -5), radius+5, 5, render.Fade(u.Theme.Warning, 0.25))
		u.Canvas.Border(r.Inset(-5, -3), radius+3, 2, u.Theme.Warning)
	}
}
