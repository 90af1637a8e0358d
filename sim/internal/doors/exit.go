package doors

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
	"throng/sim/internal/measure"
	"throng/sim/internal/stencil"
)

// ExitKind is how one cell of an exit lets people out.
type ExitKind int

// The kinds of exit.
const (
	Sink  ExitKind = iota // it lies wholly in an exit on the floor, and holds nobody
	Rim                   // it lies in one in part: it is floor, from which people leave as by a door of its Share
	Outer                 // it is floor, with a door of its Share in the outer wall and empty floor behind that
)

// Exit is one cell of a group's exits.
type Exit struct {
	Cell   int32
	Kind   ExitKind
	Side   sim.Side // of an Outer one
	Share  float32  // of a cell's width
	Onward float32  // the share of a Rim's faces to the sinks that counts as door; stairs would be too wide
	Goal   bool     // routes lead here; they pass by a cell that an exit only grazes
	Way    int      // its index in WaysOut

	place  Place
	volume float32
}

// FindExits takes up a floor's exits.
func (d *Doors) FindExits(f *floor.Floor) {
	for g := range d.Exits {
		d.Exits[g] = d.Exits[g][:0]
	}
	for _, door := range f.Exits {
		placed := f.Place(door)
		for _, way := range placed.Doorways() {
			d.Exits[door.Group] = appendExits(d.Exits[door.Group], f, placed, way)
		}
	}
	d.findWaysOut(f.Grid)
}

// WatchOpenEdges has a meter tell the exits that lie in an open edge of those who walk out across it.
func (d *Doors) WatchOpenEdges(g sim.Grid, meter *measure.Meter) {
	if !slices.Contains(g.Edges[:], sim.EdgeOpen) {
		return
	}
	for group, exits := range d.Exits {
		watched := map[int32]bool{} // two exits may meet in a cell
		for _, e := range exits {
			if e.Kind != Outer && !watched[e.Cell] {
				watched[e.Cell] = true
				meter.WatchExit(g, e.Cell, group, e.Way)
			}
		}
	}
}

func appendExits(exits []Exit, f *floor.Floor, door floor.Placed, way floor.Doorway) []Exit {
	side, widest := door.Paint.Shape.Side, slices.Max(way.Shares)
	isSink := func(cell int32) bool {
		i, found := slices.BinarySearch(way.Cells, cell)
		return found && way.Shares[i] == 1
	}
	for i, cell := range way.Cells {
		e := Exit{Cell: cell, Share: way.Shares[i], Goal: 2*way.Shares[i] >= widest, place: placeOf(door.Door), volume: f.Volume(cell)}
		switch {
		case door.AtEdge() && f.Grid.Edges[side] == sim.EdgeWall:
			e.Kind, e.Side = Outer, side
		case !isSink(cell):
			e.Kind = Rim
			e.Share, e.Onward = rimShares(f, door, cell, isSink)
			e.Goal = e.Goal && (widest < 1 || 2*e.Share >= 1)
		}
		exits = append(exits, e)
	}
	return exits
}

// rimShares make a Rim and its faces to the sinks together as wide as the exit's border in that cell.
func rimShares(f *floor.Floor, door floor.Placed, cell int32, isSink func(int32) bool) (own, onward float32) {
	var faces, covered float32
	for side := range sim.Side(4) {
		if next, ok := f.Step(cell, side); ok && isSink(next) {
			faces += stencil.StripShare(f.Opening(cell, side))
			covered += stencil.StripShare(f.Opening(cell, side) & door.Dots.At(cell).Along(side, 0))
		}
	}
	spare := door.Frontage(cell) - covered
	if spare >= 0 {
		return spare, 1
	}
	return 0, 1 + spare/faces
}

// Drain lets all but a share of a density out of an exit's cell, and returns how many people that is.
func (d *Doors) Drain(e Exit, density *field.Field, stay float32, tally *measure.Tally) (people float64) {
	here := density.At(e.Cell)
	before := *here
	*here *= max(stay, 0)
	people = (float64(before) - float64(*here)) * float64(e.volume) * d.cell * d.cell
	tally.Leave(e.Way, people) // even if rounding has left the density a little below zero
	return people
}

// Stay is the share of its people who are still in an exit's cell after walking some way towards its door.
func (d *Doors) Stay(e Exit, distance float64) float32 {
	return float32(1 - float64(e.Share)*distance/d.cell)
}
