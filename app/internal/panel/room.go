package panel

import (
	"math"

	"throng/render"
)

// Room tells messages where they may float. The window describes it anew in each frame.
type Room struct {
	Foot  render.Rect   // a line under the floor, for a short message; empty if there is none
	Clear []render.Rect // what they should not cover
}

// Clearest is the first of some boxes that covers nothing that should stay clear, or else the one that covers least.
func (r *Room) Clearest(boxes []render.Rect) (best render.Rect) {
	least := math.Inf(1)
	for _, box := range boxes {
		if covered := r.Covered(box); covered < least {
			least, best = covered, box
		}
	}
	return best
}

// Covered is the area that a box would hide of what should stay clear.
func (r *Room) Covered(box render.Rect) (area float64) {
	for _, kept := range r.Clear {
		both := box.Intersect(kept)
		area += both.W * both.H
	}
	return area
}

// rise finds a box its place: where it is, or as little higher as clears what should stay clear. That place is then kept clear too.
func (r *Room) rise(box render.Rect) render.Rect {
	const step = 8
	boxes := []render.Rect{box}
	for up := box.Moved(0, -step); up.Y > box.Y/3 && up.Y > 0; up.Y -= step {
		boxes = append(boxes, up)
	}
	box = r.Clearest(boxes)
	r.Clear = append(r.Clear, box)
	return box
}

// InFoot is the place for a line of some width in the middle of the foot, if it fits there and that is free.
func (r *Room) InFoot(width float64) (box render.Rect, ok bool) {
	box = r.Foot.Inset((r.Foot.W-width)/2, 0)
	return box, width <= r.Foot.W && r.Covered(box) == 0
}
