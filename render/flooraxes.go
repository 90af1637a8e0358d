package render

import (
	"math"
	"slices"

	"throng/sim"
)

const (
	floorAxisLeft, floorAxisBottom = 40, 40 // the room for numbers and titles
	floorAxisTop                   = 12
	leastAxis                      = 24 // the room that even a very flat floor is given
)

// floorAxes are those of a floor in a file. They stand off from a side that has something written along it.
type floorAxes struct {
	wanted bool
	region sim.Point // the size of the part of a zoomed floor that is to be shown

	placed       bool
	left, bottom float64 // where their lines run on the canvas
}

// leaveRoom takes their room from a floor's area.
func (a *floorAxes) leaveRoom(area Rect) Rect {
	if a.wanted {
		area.Cut(sim.Left, floorAxisLeft)
		area.Cut(sim.Bottom, floorAxisBottom)
		area.Cut(sim.Top, floorAxisTop)
	}
	return area
}

// place sets them within the room around a floor. It gives what is left of that for tags, and the top of the legend.
func (a *floorAxes) place(around Rect, camera *Camera, f *sim.Frame) (forTags Rect, below float64) {
	const gap = doorDepth + 3
	below = around.Y + around.H
	if !a.wanted {
		return around, below
	}
	shown := camera.Shown()
	a.placed, a.left, a.bottom = true, shown.X-gap, shown.Y+shown.H+gap
	if camera.showsSide(sim.Left) && isLabelled(f, sim.Left) {
		a.left = min(a.left, max(shown.X-doorDepth-gutterWidth, around.X)-2)
	}
	if camera.showsSide(sim.Bottom) && isLabelled(f, sim.Bottom) {
		a.bottom = max(a.bottom, below+2)
	}
	forTags = around.Intersect(Rect{a.left + 1, around.Y, around.W, a.bottom - 1 - around.Y})
	return forTags, a.bottom + floorAxisBottom - 2
}

// isLabelled reports whether a side of the floor has a door's tag or its own name beyond it.
func isLabelled(f *sim.Frame, side sim.Side) bool {
	inSide := func(door sim.DoorSummary) bool { return door.InEdge && door.Side == side }
	return f.Grid.Edges[side] != sim.EdgeWall || slices.ContainsFunc(f.Doors, inSide)
}

func (a *floorAxes) draw(c *Canvas, camera *Camera, unit string, theme Theme) {
	const tick = 4
	if !a.placed {
		return
	}
	shown, ink := camera.Shown(), theme.Muted
	low, high := camera.ToFloor(shown.At(0, 1)), camera.ToFloor(shown.At(1, 0))
	number, title := Style{Size: 11, Color: ink, Align: 0.5}, Style{Size: 12, Color: theme.Text, Align: 0.5}

	for side := range sim.Side(4) {
		if !camera.showsSide(side) { // or an empty floor would have no end
			c.Fill(outside(shown, side, 0, 1), 0, theme.Border)
		}
	}
	c.Fill(Rect{shown.X, a.bottom, shown.W, 1}, 0, ink)
	widest := max(c.Width(Format(math.Round(low.X), 9), number), c.Width(Format(math.Round(high.X), 9), number))
	eachFloorTick(low.X, high.X, shown.W, max(widest+30, 56), func(x float64, label string) {
		at := camera.ToCanvas(pt(x, 0)).X
		c.Fill(Rect{at - 0.5, a.bottom, 1, tick + 1}, 0, ink)
		c.Text(label, pt(at, a.bottom+13), number)
	})
	c.Text(withUnit("x", unit), pt(shown.X+shown.W/2, a.bottom+27), title)

	c.Fill(Rect{a.left - 1, shown.Y, 1, shown.H}, 0, ink)
	number.Align, title.Align = 1, 1
	eachFloorTick(low.Y, high.Y, shown.H, 40, func(y float64, label string) {
		at, style := camera.ToCanvas(pt(0, y)).Y, number
		style.Size *= min((floorAxisLeft+filmMargin-tick-8)/c.Width(label, style), 1) // as for a map's coordinates
		c.Fill(Rect{a.left - tick - 1, at - 0.5, tick + 1, 1}, 0, ink)
		c.Text(label, pt(a.left-tick-4, at), style)
	})
	c.Text(withUnit("y", unit), pt(a.left-2, shown.Y-16), title)
}

// eachFloorTick visits round values that lie at least a gap apart on an axis of some length.
func eachFloorTick(from, to, length, gap float64, visit func(value float64, label string)) {
	const leastGap = 14
	step := roundStep((to - from) / max(length/gap, min(3, length/leastGap), 1e-3))
	for i := math.Ceil(from/step - 1e-6); i*step <= to+1e-6*step; i++ {
		visit(i*step, Format(i*step, 10))
	}
}

// region is the size of what the camera last showed of a floor.
func (c *Camera) region(grid sim.Grid) sim.Point {
	if !c.Zoomed() || c.grid.Rows == 1 {
		return grid.Size()
	}
	shown := c.Shown()
	return pt(shown.W/c.Scale(), shown.H/c.Scale())
}

// frame keeps a zoomed camera on a region of some size, in a port of another shape.
func (c *Camera) frame(region sim.Point, port Rect, grid sim.Grid) {
	if !c.Zoomed() || region.X == 0 || grid.Rows == 1 {
		return
	}
	c.port, c.grid = port, grid
	c.zoom *= min(port.W/region.X, port.H/region.Y) / c.Scale()
}
