package lesson

import (
	"image/color"
	"math"
	"slices"

	"throng/app/internal/panel"
	"throng/app/internal/shapes"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

// enough is the share of a place that a paint must cover.
const enough = 0.99

// taskPaint is the first that the task lays down, or nil.
func taskPaint(step *scenarios.LessonStep) *sim.Paint {
	for _, edit := range step.Edits {
		if edit.Paint != nil {
			return edit.Paint
		}
	}
	return nil
}

// placesOf lists where the task's paint belongs: the step's places, or else that paint's own, if it has an outline.
func placesOf(step *scenarios.LessonStep) []sim.Shape {
	p := taskPaint(step)
	switch {
	case p == nil:
		return nil
	case len(step.Places) > 0:
		return step.Places
	case p.Shape.Kind == sim.Everywhere || p.Shape.Kind == sim.ShapeWhere:
		return nil
	}
	return []sim.Shape{p.Shape}
}

// serves reports whether a paint is of the kind that is wanted. The eraser serves to take a layer away.
func serves(p, want *sim.Paint) bool {
	return p.Kind == want.Kind || p.Kind == sim.PaintFloor && want.Level != ""
}

// coverage is the share of a place at which the wanted paint has been laid. Walls and layers are read from the floor,
// however they got there. Any other paint need only touch the place.
func coverage(want *sim.Paint, place sim.Shape, before state, f *sim.Frame, paints []*sim.Paint) float64 {
	figure := shapes.Of(place, f.Grid)
	layer, isLayer := f.Current.Model.Spec().Layer(want.Kind)
	switch {
	case before.grid != f.Grid:
		return 0
	case want.Kind == sim.PaintWall:
		return wallCoverage(figure, before.floor, f)
	case isLayer:
		return layerCoverage(figure, layer, want.Level, before.floor, f)
	}
	touches := func(p *sim.Paint) bool {
		return serves(p, want) && shapes.Of(p.Shape, f.Grid).Overlaps(figure, f.Grid.Cell)
	}
	if slices.ContainsFunc(paints, touches) {
		return 1
	}
	return 0
}

// wallCoverage counts a point as walled if a new wall comes within a cell of it, since a thin stroke shuts a door too.
func wallCoverage(place shapes.Figure, before *sim.Floor, f *sim.Frame) float64 {
	const reach = 4 // in quarters of a cell
	g := f.Grid
	return share(place, g, func(p sim.Point) bool { return !isWall(before, g, p) }, func(p sim.Point) bool {
		for i := -reach; i <= reach; i++ {
			for j := -reach; j <= reach; j++ {
				near := sim.Point{X: p.X + float64(i)*g.Cell/4, Y: p.Y + float64(j)*g.Cell/4}
				if isWall(f.Floor, g, near) && !isWall(before, g, near) {
					return true
				}
			}
		}
		return false
	})
}

func isWall(floor *sim.Floor, g sim.Grid, p sim.Point) bool {
	cell, inside := g.Locate(p)
	if !inside {
		return true
	}
	detail, isCut := floor.Details[cell]
	if !isCut {
		return floor.Cells[cell]&sim.CellWall != 0
	}
	dot := func(offset float64) int { return min(max(int(16*offset/g.Cell+8), 0), 15) }
	centre := g.Centre(cell)
	return detail.Wall[dot(p.Y-centre.Y)]>>dot(p.X-centre.X)&1 != 0
}

// layerCoverage counts a point as done once its level is a third of the way to the wanted one, since brushes are soft.
func layerCoverage(place shapes.Figure, layer sim.Layer, level sim.Value, before *sim.Floor, f *sim.Frame) float64 {
	want, given := level.Float()
	if !given {
		want = layer.Default
	}
	gap := func(floor *sim.Floor, p sim.Point) float64 {
		cell, _ := f.Grid.Locate(p)
		if levels := floor.Levels(layer.Kind); levels != nil {
			return math.Abs(float64(levels[cell]) - want)
		}
		return math.Abs(layer.Bare - want)
	}
	const faint = 0.05
	due := func(p sim.Point) bool { return !isWall(before, f.Grid, p) && gap(before, p) > faint }
	done := share(place, f.Grid, due, func(p sim.Point) bool { return gap(f.Floor, p) < 2*gap(before, p)/3 })
	if want == layer.Bare {
		return done
	}
	const ample = 0.85 // a zone works without its corners, but any part that is not erased goes on working
	return min(done/ample, 1)
}

// share samples a figure, and gives the share of the points that are due which are done. It is 1 if none are due.
func share(figure shapes.Figure, g sim.Grid, due, done func(sim.Point) bool) float64 {
	const samples = 24
	box := figure.Bounds().Grown(figure.Radius)
	var all, good float64
	for i := range samples * samples {
		across, up := (float64(i%samples)+0.5)/samples, (float64(i/samples)+0.5)/samples
		p := sim.Point{X: box.Low.X + across*box.Size().X, Y: box.Low.Y + up*box.Size().Y}
		if figure.Distance(p) > g.Cell/2 || !due(p) {
			continue
		}
		all++
		if done(p) {
			good++
		}
	}
	if all == 0 {
		return 1
	}
	return good / all
}

// Marked lists the places that are outlined now: a step's own until one is painted, and its example after a miss.
func (p *Player) Marked() []sim.Shape {
	if !p.Pointing() || p.attempt == nil || p.skipping {
		return nil
	}
	if p.help.offPlace || len(p.Step().Places) > 0 && p.attempt.covered < enough {
		return placesOf(p.Step())
	}
	return nil
}

// MarkFloor outlines the marked places on the floor that a camera shows.
func (p *Player) MarkFloor(ui *panel.UI, camera *render.Camera) {
	const margin = 5 // on the canvas, around a place that would be too small to see
	if len(p.Marked()) == 0 {
		return
	}
	grid := p.window.Work().Moment().Frame.Grid
	ui.Canvas.Within(camera.Shown(), func() {
		for _, place := range p.Marked() {
			figure := shapes.Of(place, grid)
			lines, size := figure.Lines(), figure.Bounds().Size()
			if len(figure.Paths) > 0 || min(size.X, size.Y)*camera.Scale() < 4*margin {
				lines = [][]sim.Point{figure.Bounds().Grown(figure.Radius + margin/camera.Scale()).Ring()}
			}
			for _, line := range lines {
				points := make([]sim.Point, len(line))
				for i, point := range line {
					points[i] = camera.ToCanvas(point)
				}
				ui.Canvas.Line(5, color.NRGBA{A: 170}, points...)
				ui.Canvas.Line(2.5, render.Dark().Warning, points...)
			}
		}
	})
}
