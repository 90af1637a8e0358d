package compare

import (
	"slices"

	"throng/sim"
)

// PeopleBetween counts a frame's people on their way from one stream's line to another's: those within the ring that
// joins the lines' ends, unless their group walks the other way there or the lines do not count it.
func PeopleBetween(f *sim.Frame, from, to Stream) (people float64) {
	near, far := from.points(), to.points()
	slices.Reverse(far)
	ring := [][]sim.Point{slices.Concat(near, far)}
	a, b := middle(near), middle(far)
	w := ways{f.Grid, f.Flow}
	for g, densities := range f.Groups {
		if from.Line.Group != "" && f.Current.GroupIndex(from.Line.Group) != g {
			continue
		}
		inside, onward := 0.0, 0.0
		for cell, density := range densities {
			if density > 0 && surround(ring, f.Grid.Centre(cell)) {
				flux := w.flux(g, cell)
				inside += float64(density)
				onward += flux.X*(b.X-a.X) + flux.Y*(b.Y-a.Y)
			}
		}
		if onward >= 0 {
			people += inside
		}
	}
	return people * f.Grid.Cell * f.Grid.Cell * peoplePerUnit(f.Current.Model.Spec())
}

func middle(line []sim.Point) sim.Point {
	a, b := line[0], line[len(line)-1]
	return sim.Point{X: (a.X + b.X) / 2, Y: (a.Y + b.Y) / 2}
}
