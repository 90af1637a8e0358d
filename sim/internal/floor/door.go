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

// DoorSet is a floor's inlets and exits.
type DoorSet struct{ Inlets, Exits []Door }

// AddExit opens an exit for a group, in place of that group's inlet. Exits on the floor merge into one.
func (d *DoorSet) AddExit(s stencil.Stencil, group int, p *sim.Paint) {
	exit := Door{group, p, s}
	d.Inlets = trim(d.Inlets, group, func(old stencil.Stencil) stencil.Stencil { return old.Outside(s.Cells) })
	d.Exits = trim(d.Exits, group, func(old stencil.Stencil) stencil.Stencil { return old.Without(s) })
	at := slices.IndexFunc(d.Exits, func(old Door) bool { return old.Group == group && !old.AtEdge() })
	switch {
	case at >= 0 && !exit.AtEdge():
		d.Exits[at].Drawn = d.Exits[at].Drawn.Or(s)
	case !s.Empty():
		d.Exits = append(d.Exits, exit)
	}
}

// AddInlet opens an inlet for a group, in place of that group's exit or inlet.
func (d *DoorSet) AddInlet(s stencil.Stencil, group int, p *sim.Paint) {
	d.Exits = trim(d.Exits, group, func(old stencil.Stencil) stencil.Stencil { return old.Outside(s.Cells) })
	d.Inlets = trim(d.Inlets, group, func(old stencil.Stencil) stencil.Stencil { return old.Without(s) })
	if !s.Empty() {
		d.Inlets = append(d.Inlets, Door{group, p, s})
	}
}

// Erase removes every group's inlets and exits under a stencil.
func (d *DoorSet) Erase(s stencil.Stencil) {
	rest := func(old stencil.Stencil) stencil.Stencil { return old.Without(s) }
	for group := range sim.MaxGroups {
		d.Inlets, d.Exits = trim(d.Inlets, group, rest), trim(d.Exits, group, rest)
	}
}

// SetDoors gives a floor doors that differ from its own in some cells at most, which are in order.
func SetDoors(f *Floor, doors DoorSet, changed []int32) {
	f.DoorSet = doors
	f.flagDoors(changed)
}

// LayExit is AddExit on a floor.
func (f *Floor) LayExit(s stencil.Stencil, group int, p *sim.Paint) {
	f.AddExit(s, group, p)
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
