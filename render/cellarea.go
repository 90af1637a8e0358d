package render

import (
	"image"
	"math"

	"throng/render/internal/cover"
	"throng/sim"
)

// cellArea is a rectangle on a grid, in cells from its origin.
type cellArea struct{ left, bottom, right, top float64 }

func wholeCell(cell image.Point) cellArea {
	return cellArea{float64(cell.X), float64(cell.Y), float64(cell.X + 1), float64(cell.Y + 1)}
}

// quarter is the one of a cell that lies towards a corner, which is counted as in [cornerWeights].
func quarter(cell image.Point, corner int) cellArea {
	left, bottom := float64(cell.X)+float64(corner%2)/2, float64(cell.Y)+float64(corner/2)/2
	return cellArea{left, bottom, left + 0.5, bottom + 0.5}
}

func (a cellArea) intersect(b cellArea) (both cellArea, meet bool) {
	both = cellArea{max(a.left, b.left), max(a.bottom, b.bottom), min(a.right, b.right), min(a.top, b.top)}
	return both, both.left < both.right && both.bottom < both.top
}

// pixels are those whose middles lie in it.
func (a cellArea) pixels(g sim.Grid, view cover.View) image.Rectangle {
	snap := func(col, row float64) image.Point {
		x, y := view.ToPixels(pt(g.Origin.X+col*g.Cell, g.Origin.Y+row*g.Cell))
		return image.Pt(int(math.Round(min(max(x, -1e8), 1e8))), int(math.Round(min(max(y, -1e8), 1e8))))
	}
	return image.Rectangle{Min: snap(a.left, a.top), Max: snap(a.right, a.bottom)}
}

// areaOf is the reverse of pixels.
func areaOf(box image.Rectangle, g sim.Grid, view cover.View) cellArea {
	low, high := view.ToFloor(float64(box.Min.X), float64(box.Max.Y)), view.ToFloor(float64(box.Max.X), float64(box.Min.Y))
	return cellArea{(low.X - g.Origin.X) / g.Cell, (low.Y - g.Origin.Y) / g.Cell, (high.X - g.Origin.X) / g.Cell, (high.Y - g.Origin.Y) / g.Cell}
}

// cells are the columns and rows that it touches.
func (a cellArea) cells() image.Rectangle {
	return image.Rect(int(math.Floor(a.left)), int(math.Floor(a.bottom)), int(math.Ceil(a.right)), int(math.Ceil(a.top)))
}

// nearestCell is the column and row of the grid's that is nearest to a place.
func nearestCell(g sim.Grid, at sim.Point) image.Point {
	col, row := (at.X-g.Origin.X)/g.Cell, (at.Y-g.Origin.Y)/g.Cell
	return image.Pt(int(min(max(col, 0), float64(g.Cols-1))), int(min(max(row, 0), float64(g.Rows-1))))
}

// cellIndex is that of a column and row. Beyond the grid its outermost cells repeat.
func cellIndex(g sim.Grid, cell image.Point) int {
	return min(max(cell.Y, 0), g.Rows-1)*g.Cols + min(max(cell.X, 0), g.Cols-1)
}

// cornerWeights blend the lower left, lower right, upper left and upper right corners of a unit square.
func cornerWeights(x, y float32) [4]float32 {
	return [4]float32{(1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y}
}

// cornerOffset leads from the first of those to another.
func cornerOffset(corner int) image.Point { return image.Pt(corner%2, corner/2) }
