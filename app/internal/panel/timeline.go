package panel

import (
	"image/color"
	"math"
	"slices"

	"throng/render"
)

// Mark is an event on a timeline.
type Mark struct {
	At    float64
	Color color.NRGBA
	Text  func() string
}

// Timeline is a slider over time up to an end, which shows how far a run has reached and its marks.
func (u *UI) Timeline(id ID, r render.Rect, now, reached, end float64, marks []Mark) Drag {
	t, track := u.Sense(id, r), r.Inset(6, r.H/2-1.5)
	share := func(time float64) float64 { return min(max(time/end, 0), 1) }
	d := u.drag(t, now, end*min(max((u.In.Pointer.X-track.X)/max(track.W, 1), 0), 1), end*share(now+t.Step*end/50))
	u.Canvas.Fill(track, 1.5, render.Fade(u.Theme.Border, 0.7))
	u.Canvas.Fill(render.Rect{X: track.X, Y: track.Y, W: share(reached) * track.W, H: track.H}, 0, render.Fade(u.Theme.Accent, 0.35))
	u.Canvas.Fill(render.Rect{X: track.X, Y: track.Y, W: share(d.Value) * track.W, H: track.H}, 0, u.Theme.Accent)
	if !slices.ContainsFunc(marks, func(m Mark) bool { return math.Abs(track.At(share(m.At), 0).X-u.In.Pointer.X) < 4 }) {
		u.Tip(r, "Drag to go back or ahead in time. Marks are edits. A new edit takes the place of your later ones.")
	}
	last := math.Inf(-1)
	for _, mark := range marks {
		if x := track.At(share(mark.At), 0).X; math.Abs(x-last) >= 2 {
			last = x
			tick := render.Rect{X: x - 1, Y: track.Y - 4, W: 2.5, H: 11}
			u.Canvas.Fill(tick, 0, mark.Color)
			if u.Over(tick.Inset(-3, -3)) {
				u.Tip(tick.Inset(-3, -3), mark.Text())
			}
		}
	}
	knob := 5.0
	if t.Hover || t.Held {
		knob = 7
	}
	u.Canvas.Disc(track.At(share(d.Value), 0.5), knob, u.Theme.Accent)
	return d
}
