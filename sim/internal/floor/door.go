package floor

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/stencil"
)

// Door is what later paints have left of an inlet or an exit.
type Door struct {
	Group int
	Paint *sim.Paint
	Drawn stencil.Stencil
}

// AtEdge reports whether the door was painted along a side of the domain.
func (d Door) AtEdge() bool { return d.Paint.Shape.Kind == sim.ShapeEdge }

// LayExit opens an exit for a group, in place of that group's inlet. Exits on the floor merge into one.
func (f *Floor) LayExit(s stencil.Stencil, group int, p *sim.Paint) {
	exit := Door{group, p, s}
	f.Inlets = trim(f.Inlets, group, func(old stencil.Stencil) stencil.Stencil { return old.Outside(s.Cells) })
	f.Exits = trim(f.Exits, group, func(old stencil.Stencil) stencil.Stencil { return old.Without(s) })
	at := slices.IndexFunc(f.Exits, func(d Door) bool { return d.Group == group && !d.AtEdge() })
	switch {
	case at >= 0 && !exit.AtEdge():
		f.Exits[at].Drawn = f.Exits[at].Drawn.Or(s)
	case !s.Empty():
		f.Exits = append(f.Exits, exit)
	}
	f.flagDoors(s.Cells)
}

// LayInlet opens an inlet for a group, in place of that group's exit or inlet.
func (f *Floor) LayInlet(s stencil.Stencil, group int, p *sim.Paint) {
	f.Exits = trim(f.Exits, group, func(old stencil.Stencil) stencil.Stencil { return old.Outside(s.Cells) })
	f.Inlets = trim(f.Inlets, group, func(old stencil.Stencil) stencil.Stencil { return old.Without(s) })
	if !s.Empty() {
		f.Inlets = append(f.Inlets, Door{group, p, s})
	}
	f.flagDoors(s.Cells)
}

// EraseDoors removes every group's inlets and exits under a stencil.
func (f *Floor) EraseDoors(s stencil.Stencil) {
	rest := func(old stencil.Stencil) stencil.Stencil { return old.Without(s) }
	for group := range sim.MaxGroups {
		f.Inlets, f.Exits = trim(f.Inlets, group, rest), trim(f.Exits, group, rest)
	}
	f.flagDoors(s.Cells)
}

// trim leaves a part of each of a group's doors, and drops those of which nothing is left.
func trim(doors []Door, group int, rest func(stencil.Stencil) stencil.Stencil) []Door {
	for i := range doors {
		if doors[i].Group == group {
			doors[i].Drawn = rest(doors[i].Drawn)
		}
	}
	return slices.DeleteFunc(doors, func(d Door) bool { return d.Drawn.Empty() })
}

// flagDoors renews the inlet and exit flags after a change in some cells, which are in order.
func (f *Floor) flagDoors(changed []int32) {
	f.Details = nil
	if len(changed) == 0 {
		return
	}
	// A door spills a cell at most, and where to depends on the cells beside it.
	margin := int32(2 * f.Grid.Cols)
	from, to := max(changed[0]-margin, 0), min(changed[len(changed)-1]+margin+1, int32(len(f.Cells)))
	if f.Grid.Edges[sim.Bottom] == sim.EdgePeriodic {
		from, to = 0, int32(len(f.Cells))
	}
	for cell := from; cell < to; cell++ {
		f.Cells[cell] &= sim.CellWall
	}
	flag := func(d Door, kind sim.Cell) {
		if d.Drawn.Cells[0] >= to+margin || d.Drawn.Cells[len(d.Drawn.Cells)-1] < from-margin {
			return
		}
		if d.AtEdge() {
			kind |= sim.CellDoorIn(d.Paint.Shape.Side)
		}
		placed := f.Place(d)
		for _, cell := range placed.Dots.Cells {
			if cell >= from && cell < to && placed.cover(cell) > 0 {
				f.Cells[cell] |= kind
			}
		}
	}
	for _, d := range f.Inlets {
		flag(d, sim.CellInlet(d.Group))
	}
	for _, d := range f.Exits {
		flag(d, sim.CellExit(d.Group))
	}
}
