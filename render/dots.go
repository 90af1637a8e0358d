package render

import (
	"image"
	"math"
	"slices"

	"throng/render/internal/along"
	"throng/sim"
)

// cellDots is the number of dots along a cell of a [sim.Detail].
const cellDots = 16

// dots are some of a cell's, as in a [sim.Detail].
type dots [cellDots]uint16

func allDots() (d dots) {
	for j := range d {
		d[j] = math.MaxUint16
	}
	return d
}

func (d dots) without(other dots) dots {
	for j := range d {
		d[j] &^= other[j]
	}
	return d
}

// firstPiece is those that are joined along the axes to the lowest one. There must be some.
func (d dots) firstPiece() (piece dots) {
	lowest := slices.IndexFunc(d[:], func(row uint16) bool { return row != 0 })
	piece[lowest] = d[lowest] & -d[lowest]
	for before := (dots{}); piece != before; {
		before = piece
		for j := lowest; j < cellDots; j++ {
			row := (piece[j] | piece[max(j-1, 0)] | piece[min(j+1, cellDots-1)]) & d[j]
			for row != piece[j] {
				piece[j], row = row, (row|row<<1|row>>1)&d[j]
			}
			piece[j] |= (row<<1 | row>>1) & d[j]
		}
	}
	return piece
}

// along is those that lie some way in from a side, with the lowest x or y as bit 0.
func (d dots) along(side sim.Side, depth int) uint16 { return along.Dots(d, side, depth) }

// floorDots is what the model counts as the floor of a cell.
func floorDots(floor *sim.Floor, cell int) dots {
	if detail, partial := floor.Details[cell]; partial {
		return detail.Floor
	}
	if floor.Cells[cell]&sim.CellWall != 0 {
		return dots{}
	}
	return allDots()
}

// wallDots is what was drawn as wall in a cell.
func wallDots(floor *sim.Floor, cell int) dots {
	if detail, partial := floor.Details[cell]; partial {
		return detail.Wall
	}
	if floor.Cells[cell]&sim.CellWall != 0 {
		return allDots()
	}
	return dots{}
}

// doorDots is the inlets and exits of a cell, if it has one of a kind.
func doorDots(floor *sim.Floor, cell int, kind sim.Cell) dots {
	if floor.Cells[cell]&kind == 0 {
		return dots{}
	}
	if detail, partial := floor.Details[cell]; partial {
		return detail.Door
	}
	return allDots()
}

// dotFinder looks up dots, and remembers those of recent cells.
type dotFinder struct {
	grid   sim.Grid
	of     func(cell int) dots
	recent [509]struct {
		after int // one more than the cell
		dots  dots
	}
}

// anyAround reports whether any of the four dots nearest to a place is set.
func (d *dotFinder) anyAround(at sim.Point) bool {
	g := &d.grid
	x, y := (at.X-g.Origin.X)/g.Cell*cellDots, (at.Y-g.Origin.Y)/g.Cell*cellDots
	for corner := range 4 {
		dot := image.Pt(int(x-0.5+float64(corner%2)), int(y-0.5+float64(corner/2)))
		if !dot.In(image.Rect(0, 0, g.Cols*cellDots, g.Rows*cellDots)) {
			continue
		}
		cell := dot.Y/cellDots*g.Cols + dot.X/cellDots
		known := &d.recent[cell%len(d.recent)]
		if known.after != cell+1 {
			known.after, known.dots = cell+1, d.of(cell)
		}
		if known.dots[dot.Y%cellDots]>>(dot.X%cellDots)&1 != 0 {
			return true
		}
	}
	return false
}

// dotRect is where some dots of a cell are drawn.
func (c *Camera) dotRect(cell int, r image.Rectangle) Rect {
	whole := c.cells(cell%c.grid.Cols, cell/c.grid.Cols, 1, 1)
	w, h := whole.W/cellDots, whole.H/cellDots
	return Rect{whole.X + float64(r.Min.X)*w, whole.Y + float64(cellDots-r.Max.Y)*h, float64(r.Dx()) * w, float64(r.Dy()) * h}
}
