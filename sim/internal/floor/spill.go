package floor

import (
	"math/bits"

	"throng/sim"
	"throng/sim/internal/stencil"
)

// Laid is a door as the model meets it. Dots on floor that the model does not count, such as the sliver behind a
// thin wall, move to the border of the cell that one would reach them from. So a thin door along a wall is never lost.
func (f *Floor) Laid(d Door) Door {
	if d.AtEdge() {
		return d
	}
	spilt := map[int32]stencil.Mask{}
	for cell, dots := range d.Drawn.All() {
		if !f.inPart[cell] {
			continue
		}
		for piece := range f.Drawn(cell).Or(f.Ground(cell)).Not().Pieces(false) {
			if next, border := f.spill(cell, piece, dots.And(piece)); !border.Empty() {
				spilt[next] = spilt[next].Or(border)
			}
		}
	}
	if len(spilt) > 0 {
		d.Drawn = d.Drawn.Or(stencil.FromMasks(spilt))
	}
	return d
}

// spill projects some dots of a lost piece onto the neighbour whose ground it touches most.
func (f *Floor) spill(cell int32, piece, dots stencil.Mask) (to int32, border stencil.Mask) {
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
