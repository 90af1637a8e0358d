package mesh

import (
	"math"

	"throng/sim"
)

// Vec is a place or a direction.
type Vec sim.Point

// Plus is v + w.
func (v Vec) Plus(w Vec) Vec { return Vec{v.X + w.X, v.Y + w.Y} }

// Minus is v − w.
func (v Vec) Minus(w Vec) Vec { return Vec{v.X - w.X, v.Y - w.Y} }

// Times is k·v.
func (v Vec) Times(k float64) Vec { return Vec{k * v.X, k * v.Y} }

// Dot is the scalar product.
func (v Vec) Dot(w Vec) float64 { return v.X*w.X + v.Y*w.Y }

// Cross is positive if w points to the left of v.
func (v Vec) Cross(w Vec) float64 { return v.X*w.Y - v.Y*w.X }

// Length is |v|.
func (v Vec) Length() float64 { return math.Sqrt(v.Dot(v)) }

// Corners are a triangle's, anticlockwise.
type Corners [3]Vec

// Area is negative for a triangle that has flipped.
func (c *Corners) Area() float64 { return c[1].Minus(c[0]).Cross(c[2].Minus(c[0])) / 2 }

// Centre is the centroid.
func (c *Corners) Centre() Vec { return c[0].Plus(c[1]).Plus(c[2]).Times(1.0 / 3) }

// Sides are the squared lengths of the edges that start at each corner.
func (c *Corners) Sides() [3]float64 {
	a, b, d := c[1].Minus(c[0]), c[2].Minus(c[1]), c[0].Minus(c[2])
	return [3]float64{a.Dot(a), b.Dot(b), d.Dot(d)}
}

// Quality is 1 for an equilateral triangle, 0.87 for half a square and 0 for a flat one.
func (c *Corners) Quality() float64 {
	sides := c.Sides()
	return 4 * math.Sqrt(3) * c.Area() / (sides[0] + sides[1] + sides[2])
}

// Piece is a convex part of a triangle.
type Piece struct {
	points [12]Vec
	count  int
}

// Piece is the whole triangle.
func (c *Corners) Piece() Piece { return Piece{[12]Vec{c[0], c[1], c[2]}, 3} }

// split keeps the part where normal·p ≤ limit in low, and puts the rest in high. Neither may be p itself.
func (p *Piece) split(normal Vec, limit float64, low, high *Piece) {
	if low.count, high.count = 0, 0; p.count == 0 {
		return
	}
	from := p.points[p.count-1]
	before := normal.Dot(from) - limit
	for _, to := range p.points[:p.count] {
		after := normal.Dot(to) - limit
		if (before > 0) != (after > 0) {
			crossing := from.Plus(to.Minus(from).Times(before / (before - after)))
			low.add(crossing)
			high.add(crossing)
		}
		if from, before = to, after; after > 0 {
			high.add(to)
		} else {
			low.add(to)
		}
	}
}

func (p *Piece) add(point Vec) {
	if p.count < len(p.points) { // only rounding on a piece without area could give more
		p.points[p.count] = point
		p.count++
	}
}

// Area is the piece's area.
func (p *Piece) Area() (area float64) {
	for i := 2; i < p.count; i++ {
		area += p.points[i-1].Minus(p.points[0]).Cross(p.points[i].Minus(p.points[0]))
	}
	return max(area/2, 0)
}

// Middle is a point inside the piece.
func (p *Piece) Middle() (sum Vec) {
	for _, point := range p.points[:p.count] {
		sum = sum.Plus(point)
	}
	return sum.Times(1 / float64(p.count))
}

// Overlap is the part of a piece that lies in a triangle.
func (p Piece) Overlap(c *Corners) Piece {
	var inside, outside Piece
	for i, from := range c {
		edge := c[(i+1)%3].Minus(from)
		normal := Vec{edge.Y, -edge.X}
		p.split(normal, normal.Dot(from), &inside, &outside)
		p = inside
	}
	return p
}

// EachCell cuts a triangle along the grid, and visits the pieces that have any area.
func (m *Mesh) EachCell(c *Corners, visit func(cell int, piece Piece, area float64)) {
	g := m.Grid
	var rest, spare [2]Piece
	var strip, piece Piece
	rest[0] = c.Piece()
	index := func(x float64, count int) int { return min(max(int(x), 0), count-1) }
	firstCol, lastCol := index(min(c[0].X, c[1].X, c[2].X), g.Cols), index(max(c[0].X, c[1].X, c[2].X)-1e-9, g.Cols)
	firstRow, lastRow := index(min(c[0].Y, c[1].Y, c[2].Y), g.Rows), index(max(c[0].Y, c[1].Y, c[2].Y)-1e-9, g.Rows)
	for row := firstRow; row <= lastRow; row++ {
		rest[(row-firstRow)&1].split(Vec{Y: 1}, float64(row+1), &strip, &rest[(row-firstRow+1)&1])
		for col, left := firstCol, &strip; col <= lastCol && left.count > 0; col++ {
			left.split(Vec{X: 1}, float64(col+1), &piece, &spare[col&1])
			if left = &spare[col&1]; !m.wall(row*g.Cols + col) {
				if area := piece.Area(); area > 1e-12 {
					visit(row*g.Cols+col, piece, area)
				}
			}
		}
	}
}
