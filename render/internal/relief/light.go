package relief

import (
	"image/color"
	"math"

	"throng/sim"
)

// The light stands to the left of the eye and turns with it. This is the direction to it.
const lightRight, lightAway, lightUp = -0.68, -0.25, 0.69

// light shades the nodes by their slopes and shadows. Level ground in the light keeps its colour, as the legend has it.
func (s *Surface) light() {
	const contrast, shadowDepth, penumbra = 0.5, 0.16, 0.07
	l, tall := &s.Lattice, s.Projection.tall()
	light, level := s.Projection.onFloor(lightRight, lightAway), math.Hypot(lightRight, lightAway)
	l.horizon(s.shadow, s.solid, ray{sim.Point{X: light.X / level, Y: light.Y / level}, lightUp / level / tall})
	steepness := float32(tall / l.step)
	for node, height := range s.heights {
		x, y := steepness*s.slope(node, 1, sim.Left), steepness*s.slope(node, l.Cols, sim.Bottom)
		facing := (lightUp - x*float32(light.X) - y*float32(light.Y)) / float32(math.Sqrt(float64(1+x*x+y*y)))
		shaded := clamp((s.shadow[node]-height)/penumbra, 0, 1)
		s.lit[node] = shine(s.colors[node], contrast*clamp(facing-lightUp, -0.8, 1)-shadowDepth*shaded)
	}
}

// slope is the rise for each node, from the neighbour on a side to the opposite one. It reads nothing through a wall.
func (s *Surface) slope(node, step int, before sim.Side) float32 {
	switch s.walls.parted[node] >> before & 0b11 {
	case 0b00:
		return (s.heights[node+step] - s.heights[node-step]) / 2
	case 0b01:
		return s.heights[node+step] - s.heights[node]
	case 0b10:
		return s.heights[node] - s.heights[node-step]
	default:
		return 0
	}
}

// upright lights a face with a given outward direction.
func (p *Projection) upright(paint color.NRGBA, outwards sim.Point) color.NRGBA {
	light := p.onFloor(lightRight, lightAway)
	length := math.Sqrt(outwards.X*outwards.X + outwards.Y*outwards.Y)
	facing := (outwards.X*light.X + outwards.Y*light.Y) / max(length, 1e-9)
	return shine(paint, float32(0.24*facing-0.34))
}

// shine darkens a colour by a negative share, or brightens it by a positive one, and makes it opaque.
func shine(paint color.NRGBA, share float32) color.NRGBA {
	const gloss = 110 // lets a slope show on the darkest floor
	glint := higher(share, 0)*gloss + 0.5
	channel := func(value uint8) uint8 { return uint8(min(int(float32(value)*(1+share)+glint), 255)) }
	return color.NRGBA{channel(paint.R), channel(paint.G), channel(paint.B), 255}
}

func mix(from, to color.NRGBA, share float32) color.NRGBA {
	channel := func(a, b uint8) uint8 { return uint8(lerp(float32(a), float32(b), share) + 0.5) }
	return color.NRGBA{channel(from.R, to.R), channel(from.G, to.G), channel(from.B, to.B), 255}
}
