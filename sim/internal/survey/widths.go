package survey

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"throng/sim"
	"throng/sim/internal/floor"
	"throng/sim/internal/stencil"
)

// Widths finds the doors, exits and inlets whose width the grid changes by over a tenth. It looks again only
// around what has been painted since it last did.
type Widths struct {
	Least float64 // the narrowest gap between walls that counts as a door
	Unit  string  // of length

	floor *floor.Floor
	doors []misfit
}

// misfit is a place that has another width on the grid than it was drawn with, in dots.
type misfit struct {
	what          string
	at            vec
	drawn, onGrid float64
	jamb          image.Point // the cell from which a door was found
}

// matters allows for the dots, to which the drawn width itself is rounded.
func (m misfit) matters() bool {
	change := math.Abs(m.onGrid - m.drawn)
	return m.onGrid == 0 || change > m.drawn/10 && change > 1.5
}

// Flaws are those of a floor, the worst first. Its Details must be up to date.
func (w *Widths) Flaws(f *floor.Floor) (flaws []sim.Flaw) {
	w.findDoors(f)
	misfits := slices.Clone(w.doors)
	for _, door := range f.Exits {
		misfits = appendDoorways(misfits, f, door, "an exit")
	}
	for _, door := range f.Inlets {
		misfits = appendDoorways(misfits, f, door, "an inlet")
	}
	harm := func(m misfit) float64 { return math.Abs(m.onGrid/m.drawn - 1) }
	slices.SortStableFunc(misfits, func(a, b misfit) int {
		return cmp.Or(cmp.Compare(harm(b), harm(a)), a.jamb.Y-b.jamb.Y, a.jamb.X-b.jamb.X)
	})
	var told []misfit
	for _, m := range misfits {
		same := func(other misfit) bool {
			return other.what == m.what && other.at.minus(m.at).length() < max(m.drawn, 2*stencil.Side)
		}
		if !slices.ContainsFunc(told, same) {
			told, flaws = append(told, m), append(flaws, w.describe(m, f.Grid))
		}
	}
	return flaws
}

func (w *Widths) findDoors(f *floor.Floor) {
	const reach = widestGap/stencil.Side + 10 // as far as a door's checks look from its jamb
	stale := changed(w.floor, f)
	w.floor = f
	if stale.Empty() {
		return
	}
	stale = stale.Inset(-reach)
	w.doors = slices.DeleteFunc(w.doors, func(m misfit) bool { return m.jamb.In(stale) })
	d, least := newDrawing(f), max(w.Least/f.Grid.Cell*stencil.Side, 2)
	for _, cell := range f.DrawnInPart() { // between whole cells a door is as it was drawn
		jamb := image.Pt(int(cell)%f.Grid.Cols, int(cell)/f.Grid.Cols)
		if !jamb.In(stale) {
			continue
		}
		for _, g := range d.doorsFrom(cell, least) {
			onGrid, ok := d.widthOnGrid(g)
			if m := (misfit{"a door", g.middle(), g.width(), onGrid, jamb}); ok && m.matters() {
				w.doors = append(w.doors, m)
			}
		}
	}
}

// changed is a box around the cells whose walls differ between two floors.
func changed(before, after *floor.Floor) (box image.Rectangle) {
	g := after.Grid
	if before == nil {
		return image.Rect(0, 0, g.Cols, g.Rows)
	}
	add := func(cell int) { box = box.Union(image.Rect(cell%g.Cols, cell/g.Cols, cell%g.Cols+1, cell/g.Cols+1)) }
	earlier := before.Cells[:len(after.Cells)]
	for cell, flags := range after.Cells {
		if (flags^earlier[cell])&sim.CellWall != 0 {
			add(cell)
		}
	}
	for _, pair := range [2][2]*floor.Floor{{before, after}, {after, before}} {
		for cell, detail := range pair[0].Details {
			if pair[1].Details[cell].Wall != detail.Wall {
				add(cell)
			}
		}
	}
	return box
}

// appendDoorways adds the pieces of an inlet or an exit that the grid does not hold as they were drawn.
func appendDoorways(misfits []misfit, f *floor.Floor, door floor.Door, what string) []misfit {
	for _, span := range f.Place(door).Spans() {
		m := misfit{what: what, at: vec{span.X, span.Y}, drawn: span.Drawn, onGrid: span.OnGrid}
		tooSmall := !door.AtEdge() && m.drawn < 10 // to be held within a tenth by whole dots
		if m.matters() || tooSmall {
			misfits = append(misfits, m)
		}
	}
	return misfits
}

func (w *Widths) describe(m misfit, g sim.Grid) sim.Flaw {
	length := func(dots float64) string {
		return strings.TrimSpace(fmt.Sprintf("%.2g %s", dots*g.Cell/stencil.Side, w.Unit))
	}
	at, digits := point(g, m.at), max(1, int(-math.Log10(g.Cell))+1)
	place := fmt.Sprintf("at (%.*f, %.*f)", digits, at.X, digits, at.Y)
	var text string
	switch {
	case m.onGrid == 0:
		text = fmt.Sprintf("closes %s of %s %s", m.what, length(m.drawn), place)
	case !m.matters():
		text = fmt.Sprintf("is too coarse for the width of %s of about %s %s", m.what, length(m.drawn), place)
	case m.onGrid < m.drawn:
		text = fmt.Sprintf("narrows %s of %s %s to %s", m.what, length(m.drawn), place, length(m.onGrid))
	default:
		text = fmt.Sprintf("widens %s of %s %s to %s", m.what, length(m.drawn), place, length(m.onGrid))
	}
	return sim.Flaw{At: at, Text: text}
}
