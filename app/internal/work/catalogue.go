package work

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"throng/app/internal/shapes"
	"throng/sim"
)

// Selection names an object. One that was loaded has no ID until it is first changed, and none again after an undo,
// so it is known by its first paint too.
type Selection struct {
	ID    string
	First *sim.Paint
}

// Is reports whether it names an item.
func (s Selection) Is(item Item) bool {
	return s.ID != "" && s.ID == item.ID || s.First != nil && s.First == item.first()
}

// Item is an object as a frame has it.
type Item struct {
	sim.Object
	Figure shapes.Figure
	box    shapes.Box
	paints []*sim.Paint // those of its Edits; none for a part of the plan that is as it was read
}

func (i Item) first() *sim.Paint {
	if len(i.paints) == 0 {
		return nil
	}
	return i.paints[0]
}

// Selection names it.
func (i Item) Selection() Selection { return Selection{i.ID, i.first()} }

// Gone reports whether it has been taken away, and does not come again.
func (i Item) Gone(now float64) bool { return !i.Present && i.Goes <= now }

// mostIntricate is the longest text of a plan's part that is offered as an object, some 5,000 corners. A scan's walls
// all touch, and would be one part of megabytes.
const mostIntricate = 200_000

// catalogue keeps a frame's items until its edits change.
type catalogue struct {
	scenario *sim.Scenario
	done     int // of its edits
	items    []Item

	plan    *sim.Plan
	parts   []Item
	figures map[string]shapes.Figure // of the polygons last read, by their text
}

func (c *catalogue) list(f *sim.Frame) []Item {
	s := f.Scenario
	done := sort.Search(len(s.Edits), func(i int) bool { return s.Edits[i].At > f.Time })
	if s == c.scenario && done == c.done {
		return c.items
	}
	known, ids := c.figures, map[string]bool{}
	c.scenario, c.done, c.figures = s, done, map[string]shapes.Figure{}
	var painted []Item
	for _, object := range s.Objects(f.Time) {
		if object.Paint.Kind == sim.PaintFloor && object.Paint.Shape.Kind == sim.Everywhere {
			continue // with an ID it would be a removal
		}
		item := c.newItem(object, f.Grid, known)
		for _, edit := range object.Edits {
			item.paints = append(item.paints, s.Edits[edit].Paint)
		}
		painted = append(painted, item)
	}
	for _, edit := range s.Edits[:done] {
		if edit.Paint != nil {
			ids[edit.Paint.ID] = true
		}
	}
	c.items = slices.Concat(c.planItems(f, ids), slices.DeleteFunc(painted, func(i Item) bool { return isPart(c.parts, i.ID) && !ids[i.ID] }))
	return c.items
}

func isPart(parts []Item, id string) bool {
	return id != "" && slices.ContainsFunc(parts, func(part Item) bool { return part.ID == id })
}

func (c *catalogue) newItem(object sim.Object, g sim.Grid, known map[string]shapes.Figure) Item {
	shape := object.Paint.Shape
	figure, found := known[shape.Text]
	if !found || shape.Kind != sim.ShapeWKT {
		figure = shapes.Of(shape, g)
	}
	if shape.Kind == sim.ShapeWKT {
		c.figures[shape.Text] = figure
	}
	return Item{Object: object, Figure: figure, box: figure.Bounds().Grown(figure.Radius)}
}

// planItems lists the parts of the plan whose place no paint has taken yet.
func (c *catalogue) planItems(f *sim.Frame, taken map[string]bool) (items []Item) {
	if plan := f.Scenario.Plan; plan != c.plan {
		c.plan, c.parts = plan, nil
		if plan == nil {
			return nil
		}
		for _, part := range plan.Parts() {
			if len(part.Shape.Text) > mostIntricate {
				continue
			}
			c.parts = append(c.parts, c.newItem(sim.Object{ID: part.ID, Paint: &part, Present: true, Goes: math.Inf(1)}, f.Grid, nil))
		}
	}
	goes := map[string]float64{}
	for _, edit := range slices.Backward(f.Scenario.Edits[c.done:]) {
		if edit.Paint != nil && edit.Paint.Removes() {
			goes[edit.Paint.ID] = edit.At
		}
	}
	for _, part := range c.parts {
		if taken[part.ID] {
			continue
		}
		if at, leaves := goes[part.ID]; leaves {
			part.Goes = at
		}
		if part.Paint.Kind == sim.PaintCrowd { // it is of the first group, which a paint must name
			part.Paint = new(*part.Paint)
			part.Paint.Group = f.Scenario.Groups[0].Name
		}
		items = append(items, part)
	}
	return items
}

// hits lists the items within reach of a point, the likeliest to be meant first: what can be seen before what only
// erases, and the small before the large.
func hits(f *sim.Frame, items []Item, at sim.Point, reach float64) (found []Item) {
	around := shapes.BoxOf(at).Grown(reach)
	for _, item := range slices.Backward(items) {
		switch {
		case item.Gone(f.Time), item.Paint.Shape.Kind == sim.Everywhere:
		case item.Paint.Shape.Kind == sim.ShapeWhere && item.Present && shows(f, item.Paint, at),
			item.box.Meets(around) && item.Figure.Distance(at) <= reach:
			found = append(found, item)
		}
	}
	weight := func(i Item) float64 {
		area, whole := i.Figure.Area(), f.Grid.Size().X*f.Grid.Size().Y
		switch erases := i.Paint.Kind == sim.PaintFloor || i.Paint.Density == "0"; {
		case shapes.IsDoor(i.Paint), i.Paint.Shape.Kind == sim.ShapeEdge:
			return 0
		case erases:
			return 4*whole + area
		case i.Figure.Empty():
			area = whole
		}
		if i.Paint.Kind == sim.PaintWall && i.Present {
			return area / 1000
		}
		return area
	}
	slices.SortStableFunc(found, func(a, b Item) int { return cmp.Compare(weight(a), weight(b)) })
	return found
}

// shows reports whether the floor at a point bears a paint's kind. That is all that is known of a formula's shape.
func shows(f *sim.Frame, p *sim.Paint, at sim.Point) bool {
	cell, inside := f.Grid.Locate(at)
	if !inside {
		return false
	}
	flags, group := f.Floor.Cells[cell], max(0, f.Current.GroupIndex(p.Group))
	switch p.Kind {
	case sim.PaintWall:
		return flags&sim.CellWall != 0 || f.Floor.Details[cell].Wall != [16]uint16{}
	case sim.PaintInlet:
		return flags&sim.CellInlet(group) != 0
	case sim.PaintExit:
		return flags&sim.CellExit(group) != 0
	case sim.PaintCrowd:
		return f.Groups[group][cell] > float32(f.Full/100)
	}
	layer, isLayer := f.Current.Model.Spec().Layer(p.Kind)
	levels := f.Floor.Levels(p.Kind)
	return isLayer && levels != nil && layer.Strength(levels[cell]) > 0
}
