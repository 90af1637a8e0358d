package floor

import (
	"math/bits"
	"slices"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/stencil"
)

// crack is the width in dots under which a gap is closed. Walls in a drawing often fail to meet by a little, and
// every route would make for the gap.
const crack = stencil.Side / 4

// Faces holds a value for each face between cells. X has one more column than the grid, face i
// lying left of cell i; Y has one more row, face row j lying below cell row j.
type Faces struct{ X, Y *field.Table }

// NewFaces makes faces of zeros.
func NewFaces(g sim.Grid) Faces {
	return Faces{field.NewTable(g.Cols+1, g.Rows), field.NewTable(g.Cols, g.Rows+1)}
}

// At is the value on one side of the cell in a column and row.
func (f Faces) At(col, row int, side sim.Side) float32 {
	if side < sim.Bottom {
		return f.X.Row(row)[col+int(side-sim.Left)]
	}
	return f.Y.Row(row + int(side-sim.Bottom))[col]
}

// Openings are the share of each face that people can pass. An outer wall is closed, doors and all.
type Openings struct {
	Faces
	// Passable is 1 on the faces that are open at all, and 0 on the others.
	Passable Faces
	// ClearX marks the rows whose cells are all floor, with their inner x faces wholly open, and ClearY the rows
	// of y faces that are all wholly open.
	ClearX, ClearY []bool
	// Cuts are the cells, in order, that a wall passes through.
	Cuts []Cut
	// Partitions are the cells, in order, that a closed face parts from other floor.
	Partitions []Partition

	marks Faces // Passable, on a floor where that differs from the shares
}

// Cut is a cell with its share of ground.
type Cut struct {
	Cell  int32
	Share float32
}

// Partition is a cell with a thin wall on some sides.
type Partition struct {
	Cell   int32
	Closed [4]bool
}

// NewOpenings makes openings to be filled by [Floor.Open].
func NewOpenings(g sim.Grid) *Openings {
	return &Openings{Faces: NewFaces(g), marks: NewFaces(g), ClearX: make([]bool, g.Rows), ClearY: make([]bool, g.Rows+1)}
}

// Side is where people can walk out of a cell's ground on one side, if the next cell lets them.
func (f *Floor) Side(cell int32, side sim.Side) stencil.Strip {
	if f.Wall(cell) {
		return 0
	}
	if c := f.cut(cell); c != nil {
		return c.sides[side]
	}
	return stencil.WholeStrip
}

// contact is where the ground of a cell meets that of the next, or an open edge.
func (f *Floor) contact(cell int32, side sim.Side) stencil.Strip {
	next, edge := int32(f.Grid.Beside(int(cell), side)), f.Grid.Edges[side]
	switch {
	case next != cell || edge == sim.EdgePeriodic:
		return f.Side(cell, side) & f.Side(next, side^1)
	case edge == sim.EdgeOpen && f.Cells[cell] < sim.CellInlet(0): // past an inlet, an open edge would feed it again
		return f.Side(cell, side)
	default:
		return 0
	}
}

// Opening is the dots of one of a cell's faces through which people can pass.
func (f *Floor) Opening(cell int32, side sim.Side) stencil.Strip {
	strip := f.contact(cell, side)
	if strip == 0 || strip == stencil.WholeStrip {
		return strip
	}
	// A gap may go on into the faces before and after this one.
	before := sim.Bottom - side&^1
	line := uint64(strip) << stencil.Side
	for k, along := range [2]sim.Side{before, before + 1} {
		if beside := int32(f.Grid.Beside(int(cell), along)); beside != cell {
			line |= uint64(f.contact(beside, side)) << (2 * k * stencil.Side)
		}
	}
	var wide uint64
	for line != 0 {
		run := line &^ (line + line&-line)
		if bits.OnesCount64(run) >= crack {
			wide |= run
		}
		line &^= run
	}
	return stencil.Strip(wide >> stencil.Side)
}

// Step is the cell that one can walk to from another, and whether there is any.
func (f *Floor) Step(cell int32, side sim.Side) (next int32, ok bool) {
	next = int32(f.Grid.Beside(int(cell), side))
	if next == cell || f.Wall(cell) || f.Wall(next) {
		return next, false
	}
	return next, !f.IsCut(cell) && !f.IsCut(next) || f.Opening(cell, side) != 0
}

// Steps lists the cells that one can walk to from a cell that is floor, side by side, with itself in place of any other.
func (f *Floor) Steps(cell int32) [4]int32 {
	cols := int32(f.Grid.Cols)
	steps, col := [4]int32{cell - 1, cell + 1, cell - cols, cell + cols}, cell%cols
	plain := col > 0 && col < cols-1 && steps[sim.Bottom] >= 0 && int(steps[sim.Top]) < len(f.Cells) && !f.IsCut(cell)
	for side, next := range steps {
		if plain && !f.IsCut(next) && !f.Wall(next) {
			continue
		}
		steps[side] = cell
		if next, ok := f.Step(cell, sim.Side(side)); ok {
			steps[side] = next
		}
	}
	return steps
}

