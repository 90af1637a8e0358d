package tools

import (
	"math"

	"throng/app/internal/shapes"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Lengths on the canvas: the least between two lines of the grid, and from how far an edge or a corner draws the pointer.
const leastGridStep, snapReach = 5, 6

// snapStep is the spacing of the round grid that suits the zoom.
func (s scene) snapStep() float64 {
	least := leastGridStep / s.picture.Camera.Scale()
	power := math.Pow(10, math.Floor(math.Log10(least)))
	if power >= 1 && power >= 0.7*least { // a grid of 2.5 m would have no place for most whole metres
		return power
	}
	for _, factor := range []float64{1, 2.5, 5} {
		if factor*power >= least {
			return shapes.Round(factor * power)
		}
	}
	return shapes.Round(10 * power)
}

// pull is from how far on the floor a corner or an edge draws the pointer. It leaves the next line of the grid within reach.
func (s scene) pull() float64 { return min(snapReach/s.picture.Camera.Scale(), 0.75*s.snapStep()) }

// snap moves a point of the floor to a corner or an edge nearby, or else to the grid. Holding Ctrl turns that off.
func (s scene) snap(p sim.Point) sim.Point {
	if s.ui.In.Command {
		return work.Tidy(p, s.Frame.Grid.Cell)
	}
	if corner, found := s.cornerNear(p); found {
		return corner
	}
	return s.snapToGrid(p)
}

// snapToGrid is snap without the corners of objects.
func (s scene) snapToGrid(p sim.Point) sim.Point {
	if s.ui.In.Command {
		return work.Tidy(p, s.Frame.Grid.Cell)
	}
	between := func(x, low, high float64) float64 {
		for _, edge := range []float64{low, high} {
			if math.Abs(x-edge) <= s.pull() {
				return edge
			}
		}
		return roundTo(x, s.snapStep())
	}
	floor := shapes.Whole(s.Frame.Grid)
	return sim.Point{X: between(p.X, floor.Low.X, floor.High.X), Y: between(p.Y, floor.Low.Y, floor.High.Y)}
}

// snapFrom is snap for the end of a line, which it also makes level or diagonal if it nearly is.
func (s scene) snapFrom(from, p sim.Point) sim.Point {
	to := s.snap(p)
	if _, cornered := s.cornerNear(p); cornered || s.ui.In.Command {
		return to
	}
	dx, dy := math.Abs(p.X-from.X), math.Abs(p.Y-from.Y)
	switch reach := s.pull(); {
	case dy <= min(reach, dx):
		to.Y = from.Y
	case dx <= reach:
		to.X = from.X
	case math.Abs(dx-dy) <= reach:
		to.Y = shapes.Round(from.Y + math.Copysign(to.X-from.X, p.Y-from.Y))
	}
	return to
}

func roundTo(x, step float64) float64 { return shapes.Round(math.Round(x/step) * step) }

// cornerNear finds the nearest corner, end or centre of an object, if one is within reach.
func (s scene) cornerNear(p sim.Point) (nearest sim.Point, found bool) {
	least := s.pull()
	for _, item := range s.objects.At(s.Frame, p, least) {
		walkedOff := item.Paint.Kind == sim.PaintCrowd
		if !item.Present || walkedOff || s.moved != nil && s.moved.Is(item) {
			continue
		}
		for _, corner := range cornersOf(item.Paint.Shape, s.Frame.Grid) {
			if away := shapes.Distance(corner, p); away <= least {
				nearest, found, least = corner, true, away
			}
		}
	}
	return nearest, found
}

// cornersOf adds the middles of a rectangle's sides to a shape's corners.
func cornersOf(shape sim.Shape, g sim.Grid) []sim.Point {
	corners := shapes.Corners(shape, g)
	if shape.Kind != sim.ShapeRect {
		return corners
	}
	for i := range 4 {
		middle := shapes.Midway(corners[i], corners[i+1])
		corners = append(corners, sim.Point{X: shapes.Round(middle.X), Y: shapes.Round(middle.Y)})
	}
	return corners
}

// drawSnap marks a snapped point, with the grid around it.
func (s scene) drawSnap(p sim.Point) {
	if s.ui.In.Command {
		return
	}
	const around = 4
	step, canvas := s.snapStep(), &s.ui.Canvas
	for row := -around; row <= around; row++ {
		for col := -around; col <= around; col++ {
			dot := sim.Point{X: roundTo(p.X, step) + float64(col)*step, Y: roundTo(p.Y, step) + float64(row)*step}
			if fade := 1 - math.Hypot(float64(row), float64(col))/(around+0.5); fade > 0 {
				canvas.Disc(s.toCanvas(dot), 1, render.Fade(s.ink(), 0.75*fade))
			}
		}
	}
	if corner, found := s.cornerNear(p); found && corner == p {
		canvas.Ring(s.toCanvas(p), 7, 2, s.instrumentInk())
	}
	s.drawPoint(p)
}

// drawStart shows where a drag from a point would start.
func (s scene) drawStart(p sim.Point) {
	s.drawSnap(s.snap(p))
	s.drawCaption(placeOf(s.snap(p)))
}
