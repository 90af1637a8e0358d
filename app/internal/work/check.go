package work

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"throng/app/internal/shapes"
	"throng/render"
	"throng/sim"
)

// Check says why an item cannot become a paint. Its error is a cause alone, and wraps any [sim.InputError].
func (o *Objects) Check(f *sim.Frame, item Item, p sim.Paint) error {
	var fault *sim.InputError
	if errors.As(f.Current.Check(sim.Edit{Paint: &p}), &fault) {
		return cause{fault}
	}
	namesake := func(other Item) bool {
		return other.Paint.Kind == p.Kind && other.Paint.Name == p.Name && !other.Gone(f.Time) && !item.Selection().Is(other)
	}
	figure := shapes.Of(p.Shape, f.Grid)
	switch {
	case p.Kind == sim.PaintFloor && p.Shape.Kind == sim.Everywhere:
		return errors.New("a cleared floor needs a shape. To clear all of it, draw a rectangle over it")
	case p.Name != "" && slices.ContainsFunc(o.List(f), namesake):
		return fmt.Errorf("another %s is called %q", shapes.Name(&p), p.Name)
	case figure.Empty():
		return nil
	case !figure.Bounds().Grown(figure.Radius).Meets(shapes.Whole(f.Grid)):
		return errors.New("it would lie outside the floor")
	}
	if people, counted := p.People.Float(); counted && !p.Shape.Dots {
		if most := f.Full * floorUnder(f, figure); people > 1.01*most {
			return fmt.Errorf("%s do not fit: at the most there is room for %s. Make it larger, or type fewer", render.Format(people, 6), render.Format(most, 3))
		}
	}
	return nil
}

// cause is an input error without its key, which the window does not show.
type cause struct{ *sim.InputError }

func (c cause) Error() string { return c.Cause }

func (c cause) Unwrap() error { return c.InputError }

// floorUnder is about the area of the cells of floor that a figure covers: one at least.
func floorUnder(f *sim.Frame, figure shapes.Figure) float64 {
	const mostSamples = 60 // along each axis
	g, box := f.Grid, figure.Bounds().Grown(figure.Radius)
	index := func(x, origin float64, count int) int {
		return int(min(max(math.Floor((x-origin)/g.Cell), 0), float64(count-1)))
	}
	left, right := index(box.Low.X, g.Origin.X, g.Cols), index(box.High.X, g.Origin.X, g.Cols)
	bottom, top := index(box.Low.Y, g.Origin.Y, g.Rows), index(box.High.Y, g.Origin.Y, g.Rows)
	across, up := (right-left)/mostSamples+1, (top-bottom)/mostSamples+1
	cells := 0
	for row := bottom + up/2; row <= top; row += up {
		for col := left + across/2; col <= right; col += across {
			if cell := row*g.Cols + col; f.Floor.Cells[cell]&sim.CellWall == 0 && figure.Distance(g.Centre(cell)) == 0 {
				cells += across * up
			}
		}
	}
	return float64(max(cells, 1)) * g.Cell * g.Cell
}