// Open finds the floor's openings.
func (f *Floor) Open(o *Openings) {
	g := f.Grid
	var cuts []int32
	if f.Fit != WholeCells {
		cuts = f.DrawnInPart()
	}
	cutsIn := func(row int) []int32 {
		from, _ := slices.BinarySearch(cuts, int32(row*g.Cols))
		to, _ := slices.BinarySearch(cuts, int32((row+1)*g.Cols))
		return cuts[from:to]
	}
	share := func(cell int, side sim.Side) float32 { return stencil.StripShare(f.Opening(int32(cell), side)) }

	o.X.Fill(func(j int, row []float32) {
		first := j * g.Cols
		cells := f.Cells[first:][:g.Cols]
		for i := 1; i < len(cells); i++ {
			row[i] = passable(cells[i-1] | cells[i])
		}
		for _, cell := range cutsIn(j) {
			i := int(cell) - first
			row[i], row[i+1] = share(int(cell), sim.Left), share(int(cell), sim.Right)
		}
		row[0], row[g.Cols] = share(first, sim.Left), share(first+g.Cols-1, sim.Right)
		o.ClearX[j] = passable(cells[0]) == 1 && allOpen(row[1:g.Cols])
	})
	o.Y.Fill(func(j int, row []float32) {
		below, above := (j-1)*g.Cols, j*g.Cols
		switch j {
		case 0:
			for i := range row {
				row[i] = share(above+i, sim.Bottom)
			}
		case g.Rows:
			for i := range row {
				row[i] = share(below+i, sim.Top)
			}
		default:
			lower, upper := f.Cells[below:][:len(row)], f.Cells[above:][:len(row)]
			for i := range row {
				row[i] = passable(lower[i] | upper[i])
			}
		}
		for _, cell := range cutsIn(j - 1) {
			row[int(cell)-below] = share(int(cell), sim.Top)
		}
		for _, cell := range cutsIn(j) {
			row[int(cell)-above] = share(int(cell), sim.Bottom)
		}
		o.ClearY[j] = allOpen(row)
	})
	o.Passable = o.Faces
	if len(cuts) > 0 {
		o.Passable = o.marks
		markPassable(o.Passable.X, o.X, func(j int) bool { return len(cutsIn(j)) > 0 })
		markPassable(o.Passable.Y, o.Y, func(j int) bool { return len(cutsIn(j-1))+len(cutsIn(j)) > 0 || j%g.Rows == 0 })
	}
	o.Cuts, o.Partitions = nil, partitions(f, cuts, o.Faces)
	for _, cell := range cuts {
		o.Cuts = append(o.Cuts, Cut{cell, f.Ground(cell).Share()})
	}
}

func passable(cell sim.Cell) float32 { return float32(^cell & sim.CellWall) }

func allOpen(shares []float32) bool {
	for _, share := range shares {
		if share < 1 {
			return false
		}
	}
	return true
}

// markPassable rounds the shares up, in the rows that may have any between 0 and 1.
func markPassable(marks, shares *field.Table, partial func(j int) bool) {
	marks.Fill(func(j int, row []float32) {
		copy(row, shares.Row(j))
		if !partial(j) {
			return
		}
		for i, share := range row {
			if share > 0 {
				row[i] = 1
			}
		}
	})
}

func partitions(f *Floor, cuts []int32, open Faces) (list []Partition) {
	closed := map[int32][4]bool{}
	mark := func(cell int32, side sim.Side) {
		sides := closed[cell]
		sides[side] = true
		closed[cell] = sides
	}
	for _, cell := range cuts {
		for side := range sim.Side(4) {
			next := int32(f.Grid.Beside(int(cell), side))
			if next != cell && !f.Wall(next) && open.At(int(cell)%f.Grid.Cols, int(cell)/f.Grid.Cols, side) == 0 {
				mark(cell, side)
				mark(next, side^1)
			}
		}
	}
	for cell, sides := range closed {
		list = append(list, Partition{cell, sides})
	}
	slices.SortFunc(list, func(a, b Partition) int { return int(a.Cell - b.Cell) })
	return list
}

// Closes reports whether a corner of the grid stands in a wall as the model sees it: one of the faces that meet
// there is closed at that end. It is the lower left corner of the cell in the column and row.
func (f *Floor) Closes(col, row int) bool {
	g := f.Grid
	if col <= 0 || row <= 0 || col >= g.Cols || row >= g.Rows {
		return true
	}
	const firstDot, lastDot = 1, 1 << (stencil.Side - 1)
	cell := int32(row*g.Cols + col)
	return f.Opening(cell, sim.Left)&firstDot == 0 || f.Opening(cell, sim.Bottom)&firstDot == 0 ||
		f.Opening(cell-int32(g.Cols), sim.Left)&lastDot == 0 || f.Opening(cell-1, sim.Bottom)&lastDot == 0
}
