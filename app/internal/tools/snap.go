package tools

import (
	"math"
	"strconv"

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
			return exact(factor * power)
		}
	}
	return exact(10 * power)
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
	return g.Origin, sim.Point{X: exact(g.Origin.X + g.Size().X), Y: exact(g.Origin.Y + g.Size().Y)}
}

func roundTo(x, step float64) float64 { return exact(math.Round(x/step) * step) }

// exact drops the error that binary arithmetic leaves on a round number, so that a file says 0.3 and not 0.30000000000000004.
func exact(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 13, 64), 64)
	if x == 0 {
		return 0 // not −0
	}
	return x
}
