package floor

import (
	"math/bits"
	"slices"

	"throng/sim"
	"throng/sim/internal/stencil"
)

// Redraft is what a change to the walls would make of the floor.
type Redraft struct {
	// Doomed are the cells, in order, whose people must leave first: they lose room, or lie on the other side of a wall.
	Doomed []int32
	// Widened are the others that gain room, and Thinning the factors that keep the number of people in them.
	Widened  []int32
	Thinning []float32

	cells []redrawn
}

// redrawn is one cell of a Redraft.
type redrawn struct {
	cell int32
	wall bool
	cut  *cut
}

// Draft finds what it would do to draw a stencil as wall, or to clear it of wall.
func (f *Floor) Draft(s stencil.Stencil, wall bool) (d Redraft) {
	drawn := func(cell int32) stencil.Mask {
		if wall {
			return f.Drawn(cell).Or(s.At(cell))
		}
		return f.Drawn(cell).Without(s.At(cell))
	}
	for _, cell := range reach(f, s) {
		m := drawn(cell)
		next := redrawn{cell: cell, wall: m == stencil.Whole()}
		partial := !next.wall && !m.Empty()
		if partial && f.Fit == WholeCells {
			next.wall = blocksWholeCell(f.Grid, cell, drawn)
		}
		if m == f.Drawn(cell) && next.wall == f.Wall(cell) {
			continue
		}
		if partial {
			next.cut = newCut(m)
		}
		d.cells = append(d.cells, next)
		f.weigh(next, &d)
	}
	return d
}

// reach is the cells that a stencil may change. Whether a whole cell is wall depends on its neighbours too.
func reach(f *Floor, s stencil.Stencil) []int32 {
	if f.Fit != WholeCells {
		return s.Cells
	}
	cells := slices.Clone(s.Cells)
	for _, cell := range s.Cells {
		for side := range sim.Side(4) {
			if beside := int32(f.Grid.Beside(int(cell), side)); f.inPart[beside] {
				cells = append(cells, beside)
			}
		}
	}
	slices.Sort(cells)
	return slices.Compact(cells)
}

// blocksWholeCell reports whether a cell's centre is in a wall, or is the nearer of two with a wall between them.
func blocksWholeCell(g sim.Grid, cell int32, drawn func(int32) stencil.Mask) bool {
	const middle = stencil.Side / 2
	here := drawn(cell)
	if here.Has(middle, middle) {
		return true
	}
	// towards counts the wall's dots from a cell's centre to one side.
	towards := func(m stencil.Mask, side sim.Side) int {
		line, half := m[middle], stencil.Run(0, middle)
		if side >= sim.Bottom {
			line = m.Column(middle)
		}
		if side == sim.Right || side == sim.Top {
			half = ^half
		}
		return bits.OnesCount16(line & half)
	}
	for side := range sim.Side(4) {
		beside := int32(g.Beside(int(cell), side))
		own := towards(here, side)
		if own == 0 {
			continue
		}
		if beside == cell { // a sliver along an outer wall leaves the cell free, but one on an open edge must block it
			if g.Edges[side] != sim.EdgeWall {
				return true
			}
			continue
		}
		there := drawn(beside)
		other := towards(there, side^1)
		if !there.Has(middle, middle) && (own > other || own == other && cell > beside) {
			return true
		}
	}
	return false
}

// weigh notes what becomes of the people in a cell.
func (f *Floor) weigh(next redrawn, d *Redraft) {
	before, after := f.Volume(next.cell), f.volumeOf(next.cut)
	changesSide := f.Fit != WholeCells && next.cut != nil && next.cut.ground.And(f.Ground(next.cell)).Empty()
	switch {
	case f.Wall(next.cell):
	case next.wall || after < before || changesSide:
		d.Doomed = append(d.Doomed, next.cell)
	case after > before:
		d.Widened, d.Thinning = append(d.Widened, next.cell), append(d.Thinning, before/after)
	}
}

func (f *Floor) volumeOf(c *cut) float32 {
	if c == nil || f.Fit != CutCells {
		return 1
	}
	return c.volume()
}

// Redraw carries out a draft that was made for the floor as it is. A new wall removes the layers under it.
func (f *Floor) Redraw(d Redraft) {
	f.Details = nil
	var cells, walls []int32
	for _, next := range d.cells {
		cells = append(cells, next.cell)
		f.Cells[next.cell] &^= sim.CellWall
		if next.wall {
			f.Cells[next.cell] |= sim.CellWall
			walls = append(walls, next.cell)
		}
		delete(f.cuts, next.cell)
		f.inPart[next.cell] = next.cut != nil
		if next.cut != nil {
			f.cuts[next.cell] = next.cut
		}
		f.setVolume(next.cell, f.volumeOf(next.cut))
	}
	f.EraseLayers(walls)
	f.flagDoors(cells)
}

func (f *Floor) setVolume(cell int32, volume float32) {
	if volume == f.Volume(cell) {
		return
	}
	if f.Volumes == nil {
		f.Volumes = slices.Repeat([]float32{1}, len(f.Cells))
	}
	f.Volumes[cell] = volume
}
