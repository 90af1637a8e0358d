package relief

import (
	"image"
	"math"

	"throng/sim"
)

// mostTiles bounds the work of a frame, whatever the grid.
const mostTiles = 40_000

// Lattice has a node in the middle of each square block of cells, and a ring of nodes around those, which lie on the
// border and repeat their neighbours. A tile is the square between four nodes.
type Lattice struct {
	Cells      image.Rectangle // those that it covers
	Stride     int             // cells along a block
	Cols, Rows int             // of nodes

	first     sim.Point // where the first node would be if it were not held to the border
	step      float64
	low, high sim.Point // the border
}

// Cover is the finest lattice that can be afforded over some cells. Its blocks stay in place as those move.
func Cover(g sim.Grid, cells image.Rectangle) Lattice {
	blocks := func(count, stride int) int { return (count + stride - 1) / stride }
	stride := 1
	for (blocks(cells.Dx(), stride)+1)*(blocks(cells.Dy(), stride)+1) > mostTiles {
		stride++
	}
	cells.Min = cells.Min.Div(stride).Mul(stride)
	corner := func(p image.Point) sim.Point {
		return sim.Point{X: g.Origin.X + float64(p.X)*g.Cell, Y: g.Origin.Y + float64(p.Y)*g.Cell}
	}
	l := Lattice{Cells: cells, Stride: stride, Cols: blocks(cells.Dx(), stride) + 2, Rows: blocks(cells.Dy(), stride) + 2}
	l.step, l.low, l.high = float64(stride)*g.Cell, corner(cells.Min), corner(cells.Max)
	l.first = sim.Point{X: l.low.X - l.step/2, Y: l.low.Y - l.step/2}
	return l
}

// Len is the number of nodes, which are listed row by row from the lowest y.
func (l *Lattice) Len() int { return l.Cols * l.Rows }

// Block is the cells that a node stands for.
func (l *Lattice) Block(col, row int) image.Rectangle {
	x := l.Cells.Min.X + (min(max(col, 1), l.Cols-2)-1)*l.Stride
	y := l.Cells.Min.Y + (min(max(row, 1), l.Rows-2)-1)*l.Stride
	return image.Rectangle{Min: image.Pt(x, y), Max: image.Pt(min(x+l.Stride, l.Cells.Max.X), min(y+l.Stride, l.Cells.Max.Y))}
}

// Place is where a column and a row lie on the floor. They need not be whole.
func (l *Lattice) Place(col, row float64) sim.Point {
	return sim.Point{X: clamp(l.first.X+col*l.step, l.low.X, l.high.X), Y: clamp(l.first.Y+row*l.step, l.low.Y, l.high.Y)}
}

func (l *Lattice) covers(place sim.Point) bool {
	return place.X >= l.low.X && place.X <= l.high.X && place.Y >= l.low.Y && place.Y <= l.high.Y
}

// spot is a point in a tile.
type spot struct {
	node       int // at the tile's lowest x and y
	across, up float32
}

// locate finds the nearest spot to a place.
func (l *Lattice) locate(place sim.Point) spot {
	return l.spot((place.X-l.first.X)/l.step, (place.Y-l.first.Y)/l.step)
}

func (l *Lattice) spot(col, row float64) spot {
	col, row = clamp(col, 0, float64(l.Cols-1)), clamp(row, 0, float64(l.Rows-1))
	i, j := min(int(col), l.Cols-2), min(int(row), l.Rows-2)
	return spot{j*l.Cols + i, float32(col - float64(i)), float32(row - float64(j))}
}

// read interpolates between the nodes' values.
func (l *Lattice) read(values []float32, s spot) float32 {
	below, above := values[s.node:], values[s.node+l.Cols:]
	return lerp(lerp(below[0], below[1], s.across), lerp(above[0], above[1], s.across), s.up)
}

// horizon finds at each node the height below which a ray runs into something. It passes that on from line to line of
// nodes, starting where the rays leave the lattice.
func (l *Lattice) horizon(out, heights []float32, r ray) {
	lines, lineStep, count, nodeStep, ahead, aside := l.Rows, l.Cols, l.Cols, 1, r.way.Y, r.way.X
	if math.Abs(r.way.X) > math.Abs(r.way.Y) {
		lines, lineStep, count, nodeStep, ahead, aside = l.Cols, 1, l.Rows, l.Cols, r.way.X, r.way.Y
	}
	drop, share := float32(r.climb*l.step/math.Abs(ahead)), float32(math.Abs(aside/ahead))
	start, sidestep := 0, 1
	if ahead > 0 {
		start, lineStep = (lines-1)*lineStep, -lineStep
	}
	if aside < 0 {
		sidestep = -1
	}
	for line := range lines {
		for i := range count {
			node := start + line*lineStep + i*nodeStep
			if line == 0 || i+sidestep < 0 || i+sidestep >= count {
				out[node] = 0
				continue
			}
			straight := node - lineStep
			slanted := straight + sidestep*nodeStep
			out[node] = lerp(higher(heights[straight], out[straight]), higher(heights[slanted], out[slanted]), share) - drop
		}
	}
}

func lerp[T float32 | float64](from, to, share T) T { return from + (to-from)*share }

func between(from, to sim.Point, share float64) sim.Point {
	return sim.Point{X: lerp(from.X, to.X, share), Y: lerp(from.Y, to.Y, share)}
}

// clamp gives the low end for NaN.
func clamp[T float32 | float64](x, low, high T) T {
	if x > high {
		return high
	}
	if x > low {
		return x
	}
	return low
}

// higher is quicker than max, which must look out for NaN and −0.
func higher(a, b float32) float32 {
	if a > b {
		return a
	}
	return b
}

// sized gives a list a length, and keeps its memory if that is enough.
func sized[T any](list []T, length int) []T {
	if cap(list) < length {
		return make([]T, length)
	}
	return list[:length]
}
