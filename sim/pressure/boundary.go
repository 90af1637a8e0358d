package pressure

import (
	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
)

// passage is what lies on one side of a cell.
type passage uint8

const (
	onward passage = iota // more floor
	wall
	exit
	openEdge
	inlet
)

// face is one whose stencil is not four plain cells in a row. Walls mirror the stencil, and the
// other boundaries repeat its last cell.
type face struct {
	col    int
	run    int        // how many faces from this one on differ only by lying a column further
	cells  [4]int32   // offsets into a field's data
	mirror [4]float32 // −1 for a mirror image
	kind   passage
	inward float32 // the sign of a flux into the floor
	ledger bool    // whoever passes is to be counted here; the meter counts at open edges

	mass, momentum float32 // what an inlet imposes in this step
	passed         float64 // inwards, in this step
}

// boundary is the floor as the scheme sees it.
type boundary struct {
	faces      [2][]face // x faces and y faces, row by row
	start      [2][]int  // of each row's, and the end of the last
	keep       *field.Table
	ghosts     [][2]float32 // each row's mirror for the cells past its left and right ends
	sinks      []int32      // exits on the floor, which hold nobody; a door's cell is floor
	ports      []*face      // the faces with a ledger
	edgeInlets [][]*face    // for each inlet's cells; nil where people appear on the floor
}

func newBoundary(g sim.Grid) boundary {
	return boundary{keep: field.NewTable(g.Cols, g.Rows), ghosts: make([][2]float32, g.Rows)}
}

// surveyor reads a floor.
type surveyor struct {
	*floor.Floor
	layout *field.Field
}

// door reports whether a cell's inlet or exit lies in the given side of the domain.
func (v surveyor) door(cell int, side sim.Side) bool {
	return v.Cells[cell]&sim.CellDoorIn(side) != 0 && v.Grid.Edges[side] != sim.EdgePeriodic && v.Grid.Beside(cell, side) == cell
}

func (v surveyor) sink(cell int) bool {
	return v.Cells[cell]&sim.CellExit(0) != 0 &&
		!v.door(cell, sim.Left) && !v.door(cell, sim.Right) && !v.door(cell, sim.Bottom) && !v.door(cell, sim.Top)
}

func (v surveyor) holds(cell int) bool { return !v.Wall(int32(cell)) && !v.sink(cell) }

// beyond is the next cell of a stencil that goes on past a cell.
func (v surveyor) beyond(cell int, side sim.Side) (next int, mirror float32, kind passage) {
	next, flags := v.Grid.Beside(cell, side), v.Cells[cell]
	switch edge := v.Grid.Edges[side]; {
	case v.door(cell, side) && flags&sim.CellInlet(0) != 0:
		return cell, 1, inlet
	case v.door(cell, side) && flags&sim.CellExit(0) != 0, v.sink(next):
		return cell, 1, exit
	case v.Wall(int32(next)), next == cell && edge == sim.EdgeWall:
		return cell, -1, wall
	case next == cell && edge == sim.EdgeOpen:
		return cell, 1, openEdge
	}
	return next, 1, onward
}

// faceOf describes the face on one side of a cell that holds people, and reports whether it is special.
func (v surveyor) faceOf(cell int, side sim.Side) (f face, special bool) {
	behind, behindMirror, behindKind := v.beyond(cell, side^1)
	next, _, kind := v.beyond(cell, side)
	cells, mirror, lastKind := [4]int{behind, cell, cell, cell}, [4]float32{behindMirror, 1, 1, 1}, onward
	switch kind {
	case onward:
		cells[2] = next
		cells[3], mirror[3], lastKind = v.beyond(next, side)
	case wall, inlet:
		cells[3], mirror[2], mirror[3] = behind, -1, -behindMirror
	}
	atOpenEdge := v.Grid.Edges[side] == sim.EdgeOpen && v.Grid.Beside(cell, side) == cell
	f = face{kind: kind, inward: float32(1 - 2*int(side&1)), ledger: (kind == inlet || kind == exit) && !atOpenEdge}
	for i := range cells {
		at := i
		if side&1 == 0 {
			at = 3 - i
		}
		f.cells[at], f.mirror[at] = int32(v.layout.Offset(int32(cells[i]))), mirror[i]
	}
	return f, behindKind != onward || kind != onward || lastKind != onward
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
	return face{kind: wall}, other == cell && v.sink(cell)
}

