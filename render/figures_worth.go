package render

import (
	"fmt"
	"math"

	"throng/sim"
)

// worth is how much of a crowd one figure stands for.
type worth struct {
	person float64 // the density times area that one person is
	people float64
	asked  bool // by the user
	plain  bool // a person is a real one; if not, a share of the floor
}

// The most figures that are drawn unasked, and at all.
const usualFigures, mostFigures = 25000, 100000

// suit holds the worth still for as long as it fits the crowd.
func (w *worth) suit(f *sim.Frame, asked float64) {
	const fullFloor = 3000 // figures, where lengths are no metres
	spec, size := f.Current.Model.Spec(), f.Grid.Size()
	person, plain := 1.0, !spec.Shares || spec.LengthUnit != ""
	switch {
	case !spec.Shares:
	case plain || size.X*size.Y > 100*sim.Footprint && size.X*size.Y < usualFigures*sim.Footprint:
		person = sim.Footprint
	default:
		person = roundStep(size.X * size.Y / fullFloor)
	}
	crowd := f.People.Present / person
	fewest := func(figures float64) float64 { return roundStep(max(crowd/figures, 1e-3)) }
	switch {
	case asked > 0:
		w.people = max(asked, fewest(mostFigures))
	case person != w.person || w.asked || crowd > usualFigures*w.people || crowd < usualFigures*w.people/20:
		w.people = max(fewest(usualFigures), 1)
	}
	w.person, w.plain, w.asked = person, plain, asked > 0
}

func (w *worth) amount() float64 { return w.person * w.people }

// width is that of a figure's shoulders. They just touch on a floor that is packed.
func (w *worth) width(spec *sim.Spec) float64 {
	if spec.Shares {
		return 1.1 * math.Sqrt(w.amount())
	}
	return 1.1 * math.Sqrt(w.amount()*sim.Footprint)
}

// describe says what one figure stands for.
func (w *worth) describe(f *sim.Frame) string {
	size := f.Grid.Size()
	switch {
	case !w.plain:
		return Format(100*w.amount()/(size.X*size.Y), 2) + "% of the floor"
	case w.people == 1:
		return "1 person"
	}
	return fmt.Sprint(Format(w.people, 3), " people")
}
