package tools

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"throng/app/internal/shapes"
	"throng/app/internal/walls"
	"throng/render"
	"throng/sim"
)

var errNoWall = errors.New("there is no wall here. A door goes in a wall, or in an edge of the floor")

// doorAt gives the paint that makes a door of some width in the wall or edge within reach of a point. It is an exit, for
// all groups, if there is no floor behind. Its errors suit [panel.Sentence].
func doorAt(f *sim.Frame, at sim.Point, width, reach float64) (sim.Paint, error) {
	dots := walls.Of(f)
	toWall, nearWall := dots.Distance(at, reach)
	side, toEdge := shapes.NearestSide(f.Grid, at)
	if toEdge <= reach && (!nearWall || toEdge < toWall) {
		if from, to := dots.FreeSpan(side, shapes.OnSide(f.Grid, side, shapes.Along(side, at))); from < to {
			return doorInEdge(f, side, shapes.Along(side, at), width, from, to)
		}
	}
	search := walls.Search{At: at, Width: width, Reach: reach}
	if f.Scenario.Plan != nil { // which is in metres
		search.Hollow, search.Deepest = 0.45, 3
	}
	gap, found := dots.Find(search)
	switch {
	case !nearWall:
		return sim.Paint{}, errNoWall
	case !found:
		return sim.Paint{}, errors.New("there is no floor beside this place. Put the door where the wall meets the floor")
	case !gap.Fits:
		return sim.Paint{}, tooWide(f, width, gap.Room)
	}
	return doorInWall(f, gap, width), nil
}

// doorInEdge keeps the door within the span of the side that is free of walls.
func doorInEdge(f *sim.Frame, side sim.Side, middle, width, from, to float64) (sim.Paint, error) {
	if edge := f.Grid.Edges[side]; edge != sim.EdgeWall {
		return sim.Paint{}, fmt.Errorf("the %v edge is %v, so it has no wall to cut. Make it a wall in the Floor tab, or use the Exit tool", side, edge)
	}
	if width > shapes.Round(to-from) {
		return sim.Paint{}, tooWide(f, width, to-from)
	}
	middle = min(max(middle, from+width/2), to-width/2)
	return sim.Paint{Kind: sim.PaintExit, Shape: shapes.InEdge(f.Grid, side, middle, width)}, nil
}

func doorInWall(f *sim.Frame, gap walls.Gap, width float64) sim.Paint {
	step := math.Pow(10, math.Floor(math.Log10(f.Grid.Cell/float64(walls.Side)))) // round, and no coarser than the walls' dots
	middle := sim.Point{X: roundTo(gap.Middle.X, step), Y: roundTo(gap.Middle.Y, step)}
	jamb := func(way float64) sim.Point {
		p := sim.Point{X: middle.X + way*width/2*gap.Along.X, Y: middle.Y + way*width/2*gap.Along.Y}
		return sim.Point{X: shapes.Round(p.X), Y: shapes.Round(p.Y)}
	}
	shape := sim.Shape{Kind: sim.ShapeStroke, Square: true, Points: []sim.Point{jamb(-1), jamb(1)}, Width: roundTo(gap.Depth+step/2, step)}
	if !gap.Outer {
		return sim.Paint{Kind: sim.PaintFloor, Shape: shape}
	}
	side, toEdge := shapes.NearestSide(f.Grid, middle)
	if alongEdge := shapes.Along(side, gap.Along); alongEdge*alongEdge == 1 && toEdge+gap.Depth/2 < f.Grid.Cell {
		shape = shapes.InEdge(f.Grid, side, shapes.Along(side, middle), width) // the wall is too thin to hold an exit
	}
	return sim.Paint{Kind: sim.PaintExit, Shape: shape}
}

func tooWide(f *sim.Frame, width, room float64) error {
	return fmt.Errorf("a door of %s is wider than this piece of wall, which is %s long. Type a smaller width, or pick a longer wall",
		length(f, width, 4), length(f, room, 2))
}

// length writes one with its unit.
func length(f *sim.Frame, x float64, digits int) string {
	return strings.TrimSpace(render.Format(x, digits) + " " + f.Current.Model.Spec().LengthUnit)
}
