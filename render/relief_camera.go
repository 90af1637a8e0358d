package render

import (
	"image"
	"math"

	"throng/render/internal/relief"
	"throng/sim"
)

// The angle from which a relief is seen at first, in degrees.
const usualTurn, usualElevation = 16, 33

// slant is what a camera knows of the relief that it looks at.
type slant struct {
	relief.Surface
	angle sim.Relief
	top   float64 // of its height scale
	room  Rect    // that the plate and the field fit, until they are zoomed
}

// InRelief reports whether the floor was last drawn as a relief. The camera then maps places on its surface.
func (c *Camera) InRelief() bool { return c.slant != nil }

// OnSurface is where a place on the floor is drawn, the length on the canvas of a floor unit from left to right there,
// and whether a nearer part of a relief hides it. On a flat floor it is ToCanvas and Scale.
func (c *Camera) OnSurface(place sim.Point) (at sim.Point, scale float64, hidden bool) {
	if c.slant == nil {
		return c.ToCanvas(place), c.Scale(), false
	}
	at, hidden = c.slant.Place(place)
	return at, c.slant.Projection.Scale, hidden
}

// way is the direction on the canvas of a vector on the floor. A relief shortens those that point away.
func (c *Camera) way(vector sim.Point) sim.Point {
	if c.slant == nil {
		return pt(vector.X, -vector.Y)
	}
	return c.slant.Projection.Way(vector)
}

// hides reports whether a relief stands in front of a place.
func (c *Camera) hides(place sim.Point) bool {
	_, _, hidden := c.OnSurface(place)
	return hidden
}

// aim keeps the view on a relief, and sets its projection. That goes by the height scale and not by the field, so the
// floor keeps its size as the crowd moves. Zooming leaves heights as they are, so that a peak stays in view.
func (c *Camera) aim() {
	s, size := c.slant, c.grid.Size()
	slackX, slackY := size.X*(1-1/c.zoom)/2, size.Y*(1-1/c.zoom)/2
	c.shift = pt(min(max(c.shift.X, -slackX), slackX), min(max(c.shift.Y, -slackY), slackY))
	fitted := pt(max(size.X, c.beside.X), max(size.Y, c.beside.Y))
	p := relief.Fit(fitted, pt(s.room.W, s.room.H), relief.Ceiling*s.top, usualTurn+s.angle.Turn, usualElevation-s.angle.Tilt)
	middle := s.room.At(0.5, 0.5)
	p.Centre, p.At, p.Scale = c.centre(), pt(middle.X+p.At.X, middle.Y+p.At.Y), p.Scale*c.zoom
	s.Projection = p
}

// cellsInRelief is the block of cells that could be in view, at any height.
func (c *Camera) cellsInRelief() image.Rectangle {
	g, low, high := c.grid, pt(math.Inf(1), math.Inf(1)), pt(math.Inf(-1), math.Inf(-1))
	for _, height := range [...]float64{0, relief.Ceiling} {
		for _, corner := range [...]sim.Point{c.port.At(0, 0), c.port.At(1, 0), c.port.At(0, 1), c.port.At(1, 1)} {
			place := c.slant.Projection.ToFloor(corner, height)
			low, high = pt(min(low.X, place.X), min(low.Y, place.Y)), pt(max(high.X, place.X), max(high.Y, place.Y))
		}
	}
	index := func(offset float64, count int) int { return int(min(max(offset/g.Cell, 0), float64(count-1))) }
	return image.Rect(
		index(low.X-g.Origin.X-g.Cell, g.Cols), index(low.Y-g.Origin.Y-g.Cell, g.Rows),
		index(high.X-g.Origin.X+g.Cell, g.Cols)+1, index(high.Y-g.Origin.Y+g.Cell, g.Rows)+1)
}
