package twophase

import (
	"cmp"
	"time"

	"throng/sim"
	"throng/sim/internal/crew"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/twophase/internal/tree"
)

// adaptEvery is the steps between changes to the tree. In that many, nothing outruns the safety zone.
const adaptEvery = 12

// forest is the multiresolution scheme's state. While it is in use, the solver's own fields are the
// finest level of its pyramids, and are whole only after expand.
type forest struct {
	*tree.Tree
	streams *streams

	now, middle, next, seen tree.Pyramid
	carry                   tree.Pyramid // as the solver's, which the steps that are only timed spoil
	expanded                bool
	age                     int // steps since the tree changed

	leaves  [][]*leaf // by level and block
	epoch   int       // of the directions
	metered []bool    // the finest blocks with a counting line or a measuring area
	scratch []*leafScratch
	job     crew.Job
	from    tree.Pyramid
	to      tree.Pyramid
	level   int

	cost, fullCost time.Duration // of a step: on the leaves, smoothed; and on the full grid
	sinceFull      time.Duration
}

// expand makes the finest grid whole, for whatever reads or edits it.
func (s *solver) expand() {
	if f := s.forest; f != nil && !f.expanded {
		f.Expand(f.now)
		f.expanded = true
	}
}

func newForest(s *streams) *forest {
	f := &forest{Tree: tree.New(s.Grid, s.Form), streams: s, expanded: true}
	f.job = f.leafStages
	f.now, f.middle, f.next = f.Above(s.now), f.Above(s.middle), f.Above(s.next)
	f.carry = f.Above(pair{field.New(s.Grid), field.New(s.Grid)})
	for _, l := range f.Levels {
		f.leaves = append(f.leaves, make([]*leaf, len(l.Kinds)))
	}
	for range s.workers {
		f.scratch = append(f.scratch, &leafScratch{})
	}
	return f
}

// regrow fits the tree to an edited floor or crowd. It drops no detail yet, so that doing it twice equals once.
func (s *solver) regrow(edited engine.Edited) {
	if !edited.Any() {
		return
	}
	s.expand()
	if !s.adaptive {
		s.forest = nil
		return
	}
	if s.forest == nil {
		s.forest = newForest(&s.streams)
	}
	s.forest.forceLeaves()
	s.forest.Adapt(s.forest.now, s.tolerance, true)
	s.forest.age = 0
	for _, level := range s.forest.carry {
		pair(level).clear()
	}
}

// forceLeaves keeps the finest grid at the outlines of walls and slow zones, at inlets and exits, at counting lines
// and in measuring areas.
func (f *forest) forceLeaves() {
	s, g := f.streams, f.streams.Grid
	f.Full, f.metered = s.crowd.Full, make([]bool, len(f.Levels[0].Kinds))
	f.Release()
	for cell, flags := range s.Floor.Cells {
		for side := sim.Side(0); side < 4 && flags != 0; side++ {
			if flags != sim.CellWall || !s.Floor.Wall(int32(g.Beside(cell, side))) {
				f.Force(cell%g.Cols, cell/g.Cols)
				break
			}
		}
	}
	for cell, level := range s.levels {
		if level != s.levels[g.Beside(cell, sim.Right)] || level != s.levels[g.Beside(cell, sim.Top)] {
			f.Force(cell%g.Cols, cell/g.Cols)
		}
	}
	for _, cell := range s.Floor.DrawnInPart() {
		f.Force(int(cell)%g.Cols, int(cell)/g.Cols)
	}
	s.Meter.EachMeasured(func(col, row int) {
		col, row = min(col, g.Cols-1), min(row, g.Rows-1)
		f.Force(col, row)
		f.metered[row/tree.Side*f.Levels[0].Blocks.Cols+col/tree.Side] = true
	})
}

// step is the full grid's, on the leaves alone. All take the same step.
func (f *forest) step(dt float64) {
	s, began := f.streams, time.Now()
	f.age++
	if f.age > adaptEvery {
		f.Adapt(f.now, s.tolerance, false)
		f.age = 1
	}
	if s.delta > 0 {
		if f.seen == nil {
			f.seen = f.Above(s.seen)
		}
		f.Average(f.seen, true)
	}
	f.expanded = false
	f.from, f.to = f.now, f.middle
	for _, s.stage = range s.stages(dt) {
		if !s.stage.predicts {
			f.to = f.next
		}
		f.Complete(f.from)
		for f.level = range f.Levels { // a coarse face takes the fluxes of the fine ones
			s.Crew.Run(len(f.Levels[f.level].Leaves), 2*tree.Side*tree.Side, f.job)
		}
		f.from = f.to
	}
	took := time.Since(began)
	f.cost, f.sinceFull = cmp.Or(f.cost, took)*15/16+took/16, f.sinceFull+took
}

// Compression is the paper's η, and 1 on the full grid.
func (s *solver) Compression() float64 {
	if s.forest == nil {
		return 1
	}
	return s.forest.Compression()
}

func (s *solver) publishTree(frame *sim.Frame) {
	f := s.forest
	if f == nil {
		frame.Tree = nil
		return
	}
	if frame.Tree == nil {
		frame.Tree = &sim.Tree{}
	}
	if f.cost > 0 && f.sinceFull > 30*f.fullCost { // time a step on the full grid now and then, and throw it away
		began := time.Now()
		s.full.step(0)
		f.fullCost, f.sinceFull = time.Since(began), 0
		s.collectPeak()
		s.Meter.Discard()
	}
	out := frame.Tree
	out.Levels, out.Compression, out.Leaves = len(f.Levels), f.Compression(), out.Leaves[:0]
	out.Speed = 0
	if f.cost > 0 {
		out.Speed = float64(f.fullCost) / float64(f.cost)
	}
	for level := range f.Levels {
		for _, block := range f.Levels[level].Leaves {
			c := f.Levels[level].Cells(block)
			out.Leaves = append(out.Leaves, sim.Leaf{Col: c.Min.X << level, Row: c.Min.Y << level, Cols: c.Dx() << level, Rows: c.Dy() << level, Level: level})
		}
	}
	if len(f.Levels) < 3 {
		frame.Warnings = append(frame.Warnings, "The adaptive grid gains nothing here, because the grid cannot be halved twice. "+
			"Choose a cell size that gives a multiple of 16 cells each way.")
	}
}

// forestState is what a snapshot keeps of a forest, beside the finest level.
type forestState struct {
	kinds         [][]tree.Kind
	coarse, carry [][2][]float32
	expanded      bool
	age           int
}

func (f *forest) save() *forestState {
	if f == nil {
		return nil
	}
	st := &forestState{kinds: f.Save(), expanded: f.expanded, age: f.age}
	for _, level := range f.now[1:] {
		st.coarse = append(st.coarse, [2][]float32{level[0].Dense(nil), level[1].Dense(nil)})
	}
	for _, level := range f.carry {
		st.carry = append(st.carry, [2][]float32{level[0].Dense(nil), level[1].Dense(nil)})
	}
	return st
}

func (s *solver) loadForest(st *forestState) {
	s.forest = nil
	if st == nil {
		return
	}
	s.forest = newForest(&s.streams)
	s.forest.forceLeaves()
	f := s.forest
	f.Load(st.kinds)
	f.expanded, f.age = st.expanded, st.age
	for i, level := range st.coarse {
		f.now[i+1][0].SetDense(level[0])
		f.now[i+1][1].SetDense(level[1])
	}
	for i, level := range st.carry {
		f.carry[i][0].SetDense(level[0])
		f.carry[i][1].SetDense(level[1])
	}
}
