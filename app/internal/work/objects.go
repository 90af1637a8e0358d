package work

import (
	"fmt"
	"math"
	"slices"

	"throng/app/internal/shapes"
	"throng/sim"
)

// Objects is what lies on a work's floor, to be picked and changed. The frames that it is given are the chosen side's.
type Objects struct {
	work      *Work
	catalogue catalogue
	serial    int // of the last ID that was given out, which no frame may show yet
}

// Objects gives access to them.
func (w *Work) Objects() *Objects {
	w.objects.work = w
	return &w.objects
}

// Add lays a new object, as a gesture of its own, and selects it. The first people on a floor start its clock, so that
// the time to clear counts from when they came.
func (w *Work) Add(p sim.Paint) {
	f := w.moment.Frame
	p.ID = w.Objects().newID(f, &p)
	w.Begin()
	w.Edit(sim.Edit{Paint: &p})
	if nobodyYet := f.People.Initial+f.People.Entered == 0; nobodyYet && p.Kind == sim.PaintCrowd && f.Time > 0 && !w.moment.IsSplit() {
		w.Restart()
	}
	w.Instruments.Selected, w.awaited = Selection{ID: p.ID}, true
}

func (o *Objects) newID(f *sim.Frame, p *sim.Paint) string {
	for {
		o.serial++
		id := fmt.Sprint(shapes.Name(p), " ", o.serial)
		if !slices.ContainsFunc(f.Scenario.Edits, func(e sim.Edit) bool { return e.Paint != nil && e.Paint.ID == id }) {
			return id
		}
	}
}

// List gives them from the lowest to the one on top, those that are gone or yet to come included. It must not be changed.
func (o *Objects) List(f *sim.Frame) []Item { return o.catalogue.list(f) }

// At lists those within reach of a point, the likeliest to be meant first.
func (o *Objects) At(f *sim.Frame, at sim.Point, reach float64) []Item {
	return hits(f, o.List(f), at, reach)
}

// Select makes one the selected one.
func (o *Objects) Select(item Item) { o.work.Instruments.Selected = item.Selection() }

// Deselect leaves none selected.
func (o *Objects) Deselect() { o.work.Instruments.Selected = Selection{} }

// Selected is the selected one, if the frame has it.
func (o *Objects) Selected(f *sim.Frame) (Item, bool) {
	selection := o.work.Instruments.Selected
	if selection == (Selection{}) {
		return Item{}, false
	}
	items := o.List(f)
	if i := slices.IndexFunc(items, selection.Is); i >= 0 {
		return items[i], true
	}
	return Item{}, false
}

// identified gives an item an ID if it has none, by which later paints can take its place.
func (o *Objects) identified(f *sim.Frame, item Item) Item {
	if item.ID != "" {
		return item
	}
	selected := o.work.Instruments.Selected.Is(item)
	item.ID, o.work.awaited = o.newID(f, item.Paint), true // a frame without the ID would get it a second one
	o.work.session.Amend(func(edits []sim.Edit) []sim.Edit {
		var before *sim.Paint
		for i, edit := range edits {
			if p := edit.Paint; slices.Contains(item.paints, p) && !p.Removes() && !p.Continues(before) {
				edits[i].Paint = new(*p)
				edits[i].Paint.ID = item.ID
			}
			before = edit.Paint
		}
		return edits
	})
	if selected {
		o.Select(item)
	}
	return item
}

// rewrite replaces the edits of an item's stay on the floor, from a time on, by others.
func (o *Objects) rewrite(item Item, from float64, others ...sim.Edit) {
	o.work.awaited = true
	o.work.session.Amend(func(edits []sim.Edit) (kept []sim.Edit) {
		var own []int
		for _, object := range (&sim.Scenario{Edits: edits}).Objects(item.Comes) {
			if object.ID == item.ID {
				own = object.Edits
			}
		}
		for i, edit := range edits {
			_, isOwn := slices.BinarySearch(own, i)
			isOwn = isOwn || edit.Paint != nil && edit.Paint.ID == item.ID
			if !isOwn || edit.At < from || edit.At > item.Goes {
				kept = append(kept, edit)
			} else if len(others) > 0 && others[0].At == edit.At { // it keeps its place among those of its time
				kept, others = append(kept, others[0]), others[1:]
			}
		}
		return append(kept, others...)
	})
}

