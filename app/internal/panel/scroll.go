package panel

import (
	"math"

	"throng/render"
	"throng/sim"
)

// Scroll is how far a scrolling area has been moved.
type Scroll struct {
	offset, content, grabbed float64

	pulling  bool // the content, as a finger does
	pulledAt float64
}

// Scroll shows content that may be taller than its rectangle. The content cuts what it needs off the
// top of the area that it is given, which is inset by a margin that also holds the bar.
func (u *UI) Scroll(id ID, r render.Rect, margin float64, s *Scroll, content func(area *render.Rect)) {
	if u.Over(r) {
		s.offset -= 48 * u.In.Wheel
	}
	hidden := max(s.content-r.H, 0)
	if hidden > 0 {
		rail := r
		rail = rail.Cut(sim.Right, margin-2).Inset(0, 3)
		length := max(rail.H*r.H/s.content, 24)
		top := rail.Y + (rail.H-length)*min(max(s.offset/hidden, 0), 1)
		t := u.Sense(id, rail)
		if t.Pressed {
			if s.grabbed = u.In.Pointer.Y - top; s.grabbed < 0 || s.grabbed > length {
				s.grabbed = length / 2
			}
		}
		s.offset -= 48 * t.Step
		if t.Held {
			u.gripped = true
			s.offset = hidden * (u.In.Pointer.Y - s.grabbed - rail.Y) / max(rail.H-length, 1)
		}
		u.Canvas.Fill(render.Rect{X: rail.X + rail.W - 8, Y: top, W: 5, H: length}, 2.5, render.Fade(u.Theme.Muted, 0.55))
	}
	s.offset = min(max(s.offset, 0), hidden)
	area := render.Rect{X: r.X + margin, Y: r.Y - s.offset, W: r.W - 2*margin, H: 1e7}
	seen := u.reveal.at
	u.Canvas.Within(r, func() { content(&area) })
	s.content = area.Y + s.offset - r.Y
	if at := u.reveal.at.Inset(0, -26); u.reveal.at != seen {
		s.offset += max(at.Y+at.H-r.Y-r.H, 0) + min(at.Y-r.Y, 0)
	}
	r.H = min(r.H, s.content)
	u.pull(id+"/content", r, s)
}

// Height is that of the content, when it was last shown.
func (s *Scroll) Height() float64 { return s.content }

// pull scrolls with a drag that began on nothing, or on a button.
func (u *UI) pull(id ID, r render.Rect, s *Scroll) {
	y := u.In.Pointer.Y
	if u.In.Pressed[LeftButton] {
		s.pulling, s.pulledAt = u.Over(r), y
	}
	if s.pulling = s.pulling && u.In.Down[LeftButton] && !u.gripped; s.pulling && (u.active == id || math.Abs(y-s.pulledAt) > 14) {
		u.active, s.offset, s.pulledAt = id, s.offset+s.pulledAt-y, y
	}
}
