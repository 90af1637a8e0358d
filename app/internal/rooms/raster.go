package rooms

import (
	"math"

	"throng/app/internal/shapes"
	"throng/app/internal/walls"
	"throng/sim"
)

// raster is a floor as pixels, row by row, with a rim of wall all round. A pixel is wall if any of its dots is.
type raster struct {
	cols, rows int
	wall       mask
	floor      shapes.Box
	pixel      float64 // in the floor's units
	metre      float64 // in pixels
}

// mask says for each pixel whether it belongs to something.
type mask []bool

func sample(f *sim.Frame) *raster {
	const mostPixels = 150_000
	g, stride := f.Grid, 2
	count := func(cells int) int { return (cells*walls.Side + stride - 1) / stride }
	for count(g.Cols)*count(g.Rows) > mostPixels {
		stride *= 2
	}
	r := &raster{cols: count(g.Cols) + 2, rows: count(g.Rows) + 2, floor: shapes.Whole(g)}
	r.pixel = g.Cell * float64(stride) / float64(walls.Side)
	r.metre, r.wall = metre(f)/r.pixel, make(mask, r.cols*r.rows)
	for i := range r.wall {
		col, row := r.place(i)
		r.wall[i] = col == 0 || row == 0 || col == r.cols-1 || row == r.rows-1
	}
	dots, step := walls.Of(f), min(stride, walls.Side)
	mark := func(cell int) {
		left, bottom := cell%g.Cols*walls.Side, cell/g.Cols*walls.Side
		for y, row := range dots.InCell(cell) {
			for x := 0; x < walls.Side; x += step {
				if int(row)>>x&(1<<step-1) != 0 {
					r.wall[((bottom+y)/stride+1)*r.cols+(left+x)/stride+1] = true
				}
			}
		}
	}
	for cell, flags := range f.Floor.Cells {
		if flags&sim.CellWall != 0 {
			mark(cell)
		}
	}
	for cell := range f.Floor.Details {
		mark(cell)
	}
	return r
}

func (r *raster) place(pixel int) (col, row int) { return pixel % r.cols, pixel / r.cols }

func (r *raster) locate(p sim.Point) (pixel int, inside bool) {
	return r.at((p.X-r.floor.Low.X)/r.pixel+1, (p.Y-r.floor.Low.Y)/r.pixel+1)
}

func (r *raster) at(x, y float64) (pixel int, inside bool) {
	if !(x >= 0 && y >= 0 && x < float64(r.cols) && y < float64(r.rows)) {
		return 0, false
	}
	return int(y)*r.cols + int(x), true
}

// corner is the lower left one of a pixel, on the floor.
func (r *raster) corner(col, row int) sim.Point {
	x, y := r.floor.Low.X+float64(col-1)*r.pixel, r.floor.Low.Y+float64(row-1)*r.pixel
	return sim.Point{X: min(shapes.Round(x), r.floor.High.X), Y: min(shapes.Round(y), r.floor.High.Y)}
}

// sides are the steps to a pixel's neighbours, anticlockwise from the right.
func (r *raster) sides() []int { return []int{1, r.cols, -1, -r.cols} }

func (r *raster) sidesAndCorners() []int {
	return append(r.sides(), r.cols+1, r.cols-1, -r.cols+1, -r.cols-1)
}

// flood lists the pixels that can be reached from one by some steps, and marks them as seen.
func (r *raster) flood(start int, steps []int, seen mask, within func(pixel int) bool) []int {
	pixels := []int{start}
	seen[start] = true
	for k := 0; k < len(pixels); k++ {
		for _, step := range steps {
			if next := pixels[k] + step; next >= 0 && next < len(seen) && !seen[next] && within(next) {
				seen[next], pixels = true, append(pixels, next)
			}
		}
	}
	return pixels
}

// pieces sorts some pixels into those that hang together, in the order of their first pixels.
func (r *raster) pieces(steps []int, within func(pixel int) bool) (pieces [][]int) {
	seen := make(mask, len(r.wall))
	for i := range seen {
		if !seen[i] && within(i) {
			pieces = append(pieces, r.flood(i, steps, seen, within))
		}
	}
	return pieces
}

func (r *raster) maskOf(pixels []int) mask {
	m := make(mask, len(r.wall))
	m.set(pixels, true)
	return m
}

func (m mask) set(pixels []int, to bool) {
	for _, i := range pixels {
		m[i] = to
	}
}

// straight is the distance between two pixels side by side. With 7 for a diagonal and 11 for a knight's move, distances are
// whole numbers and true to 2%.
const straight = 5

// distances gives each pixel's from the nearest source.
func (r *raster) distances(source func(pixel int) bool) []int {
	distance := make([]int, len(r.wall))
	for i := range distance {
		if !source(i) {
			distance[i] = math.MaxInt32 / 2
		}
	}
	c := r.cols
	moves := [...]struct{ step, length int }{{1, straight}, {c, straight}, {c - 1, 7}, {c + 1, 7}, {c - 2, 11}, {c + 2, 11}, {2*c - 1, 11}, {2*c + 1, 11}}
	relax := func(i, way int) {
		for _, move := range moves {
			if from := i + way*move.step; from >= 0 && from < len(distance) {
				distance[i] = min(distance[i], distance[from]+move.length)
			}
		}
	}
	for i := range distance {
		relax(i, -1)
	}
	for i := len(distance) - 1; i >= 0; i-- {
		relax(i, 1)
	}
	return distance
}
