package floor

import (
	"image"
	"math"
	"slices"

	"throng/sim"
	"throng/sim/internal/stencil"
)

// Doorway is a connected piece of an inlet or an exit, as the grid holds it.
type Doorway struct {
	Cells []int32 // in order
	// Shares are how much each cell lets through, against one that lies wholly in the door. Along the door they add up
	// to its width in cells, so a door keeps its width even where it is narrower or shallower than a cell.
	Shares []float32
}

// Doorways gives the door's pieces that lie on the floor.
func (d Placed) Doorways() (ways []Doorway) {
	f := d.floor
	cells := slices.DeleteFunc(slices.Clone(d.Dots.Cells), func(cell int32) bool { return d.cover(cell) == 0 })
	for _, piece := range Pieces(f.Grid, cells) {
		way, depth := Doorway{Cells: piece}, 1.0
		if !d.AtEdge() {
			_, depth = patchOf(f.Grid, d.Dots, piece, f.Ground).sides()
			depth = min(depth/stencil.Side, 1)
		}
		for _, cell := range piece {
			way.Shares = append(way.Shares, float32(min(d.cover(cell)/depth, 1)))
		}
		ways = append(ways, way)
	}
	return ways
}

// patch is some dots, by their number and the box around them.
type patch struct {
	box  image.Rectangle
	dots int
}

// patchOf is a stencil's dots in some cells that lie within a part of each.
func patchOf(g sim.Grid, s stencil.Stencil, cells []int32, within func(cell int32) stencil.Mask) (p patch) {
	for _, cell := range cells {
		corner := image.Pt(int(cell)%g.Cols, int(cell)/g.Cols).Mul(stencil.Side)
		m := s.At(cell).And(within(cell))
		p.box, p.dots = p.box.Union(m.Bounds().Add(corner)), p.dots+m.Count()
	}
	return p
}

// sides are those of a rectangle with the patch's area and diagonal, in dots.
func (p patch) sides() (long, short float64) {
	if p.dots == 0 {
		return 0, 0
	}
	w, h, area := float64(p.box.Dx()), float64(p.box.Dy()), float64(p.dots)
	long = (math.Sqrt(w*w+h*h+2*area) + math.Sqrt(max(w*w+h*h-2*area, 0))) / 2
	return long, area / long
}

// Span is the middle and the width of a piece of a door, in dots from the grid's origin.
type Span struct {
	X, Y          float64
	Drawn, OnGrid float64
}

// Spans measure each piece of a door on the floor as it was drawn, and on the model's.
func (d Placed) Spans() (spans []Span) {
	f := d.floor
	asDrawn := func(cell int32) stencil.Mask { return f.Drawn(cell).Not() }
	for _, piece := range Pieces(f.Grid, d.Dots.Cells) {
		drawn := patchOf(f.Grid, d.Drawn, piece, asDrawn)
		middle := drawn.box.Min.Add(drawn.box.Max)
		span := Span{X: float64(middle.X) / 2, Y: float64(middle.Y) / 2}
		if d.AtEdge() {
			for _, cell := range piece {
				span.Drawn += d.dotsInSpan(cell, asDrawn(cell).Along(d.Paint.Shape.Side, 0))
				span.OnGrid += d.cover(cell) * stencil.Side
			}
		} else {
			span.Drawn, _ = drawn.sides()
			span.OnGrid, _ = patchOf(f.Grid, d.Dots, piece, f.Ground).sides()
		}
		if span.Drawn > 0 {
			spans = append(spans, span)
		}
	}
	return spans
}

// Frontage is the length, in cells, of a door's border with the floor in a cell that it covers in part.
func (d Placed) Frontage(cell int32) float32 {
	f := d.floor
	ground := f.Ground(cell)
	door := d.Dots.At(cell).And(ground)
	var facing [4]stencil.Mask
	dots := 0
	for side := range sim.Side(4) {
		var beyond stencil.Strip
		if next, ok := f.Step(cell, side); ok {
			beyond = f.Opening(cell, side) &^ d.Dots.At(next).Along(side^1, 0)
		}
		facing[side] = ground.Without(door).Facing(side, beyond).And(door)
		dots += facing[side].Count()
	}
	steps := facing[sim.Left].Or(facing[sim.Right]).And(facing[sim.Bottom].Or(facing[sim.Top]))
	return (float32(dots) - (2-math.Sqrt2)*float32(steps.Count())) / stencil.Side // a slant is shorter than its stairs
}

// Pieces splits cells that are in order into those that touch, at corners too.
func Pieces(g sim.Grid, cells []int32) (pieces [][]int32) {
	cols, taken := int32(g.Cols), make([]bool, len(cells))
	for start := range cells {
		if taken[start] {
			continue
		}
		taken[start] = true
		piece := []int32{cells[start]}
		for next := 0; next < len(piece); next++ {
			col, row := piece[next]%cols, piece[next]/cols
			for j := row - 1; j <= row+1; j++ {
				at, _ := slices.BinarySearch(cells, j*cols+max(col-1, 0))
				for ; at < len(cells) && cells[at] <= j*cols+min(col+1, cols-1); at++ {
					if !taken[at] {
						taken[at], piece = true, append(piece, cells[at])
					}
				}
			}
		}
		slices.Sort(piece)
		pieces = append(pieces, piece)
	}
	return pieces
}
