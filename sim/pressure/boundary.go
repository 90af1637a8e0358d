package pressure

import (
	"throng/sim"
	"throng/sim/internal/field"
)

// passage is what lies on one side of a cell.
type passage uint8

const (
	onward passage = iota // more floor
	wall                  // that lies along the face, and is its mirror
	closed                // by one that cuts a cell, and acts on it as a slant
	exit
	openEdge
	inlet
)

// face is one whose stencil is not four plain cells in a row, or that is open only in part. Walls mirror
// the stencil, and the other boundaries repeat its last cell.
type face struct {
	col    int
	run    int        // how many faces from this one on differ only by lying a column further
	cells  [4]int32   // offsets into a field's data
	mirror [4]float32 // −1 for a mirror image
	kind   passage
	axis   uint8
	share  float32 // of it that the floor reaches
	door   float32 // and that is an inlet or an exit, the rest of that being wall
	// oblique is one less the cosine between an exit's face and its true border.
	oblique float32
	inward  float32 // the sign of a flux into the floor
	ledger  bool    // whoever passes is to be counted here; the meter counts at open edges
	way     int32   // an exit's doorway

	mass, momentum float32 // what an inlet imposes in this step
	passed         float64 // inwards, in this step
}

// boundary is the floor as the scheme sees it.
type boundary struct {
	faces   [2][]face    // x faces and y faces, row by row
	start   [2][]int     // of each row's, and the end of the last
	inverse *field.Table // one over each cell's volume, or 0 if it holds nobody
	ghosts  [][2]float32 // each row's mirror for the cells past its left and right ends
	slants  [][]slant    // in each row

	ports      []*face          // the faces with a ledger
	inletFaces map[border]*face // those of the inlets in the outer wall
}

func newBoundary(g sim.Grid) boundary {
	return boundary{inverse: field.NewTable(g.Cols, g.Rows), ghosts: make([][2]float32, g.Rows), slants: make([][]slant, g.Rows)}
}

func (b *boundary) survey(v surveyor) {
	g := v.Grid
	b.inverse.Fill(func(j int, row []float32) {
		for i := range row {
			row[i] = 0
			if cell := j*g.Cols + i; v.holds(cell) {
				row[i] = 1 / v.Volume(int32(cell))
			}
		}
	})
	for axis := range b.faces {
		b.faces[axis], b.start[axis] = b.faces[axis][:0], append(b.start[axis][:0], 0)
		for row := range g.Rows + axis {
			for col := range g.Cols + 1 - axis {
				if !b.nearEdge(v, axis, col, row) {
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
	b.findPorts(v)
	b.findSlants(v)
}

// leaveToGhost reports whether an x face is special only in that its stencil reaches one cell past the row's
// end, and if so records the mirror of the ghost cell there, which is far cheaper than gathering.
func (b *boundary) leaveToGhost(f *face, v surveyor, col, row int) bool {
	at := int32(v.layout.Start(row) + col)
	switch {
	case f.kind != onward || f.share < 1 || v.Grid.Edges[sim.Left] == sim.EdgePeriodic:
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
			if axis == 0 || i+1 == len(faces) || f.kind > wall || f.share < 1 {
				continue
			}
			shifted := face{col: f.col + 1, run: faces[i+1].run, mirror: f.mirror, kind: f.kind, axis: f.axis, share: 1, inward: f.inward}
			for c, at := range f.cells {
				shifted.cells[c] = at + 1
			}
			if shifted == faces[i+1] {
				f.run += shifted.run
			}
		}
	}
}

// nearEdge reports whether a face's stencil leaves the grid, has a cell that holds nobody, or passes a wall.
func (b *boundary) nearEdge(v surveyor, axis, col, row int) bool {
	if axis == 0 {
		if col < 2 || col > v.Grid.Cols-2 {
			return true
		}
		cells, faces := b.inverse.Row(row), v.open.X.Row(row)
		return cells[col-2]*cells[col-1]*cells[col]*cells[col+1] == 0 || faces[col-1]*faces[col]*faces[col+1] < 1
	}
	if row < 2 || row > v.Grid.Rows-2 {
		return true
	}
	cell := func(j int) float32 { return b.inverse.Row(j)[col] }
	face := func(j int) float32 { return v.open.Y.Row(j)[col] }
	return cell(row-2)*cell(row-1)*cell(row)*cell(row+1) == 0 || face(row-1)*face(row)*face(row+1) < 1
}

func (b *boundary) clearPorts() {
	for _, port := range b.ports {
		port.passed = 0
	}
}

func (b *boundary) findPorts(v surveyor) {
	b.ports, b.inletFaces = b.ports[:0], map[border]*face{}
	g := v.Grid
	for axis, faces := range b.faces {
		for row := range g.Rows + axis {
			for i := b.start[axis][row]; i < b.start[axis][row+1]; i++ {
				f := &faces[i]
				if f.ledger {
					b.ports = append(b.ports, f)
				}
				if f.kind == inlet {
					cell := min(row, g.Rows-1)*g.Cols + min(f.col, g.Cols-1)
					b.inletFaces[border{cell, sim.Side(2*axis + int(1-f.inward)/2)}] = f
				}
			}
		}
	}
}
