package sim

import "math"

// Point is a place on the floor, or a vector.
type Point struct{ X, Y float64 }

// Side is one side of the domain.
type Side int

// The sides. Bottom has the lowest y.
const (
	Left Side = iota
	Right
	Bottom
	Top
)

func (s Side) String() string { return [...]string{"left", "right", "bottom", "top"}[s] }

// Edge is what happens at a side.
type Edge int

// The kinds of edge.
const (
	EdgeWall     Edge = iota
	EdgeOpen          // the floor goes on as it is at the edge
	EdgePeriodic      // joined to the opposite side
)

func (e Edge) String() string { return [...]string{"wall", "open", "periodic"}[e] }

// Domain is the rectangle to simulate.
type Domain struct {
	X, Y  [2]float64
	Cell  float64
	Edges [4]Edge // by Side
}

// Grid cuts the domain into square cells, moving its far sides to the nearest whole cell.
func (d Domain) Grid() Grid {
	cols, rows := d.counts()
	return Grid{Origin: Point{d.X[0], d.Y[0]}, Cell: d.Cell, Cols: int(cols), Rows: int(rows), Edges: d.Edges}
}

func (d Domain) counts() (cols, rows float64) {
	return max(1, math.Round((d.X[1]-d.X[0])/d.Cell)), max(1, math.Round((d.Y[1]-d.Y[0])/d.Cell))
}

// Grid is the lattice of cells. A field lists them row by row, from the lowest y.
type Grid struct {
	Origin     Point
	Cell       float64
	Cols, Rows int
	Edges      [4]Edge
}

// Len is the number of cells.
func (g Grid) Len() int { return g.Cols * g.Rows }

// Size is the grid's width and height.
func (g Grid) Size() Point { return Point{float64(g.Cols) * g.Cell, float64(g.Rows) * g.Cell} }

// Centre is the middle of the cell with the given index.
func (g Grid) Centre(cell int) Point {
	return Point{g.Origin.X + (float64(cell%g.Cols)+0.5)*g.Cell, g.Origin.Y + (float64(cell/g.Cols)+0.5)*g.Cell}
}

// Locate finds the index of the cell that holds p.
func (g Grid) Locate(p Point) (cell int, inside bool) {
	col, row := (p.X-g.Origin.X)/g.Cell, (p.Y-g.Origin.Y)/g.Cell
	if col >= 0 && col < float64(g.Cols) && row >= 0 && row < float64(g.Rows) {
		return int(row)*g.Cols + int(col), true
	}
	return 0, false
}

// Beside finds the cell on one side of another, across a periodic edge too. At any other edge it
// returns the cell itself.
func (g Grid) Beside(cell int, side Side) int {
	step, lap, last := 1, g.Cols, false
	switch side {
	case Left:
		step, lap, last = -1, -g.Cols, cell%g.Cols == 0
	case Right:
		last = cell%g.Cols == g.Cols-1
	case Bottom:
		step, lap, last = -g.Cols, -g.Len(), cell < g.Cols
	case Top:
		step, lap, last = g.Cols, g.Len(), cell >= g.Len()-g.Cols
	}
	switch {
	case !last:
		return cell + step
	case g.Edges[side] == EdgePeriodic:
		return cell + step - lap
	default:
		return cell
	}
}
