package render

import (
	"image/color"
	"slices"

	"throng/sim"
)

const (
	tagText, tagRow = 12, 19 // the size of a tag's text, and the height of one row of it
	tagMargin       = 6
)

// tags finds room on the floor for what lines, areas and doors read, so that none hides another.
type tags struct {
	room   Rect // the floor
	around Rect // that with the margin in which its edges and doors may be labelled
	taken  []Rect
	inks   inks
}

// place draws the ground of a tag in the first of some boxes that is free, and gives the room for its text. Failing
// that, it moves one up or down and ties it to its subject with a thread. It reports false if there is no room.
func (t *tags) place(c *Canvas, subject Rect, ink color.NRGBA, wanted ...Rect) (box Rect, ok bool) {
	for _, rows := range [...]float64{0, 1, -1, 2, -2, 3, -3, 4, -4} {
		for _, box := range wanted {
			box = box.Moved(0, rows*(tagRow+3))
			box.X = min(max(box.X, t.room.X), t.room.X+t.room.W-box.W)
			if !t.free(box) {
				continue
			}
			if rows != 0 {
				from := nearest(box, subject.At(0.5, 0.5))
				c.Line(1, t.inks.legible(ink), from, nearest(subject, from))
			}
			t.taken = append(t.taken, box)
			c.Fill(box, 4, Fade(t.inks.floor, 0.88))
			c.Border(box, 4, 1, Fade(t.inks.mark, 0.16))
			return box.Inset(tagMargin, 0), true
		}
	}
	return box, false
}

func (t *tags) free(box Rect) bool {
	fits := box.W <= t.room.W && box.Y >= t.room.Y && box.Y+box.H <= t.room.Y+t.room.H
	return fits && t.clear(box)
}

// clear reports whether a box keeps off all the tags so far.
func (t *tags) clear(box Rect) bool {
	return !slices.ContainsFunc(t.taken, func(other Rect) bool { return box.Intersect(other).area() > 0 })
}

// along takes a box at a distance beyond a side of the floor, as near its middle as is free.
func (t *tags) along(side sim.Side, gap, width, height float64) (box Rect, ok bool) {
	middle := beyond(t.room, side, gap, width, height)
	size := lengthAlong(middle, side)
	for _, shift := range [...]float64{0, -0.25, 0.25, -0.4, 0.4} {
		box = part(middle, side, shift*lengthAlong(t.room, side), size)
		if t.around.holds(box) && t.clear(box.Inset(-2, -2)) {
			t.taken = append(t.taken, box)
			return box, true
		}
	}
	return box, false
}

// beyond is a box at a distance from the middle of a rectangle's side.
func beyond(r Rect, side sim.Side, gap, width, height float64) Rect {
	at, way := outside(r, side, gap, gap).At(0.5, 0.5), outwards(side)
	return Rect{at.X + (way.X-1)*width/2, at.Y + (way.Y-1)*height/2, width, height}
}

// nearest is the point of a rectangle that is closest to another.
func nearest(r Rect, to sim.Point) sim.Point {
	return pt(min(max(to.X, r.X), r.X+r.W), min(max(to.Y, r.Y), r.Y+r.H))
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
