package render

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"math/bits"

	"throng/render/internal/palette"
	"throng/sim"
)

// edgeDoors draws the doors in the domain's sides. An exit is a solid bar, and an inlet a row of arrowheads that point
// inwards, so both show where they share a place.
func (p *FloorPicture) edgeDoors(c *Canvas, f *sim.Frame) {
	for side := range sim.Side(4) {
		p.eachDoor(f, side, func(cell sim.Cell, door Rect) {
			inlets, exit := doorColors(cell, len(f.Groups))
			strip := outside(door, side, 0, doorDepth)
			c.Fill(strip, 0, cmp.Or(exit, palette.Hex(palette.Floor)))
			if len(inlets) > 0 && exit.A != 0 {
				inlets = append(inlets, color.NRGBA{})
			}
			if len(inlets) > 0 {
				c.Within(strip, func() { p.arrowheads(c, side, inlets) })
			}
		})
	}
}

// arrowheads fill what is visible of a side's strip, in each of some colours by turns. A transparent one leaves a gap.
func (p *FloorPicture) arrowheads(c *Canvas, side sim.Side, inks []color.NRGBA) {
	const width = 10
	g, visible := p.Camera.grid, c.Visible()
	strip := outside(p.Camera.cells(0, 0, g.Cols, g.Rows), side, 0, doorDepth)
	from := visible.X - strip.X
	if side <= sim.Right {
		from = visible.Y - strip.Y
	}
	if visible.W <= 0 || visible.H <= 0 {
		return
	}
	for i := max(int(from/width), 0); float64(i)*width < from+lengthAlong(visible, side); i++ {
		ink := inks[i%len(inks)]
		if ink.A == 0 {
			continue
		}
		box := part(strip, side, float64(i)*width, width)
		base, tip := outside(box, side, 0, 0), outside(box, side^1, 0, 0)
		c.Line(2, palette.Hex(palette.Floor), base.At(0, 0), tip.At(0.5, 0.5), base.At(1, 1)) // an exit may have a like colour
		c.Polygon(ink, base.At(0, 0), base.At(1, 1), tip.At(0.5, 0.5))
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

// floorDoorColor hatches the exits on the floor, and dots the inlets.
func floorDoorColor(f *sim.Frame, cell int, sample image.Point) color.NRGBA {
	flags := f.Floor.Cells[cell]
	if flags&^sim.CellWall == 0 || flags&sim.CellDoor != 0 {
		return color.NRGBA{}
	}
	inlets, exit := doorColors(flags, len(f.Groups))
	switch dot, stripe := sample.X%2 == 0 && sample.Y%2 == 0, (sample.X+sample.Y)/2%2 == 0; {
	case len(inlets) > 0 && dot:
		return blend(inlets[(sample.X+sample.Y)/2%len(inlets)], palette.Hex(0xffffff), 90)
	case exit.A != 0 && stripe:
		return exit
	case exit.A != 0:
		return Fade(exit, 0.55)
	case len(inlets) > 0:
		return Fade(inlets[0], 0.5)
	default:
		return color.NRGBA{}
	}
}

// doorColors gives those of a cell's inlets, and that of its exit, which is transparent if it has none. An exit has a
// group's colour if it is that group's alone, and is green otherwise.
func doorColors(cell sim.Cell, groups int) (inlets []color.NRGBA, exit color.NRGBA) {
	exits := 0
	for g := range groups {
		if cell&sim.CellInlet(g) != 0 {
			inlets = append(inlets, GroupColor(g))
		}
		if cell&sim.CellExit(g) != 0 {
			exit = GroupColor(g)
			exits++
		}
	}
	if exits > 1 || exits == groups {
		exit = palette.Hex(palette.Exit)
	}
	return inlets, exit
}
