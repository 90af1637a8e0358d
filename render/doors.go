package render

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"math/bits"

	"throng/sim"
)

// edgeDoors draws the doors in the domain's sides, between jambs. An exit is a solid bar with chevrons that point
// outwards, and an inlet a row of arrowheads that point inwards, so both show where they share a place.
func edgeDoors(c *Canvas, camera *Camera, f *sim.Frame, k inks) {
	const jamb = 2
	for side := range sim.Side(4) {
		doors := doorsIn(camera, f, side)
		for _, door := range doors {
			length := lengthAlong(door.strip, side)
			if f.Grid.Edges[side] == sim.EdgeWall {
				c.Fill(part(door.strip, side, -jamb, length+2*jamb), 0, k.wall)
			}
		}
		for _, door := range doors {
			inlets, exit := k.doorColors(door.flags, len(f.Groups))
			c.Fill(door.strip, 0, cmp.Or(exit, k.floor))
			if len(inlets) == 0 {
				exitChevrons(c, door.strip, side, inkOn(exit))
				continue
			}
			if exit.A != 0 {
				inlets = append(inlets, color.NRGBA{})
			}
			whole := outside(camera.cells(0, 0, f.Grid.Cols, f.Grid.Rows), side, 0, doorDepth)
			c.Within(door.strip, func() { arrowheads(c, whole, side, inlets, k.floor) })
		}
	}
}

// exitChevrons spreads some evenly along an exit's strip.
func exitChevrons(c *Canvas, strip Rect, side sim.Side, ink color.NRGBA) {
	const spacing, width, margin = 16, 6, 1.5
	length := lengthAlong(strip, side)
	count := math.Floor(length/spacing + 0.4)
	for i := 0.5; i < count; i++ {
		box := part(strip, side, i*length/count-width/2, width)
		if box.Intersect(c.Visible()).area() > 0 {
			base, tip := outside(box, side^1, -margin, -margin), outside(box, side, -margin, -margin)
			c.Line(1.2, ink, base.At(0, 0), tip.At(0.5, 0.5), base.At(1, 1))
		}
	}
}

// arrowheads fill what is visible of a whole side's strip, in each of some colours by turns. A transparent one leaves a gap.
func arrowheads(c *Canvas, strip Rect, side sim.Side, colors []color.NRGBA, halo color.NRGBA) {
	const width = 10
	visible := c.Visible()
	from := visible.X - strip.X
	if side <= sim.Right {
		from = visible.Y - strip.Y
	}
	if visible.W <= 0 || visible.H <= 0 {
		return
	}
	for i := max(int(from/width), 0); float64(i)*width < from+lengthAlong(visible, side); i++ {
		ink := colors[i%len(colors)]
		if ink.A == 0 {
			continue
		}
		box := part(strip, side, float64(i)*width, width)
		base, tip := outside(box, side, 0, 0), outside(box, side^1, 0, 0)
		c.Line(2, halo, base.At(0, 0), tip.At(0.5, 0.5), base.At(1, 1)) // an exit may have a like colour
		c.Polygon(ink, base.At(0, 0), base.At(1, 1), tip.At(0.5, 0.5))
	}
}

// edgeDoor is a stretch of a side along which the same inlets and exits lie.
type edgeDoor struct {
	flags sim.Cell
	strip Rect // outside the floor
}

// doorsIn lists those of a side.
func doorsIn(camera *Camera, f *sim.Frame, side sim.Side) (doors []edgeDoor) {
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
		for end < count && f.Floor.Cells[index(end)] == flags && strip(end-1)>>(cellDots-1)&strip(end)&1 != 0 {
			end++
		}
		from, to := bits.TrailingZeros16(strip(start)), bits.Len16(strip(end-1))+(end-start-1)*cellDots
		place := image.Rect(from, 0, to, cellDots)
		if side <= sim.Right {
			place = image.Rect(0, from, cellDots, to)
		}
		if from < to {
			doors = append(doors, edgeDoor{flags, outside(camera.dotRect(index(start), place), side, 0, doorDepth)})
		}
	}
	return doors
}

// doorColors gives those of a cell's inlets, and that of its exit, which is transparent if it has none. An exit has a
// group's colour if it is that group's alone, and is green otherwise.
func (k inks) doorColors(cell sim.Cell, groups int) (inlets []color.NRGBA, exit color.NRGBA) {
	exits := 0
	for g := range groups {
		if cell&sim.CellInlet(g) != 0 {
			inlets = append(inlets, k.group(g))
		}
		if cell&sim.CellExit(g) != 0 {
			exit = k.group(g)
			exits++
		}
	}
	if exits > 1 || exits == groups {
		exit = k.exit
	}
	return inlets, exit
}
