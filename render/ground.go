package render

import (
	"image/color"

	"throng/render/internal/palette"
	"throng/sim"
)

// doorDepth is the room around the floor for its outer wall and doors.
const doorDepth = 6

// ground is the picture of walls, inlets, exits and painted layers. It is redrawn only when they or the view change.
type ground struct {
	bitmap Bitmap
	floor  *sim.Floor
	window window
	marked bool
	faint  bool // walls give way to a backdrop
}

// update reports whether there is anything to show.
func (g *ground) update(f *sim.Frame, w window, faint bool) bool {
	if g.floor == f.Floor && g.window == w && g.faint == faint {
		return g.marked
	}
	g.floor, g.window, g.faint, g.marked = f.Floor, w, faint, false
	pixels := g.bitmap.touch(w.cols, w.rows)
	clear(pixels)
	// Every cell is looked at, not every sample, so a thin wall shows however far out the view is.
	for row := max(w.row, 0); row < min(w.row+w.rows*w.stride, f.Grid.Rows); row++ {
		cells, out := f.Floor.Cells[row*f.Grid.Cols:], pixels[4*(w.rows-1-(row-w.row)/w.stride)*w.cols:]
		for col := max(w.col, 0); col < min(w.col+w.cols*w.stride, f.Grid.Cols); col++ {
			i, j := (col-w.col)/w.stride, (row-w.row)/w.stride
			at := row*f.Grid.Cols + col
			var paint color.NRGBA
			if cell := cells[col]; cell != 0 && cell&sim.CellDoor == 0 {
				paint = groundColor(cell, len(f.Groups), (i+j)/2%2 == 0)
				if cell == sim.CellWall && (faint || f.Scenario.Plan != nil && deepInWall(f, col, row)) {
					paint = Fade(paint, 0.16)
				}
			} else if f.CutOff != nil && f.CutOff[at] {
				paint = Fade(Dark().Warning, 0.1+0.12*float64((i+j)/3%2))
			} else if layer := topLayer(f.Floor, at); layer != nil {
				paint = layerColor(f, layer, at)
			} else {
				continue
			}
			red, green, blue, alpha := paint.RGBA()
			*(*[4]uint8)(out[4*i:]), g.marked = [4]uint8{uint8(red >> 8), uint8(green >> 8), uint8(blue >> 8), uint8(alpha >> 8)}, true
		}
	}
	return g.marked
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

// groundColor hatches inlets in their group's colour, and exits in green.
func groundColor(cell sim.Cell, groups int, stripe bool) color.NRGBA {
	inlet, exit := doorColors(cell, groups)
	switch {
	case cell&sim.CellWall != 0:
		return palette.Hex(palette.Wall)
	case inlet.A != 0 && stripe:
		return blend(inlet, palette.Hex(0xffffff), 90)
	case exit.A != 0 && (stripe || inlet.A != 0):
		return palette.Hex(palette.Exit)
	case exit.A != 0:
		return Fade(exit, 0.55)
	default:
		return Fade(inlet, 0.45)
	}
}

// doorColors are transparent where a cell has no inlet or exit. An exit has a group's colour if it is
// that group's alone.
func doorColors(cell sim.Cell, groups int) (inlet, exit color.NRGBA) {
	exits := 0
	for g := range groups {
		if cell&sim.CellInlet(g) != 0 {
			inlet = GroupColor(g)
		}
		if cell&sim.CellExit(g) != 0 {
			exit = GroupColor(g)
			exits++
		}
	}
	if exits > 1 || exits == groups {
		exit = palette.Hex(palette.Exit)
	}
	return inlet, exit
}

// edges draws the outer wall, a hairline where there is none, and the doors.
func (p *FloorPicture) edges(c *Canvas, f *sim.Frame, theme Theme) {
	g := f.Grid
	whole := p.Camera.cells(0, 0, g.Cols, g.Rows)
	outside := func(r Rect, side sim.Side, from, to float64) Rect {
		switch side {
		case sim.Left:
			return Rect{r.X - to, r.Y, to - from, r.H}
		case sim.Right:
			return Rect{r.X + r.W + from, r.Y, to - from, r.H}
		case sim.Bottom:
			return Rect{r.X, r.Y + r.H + from, r.W, to - from}
		default:
			return Rect{r.X, r.Y - to, r.W, to - from}
		}
	}
	for side := range sim.Side(4) {
		depth, paint, along := 1.0, theme.Border, whole
		if g.Edges[side] == sim.EdgeWall {
			depth, paint = 3, blend(palette.Hex(palette.Wall), theme.Muted, 128)
		}
		if side >= sim.Bottom {
			along = whole.Inset(-depth, 0)
		}
		c.Fill(outside(along, side, 0, depth), 0, paint)
	}
	for side := range sim.Side(4) {
		eachDoor(f, side, func(cell sim.Cell, col, row, cols, rows int) {
			inlet, exit := doorColors(cell, len(f.Groups))
			door := p.Camera.cells(col, row, cols, rows)
			if exit.A != 0 {
				c.Fill(outside(door, side, 0, doorDepth), 0, palette.Hex(palette.Exit))
			}
			if inlet.A != 0 {
				c.Fill(outside(door, side, 0, doorDepth-float64(exit.A)/255*doorDepth/2), 0, inlet)
			}
		})
	}
}

// eachDoor calls visit for each run of like door cells along a side.
func eachDoor(f *sim.Frame, side sim.Side, visit func(cell sim.Cell, col, row, cols, rows int)) {
	g := f.Grid
	col, row, across, up, count := 0, 0, 1, 0, g.Cols
	if side <= sim.Right {
		across, up, count = 0, 1, g.Rows
	}
	switch side {
	case sim.Right:
		col = g.Cols - 1
	case sim.Top:
		row = g.Rows - 1
	}
	at := func(i int) sim.Cell { return f.Floor.Cells[(row+i*up)*g.Cols+col+i*across] }
	for start, end := 0, 1; start < count; start, end = end, end+1 {
		for end < count && at(end) == at(start) {
			end++
		}
		if at(start)&sim.CellDoorIn(side) != 0 {
			visit(at(start), col+start*across, row+start*up, max(1, (end-start)*across), max(1, (end-start)*up))
		}
	}
}
