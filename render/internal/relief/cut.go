package relief

import (
	"image/color"

	"throng/render/internal/mesh"
	"throng/sim"
)

// sample is the field at a place.
type sample struct {
	place      sim.Point
	height     float64
	paint, lit color.NRGBA
	outwards   sim.Point // of an upright face that hangs from it
}

func (s *Surface) sample(place sim.Point, nodes blend) sample {
	return sample{place: place, height: s.blended(&nodes), paint: nodes.color(s.colors), lit: nodes.color(s.lit)}
}

// fineNode is one of the walls' lattice.
type fineNode struct {
	i, j      int
	a, b      int // the same within its tile
	spot      spot
	clearance float32
	vertex    mesh.Vertex // on the field, or on top of the wall
}

// mixedTile draws a tile that holds both floor and wall, in fine squares.
func (p *Painter) mixedTile(col, row int) {
	w := &p.walls
	nodes := &p.fine
	for b := range w.parts + 1 {
		for a := range w.parts + 1 {
			n := &nodes[b][a]
			n.i, n.j, n.a, n.b = col*w.parts+a, row*w.parts+b, a, b
			n.spot = spot{row*p.Lattice.Cols + col, float32(a) / float32(w.parts), float32(b) / float32(w.parts)}
			n.clearance = w.clearance[n.j*len(w.xs)+n.i]
			place := sim.Point{X: w.xs[n.i], Y: w.ys[n.j]}
			if n.clearance < 0 {
				n.vertex = p.vertex(place, WallHeight, p.Inks.Wall)
			} else {
				around := w.blendFrom(n.spot, a, b)
				n.vertex = p.vertex(place, p.blended(&around), around.color(p.lit))
			}
		}
	}
	for j := range w.parts {
		b := farFirst(j, w.parts, p.pixels.cos)
		for i := range w.parts {
			a := farFirst(i, w.parts, p.pixels.sin)
			p.fineSquare([4]*fineNode{&nodes[b][a], &nodes[b][a+1], &nodes[b+1][a+1], &nodes[b+1][a]})
		}
	}
}

// fineSquare takes its corners anticlockwise.
func (p *Painter) fineSquare(at [4]*fineNode) {
	if at[0].inWall() == at[1].inWall() && at[1].inWall() == at[2].inWall() && at[2].inWall() == at[3].inWall() {
		p.polygon(at[0].vertex, at[1].vertex, at[2].vertex, at[3].vertex)
		return
	}
	// The diagonal that lies nearer to the wall keeps a thin one whole.
	far := p.farCorner(at[0].clearance+at[2].clearance < at[1].clearance+at[3].clearance)
	p.fineTriangle(at[far], at[(far+1)%4], at[(far+3)%4])
	p.fineTriangle(at[(far+2)%4], at[(far+3)%4], at[(far+1)%4])
}

func (n *fineNode) inWall() bool { return n.clearance < 0 }

// fineTriangle draws the floor's part, the wall's part, and the step between them. It takes its corners anticlockwise.
func (p *Painter) fineTriangle(lone, b, c *fineNode) {
	if lone.inWall() == b.inWall() && b.inWall() == c.inWall() {
		p.polygon(lone.vertex, b.vertex, c.vertex)
		return
	}
	for b.inWall() != c.inWall() {
		lone, b, c = b, c, lone
	}
	from, to := p.crossing(lone, b), p.crossing(lone, c)
	beside := func(n *fineNode, edge sample) mesh.Vertex {
		if n.inWall() {
			return p.vertex(edge.place, WallHeight, p.Inks.Wall)
		}
		return p.vertex(edge.place, edge.height, edge.lit)
	}
	tip := []mesh.Vertex{lone.vertex, beside(lone, from), beside(lone, to)}
	rest := []mesh.Vertex{beside(b, from), b.vertex, c.vertex, beside(b, to)}
	far, near, wallIsFar := tip, rest, lone.inWall()
	if towardsTip := (sim.Point{X: from.place.Y - to.place.Y, Y: to.place.X - from.place.X}); p.pixels.faces(towardsTip) {
		far, near, wallIsFar = rest, tip, !wallIsFar
	}
	p.polygon(far...)
	p.step(from, to, wallIsFar)
	p.polygon(near...)
	p.outline(from, to)
}

// crossing is where the wall's outline passes between two fine nodes.
func (p *Painter) crossing(a, b *fineNode) sample {
	if a.inWall() {
		a, b = b, a
	}
	w, share := &p.walls, a.clearance/(a.clearance-b.clearance)
	place := between(sim.Point{X: w.xs[a.i], Y: w.ys[a.j]}, sim.Point{X: w.xs[b.i], Y: w.ys[b.j]}, float64(share))
	at := spot{a.spot.node, lerp(a.spot.across, b.spot.across, share), lerp(a.spot.up, b.spot.up, share)}
	edge := p.sample(place, w.blendFrom(at, a.a, a.b))
	edge.outwards = between(w.outwards(a.i, a.j), w.outwards(b.i, b.j), float64(share))
	return edge
}

// step draws the side of a wall that stands behind a lower field, or the cut through a field behind a lower wall.
func (p *Painter) step(from, to sample, wallIsFar bool) {
	if wallIsFar && min(from.height, to.height) >= WallHeight || !wallIsFar && max(from.height, to.height) <= WallHeight {
		return
	}
	for _, end := range [...]*sample{&from, &to} {
		if wallIsFar {
			end.paint = p.Inks.Wall
		} else {
			end.outwards = sim.Point{X: -end.outwards.X, Y: -end.outwards.Y}
		}
	}
	p.face(from, to, WallHeight)
}

// face draws an upright one, between two samples and a level.
func (p *Painter) face(from, to sample, level float64) {
	a, b := p.pixels.upright(from.paint, from.outwards), p.pixels.upright(to.paint, to.outwards)
	p.polygon(p.vertex(from.place, from.height, a), p.vertex(to.place, to.height, b), p.vertex(to.place, level, b), p.vertex(from.place, level, a))
}

// outline draws just above the top of a step. That smooths it, and shows a wall that lies deep in a crowd.
func (p *Painter) outline(from, to sample) {
	const width = 1.1
	ink := p.Inks.Outline
	if from.height > WallHeight {
		ink = mix(from.lit, ink, 0.5)
	}
	a, b := p.pixels.ToCanvas(from.place, max(from.height, WallHeight)), p.pixels.ToCanvas(to.place, max(to.height, WallHeight))
	a.Y, b.Y = a.Y-width*p.zoom/2, b.Y-width*p.zoom/2
	p.stroke(width, ink, a, b)
}
