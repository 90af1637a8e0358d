package render

import (
	"image"
	"math"
	"math/bits"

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

// count is the number of them in a rectangle.
func (d *dots) count(r image.Rectangle) (n int) {
	columns := uint16(1<<r.Max.X - 1<<r.Min.X)
	for _, row := range d[r.Min.Y:r.Max.Y] {
		n += bits.OnesCount16(row & columns)
	}
	return n
}

// along is those that lie some way in from a side, with the lowest x or y as bit 0.
func (d dots) along(side sim.Side, depth int) (strip uint16) {
	if side == sim.Right || side == sim.Top {
		depth = cellDots - 1 - depth
	}
	if side >= sim.Bottom {
		return d[depth]
	}
	for j, row := range d {
		strip |= (row >> depth & 1) << j
	}
	return strip
}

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

// nearFloor is the dots of a cell that lie within about a cell of the floor.
func nearFloor(f *sim.Frame, col, row int) (near dots) {
	var block [3 * cellDots]uint64 // the cell, and those around it
	for j := max(row-1, 0); j <= min(row+1, f.Grid.Rows-1); j++ {
		for i := max(col-1, 0); i <= min(col+1, f.Grid.Cols-1); i++ {
			for k, strip := range floorDots(f.Floor, j*f.Grid.Cols+i) {
				block[(j-row+1)*cellDots+k] |= uint64(strip) << ((i - col + 1) * cellDots)
			}
		}
	}
	for step := range cellDots {
		before := block
		for k := 1; k < len(block)-1; k++ {
			beside := before[k]
			block[k] |= before[k-1] | before[k+1]
			if step%5%2 == 1 { // two steps in five take the corners too, which makes it nearly round
				beside = block[k]
			}
			block[k] |= beside<<1 | beside>>1
		}
	}
	for k := range near {
		near[k] = uint16(block[cellDots+k] >> cellDots)
	}
	return near
}

// pixelDots is the dots of one of the parts × parts pixels of a cell.
func pixelDots(i, j, parts int) image.Rectangle {
	return image.Rect(i*cellDots/parts, j*cellDots/parts, (i+1)*cellDots/parts, (j+1)*cellDots/parts)
}

// dotRect is where some dots of a cell are drawn.
func (c *Camera) dotRect(cell int, r image.Rectangle) Rect {
	whole := c.cells(cell%c.grid.Cols, cell/c.grid.Cols, 1, 1)
	w, h := whole.W/cellDots, whole.H/cellDots
	return Rect{whole.X + float64(r.Min.X)*w, whole.Y + float64(cellDots-r.Max.Y)*h, float64(r.Dx()) * w, float64(r.Dy()) * h}
}

// parts is how many pixels along a cell the ground's picture needs, to show walls as they were drawn.
func (c *Camera) parts(f *sim.Frame, w window, pixelScale float64) int {
	const mostPixels = 2e6
	if len(f.Floor.Details) == 0 || w.stride > 1 {
		return 1
	}
	fitting := math.Sqrt(mostPixels / float64(w.cols*w.rows))
	return max(int(min(f.Grid.Cell*c.Scale()*pixelScale, fitting, cellDots)), 1)
}
