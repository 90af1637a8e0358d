// Package tree is the graded tree of a multiresolution scheme, whose nodes are blocks of 16×16 cells.
//
// Each level keeps its values in whole grids, of which only some blocks mean anything: the leaves,
// the split blocks, which hold their children's averages, and a predicted strip beside each leaf.
// Level 0 is the finest.
package tree

import (
	"image"
	"slices"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
)

const (
	// Side is the number of cells along a block.
	Side = 16
	// Stride is the length of a row of a Patch.
	Stride = Side + 4
	// First is where a Patch has the block's first cell.
	First = 2*Stride + 2
)

// Patch is a block with two rings of neighbours, row by row.
type Patch [Stride * Stride]float32

// Kind is what a block is.
type Kind uint8

// The kinds of block.
const (
	Absent Kind = iota
	Leaf
	Split
)

// Level is one grid of the tree.
type Level struct {
	Grid   sim.Grid // of cells
	Blocks sim.Grid
	Kinds  []Kind
	Leaves []int

	wanted []bool // to be split
}

// Pyramid holds both groups' densities on every level.
type Pyramid [][2]*field.Field

// Tree says which blocks are leaves.
type Tree struct {
	Levels []Level
	Full   float32 // the most that the groups may add up to

	form     kernel.Form
	forced   []bool // the blocks of level 0 that must be leaves
	patch    [2]Patch
	quarters [2][4]Patch
}

// New makes as many levels as the grid can be halved into.
func New(g sim.Grid, form kernel.Form) *Tree {
	t := &Tree{form: form}
	for {
		blocks := sim.Grid{Cols: (g.Cols + Side - 1) / Side, Rows: (g.Rows + Side - 1) / Side, Edges: g.Edges}
		t.Levels = append(t.Levels, Level{Grid: g, Blocks: blocks, Kinds: make([]Kind, blocks.Len()), wanted: make([]bool, blocks.Len())})
		if blocks.Len() == 1 || !halves(g.Cols, g.Edges[sim.Left]) || !halves(g.Rows, g.Edges[sim.Bottom]) {
			t.forced = make([]bool, t.Levels[0].Blocks.Len())
			return t
		}
		g.Cols, g.Rows, g.Cell = g.Cols/2, g.Rows/2, 2*g.Cell
	}
}

// halves reports whether a row of cells can be halved. Across a periodic edge, a stencil must not
// reach past a short last block.
func halves(n int, edge sim.Edge) bool {
	last := n / 2 % Side
	return n%2 == 0 && (edge != sim.EdgePeriodic || n <= 2*Side || last == 0 || last >= 3) && (edge != sim.EdgePeriodic || n <= Side || n%Side != 2)
}

// Above makes the levels of a pyramid over the finest.
func (t *Tree) Above(finest [2]*field.Field) Pyramid {
	p := Pyramid{finest}
	for _, l := range t.Levels[1:] {
		p = append(p, [2]*field.Field{field.New(l.Grid), field.New(l.Grid)})
	}
	return p
}

// Cells is the cells of a block.
func (l *Level) Cells(block int) image.Rectangle {
	x, y := block%l.Blocks.Cols*Side, block/l.Blocks.Cols*Side
	return image.Rect(x, y, min(x+Side, l.Grid.Cols), min(y+Side, l.Grid.Rows))
}

// Finer reports whether the block on one side of a leaf is split.
func (l *Level) Finer(block int, side sim.Side) bool {
	return l.Kinds[l.Blocks.Beside(block, side)] == Split
}

// Child is the finer leaf that borders the first or the second half of one side of a block.
func (t *Tree) Child(level, block int, side sim.Side, half int) int {
	blocks, finer := t.Levels[level].Blocks, t.Levels[level-1].Blocks
	next, facing := blocks.Beside(block, side), int(1-side&1)
	col, row := 2*(next%blocks.Cols), 2*(next/blocks.Cols)
	if side < sim.Bottom {
		return (row+half)*finer.Cols + min(col+facing, finer.Cols-1)
	}
	return min(row+facing, finer.Rows-1)*finer.Cols + col + half
}

// Gather copies a block with its surroundings.
func (l *Level) Gather(to *Patch, f *field.Field, block int) {
	at, data := l.Cells(block).Min, f.Data()
	if at.X >= 2 && at.X+Side+2 <= f.Cols && at.Y >= 2 && at.Y+Side+2 <= f.Rows {
		for j, from, stride := 0, f.Start(at.Y-2)+at.X-2, field.Stride(f.Cols); j < len(to); j, from = j+Stride, from+stride {
			copyRow((*[Stride]float32)(to[j:]), (*[Stride]float32)(data[from:]))
		}
		return
	}
	if at.X >= 2 && at.X+Side+2 <= f.Cols {
		for j := range Stride {
			copyRow((*[Stride]float32)(to[j*Stride:]), (*[Stride]float32)(data[f.Start(at.Y+j-2)+at.X-2:]))
		}
		return
	}
	var cols [Stride]int
	for i := range cols {
		cols[i] = field.StandIn(at.X+i-2, f.Cols, l.Grid.Edges[sim.Left] == sim.EdgePeriodic)
	}
	for j := range Stride {
		row, out := data[f.Start(at.Y+j-2):], (*[Stride]float32)(to[j*Stride:])
		for i, col := range &cols {
			out[i] = row[col]
		}
	}
}

// copyRow goes through a variable, which the compiler turns into a few moves instead of a call.
func copyRow(to, from *[Stride]float32) {
	row := *from
	*to = row
}

// Count is the number of cells in all leaves.
func (t *Tree) Count() (cells int) {
	for i := range t.Levels {
		for _, block := range t.Levels[i].Leaves {
			size := t.Levels[i].Cells(block).Size()
			cells += size.X * size.Y
		}
	}
	return cells
}

// Compression is the paper's η: the finest grid's cells over those of the leaves and of the coarsest grid.
func (t *Tree) Compression() float64 {
	if len(t.Levels) == 1 {
		return 1
	}
	return float64(t.Levels[0].Grid.Len()) / float64(t.Count()+t.Levels[len(t.Levels)-1].Grid.Len())
}

// Save copies every block's kind.
func (t *Tree) Save() (kinds [][]Kind) {
	for _, l := range t.Levels {
		kinds = append(kinds, slices.Clone(l.Kinds))
	}
	return kinds
}

// Load is the reverse of Save.
func (t *Tree) Load(kinds [][]Kind) {
	for i := range t.Levels {
		copy(t.Levels[i].Kinds, kinds[i])
		t.Levels[i].listLeaves()
	}
}

func (l *Level) listLeaves() {
	l.Leaves = l.Leaves[:0]
	for block, kind := range l.Kinds {
		if kind == Leaf {
			l.Leaves = append(l.Leaves, block)
		}
	}
}
