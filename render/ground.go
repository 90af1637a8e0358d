package render

import (
	"cmp"
	"image"
	"image/color"

	"throng/sim"
)

// ground is the picture of walls, inlets, exits and painted layers. It is redrawn only when they or the view change.
type ground struct {
	bitmap Bitmap
	floor  *sim.Floor
	window window
	parts  int // pixels along each sample
	marked bool
	inks   inks
	faint  bool // walls give way to a backdrop
}

// update reports whether there is anything to show.
func (g *ground) update(f *sim.Frame, w window, parts int, faint bool, k inks) bool {
	if g.floor == f.Floor && g.window == w && g.parts == parts && g.faint == faint && g.inks == k {
		return g.marked
	}
	g.floor, g.window, g.parts, g.faint, g.marked = f.Floor, w, parts, faint, false
	g.inks = k
	clear(g.bitmap.touch(w.cols*parts, w.rows*parts))
	// Every cell is looked at, not every sample, so a thin wall shows however far out the view is.
	for row := max(w.row, 0); row < min(w.row+w.rows*w.stride, f.Grid.Rows); row++ {
		for col := max(w.col, 0); col < min(w.col+w.cols*w.stride, f.Grid.Cols); col++ {
			cell, at := row*f.Grid.Cols+col, g.sampleOf(col, row)
			if f.Floor.Cells[cell]&sim.CellWall != 0 {
				g.wall(f, col, row)
			} else if paint := cmp.Or(floorDoorColor(f, cell, at), tint(f, cell, at)); paint.A != 0 {
				g.fill(at, paint)
			}
		}
	}
	for cell, detail := range f.Floor.Details {
		col, row := cell%f.Grid.Cols, cell/f.Grid.Cols
		if col >= w.col && col < w.col+w.cols*w.stride && row >= w.row && row < w.row+w.rows*w.stride {
			g.detail(f, cell, detail)
		}
	}
	return g.marked
}

func (g *ground) sampleOf(col, row int) image.Point {
	return image.Pt(col-g.window.col, row-g.window.row).Div(g.window.stride)
}

// pixel is one of a sample's, counted from its lower left.
func (g *ground) pixel(sample image.Point, i, j int) *[4]uint8 {
	pixels := g.bitmap.pixels
	return (*[4]uint8)(pixels.Pix[pixels.PixOffset(sample.X*g.parts+i, (g.window.rows-sample.Y)*g.parts-1-j):])
}

func premultiplied(paint color.NRGBA) [4]uint8 {
	red, green, blue, alpha := paint.RGBA()
	return [4]uint8{uint8(red >> 8), uint8(green >> 8), uint8(blue >> 8), uint8(alpha >> 8)}
}

func (g *ground) fill(sample image.Point, paint color.NRGBA) {
	value := premultiplied(paint)
	for j := range g.parts {
		for i := range g.parts {
			*g.pixel(sample, i, j) = value
		}
	}
	g.marked = true
}

// wall draws a cell that holds no floor. Of a plan's walls only the rim is bright, or all the land outside would be.
func (g *ground) wall(f *sim.Frame, col, row int) {
	at := g.sampleOf(col, row)
	switch {
	case f.Scenario.Plan == nil:
		g.fill(at, g.wallColor(false))
	case deepInWall(f, col, row):
		g.fill(at, g.wallColor(true))
	case g.parts == 1:
		g.fill(at, g.wallColor(false))
	default:
		g.fill(at, g.wallColor(true))
		g.stamp(at, nearFloor(f, col, row), g.wallColor(false))
	}
}

// detail redraws a cell that a wall or a door covers in part.
func (g *ground) detail(f *sim.Frame, cell int, d sim.Detail) {
	at, wall := g.sampleOf(cell%f.Grid.Cols, cell/f.Grid.Cols), g.wallColor(false)
	switch {
	case g.parts == 1: // there is no room to show less than the whole
		if dots(d.Wall) != (dots{}) {
			g.fill(at, wall)
		}
		return
	case f.Floor.Cells[cell]&sim.CellWall != 0: // a model with whole cells has more wall here than was drawn
		g.fill(at, Fade(wall, 0.5))
	default:
		g.fill(at, tint(f, cell, at))
		g.stamp(at, dots(d.Door).without(d.Wall), floorDoorColor(f, cell, at))
	}
	bright := dots(d.Wall)
	if f.Scenario.Plan != nil {
		g.stamp(at, bright, g.wallColor(true))
		bright = bright.without(allDots().without(nearFloor(f, cell%f.Grid.Cols, cell/f.Grid.Cols)))
	}
	g.stamp(at, bright, wall)
}

// stamp lays a colour over some dots. A line of single dots covers its pixels fully, so that it never fades away.
func (g *ground) stamp(sample image.Point, d dots, paint color.NRGBA) {
	if paint.A == 0 || d == (dots{}) {
		return
	}
	value := premultiplied(paint)
	for j := range g.parts {
		for i := range g.parts {
			r, pixel := pixelDots(i, j, g.parts), g.pixel(sample, i, j)
			cover := min(255*d.count(r)*cellDots/(r.Dx()*r.Dy()*g.parts), 255)
			for k := range pixel {
				pixel[k] = uint8((int(value[k])*cover + int(pixel[k])*(255-cover)) / 255)
			}
		}
	}
}

func (g *ground) wallColor(deep bool) color.NRGBA {
	if g.faint || deep {
		return Fade(g.inks.wall, 0.16)
	}
	return g.inks.wall
}

// tint marks floor that has no route out, or that a layer is painted on. It is transparent on any other.
func tint(f *sim.Frame, cell int, sample image.Point) color.NRGBA {
	if f.CutOff != nil && f.CutOff[cell] {
		return Fade(Dark().Warning, 0.1+0.12*float64((sample.X+sample.Y)/3%2))
	}
	if layer := topLayer(f.Floor, cell); layer != nil {
		return layerColor(f, layer, cell)
	}
	return color.NRGBA{}
}

// deepInWall reports whether a cell has only wall around it, as all the land outside a building has.
func deepInWall(f *sim.Frame, col, row int) bool {
	for j := max(row-1, 0); j <= min(row+1, f.Grid.Rows-1); j++ {
		for _, cell := range f.Floor.Cells[j*f.Grid.Cols:][max(col-1, 0):min(col+2, f.Grid.Cols)] {
			if cell&sim.CellWall == 0 {
				return false
			}
		}
	}
	return true
}

// topLayer is the last of the layers that are painted on a cell, or nil.
func topLayer(floor *sim.Floor, cell int) *sim.PaintedLayer {
	for i := len(floor.Layers) - 1; i >= 0; i-- {
		if layer := &floor.Layers[i]; layer.Levels[cell] != float32(layer.Bare) {
			return layer
		}
	}
	return nil
}

// layerColor outlines a zone, and tints it too faintly to hide the crowd.
func layerColor(f *sim.Frame, layer *sim.PaintedLayer, cell int) color.NRGBA {
	for side := range sim.Side(4) {
		beside := f.Grid.Beside(cell, side)
		if layer.Levels[beside] == float32(layer.Bare) && f.Floor.Cells[beside]&sim.CellWall == 0 {
			return Fade(layer.Color, 0.55)
		}
	}
	return Fade(layer.Color, 0.04+0.12*layer.Strength(layer.Levels[cell]))
}
