package floor

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"throng/sim"
	"throng/sim/internal/formula"
	"throng/sim/internal/outline"
)

// Lattice gives a grid in the outline package's terms.
func Lattice(g sim.Grid) outline.Lattice {
	return outline.Lattice{Origin: orb.Point{g.Origin.X, g.Origin.Y}, Cell: g.Cell, Count: [2]int{g.Cols, g.Rows}}
}

// Covered lists, in order, the cells under a validated paint.
func Covered(g sim.Grid, p *sim.Paint, constants formula.Constants) []int32 {
	switch p.Shape.Kind {
	case sim.Everywhere:
		return where(g, func(_, _, _ float64) float64 { return 1 }, false)
	case sim.ShapeWhere:
		return where(g, formula.MustParse(p.Shape.Text).Function(constants, "x", "y"), p.Kind == sim.PaintWall)
	case sim.ShapeEdge:
		return edge(g, p.Shape)
	}
	var cells []int32
	tidy := func() {
		slices.Sort(cells)
		cells = slices.Compact(cells)
	}
	for _, polygon := range Polygons(p.Shape, g.Cell) {
		Lattice(g).Cover(polygon, func(col, row int) { cells = append(cells, int32(row*g.Cols+col)) })
		if len(cells) > 2*g.Len() { // a long scribble covers the same cells again and again
			tidy()
		}
	}
	tidy()
	return cells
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
		capsules = append(capsules, outline.Capsule(orb.Point{a.X, a.Y}, orb.Point{b.X, b.Y}, max(s.Width, cell/100)))
	}
	return capsules
}

// where lists the cells whose centre satisfies a formula. With thin set it also looks between the
// centres, to catch walls down to an eighth of a cell.
func where(g sim.Grid, test formula.Function, thin bool) []int32 {
	holds := func(x, y float64) bool { return math.Abs(test(x, y, 0)) > 0 }
	grazes := func(p sim.Point) bool {
		for _, d := range [4]sim.Point{{X: g.Cell}, {X: -g.Cell}, {Y: g.Cell}, {Y: -g.Cell}} {
			for part := 1.0 / 16; part < 0.5; part += 1.0 / 8 {
				if holds(p.X+part*d.X, p.Y+part*d.Y) && !holds(p.X+d.X, p.Y+d.Y) {
					return true
				}
			}
		}
		return false
	}
	var cells []int32
	for cell := range g.Len() {
		if p := g.Centre(cell); holds(p.X, p.Y) || thin && grazes(p) {
			cells = append(cells, int32(cell))
		}
	}
	return cells
}

// edge lists the cells along a side, or along its span.
func edge(g sim.Grid, s sim.Shape) []int32 {
	first, step, count, origin := 0, 1, g.Cols, g.Origin.X
	switch s.Side {
	case sim.Left:
		step, count, origin = g.Cols, g.Rows, g.Origin.Y
	case sim.Right:
		first, step, count, origin = g.Cols-1, g.Cols, g.Rows, g.Origin.Y
	case sim.Top:
		first = g.Len() - g.Cols
	}
	var cells []int32
	from, to := origin, origin+float64(count)*g.Cell
	if len(s.Numbers) == 2 {
		from, to = s.Numbers[0], s.Numbers[1]
	}
	strip := outline.Lattice{Origin: orb.Point{origin, 0}, Cell: g.Cell, Count: [2]int{count, 1}}
	strip.Cover(outline.Rect(from, 0, to, g.Cell), func(i, _ int) { cells = append(cells, int32(first+i*step)) })
	return slices.Compact(cells)
}

// DotShares gives each of a shape's dots an equal part, spread evenly over those of the cells that it covers.
func DotShares(g sim.Grid, s sim.Shape, cells []int32) []float64 {
	shares := make([]float64, len(cells))
	for _, dot := range Polygons(s, g.Cell) {
		var under []int
		Lattice(g).Cover(dot, func(col, row int) {
			if i, found := slices.BinarySearch(cells, int32(row*g.Cols+col)); found && !slices.Contains(under[max(len(under)-64, 0):], i) {
				under = append(under, i)
			}
		})
		for _, i := range under {
			shares[i] += 1 / float64(len(under))
		}
	}
	return shares
}
