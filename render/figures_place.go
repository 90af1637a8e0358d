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

func (p *placement) flat(at walk.Vector) (x, y float32) {
	return p.left + at.X*p.perCell, p.bottom - at.Y*p.perCell
}

func (p *placement) of(at walk.Vector) (x, y float32, hidden bool) {
	if p.camera == nil {
		x, y = p.flat(at)
		return x, y, false
	}
	place := pt(p.grid.Origin.X+float64(at.X)*p.grid.Cell, p.grid.Origin.Y+float64(at.Y)*p.grid.Cell)
	drawn, _, hidden := p.camera.OnSurface(place)
	return float32(drawn.X * p.scale), float32(drawn.Y * p.scale), hidden || p.camera.slant.BehindRim(place)
}

// stand puts a sprite of some radius on a relief, and reports whether it can be seen there.
func (p *placement) stand(s *sprite, at, facing walk.Vector, radius float32) bool {
	x, y, hidden := p.of(at)
	way := p.camera.way(pt(float64(facing.X), float64(facing.Y)))
	radius /= float32(math.Sqrt(way.X*way.X + way.Y*way.Y))
	s.x, s.y, s.dx, s.dy = x, y, radius*float32(way.X), radius*float32(way.Y)
	return !hidden
}
