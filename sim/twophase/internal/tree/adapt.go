package tree

import (
	"image"
	"math"

	"throng/sim"
	"throng/sim/internal/field"
)

// The safety zone: cells within margin of a significant detail stay refined with it, and a marked detail,
// that many times its threshold, gets one more level. The finest level costs the most, and needs a severe one.
const (
	margin = 2
	marked = 2
	severe = 12
)

// Release forgets the cells that Force was given.
func (t *Tree) Release() { clear(t.forced) }

// Force keeps a cell of the finest grid in a leaf of that grid, and with it all whose prediction would read it.
func (t *Tree) Force(col, row int) {
	const reach = 4
	t.Levels[0].mark(t.forced, image.Rect(col-reach, row-reach, col+reach+1, row+reach+1))
}

// mark flags the blocks that hold some cells, of at most two blocks' height.
func (l *Level) mark(flags []bool, cells image.Rectangle) {
	for _, y := range [3]int{cells.Min.Y, (cells.Min.Y + cells.Max.Y) / 2, cells.Max.Y - 1} {
		row := field.StandIn(y, l.Grid.Rows, l.Grid.Edges[sim.Bottom] == sim.EdgePeriodic) / Side * l.Blocks.Cols
		for x := cells.Min.X; ; x = min(x+Side/2, cells.Max.X-1) {
			if flags[row+field.StandIn(x, l.Grid.Cols, l.Grid.Edges[sim.Left] == sim.EdgePeriodic)/Side] = true; x == cells.Max.X-1 {
				break
			}
		}
	}
}

func (t *Tree) parent(level, block int) int {
	across := t.Levels[level].Blocks.Cols
	return block/across/2*t.Levels[level+1].Blocks.Cols + block%across/2
}

// Adapt drops the details under their level's threshold, adds the safety zone and grades the tree. With
// whole set, it starts from all of the finest grid, and leaves that as it is.
func (t *Tree) Adapt(p Pyramid, tolerance float64, whole bool) {
	top := len(t.Levels) - 1
	t.Average(p, whole)
	for level := range t.Levels {
		clear(t.Levels[level].wanted)
	}
	for level := 1; level <= top; level++ {
		for block, kind := range t.Levels[level].Kinds {
			if kind == Split || whole {
				t.judge(p, level, block, float32(math.Ldexp(tolerance, -2*(level-1))))
			}
		}
	}
	t.grade()
	for level := top; level >= 0; level-- {
		l := &t.Levels[level]
		for block, was := range l.Kinds {
			switch {
			case l.wanted[block]:
				if l.Kinds[block] = Split; was != Split && !whole {
					t.predict(p, level, block)
					t.scatter(p, level, block, l.Cells(block))
				}
			case level == top || t.Levels[level+1].wanted[t.parent(level, block)]:
				l.Kinds[block] = Leaf
			default:
				l.Kinds[block] = Absent
			}
		}
		l.listLeaves()
	}
}

// judge compares a block's children with their prediction. A detail is the larger of the two groups'.
func (t *Tree) judge(p Pyramid, level, block int, threshold float32) {
	l, finer := &t.Levels[level], &t.Levels[level-1]
	cells := l.Cells(block)
	t.predict(p, level, block)
	for j := cells.Min.Y; j < cells.Max.Y; j++ {
		var details [Side]uint32 // as bits, which compare alike
		for g, fine := range p[level-1] {
			for quarter := range 4 {
				actual := fine.From(2*cells.Min.X+quarter&1, 2*j+quarter>>1)
				for i, predicted := range t.quarters[g][quarter][(j-cells.Min.Y)*Stride:][:cells.Dx()] {
					details[i] = max(details[i], math.Float32bits(actual[2*i]-predicted)&math.MaxInt32)
				}
			}
		}
		var significant, grave image.Rectangle
		for i, bits := range details[:cells.Dx()] {
			cell, detail := image.Rect(cells.Min.X+i, j, cells.Min.X+i+1, j+1), math.Float32frombits(bits)
			if detail >= threshold {
				significant = significant.Union(cell)
			}
			if detail >= severe*threshold || level > 2 && detail >= marked*threshold {
				grave = grave.Union(cell)
			}
		}
		if !significant.Empty() {
			l.mark(l.wanted, significant.Inset(-margin))
		}
		if !grave.Empty() && level > 1 {
			finer.mark(finer.wanted, image.Rectangle{grave.Min.Mul(2), grave.Max.Mul(2)})
		}
	}
}

// grade makes sure that all eight neighbours of a split block exist. The coarsest blocks are always
// split, since nothing above them could tell of their details.
func (t *Tree) grade() {
	top := len(t.Levels) - 1
	for block, forced := range t.forced {
		if forced && top > 0 {
			t.Levels[1].wanted[t.parent(0, block)] = true
		}
	}
	for level := 1; level < top; level++ {
		l := &t.Levels[level]
		for block, wanted := range l.wanted {
			if !wanted {
				continue
			}
			for _, row := range [3]int{l.Blocks.Beside(block, sim.Bottom), block, l.Blocks.Beside(block, sim.Top)} {
				for _, near := range [3]int{l.Blocks.Beside(row, sim.Left), row, l.Blocks.Beside(row, sim.Right)} {
					t.Levels[level+1].wanted[t.parent(level, near)] = true
				}
			}
		}
	}
	for block := range t.Levels[top].wanted {
		t.Levels[top].wanted[block] = top > 0
	}
}
