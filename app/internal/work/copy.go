package work

import (
	"errors"
	"math"
	"reflect"
	"slices"

	"throng/app/internal/shapes"
	"throng/app/internal/walls"
	"throng/sim"
)

// Copy lays an item again at the nearest free place in line with it, and selects the copy. The item may be of another
// work. A copy keeps the item's times, unless that is simply here.
func (o *Objects) Copy(f *sim.Frame, item Item) error {
	p, err := o.placeCopy(f, item)
	if err != nil {
		return err
	}
	if item.Present && p.Kind != sim.PaintCrowd && math.IsInf(item.Goes, 1) {
		o.work.Add(p)
		return nil
	}
	id := o.newID(f, &p)
	o.work.Begin()
	o.work.session.Amend(func(edits []sim.Edit) []sim.Edit { return append(edits, stay(id, p, item.Comes, item.Goes)...) })
	o.work.Instruments.Selected, o.work.awaited = Selection{ID: id}, true
	return nil
}

func (o *Objects) placeCopy(f *sim.Frame, item Item) (sim.Paint, error) {
	original := *item.Paint
	if original.Name != "" {
		original.Name = UnusedName(f.Floor, string(original.Kind))
	}
	isDoor, whole := shapes.IsDoor(&original), shapes.Whole(f.Grid).Grown(f.Grid.Cell)
	for _, by := range waysOff(item, f.Grid) {
		p := shapes.Carried(original, f.Grid, by)
		figure := shapes.Of(p.Shape, f.Grid)
		box := figure.Bounds()
		onFloor := whole.Meets(shapes.BoxOf(box.Low)) && whole.Meets(shapes.BoxOf(box.High))
		taken := func(other Item) bool {
			return !other.Gone(f.Time) && other.Paint.Kind == p.Kind && reflect.DeepEqual(other.Paint.Shape, p.Shape)
		}
		if onFloor && !slices.ContainsFunc(o.List(f), taken) && (!isDoor || walls.Of(f).Holds(p.Shape, shapes.Figure{})) {
			return p, o.Check(f, Item{}, p)
		}
	}
	if isDoor {
		return original, errors.New("its wall has no room for another door. Cut one elsewhere with the Door tool")
	}
	p := shapes.Carried(original, f.Grid, sim.Point{X: 2 * f.Grid.Cell, Y: -2 * f.Grid.Cell})
	return p, o.Check(f, Item{}, p)
}

// waysOff lists the shifts that put a copy beside an item, the likeliest first: a door along its wall, and anything
// else by its long side.
func waysOff(item Item, g sim.Grid) (ways []sim.Point) {
	const mostInARow = 40
	if item.Figure.Empty() {
		return nil
	}
	size, shape := item.box.Size(), item.Paint.Shape
	step := func(length float64) float64 {
		return (math.Ceil(length/g.Cell-1e-9) + math.Ceil(max(min(size.X, size.Y)/g.Cell, 4))) * g.Cell
	}
	steps := []sim.Point{{X: step(size.X)}, {Y: step(size.Y)}}
	switch {
	case shapes.IsDoor(item.Paint):
		steps = []sim.Point{{X: 2 * (shape.Points[1].X - shape.Points[0].X), Y: 2 * (shape.Points[1].Y - shape.Points[0].Y)}}
	case shape.Kind == sim.ShapeEdge:
		steps = []sim.Point{{X: 2 * size.X, Y: 2 * size.Y}}
	case size.X > 1.01*size.Y:
		slices.Reverse(steps)
	}
	for _, by := range steps {
		for _, sign := range []float64{1, -1} {
			for n := 1.0; n <= mostInARow; n++ {
				ways = append(ways, sim.Point{X: sign * n * by.X, Y: sign * n * by.Y})
			}
		}
	}
	return ways
}
