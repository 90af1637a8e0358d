package render

import "throng/sim"

// Camera maps the floor to a part of the canvas, at true aspect ratio. Its zero value shows all of it.
type Camera struct {
	zoom  float64   // over the scale that fits
	shift sim.Point // of the view's centre from the floor's, in floor units

	port   Rect
	grid   sim.Grid
	beside sim.Point // the size of a floor that is shown at the same scale; zero for none
	slant  *slant    // nil while the floor is seen flat
}

// look sets what is shown where, and keeps the view on the floor.
func (c *Camera) look(port Rect, grid sim.Grid) {
	c.port, c.grid = port, grid
	c.zoom = min(max(c.zoom, 1), max(float64(max(grid.Cols, grid.Rows))/8, 1))
	if c.slant != nil {
		c.aim()
		return
	}
	size := grid.Size()
	slackX, slackY := max(size.X-port.W/c.Scale(), 0)/2, max(size.Y-port.H/c.scaleY(), 0)/2
	c.shift = pt(min(max(c.shift.X, -slackX), slackX), min(max(c.shift.Y, -slackY), slackY))
}

// share has a floor shown at one scale with another frame's, unless that is nil or far larger.
func (c *Camera) share(grid sim.Grid, other *sim.Frame) {
	const mostRatio = 3
	c.beside = sim.Point{}
	if other == nil || other.Grid.Rows == 1 {
		return
	}
	if own, size := grid.Size(), other.Grid.Size(); max(size.X, size.Y) <= mostRatio*max(own.X, own.Y) {
		c.beside = size
	}
}

// Scale is the length on the canvas of one floor unit.
func (c *Camera) Scale() float64 {
	if c.slant != nil {
		return c.slant.Projection.Scale
	}
	size := c.grid.Size()
	if c.grid.Rows == 1 {
		return c.zoom * max(c.port.W, 1) / size.X
	}
	return c.zoom * min(max(c.port.W, 1)/max(size.X, c.beside.X), max(c.port.H, 1)/max(size.Y, c.beside.Y))
}

// scaleY is Scale, except that a single row of cells is stretched to the full height.
func (c *Camera) scaleY() float64 {
	if c.grid.Rows == 1 {
		return max(c.port.H, 1) / c.grid.Cell
	}
	return c.Scale()
}

// Zoomed reports whether part of the floor is out of view.
func (c *Camera) Zoomed() bool { return c.zoom > 1 }

func (c *Camera) centre() sim.Point {
	size := c.grid.Size()
	return pt(c.grid.Origin.X+size.X/2+c.shift.X, c.grid.Origin.Y+size.Y/2+c.shift.Y)
}

// ToCanvas is where a place on the floor is drawn.
func (c *Camera) ToCanvas(p sim.Point) sim.Point {
	if c.slant != nil {
		at, _ := c.slant.Place(p)
		return at
	}
	middle, centre, scale := c.port.At(0.5, 0.5), c.centre(), c.Scale()
	return pt(middle.X+(p.X-centre.X)*scale, middle.Y-(p.Y-centre.Y)*c.scaleY())
}

// ToFloor is the reverse of ToCanvas.
func (c *Camera) ToFloor(p sim.Point) sim.Point {
	if c.slant != nil {
		return c.slant.Pick(p)
	}
	middle, centre, scale := c.port.At(0.5, 0.5), c.centre(), c.Scale()
	return pt(centre.X+(p.X-middle.X)/scale, centre.Y-(p.Y-middle.Y)/c.scaleY())
}

// Zoom magnifies by a factor, keeping what is at a canvas point in its place.
func (c *Camera) Zoom(at sim.Point, factor float64) {
	held := c.ToFloor(at)
	c.zoom *= factor
	c.look(c.port, c.grid)
	now := c.ToCanvas(held)
	c.Pan(pt(at.X-now.X, at.Y-now.Y))
}

// Pan drags the floor by a distance on the canvas.
func (c *Camera) Pan(by sim.Point) {
	moved := pt(by.X/c.Scale(), -by.Y/c.scaleY())
	if c.slant != nil {
		moved = c.slant.Projection.Along(by)
	}
	c.shift = pt(c.shift.X-moved.X, c.shift.Y-moved.Y)
	c.look(c.port, c.grid)
}

// Shown is the part of the canvas that the floor covers, or that its relief may.
func (c *Camera) Shown() Rect {
	if c.slant != nil {
		return c.port
	}
	return c.cells(0, 0, c.grid.Cols, c.grid.Rows).Intersect(c.port)
}

// cells is where a block of cells is drawn.
func (c *Camera) cells(col, row, cols, rows int) Rect {
	g := c.grid
	corner := c.ToCanvas(pt(g.Origin.X+float64(col)*g.Cell, g.Origin.Y+float64(row+rows)*g.Cell))
	return Rect{corner.X, corner.Y, float64(cols) * g.Cell * c.Scale(), float64(rows) * g.Cell * c.scaleY()}
}

// window is the block of cells in view, sampled no finer than the pixels. It has a margin of one
// sample all round, which may lie outside the grid, so that smoothing reaches the edge.
type window struct{ col, row, cols, rows, stride int }

func (c *Camera) window(pixelScale float64) window {
	g, shown := c.grid, c.Shown()
	stride := max(1, int(1/(g.Cell*c.Scale()*pixelScale)+0.7))
	span := func(lo, hi, origin float64) (first, count int) {
		first = int(max(lo-origin, 0)/g.Cell)/stride - 1
		return first * stride, int((hi-origin)/g.Cell)/stride + 2 - first
	}
	low, high := c.ToFloor(shown.At(0, 1)), c.ToFloor(shown.At(1, 0))
	w := window{stride: stride}
	w.col, w.cols = span(low.X, high.X, g.Origin.X)
	w.row, w.rows = span(low.Y, high.Y, g.Origin.Y)
	return w
}

// sample is the column or row that the i-th sample from first reads.
func (w window) sample(first, i, count int) int {
	return min(max(first+i*w.stride+w.stride/2, 0), count-1)
}
