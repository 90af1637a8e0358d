package relief

import (
	"image/color"

	"throng/render/internal/mesh"
	"throng/sim"
)

// Inks are the colours of all but the field.
type Inks struct {
	Plate, Wall color.NRGBA
	Outline     color.NRGBA // along the top of walls
}

// Painter adds a surface to a mesh. It keeps its memory from frame to frame.
type Painter struct {
	*Surface
	Inks Inks

	mesh    *mesh.Mesh
	pixels  Projection // the surface's, in pixels
	zoom    float64    // pixels to a canvas unit
	averted []bool     // for each column, whether the last tile ended in a slope that the eye cannot see
	path    []sim.Point
	fine    [mostParts + 1][mostParts + 1]fineNode // of one tile
}

// Begin has what follows drawn into a mesh, with some pixels to a canvas unit.
func (p *Painter) Begin(s *Surface, into *mesh.Mesh, zoom float64) {
	p.Surface, p.mesh, p.zoom, p.pixels = s, into, zoom, s.Projection
	p.pixels.At = sim.Point{X: p.pixels.At.X * zoom, Y: p.pixels.At.Y * zoom}
	p.pixels.Scale *= zoom
	p.pixels.Rise *= zoom
}

func (p *Painter) vertex(place sim.Point, height float64, paint color.NRGBA) mesh.Vertex {
	at := p.pixels.ToCanvas(place, height)
	return mesh.Vertex{X: float32(at.X), Y: float32(at.Y), Color: paint}
}

// polygon adds a convex one with hard edges.
func (p *Painter) polygon(corners ...mesh.Vertex) {
	first := uint32(len(p.mesh.Vertices))
	p.mesh.Vertices = append(p.mesh.Vertices, corners...)
	for i := uint32(2); i < uint32(len(corners)); i++ {
		p.mesh.Indices = append(p.mesh.Indices, first, first+i-1, first+i)
	}
}

// skirt closes a side of the surface, from its edge down to the plate.
func (p *Painter) skirt(side sim.Side) {
	l, count := &p.Lattice, len(p.walls.xs)
	if side <= sim.Right {
		count = len(p.walls.ys)
	}
	at := func(i int) sim.Point {
		switch side {
		case sim.Left:
			return sim.Point{X: l.low.X, Y: p.walls.ys[i]}
		case sim.Right:
			return sim.Point{X: l.high.X, Y: p.walls.ys[i]}
		case sim.Bottom:
			return sim.Point{X: p.walls.xs[i], Y: l.low.Y}
		default:
			return sim.Point{X: p.walls.xs[i], Y: l.high.Y}
		}
	}
	sampleAt := func(i int) sample { return p.sample(at(i), p.walls.blendAt(l.locate(at(i)))) }
	for i := range count - 1 {
		from, to := sampleAt(i), sampleAt(i+1)
		if p.walls.hold(l.locate(from.place)) || p.walls.hold(l.locate(to.place)) {
			from.height, from.paint, to.height, to.paint = WallHeight, p.Inks.Wall, WallHeight, p.Inks.Wall
		}
		from.outwards, to.outwards = outwards(side), outwards(side)
		p.face(from, to, 0)
	}
}

func outwards(side sim.Side) sim.Point {
	return [...]sim.Point{sim.Left: {X: -1}, sim.Right: {X: 1}, sim.Bottom: {Y: -1}, sim.Top: {Y: 1}}[side]
}
