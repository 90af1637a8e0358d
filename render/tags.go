package render

import (
	"slices"

	"throng/render/internal/palette"
	"throng/sim"
)

const (
	tagText, tagRow = 12, 19 // the size of a tag's text, and the height of one row of it
	tagMargin       = 6
)

// tags finds room on the floor for what lines and areas read, so that none hides another.
type tags struct {
	room  Rect
	taken []Rect
}

// place draws the ground of a tag, at the wanted box or as little above or below it as need be. It reports false
// if there is no room.
func (t *tags) place(c *Canvas, want Rect) (box Rect, ok bool) {
	if want.W > t.room.W || want.H > t.room.H {
		return want, false
	}
	want.X = min(max(want.X, t.room.X), t.room.X+t.room.W-want.W)
	for _, rows := range [...]float64{0, 1, -1, 2, -2, 3, -3, 4, -4} {
		box = want
		box.Y = min(max(want.Y+rows*(tagRow+3), t.room.Y), t.room.Y+t.room.H-want.H)
		overlaps := func(other Rect) bool { both := box.Intersect(other); return both.W > 0 && both.H > 0 }
		if !slices.ContainsFunc(t.taken, overlaps) {
			t.taken = append(t.taken, box)
			c.Fill(box, 4, Fade(palette.Hex(palette.Floor), 0.8))
			return box.Inset(tagMargin, 0), true
		}
	}
	return want, false
}

// steadyWidth is that of a text if all its digits were as wide as a zero, so that a tag keeps still as they change.
func steadyWidth(c *Canvas, text string, style Style) float64 {
	runes := []rune(text)
	for i, r := range runes {
		if r >= '0' && r <= '9' {
			runes[i] = '0'
		}
	}
	return max(c.Width(string(runes), style), c.Width(text, style))
}

// toCanvas is where some points of the floor are drawn.
func (c *Camera) toCanvas(points []sim.Point) (drawn []sim.Point) {
	for _, point := range points {
		drawn = append(drawn, c.ToCanvas(point))
	}
	return drawn
}
