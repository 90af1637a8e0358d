package survey

import (
	"fmt"
	"math"

	"throng/sim"
	"throng/sim/internal/floor"
)

const (
	narrowestDoor = 0.35 // m: nobody would use a smaller gap
	flare         = 1.3  // how much wider the floor must be on both sides of a door
)

// mask is a grid of walls, read along either axis.
type mask struct {
	walls        []bool
	step, stride int
	count, lines int
}

func maskOf(g sim.Grid, walls []bool, axis int) mask {
	if axis == 0 {
		return mask{walls, 1, g.Cols, g.Cols, g.Rows}
	}
	return mask{walls, g.Cols, 1, g.Rows, g.Cols}
}

func (m mask) open(line, at int) bool {
	return line >= 0 && line < m.lines && at >= 0 && at < m.count && !m.walls[line*m.stride+at*m.step]
}

// width is that of the open stretch through a place, counted up to most.
func (m mask) width(line, at, most int) int {
	from, to := at, at
	for m.open(line, to) && to-from < most {
		to++
	}
	for to > at && m.open(line, from-1) && to-from < most {
		from--
	}
	return to - from
}

// Doors finds those that the grid closes, or narrows by over a quarter. It looks at the plan on a finer
// grid for gaps that open out on both sides; one that lies askew may escape it.
func Doors(g sim.Grid, plan *sim.Plan, walls []bool) (flaws []sim.Flaw) {
	parts := min(8, int(math.Sqrt(6e6/float64(g.Len()))))
	if parts < 2 {
		return nil
	}
	finer := sim.Grid{Origin: g.Origin, Cell: g.Cell / float64(parts), Cols: g.Cols * parts, Rows: g.Rows * parts}
	truth := Walls(finer, plan)
	for axis := range 2 {
		fine, coarse := maskOf(finer, truth, axis), maskOf(g, walls, axis)
		eachDoor(fine, int(math.Ceil(narrowestDoor/finer.Cell)), 8*parts, func(first, last, from, width int) {
			passed := math.MaxInt
			for line := first / parts; line <= last/parts; line++ {
				widest := 0
				for at := from / parts; at <= (from+width-1)/parts; at++ {
					widest = max(widest, coarse.width(line, at, 9))
				}
				passed = min(passed, widest)
			}
			if 4*passed*parts >= 3*width {
				return
			}
			at := finer.Centre((first+last)/2*fine.stride + (from+width/2)*fine.step)
			text := fmt.Sprintf("narrows a door of %.2g m at (%.1f, %.1f) to %.2g m", float64(width)*finer.Cell, at.X, at.Y, float64(passed)*g.Cell)
			if passed == 0 {
				text = fmt.Sprintf("closes a door of %.2g m at (%.1f, %.1f)", float64(width)*finer.Cell, at.X, at.Y)
			}
			flaws = append(flaws, sim.Flaw{At: at, Text: text})
		})
	}
	return flaws
}

func eachDoor(m mask, least, most int, visit func(first, last, from, width int)) {
	for line := range m.lines {
		var to int
		for from := 0; from < m.count; from = to + 1 {
			for to = from; m.open(line, to); {
				to++
			}
			width, middle := to-from, (from+to)/2
			if wide := int(flare*float64(width)) + 1; width >= least && width <= most && m.width(line-1, middle, wide) == wide {
				last := line
				for w := width; w < wide && w >= width-1; w = m.width(last, middle, wide) {
					last++
				}
				if m.width(last, middle, wide) == wide {
					visit(line, last-1, from, width)
				}
			}
		}
	}
}

// CutOff marks the floor from which no exit or open edge can be reached, and counts its cells. With no
// way out at all, it marks nothing.
func CutOff(f *floor.Floor) (marks []bool, count int, hasExit bool) {
	g := f.Grid
	marks = make([]bool, g.Len())
	var queue []int
	exits := sim.CellExit(sim.MaxGroups) - sim.CellExit(0)
	for cell, flags := range f.Cells {
		out := flags&exits != 0
		for side, edge := range &g.Edges {
			out = out || edge == sim.EdgeOpen && flags&sim.CellWall == 0 && g.Beside(cell, sim.Side(side)) == cell
		}
		if out {
			queue = append(queue, cell)
		} else if marks[cell] = flags&sim.CellWall == 0; marks[cell] {
			count++
		}
	}
	if len(queue) == 0 {
		return nil, 0, false
	}
	for i := 0; i < len(queue); i++ {
		for side := range sim.Side(4) {
			if next := g.Beside(queue[i], side); marks[next] {
				marks[next], count, queue = false, count-1, append(queue, next)
			}
		}
	}
	return marks, count, true
}
