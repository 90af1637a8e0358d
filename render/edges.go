package render

import (
	"image"
	"math"
	"math/bits"

	"throng/render/internal/palette"
	"throng/sim"
)

// doorDepth is the room around the floor for its outer wall and doors.
const doorDepth = 6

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
		p.eachDoor(f, side, func(cell sim.Cell, door Rect) {
			inlet, exit := doorColors(cell, len(f.Groups))
			if exit.A != 0 {
				c.Fill(outside(door, side, 0, doorDepth), 0, palette.Hex(palette.Exit))
			}
			if inlet.A != 0 {
				c.Fill(outside(door, side, 0, doorDepth-float64(exit.A)/255*doorDepth/2), 0, inlet)
			}
		})
	}
}

// eachDoor calls visit for each run of like door cells along a side, and for the door's part of a cell that it ends in.
func (p *FloorPicture) eachDoor(f *sim.Frame, side sim.Side, visit func(cell sim.Cell, place Rect)) {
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
	index := func(i int) int { return (row+i*up)*g.Cols + col + i*across }
	strip := func(i int) uint16 {
		if detail, partial := f.Floor.Details[index(i)]; partial {
			return dots(detail.Door).along(side, cellDots/2) & dots(detail.Floor).along(side, 0)
		}
		return math.MaxUint16
	}
	for start, end := 0, 1; start < count; start, end = end, end+1 {
		flags := f.Floor.Cells[index(start)]
		if flags&sim.CellDoorIn(side) == 0 {
			continue
		}
		for end < count && f.Floor.Cells[index(end)] == flags && strip(start)&strip(end) == math.MaxUint16 {
			end++
		}
		from, to := bits.TrailingZeros16(strip(start)), bits.Len16(strip(start))+(end-start-1)*cellDots
		place := image.Rect(from, 0, to, cellDots)
		if side <= sim.Right {
			place = image.Rect(0, from, cellDots, to)
		}
		if from < to {
			visit(flags, p.Camera.dotRect(index(start), place))
		}
	}
}
