package tools

import (
	"math"

	"throng/app/internal/shapes"
	"throng/app/internal/work"
	"throng/sim"
)

// Lengths on the canvas: the least between two lines of the grid, and from how far an edge or a corner draws the pointer.
const leastGridStep, snapReach = 5, 6

// snapStep is the spacing of the round grid that suits the zoom.
func (s scene) snapStep() float64 {
	least := leastGridStep / s.picture.Camera.Scale()
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 2.5, 5} {
		if factor*power >= least {
			return shapes.Round(factor * power)
		}
	}
	return shapes.Round(10 * power)
}

// snap moves a point of the floor to an edge nearby, or else to the grid. Holding Ctrl turns that off.
func (s scene) snap(p sim.Point) sim.Point {
	if s.ui.In.Command {
		return work.Tidy(p, s.Frame.Grid.Cell)
	}
	low, high := floorBounds(s.Frame.Grid)
	return sim.Point{X: s.snapBetween(p.X, low.X, high.X), Y: s.snapBetween(p.Y, low.Y, high.Y)}
}

// snapBetween snaps one coordinate, given those of the floor's two edges.
func (s scene) snapBetween(x, low, high float64) float64 {
	for _, edge := range []float64{low, high} {
		if math.Abs(x-edge)*s.picture.Camera.Scale() <= snapReach {
			return edge
		}
	}
	return roundTo(x, s.snapStep())
}

func floorBounds(g sim.Grid) (low, high sim.Point) {
	return g.Origin, sim.Point{X: shapes.Round(g.Origin.X + g.Size().X), Y: shapes.Round(g.Origin.Y + g.Size().Y)}
}

func roundTo(x, step float64) float64 { return shapes.Round(math.Round(x/step) * step) }