// stay is the edits that put a paint on the floor from one time to another.
func stay(id string, p sim.Paint, comes, goes float64) []sim.Edit {
	p.ID = id
	edits := []sim.Edit{{At: comes, Paint: &p}}
	if !math.IsInf(goes, 1) {
		edits = append(edits, sim.Edit{At: goes, Paint: removal(id)})
	}
	return edits
}

func removal(id string) *sim.Paint { return &sim.Paint{Kind: sim.PaintFloor, ID: id} }

// SetTimes says when an item comes and goes, as a gesture of its own. If that changes the past, the run restarts.
func (o *Objects) SetTimes(f *sim.Frame, item Item, comes, goes float64) {
	o.work.Begin()
	item = o.identified(f, item)
	edits := stay(item.ID, *item.Paint, comes, goes)
	switch {
	case comes == item.Comes && goes > f.Time && item.Present:
		o.rewrite(item, min(goes, item.Goes), edits[1:]...)
	case comes > 0 && isPart(o.catalogue.parts, item.ID):
		o.rewrite(item, item.Comes, slices.Insert(edits, 0, sim.Edit{Paint: removal(item.ID)})...)
	default:
		o.rewrite(item, item.Comes, edits...)
	}
}

// Delete takes an item away, as a gesture of its own.
func (o *Objects) Delete(f *sim.Frame, item Item) {
	o.work.Begin()
	item = o.identified(f, item)
	switch {
	case changesNow(item):
		o.rewrite(item, math.Nextafter(f.Time, math.Inf(1)))
		o.work.Edit(sim.Edit{Paint: removal(item.ID)})
	case isPart(o.catalogue.parts, item.ID):
		o.rewrite(item, item.Comes, sim.Edit{Paint: removal(item.ID)})
	default:
		o.rewrite(item, item.Comes)
	}
	o.Deselect()
}

// UnusedName numbers a new line or area.
func UnusedName(floor *sim.Floor, kind string) string {
	for n := 1; ; n++ {
		name := fmt.Sprint(kind, " ", n)
		taken := slices.ContainsFunc(floor.Lines, func(l sim.Line) bool { return l.Name == name }) ||
			slices.ContainsFunc(floor.Areas, func(a sim.Area) bool { return a.Name == name })
		if !taken {
			return name
		}
	}
}

// Retime moves some changes of parameters or courses to a time, as a gesture of its own, or at an infinite one drops them.
func (o *Objects) Retime(changes []*sim.Change, at float64) {
	o.work.Begin()
	o.work.awaited = true
	o.work.jumps++
	o.work.session.Amend(func(edits []sim.Edit) []sim.Edit {
		edits = slices.DeleteFunc(edits, func(e sim.Edit) bool { return slices.Contains(changes, e.Change) })
		if math.IsInf(at, 1) {
			return edits
		}
		return append(edits, sim.Edit{At: at, Change: new(*changes[len(changes)-1])})
	})
}

// LayAllAtTheStart has the run start with the floor as it ends, as a gesture of its own. Whatever goes is dropped.
func (o *Objects) LayAllAtTheStart() {
	parts := o.catalogue.parts
	o.work.Begin()
	o.work.awaited = true
	o.work.session.Amend(func(edits []sim.Edit) []sim.Edit {
		var removals, ground, people []sim.Edit
		for _, edit := range edits {
			if p := edit.Paint; p != nil && p.Removes() && isPart(parts, p.ID) {
				removals = append(removals, sim.Edit{Paint: p})
			}
		}
		for _, object := range (&sim.Scenario{Edits: edits}).Objects(math.Inf(1)) {
			switch edit := (sim.Edit{Paint: object.Paint}); {
			case !object.Present:
			case object.Paint.Kind == sim.PaintCrowd:
				people = append(people, edit)
			default:
				ground = append(ground, edit)
			}
		}
		return slices.Concat(slices.DeleteFunc(edits, func(e sim.Edit) bool { return e.Paint != nil }), removals, ground, people)
	})
}