func (b *boundary) survey(f *floor.Floor, layout *field.Field) {
	g, v := f.Grid, surveyor{f, layout}
	b.sinks, b.ports, b.edgeInlets = b.sinks[:0], b.ports[:0], nil
	b.keep.Fill(func(j int, row []float32) {
		for i := range row {
			row[i] = 0
			if v.holds(j*g.Cols + i) {
				row[i] = 1
			} else if v.sink(j*g.Cols + i) {
				b.sinks = append(b.sinks, int32(j*g.Cols+i))
			}
		}
	})
	for axis := range b.faces {
		b.faces[axis], b.start[axis] = b.faces[axis][:0], append(b.start[axis][:0], 0)
		for row := range g.Rows + axis {
			for col := range g.Cols + 1 - axis {
				if !b.nearEdge(g, axis, col, row) {
					continue
				}
				if face, special := v.faceAt(axis, col, row); special && (axis == 1 || !b.leaveToGhost(&face, v, col, row)) {
					// A periodic floor has its first face again as its last.
					face.col, face.ledger = col, face.ledger && (g.Edges[2*axis] != sim.EdgePeriodic || col < g.Cols && row < g.Rows)
					b.faces[axis] = append(b.faces[axis], face)
				}
			}
			b.start[axis] = append(b.start[axis], len(b.faces[axis]))
		}
	}
	b.findRuns()
	b.findPorts(f, layout)
}

// leaveToGhost reports whether an x face is special only in that its stencil reaches one cell past the row's
// end, and if so records the mirror of the ghost cell there, which is far cheaper than gathering.
func (b *boundary) leaveToGhost(f *face, v surveyor, col, row int) bool {
	at := int32(v.layout.Start(row) + col)
	switch {
	case f.kind != onward || v.Grid.Edges[sim.Left] == sim.EdgePeriodic:
		return false
	case col == 1 && f.cells == [4]int32{at - 1, at - 1, at, at + 1}:
		b.ghosts[row][sim.Left] = f.mirror[0]
	case col == v.Grid.Cols-1 && f.cells == [4]int32{at - 2, at - 1, at, at}:
		b.ghosts[row][sim.Right] = f.mirror[3]
	default:
		return false
	}
	return true
}

// findRuns looks along the walls that lie in x, where the faces of a row can be done together.
func (b *boundary) findRuns() {
	for axis, faces := range b.faces {
		for i := len(faces) - 1; i >= 0; i-- {
			f := &faces[i]
			f.run = 1
			if axis == 0 || i+1 == len(faces) || f.kind > wall {
				continue
			}
			shifted := face{col: f.col + 1, run: faces[i+1].run, mirror: f.mirror, kind: f.kind, inward: f.inward}
			for c, at := range f.cells {
				shifted.cells[c] = at + 1
			}
			if shifted == faces[i+1] {
				f.run += shifted.run
			}
		}
	}
}

// nearEdge reports whether a face's stencil leaves the grid, or has a cell that holds nobody.
func (b *boundary) nearEdge(g sim.Grid, axis, col, row int) bool {
	if axis == 0 {
		keep := b.keep.Row(row)
		return col < 2 || col > g.Cols-2 || keep[col-2]*keep[col-1]*keep[col]*keep[col+1] == 0
	}
	return row < 2 || row > g.Rows-2 || b.keep.Row(row - 2)[col]*b.keep.Row(row - 1)[col]*b.keep.Row(row)[col]*b.keep.Row(row + 1)[col] == 0
}

func (b *boundary) findPorts(f *floor.Floor, layout *field.Field) {
	type door struct {
		offset int
		side   sim.Side
	}
	inlets := map[door]*face{}
	for axis, faces := range b.faces {
		for i := range faces {
			face := &faces[i]
			if face.ledger {
				b.ports = append(b.ports, face)
			}
			if face.kind == inlet {
				inlets[door{int(face.cells[1]), sim.Side(2*axis + int(1-face.inward)/2)}] = face
			}
		}
	}
	for _, in := range f.Inlets {
		doors := make([]*face, len(in.Cells))
		for i := 0; i < len(doors) && in.Paint.Shape.Kind == sim.ShapeEdge; i++ {
			doors[i] = inlets[door{layout.Offset(in.Cells[i]), in.Paint.Shape.Side}]
		}
		b.edgeInlets = append(b.edgeInlets, doors)
	}
}
