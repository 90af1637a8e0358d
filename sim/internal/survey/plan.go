// Package survey puts a floor plan on a grid, and finds where the grid lets it down.
package survey

import (
	"github.com/paulmach/orb"

	"throng/sim"
	"throng/sim/internal/floor"
	"throng/sim/internal/outline"
)

func polygon(p sim.Polygon) (out orb.Polygon) {
	for _, ring := range p {
		points := make(orb.Ring, len(ring))
		for i, point := range ring {
			points[i] = orb.Point{point.X, point.Y}
		}
		out = append(out, points)
	}
	return out
}

// Walls marks the cells that a plan blocks. However thin a wall is, it blocks.
func Walls(g sim.Grid, plan *sim.Plan) []bool {
	walls, lattice := make([]bool, g.Len()), floor.Lattice(g)
	mark := func(col, row int) { walls[row*g.Cols+col] = true }
	var floors []orb.Polygon
	for _, p := range plan.Floors {
		floors = append(floors, polygon(p))
	}
	if len(floors) > 0 {
		lattice.Gaps(floors, mark)
	}
	for _, p := range plan.Solids {
		lattice.Cover(polygon(p), mark)
	}
	var crossings []outline.Crossing
	for _, line := range polygon(plan.Lines) {
		for i := range 2 * (len(line) - 1) {
			crossings = lattice.Cross(crossings[:0], line[i/2], line[i/2+1], i%2)
			for _, c := range crossings {
				lattice.Run(i%2, c.Line, c.At+1e-7, c.At+1e-7, mark)
			}
		}
	}
	scan(g, plan, sim.CellWall, mark)
	return walls
}

// scan follows each line of cell centres across a picture, and marks the runs of one kind of pixel.
func scan(g sim.Grid, plan *sim.Plan, kind sim.Cell, mark func(col, row int)) {
	p := plan.Pixels
	if p == nil {
		return
	}
	size, lattice := (plan.High.X-plan.Low.X)/float64(p.Cols), floor.Lattice(g)
	offset, counts, steps := [2]float64{plan.Low.X - g.Origin.X, plan.Low.Y - g.Origin.Y}, [2]int{p.Cols, p.Rows}, [2]int{1, p.Cols}
	for axis := range 2 {
		at := func(pixel int) float64 { return (offset[axis]+float64(pixel)*size)/g.Cell - 0.5 }
		for line := range lattice.Count[1-axis] {
			across := min(max(int(((float64(line)+0.5)*g.Cell-offset[1-axis])/size), 0), counts[1-axis]-1)
			for i, start := 0, -1; i <= counts[axis]; i++ {
				switch inside := i < counts[axis] && p.Kinds[across*steps[1-axis]+i*steps[axis]] == kind; {
				case inside && start < 0:
					start = i
				case !inside && start >= 0:
					lattice.Run(axis, line, at(start), at(i), mark)
					start = -1
				}
			}
		}
	}
}

// List gives the marked cells in order.
func List(marks []bool) (cells []int32) {
	for cell, marked := range marks {
		if marked {
			cells = append(cells, int32(cell))
		}
	}
	return cells
}

// Under lists the cells under some polygons, and those of a picture's exits if asked.
func Under(g sim.Grid, polygons []sim.Polygon, exitsOf *sim.Plan) []int32 {
	marks := make([]bool, g.Len())
	mark := func(col, row int) { marks[row*g.Cols+col] = true }
	for _, p := range polygons {
		floor.Lattice(g).Cover(polygon(p), mark)
	}
	if exitsOf != nil {
		scan(g, exitsOf, sim.CellExit(0), mark)
	}
	return List(marks)
}
