package floor

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"throng/sim"
	"throng/sim/internal/formula"
	"throng/sim/internal/outline"
	"throng/sim/internal/stencil"
)

// Lattice gives a grid in the outline package's terms.
func Lattice(g sim.Grid) outline.Lattice {
	return outline.Lattice{Origin: orb.Point{g.Origin.X, g.Origin.Y}, Cell: g.Cell, Count: [2]int{g.Cols, g.Rows}}
}

// Trace gives the dots of a validated shape.
func Trace(g sim.Grid, s sim.Shape, constants formula.Constants) stencil.Stencil {
	switch s.Kind {
	case sim.Everywhere:
		return stencil.Stencil{Cells: Covered(g, s, nil)}
	case sim.ShapeWhere:
		return stencil.Where(g, Condition(s, constants), stencil.InEveryCell)
	case sim.ShapeEdge:
		return traceEdge(g, s)
	}
	return stencil.Of(g, Polygons(s, g.Cell))
}

// Sketch is Trace for what need not block. It is quicker, and may miss a part of a formula's shape that is thinner
// than a cell and stands apart from the rest.
func Sketch(g sim.Grid, s sim.Shape, constants formula.Constants) stencil.Stencil {
	if s.Kind == sim.ShapeWhere {
		if dots := stencil.Where(g, Condition(s, constants), stencil.BetweenCentres); !dots.Empty() {
			return dots
		}
	}
	return Trace(g, s, constants)
}

// Covered lists, in order, the cells whose centres lie in a validated shape. One that holds no centre still
// covers the nearest cells.
func Covered(g sim.Grid, s sim.Shape, constants formula.Constants) []int32 {
	switch s.Kind {
	case sim.Everywhere:
		return where(g, func(_, _ float64) bool { return true })
	case sim.ShapeWhere:
		return where(g, Condition(s, constants))
	case sim.ShapeEdge:
		return traceEdge(g, s).Cells
	}
	return CoveredBy(g, Polygons(s, g.Cell))
}

// CoveredBy is Covered for polygons.
func CoveredBy(g sim.Grid, polygons []orb.Polygon) (cells []int32) {
	tidy := func() {
		slices.Sort(cells)
		cells = slices.Compact(cells)
	}
	for _, polygon := range polygons {
		Lattice(g).Cover(polygon, func(row, from, to int) {
			for col := from; col < to; col++ {
				cells = append(cells, int32(row*g.Cols+col))
			}
		})
		if len(cells) > 2*g.Len() { // a long scribble covers the same cells again and again
			tidy()
		}
	}
	tidy()
	return cells
}

// Under amends the cells that a shape has Covered to those whose ground it lies on. Walls are left out, and in a cut
// cell the shape's dots decide, since the centre may be in the wall or behind it.
func (f *Floor) Under(covered []int32, trace func() stencil.Stencil) []int32 {
	if len(f.cuts) == 0 || f.Fit == WholeCells {
		return f.Walkable(covered)
	}
	dots := trace()
	overlap := func(cell int32) int { return dots.At(cell).And(f.Ground(cell)).Count() }
	cells := slices.DeleteFunc(covered, func(cell int32) bool { return f.Wall(cell) || f.IsCut(cell) && overlap(cell) == 0 })
	for _, cell := range dots.Cells {
		if f.IsCut(cell) && 2*overlap(cell) >= f.Ground(cell).Count() {
			cells = append(cells, cell)
		}
	}
	slices.Sort(cells)
	return slices.Compact(cells)
}

// Polygons gives a shape's outline; an edge, a formula and "everywhere" have none.
func Polygons(s sim.Shape, cell float64) []orb.Polygon {
	switch n := s.Numbers; s.Kind {
	case sim.ShapeRect:
		return []orb.Polygon{outline.Rect(n[0], n[1], n[2], n[3])}
	case sim.ShapeCircle:
		return []orb.Polygon{outline.Ellipse(n[0], n[1], n[2], n[2])}
	case sim.ShapeEllipse:
		return []orb.Polygon{outline.Ellipse(n[0], n[1], n[2], n[3])}
	case sim.ShapeWKT:
		parts, _ := outline.ParseWKT(s.Text)
		return parts
	case sim.Everywhere, sim.ShapeWhere, sim.ShapeEdge:
		return nil
	}
	var capsules []orb.Polygon
	if s.Dots {
		for _, p := range s.Points {
			capsules = append(capsules, outline.Capsule(orb.Point{p.X, p.Y}, orb.Point{p.X, p.Y}, max(s.Width, cell/100)))
		}
		return capsules
	}
	for i := range max(1, len(s.Points)-1) {
		a, b := s.Points[i], s.Points[min(i+1, len(s.Points)-1)]
		piece := outline.Capsule
		if s.Square {
			piece = outline.Bar
		}
		capsules = append(capsules, piece(orb.Point{a.X, a.Y}, orb.Point{b.X, b.Y}, max(s.Width, cell/100)))
	}
	return capsules
}

// Condition is the test that a shape by formula makes.
func Condition(s sim.Shape, constants formula.Constants) func(x, y float64) bool {
	test := formula.MustParse(s.Text).Function(constants, "x", "y")
	return func(x, y float64) bool { return math.Abs(test(x, y, 0)) > 0 }
}

func where(g sim.Grid, holds func(x, y float64) bool) (cells []int32) {
	for cell := range g.Len() {
		if p := g.Centre(cell); holds(p.X, p.Y) {
			cells = append(cells, int32(cell))
		}
	}
	return cells
}

// spanInDots is where an edge shape starts and ends along its side. It is at least a hundredth of a cell long.
func spanInDots(g sim.Grid, s sim.Shape) (from, to float64) {
	origin, count := g.Origin.X, g.Cols
	if s.Side < sim.Bottom {
		origin, count = g.Origin.Y, g.Rows
	}
	end := float64(count * stencil.Side)
	if len(s.Numbers) != 2 {
		return 0, end
	}
	dots := func(at float64) float64 { // rounded, so that an end meant to lie on a face does
		return math.Round((at-origin)/g.Cell*stencil.Side*(1<<16)) / (1 << 16)
	}
	from = dots(min(s.Numbers[0], s.Numbers[1]))
	to = max(dots(max(s.Numbers[0], s.Numbers[1])), from+stencil.Side/100.0)
	return min(max(from, 0), end), min(max(to, 0), end)
}

// traceEdge is a strip one cell deep along a side, or along its span.
func traceEdge(g sim.Grid, s sim.Shape) stencil.Stencil {
	canvas := stencil.NewCanvas(g)
	from, to := spanInDots(g, s)
	across := int(s.Side / 2)
	var low, high [2]int
	low[1-across], high[1-across] = int(math.Floor(from)), int(math.Ceil(to))
	if s.Side == sim.Right || s.Side == sim.Top {
		low[across] = canvas.Dots.Count[across] - stencil.Side
	}
	high[across] = low[across] + stencil.Side
	for row := low[1]; row < high[1] && from < to; row++ {
		canvas.Mark(row, low[0], high[0])
	}
	return canvas.Stencil()
}

// DotShares gives each of a shape's dots an equal part, spread evenly over those of the cells that it covers.
func DotShares(g sim.Grid, s sim.Shape, cells []int32) []float64 {
	shares := make([]float64, len(cells))
	for _, dot := range Polygons(s, g.Cell) {
		var under []int
		for _, cell := range CoveredBy(g, []orb.Polygon{dot}) {
			if i, found := slices.BinarySearch(cells, cell); found {
				under = append(under, i)
			}
		}
		for _, i := range under {
			shares[i] += 1 / float64(len(under))
		}
	}
	return shares
}
