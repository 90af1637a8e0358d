package render

import (
	"math"

	"throng/render/internal/walk"
	"throng/sim"
)

// placement says where on the canvas, in pixels, the floor's cells are.
type placement struct {
	camera *Camera // if it shows a relief
	grid   sim.Grid
	scale  float64 // pixels in a canvas unit

	left, bottom, perCell float32
}

func placementOf(c *Canvas, camera *Camera, grid sim.Grid) placement {
	origin, scale, _ := camera.OnSurface(grid.Origin)
	p := placement{
		grid: grid, scale: c.scale, left: float32(origin.X * c.scale), bottom: float32(origin.Y * c.scale),
		perCell: float32(grid.Cell * scale * c.scale),
	}
	if camera.InRelief() {
		p.camera = camera
	}
	return p
}

func (p *placement) of(at walk.Vector) (x, y float32, hidden bool) {
	if p.camera == nil {
		return p.left + at.X*p.perCell, p.bottom - at.Y*p.perCell, false
	}
	return p.inRelief(at)
}

func (p *placement) inRelief(at walk.Vector) (x, y float32, hidden bool) {
	place, _, hidden := p.camera.OnSurface(pt(p.grid.Origin.X+float64(at.X)*p.grid.Cell, p.grid.Origin.Y+float64(at.Y)*p.grid.Cell))
	return float32(place.X * p.scale), float32(place.Y * p.scale), hidden
}

// way is the direction in which a figure is drawn, of length 1.
func (p *placement) way(facing walk.Vector) (x, y float32) {
	if p.camera == nil {
		return facing.X, -facing.Y
	}
	way := p.camera.way(pt(float64(facing.X), float64(facing.Y)))
	length := math.Sqrt(way.X*way.X + way.Y*way.Y)
	return float32(way.X / length), float32(way.Y / length)
}
