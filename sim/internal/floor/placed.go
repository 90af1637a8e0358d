package floor

import (
	"math/bits"

	"throng/sim"
	"throng/sim/internal/stencil"
)

// Placed is a door as the model meets it on a floor.
type Placed struct {
	Door
	// Dots are those drawn, and a copy of any on floor that the model does not count, such as the sliver behind a thin
	// wall. The copy lies at the border of the cell that one would reach them from, so a thin door is never lost.
	Dots stencil.Stencil

	floor *Floor
}

// Place holds until the floor is next painted.
func (f *Floor) Place(d Door) Placed {
	placed := Placed{d, d.Drawn, f}
	if d.AtEdge() {
		return placed
	}
	spilt := map[int32]stencil.Mask{}
	for cell, dots := range d.Drawn.All() {
		if !f.inPart[cell] {
			continue
		}
		for piece := range f.Drawn(cell).Or(f.Ground(cell)).Not().Pieces(false) {
			if next, border := spill(f, cell, piece, dots.And(piece)); !border.Empty() {
				spilt[next] = spilt[next].Or(border)
			}
		}
	}
	if len(spilt) > 0 {
		placed.Dots = d.Drawn.Or(stencil.FromMasks(spilt))
	}
	return placed
}

// spill projects some dots of a lost piece onto the neighbour whose ground it touches most.
func spill(f *Floor, cell int32, piece, dots stencil.Mask) (to int32, border stencil.Mask) {
	most := 0
	for side := range sim.Side(4) {
		next := int32(f.Grid.Beside(int(cell), side))
		contact := piece.Along(side, 0) & f.Ground(next).Along(side^1, 0)
		var shadow stencil.Strip
		for depth := range stencil.Side {
			shadow |= dots.Along(side, depth) & contact
		}
		if count := bits.OnesCount16(shadow); next != cell && count > most {
			to, border, most = next, stencil.Mask{}.Facing(side^1, shadow), count
		}
	}
	return to, border
}

// cover is how much of a cell a door takes up: of its side for one at an edge, and else of its ground.
func (d Placed) cover(cell int32) float64 {
	f := d.floor
	if d.AtEdge() {
		return d.dotsInSpan(cell, f.Side(cell, d.Paint.Shape.Side)) / stencil.Side
	}
	ground := f.Ground(cell)
	return float64(d.Dots.At(cell).And(ground).Count()) / float64(max(ground.Count(), 1))
}

// dotsInSpan is the exact length of a door at an edge along some dots of one cell's side.
func (d Placed) dotsInSpan(cell int32, strip stencil.Strip) (dots float64) {
	f, side := d.floor, d.Paint.Shape.Side
	strip &= d.Dots.At(cell).Along(side, stencil.Side/2)
	first := int(cell) / f.Grid.Cols * stencil.Side
	if side >= sim.Bottom {
		first = int(cell) % f.Grid.Cols * stencil.Side
	}
	from, to := spanInDots(f.Grid, d.Paint.Shape)
	for k := range stencil.Side {
		if at := float64(first + k); strip>>k&1 != 0 {
			dots += max(min(to, at+1)-max(from, at), 0)
		}
	}
	return dots
}
