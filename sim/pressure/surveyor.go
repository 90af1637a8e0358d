package pressure

import (
	"throng/sim"
	"throng/sim/internal/doors"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
	"throng/sim/internal/stencil"
)

// border is one side of a cell.
type border struct {
	cell int
	side sim.Side
}

// outerDoor is an inlet or an exit in a side of the domain.
type outerDoor struct {
	kind  passage
	share float32
}

// surveyor reads a floor.
type surveyor struct {
	*floor.Floor
	open   *floor.Openings
	layout *field.Field
	outer  map[border]outerDoor
	sinks  []bool
	rims   map[int]doors.Exit
	ways   map[border]int // the doorway that one leaves a cell by
}

func newSurveyor(w *engine.World, layout *field.Field) surveyor {
	v := surveyor{Floor: w.Floor, open: w.Open, layout: layout, outer: map[border]outerDoor{}, ways: map[border]int{}}
	v.sinks, v.rims = make([]bool, w.Grid.Len()), map[int]doors.Exit{}
	add := func(cell int32, side sim.Side, kind passage, share float32) {
		at := border{int(cell), side}
		v.outer[at] = outerDoor{kind, v.outer[at].share + share}
	}
	for _, e := range w.Doors.Exits[0] {
		switch e.Kind {
		case doors.Sink:
			v.sinks[e.Cell] = true
			v.leadInto(e)
		case doors.Rim:
			v.rims[int(e.Cell)] = e
		case doors.Outer:
			add(e.Cell, e.Side, exit, e.Share)
			v.ways[border{int(e.Cell), e.Side}] = e.Way
		}
	}
	for _, in := range w.Doors.Inlets {
		for i := 0; i < len(in.Cells) && in.InEdge; i++ {
			add(in.Cells[i], in.Side, inlet, in.Shares[i])
		}
	}
	return v
}

// leadInto notes a sink's doorway for the cells around it.
func (v surveyor) leadInto(sink doors.Exit) {
	for side := range sim.Side(4) {
		if next := v.Grid.Beside(int(sink.Cell), side); next != int(sink.Cell) {
			v.ways[border{next, side ^ 1}] = sink.Way
		}
	}
}

func (v surveyor) holds(cell int) bool { return !v.Wall(int32(cell)) && !v.sinks[cell] }

// step is what lies on one side of a cell.
type step struct {
	next        int     // the cell that a stencil goes on to
	mirror      float32 // −1 if that is a mirror image
	kind        passage
	share, door float32 // as in a face
}

func (v surveyor) beyond(cell int, side sim.Side) step {
	g := v.Grid
	next, edge := g.Beside(cell, side), g.Edges[side]
	if next == cell && edge != sim.EdgePeriodic {
		share := stencil.StripShare(v.Side(int32(cell), side))
		door, isDoor := v.outer[border{cell, side}]
		switch {
		case isDoor:
			return step{cell, 1, door.kind, share, min(door.share, share)}
		case edge == sim.EdgeOpen:
			return step{cell, 1, openEdge, share, 0}
		default:
			return step{cell, -1, wall, share, 0}
		}
	}
	switch share := v.open.At(cell%g.Cols, cell/g.Cols, side); {
	case v.Wall(int32(next)) && !v.IsCut(int32(cell)):
		return step{cell, -1, wall, 1, 0}
	case share == 0:
		return step{cell, 1, closed, 0, 0}
	case v.sinks[next]:
		return step{cell, 1, exit, share, share}
	default:
		return step{next, 1, onward, share, 0}
	}
}

// faceOf describes the face on one side of a cell that holds people, and reports whether it is special.
func (v surveyor) faceOf(cell int, side sim.Side) (f face, special bool) {
	behind, ahead, last := v.beyond(cell, side^1), v.beyond(cell, side), step{next: cell, mirror: 1}
	cells, mirror := [4]int{behind.next, cell, ahead.next, cell}, [4]float32{behind.mirror, 1, 1, 1}
	switch ahead.kind {
	case onward:
		last = v.beyond(ahead.next, side)
		cells[3], mirror[3] = last.next, last.mirror
	case wall, inlet:
		cells[3], mirror[2], mirror[3] = behind.next, -1, -behind.mirror
	default:
	}
	atOpenEdge := v.Grid.Edges[side] == sim.EdgeOpen && v.Grid.Beside(cell, side) == cell
	f = face{
		kind: ahead.kind, axis: uint8(side / 2), share: ahead.share, door: ahead.door,
		inward: float32(1 - 2*int(side&1)), ledger: (ahead.kind == inlet || ahead.kind == exit) && !atOpenEdge,
	}
	if ahead.kind == exit {
		f.way = int32(v.ways[border{cell, side}])
	}
	if rim, ok := v.rims[cell]; ok && ahead.kind == exit && v.sinks[v.Grid.Beside(cell, side)] {
		f.oblique = 1 - rim.Onward
	}
	for i := range cells {
		at := i
		if side&1 == 0 {
			at = 3 - i
		}
		f.cells[at], f.mirror[at] = int32(v.layout.Offset(int32(cells[i]))), mirror[i]
	}
	return f, behind.kind != onward || ahead.kind != onward || last.kind != onward || ahead.share < 1
}

// faceAt is faceOf for the face on the low side of a place, which may lie one past the grid.
func (v surveyor) faceAt(axis, col, row int) (f face, special bool) {
	g, low := v.Grid, sim.Side(2*axis)
	cell := min(row, g.Rows-1)*g.Cols + min(col, g.Cols-1)
	sides, other := [2]sim.Side{low, low + 1}, g.Beside(cell, low)
	if col == g.Cols || row == g.Rows {
		sides, other = [2]sim.Side{low + 1, low}, g.Beside(cell, low+1)
	}
	switch {
	case v.holds(cell):
		return v.faceOf(cell, sides[0])
	case v.holds(other):
		return v.faceOf(other, sides[1])
	}
	// People painted onto an exit are counted out where they stand, and must not pass an open edge too.
	return face{kind: closed}, other == cell && v.sinks[cell]
}
