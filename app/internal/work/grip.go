package work

import (
	"slices"

	"throng/app/internal/shapes"
	"throng/sim"
)

// Grip is a hold on an item, through which it is changed once or many times in one gesture.
type Grip struct {
	objects *Objects
	item    Item
	grid    sim.Grid
	jumps   int // of the work when it was taken
	// above are the items that lie over it, such as a wall's doors. A changed paint goes on top, so they are laid again.
	above []Item
}

// changesNow reports whether a change to an item is an edit at the present time. A crowd has walked on since it came,
// and what is not here cannot be touched, so a change to those rewrites their own paint.
func changesNow(item Item) bool { return item.Present && item.Paint.Kind != sim.PaintCrowd }

// CanFollow reports whether an item can be changed at every frame of a drag. One that measures would be upset by
// it, and an intricate one would fill the file.
func CanFollow(item Item) bool {
	const mostPoints, longestText = 300, 8000
	p := item.Paint
	return changesNow(item) && p.Name == "" && len(p.Shape.Points) <= mostPoints && len(p.Shape.Text) <= longestText
}

// Take begins a gesture that changes an item.
func (o *Objects) Take(f *sim.Frame, item Item) *Grip {
	o.work.Begin()
	g := &Grip{objects: o, grid: f.Grid, jumps: o.work.jumps}
	if items := o.List(f); changesNow(item) {
		under := []Item{item}
		for _, other := range items[slices.IndexFunc(items, item.Selection().Is)+1:] {
			covers := func(below Item) bool {
				return conflict(below.Paint, other.Paint) && below.Figure.Overlaps(other.Figure, 0)
			}
			if other.Present && slices.ContainsFunc(under, covers) {
				under, g.above = append(under, other), append(g.above, o.identified(f, other))
			}
		}
	}
	g.item = o.identified(f, item)
	return g
}

// conflict reports whether it matters which of two paints lies on top.
func conflict(a, b *sim.Paint) bool {
	shapesFloor := func(p *sim.Paint) bool {
		return p.Kind == sim.PaintWall || p.Kind == sim.PaintFloor || p.Kind == sim.PaintInlet || p.Kind == sim.PaintExit
	}
	switch {
	case a.Name+b.Name != "" || a.Kind == sim.PaintCrowd || b.Kind == sim.PaintCrowd:
		return false
	case shapesFloor(a) && shapesFloor(b):
		return a.Kind != b.Kind
	}
	return a.Kind == b.Kind || a.Kind == sim.PaintFloor || b.Kind == sim.PaintFloor
}

// Set makes the item another paint. A wall that has only moved takes its doors along. After an undo or another jump
// the hold is lost, and this does nothing.
func (g *Grip) Set(p sim.Paint) {
	w, item := g.objects.work, g.item
	if w.jumps != g.jumps {
		return
	}
	if !changesNow(item) {
		g.objects.rewrite(item, item.Comes, stay(item.ID, p, item.Comes, item.Goes)...)
		return
	}
	p.ID = item.ID
	w.Edit(sim.Edit{Paint: &p})
	for _, other := range g.above {
		again := *other.Paint
		if shapes.IsDoor(&again) && p.Kind == sim.PaintWall && item.Figure.Overlaps(other.Figure, 0) {
			again.Shape = shapes.Moved(again.Shape, g.grid, g.shift(p.Shape))
		}
		again.ID = other.ID
		w.Edit(sim.Edit{Paint: &again})
	}
}

// shift is how far the item has moved to become a shape: nowhere, if its size has changed too.
func (g *Grip) shift(to sim.Shape) sim.Point {
	before, after := g.item.Figure.Bounds(), shapes.Of(to, g.grid).Bounds()
	if !(shapes.Distance(before.Size(), after.Size()) < g.grid.Cell/1000) {
		return sim.Point{}
	}
	return sim.Point{X: after.Low.X - before.Low.X, Y: after.Low.Y - before.Low.Y}
}

// Change gives an item another paint, as a gesture of its own.
func (o *Objects) Change(f *sim.Frame, item Item, p sim.Paint) {
	o.Take(f, item).Set(p)
	o.work.awaited = true
}
