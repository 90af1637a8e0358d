package relief

import (
	"math"

	"throng/render/internal/mesh"
)

// farFirst is the i-th of some columns or rows, counted from the back.
func farFirst(i, count int, away float64) int {
	if away > 0 {
		return count - 1 - i
	}
	return i
}

// tiles draws the field and the walls within it.
func (p *Painter) tiles() {
	l, first := &p.Lattice, len(p.mesh.Vertices)
	for row := range l.Rows {
		for col := range l.Cols {
			node := row*l.Cols + col
			paint := p.lit[node]
			if p.walls.atNode(col, row) {
				paint = p.Inks.Wall
			}
			p.mesh.Vertices = append(p.mesh.Vertices, p.vertex(l.Place(float64(col), float64(row)), float64(p.solid[node]), paint))
		}
	}
	p.averted = sized(p.averted, l.Cols)
	for col := range p.averted {
		p.averted[col] = true
	}
	for j := range l.Rows - 1 {
		row, besideAverted := farFirst(j, l.Rows-1, p.pixels.cos), true
		for i := range l.Cols - 1 {
			col := farFirst(i, l.Cols-1, p.pixels.sin)
			node := row*l.Cols + col
			if p.walls.tiles[node] == mixedTile {
				p.mixedTile(col, row)
				besideAverted, p.averted[col] = false, false
			} else {
				besideAverted, p.averted[col] = p.plainTile(node, uint32(first+node), besideAverted, p.averted[col])
			}
		}
	}
}

// plainTile draws the tile at a node, less what is averted from the eye. It is told whether the surface is averted just
// beyond its far sides along x and along y, and tells the same of its own near sides. Where that changes lies a crest.
func (p *Painter) plainTile(node int, vertex uint32, beyondX, beyondY bool) (nearX, nearY bool) {
	cols, h := p.Lattice.Cols, p.solid[node:]
	at := [4]uint32{vertex, vertex + 1, vertex + uint32(cols) + 1, vertex + uint32(cols)}
	// The fold follows the more level diagonal, so that a slanting ridge has no teeth.
	rising, falling := h[0]-h[cols+1], h[1]-h[cols]
	far := p.farCorner(rising*rising <= falling*falling)
	a, b, c, d := at[far], at[(far+1)&3], at[(far+2)&3], at[(far+3)&3]
	farAverted, nearAverted := !p.triangle(d, a, b), !p.triangle(b, c, d)
	if farAverted && !nearAverted {
		p.crest(b, d)
	}
	// Side k runs from corner k to the next, and the far triangle has the two that meet at its corner.
	averted := func(side int) bool {
		if (far-side)&3 <= 1 {
			return farAverted
		}
		return nearAverted
	}
	sideX, sideY := 3, 0
	if p.pixels.sin > 0 {
		sideX = 1
	}
	if p.pixels.cos > 0 {
		sideY = 2
	}
	if beyondX && !averted(sideX) {
		p.crest(at[sideX], at[(sideX+1)&3])
	}
	if beyondY && !averted(sideY) {
		p.crest(at[sideY], at[sideY+1])
	}
	return averted(sideX ^ 2), averted(sideY ^ 2)
}

// farCorner is the farther of the two corners that lie off a square's rising or falling diagonal. They are counted
// anticlockwise from the one with the lowest x and y.
func (p *Painter) farCorner(rising bool) int {
	switch {
	case rising && p.pixels.sin > p.pixels.cos:
		return 1
	case rising:
		return 3
	case p.pixels.sin+p.pixels.cos > 0:
		return 2
	default:
		return 0
	}
}

// triangle draws one whose corners are anticlockwise on the floor, if it faces the eye, and reports whether it does.
func (p *Painter) triangle(i, j, k uint32) bool {
	a, b, c := &p.mesh.Vertices[i], &p.mesh.Vertices[j], &p.mesh.Vertices[k]
	if (b.X-a.X)*(c.Y-a.Y) > (b.Y-a.Y)*(c.X-a.X) {
		return false
	}
	p.mesh.Indices = append(p.mesh.Indices, i, j, k)
	return true
}

// crest fades an edge out over the pixel above it, so that a skyline is smooth.
func (p *Painter) crest(i, j uint32) {
	a, b, next := p.mesh.Vertices[i], p.mesh.Vertices[j], uint32(len(p.mesh.Vertices))
	dx, dy := float64(b.X-a.X), float64(b.Y-a.Y)
	length := math.Copysign(math.Sqrt(dx*dx+dy*dy), dx)
	if length == 0 {
		return
	}
	faded := func(v mesh.Vertex) mesh.Vertex {
		v.X, v.Y, v.Color.A = v.X+float32(dy/length), v.Y-float32(dx/length), 0
		return v
	}
	p.mesh.Vertices = append(p.mesh.Vertices, faded(a), faded(b))
	p.mesh.Indices = append(p.mesh.Indices, i, j, next+1, i, next+1, next)
}
