package twophase

import (
	"image"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
	"throng/sim/internal/kernel"
	"throng/sim/twophase/internal/tree"
)

// leaf is what a block keeps while it is one. Its patches hold the faces left of and under each cell.
type leaf struct {
	epoch     int
	open      [2]tree.Patch
	direction [2][2]tree.Patch         // by axis and group
	edges     [4][2][tree.Side]float32 // the last stage's fluxes, by side and group
}

// leafScratch is one thread's. The kernels run over a whole patch as if it were one row.
type leafScratch struct {
	cells, centre, seen [2]tree.Patch
	room                tree.Patch
	density, speed      [2][sides * len(tree.Patch{})]float32
	flux                [2][2]tree.Patch // by axis and group
}

// The cells that need slopes: a block and one ring, less the corners.
const ringStart, ringCount = tree.First - tree.Stride, (tree.Side+1)*tree.Stride + tree.Side

// leafAt samples the floor's faces for a block, if they have changed since it last did.
func (f *forest) leafAt(level, block int) *leaf {
	s := f.streams
	l := f.leaves[level][block]
	if l == nil {
		l = &leaf{epoch: -1}
		f.leaves[level][block] = l
	}
	if l.epoch != f.epoch {
		l.epoch = f.epoch
		grid, at := f.Levels[level].Grid, f.Levels[level].Cells(block).Min
		sampleFaces(&l.open[0], &l.open[1], s.Open.Faces, grid, level, at)
		for g, faces := range s.direction {
			sampleFaces(&l.direction[0][g], &l.direction[1][g], faces, grid, level, at)
		}
	}
	return l
}

// sampleFaces gives each face the mean of the two finest ones in its middle.
func sampleFaces(x, y *tree.Patch, faces floor.Faces, g sim.Grid, level int, at image.Point) {
	along := func(i, n int, edge sim.Edge) (face, low, high int) {
		cell := field.StandIn(i, n, edge == sim.EdgePeriodic)
		face = cell
		if i >= n && edge != sim.EdgePeriodic {
			face = n
		}
		return face << level, cell<<level + (1<<level-1)/2, cell<<level + 1<<level/2
	}
	for j := range tree.Stride {
		under, below, above := along(at.Y+j-2, g.Rows, g.Edges[sim.Bottom])
		lower, upper, across := faces.X.Row(below), faces.X.Row(above), faces.Y.Row(under)
		for i := range tree.Stride {
			face, left, right := along(at.X+i-2, g.Cols, g.Edges[sim.Left])
			x[j*tree.Stride+i], y[j*tree.Stride+i] = (lower[face]+upper[face])/2, (across[left]+across[right])/2
		}
	}
}

// leafStages takes the present stage on some of the leaves of the present level.
func (f *forest) leafStages(worker, from, to int) {
	s := f.streams
	w, p, level := s.workers[worker], f.scratch[worker], &f.Levels[f.level]
	for _, block := range level.Leaves[from:to] {
		l := f.leafAt(f.level, block)
		for g := range p.cells {
			level.Gather(&p.cells[g], f.from[f.level][g], block)
			if s.delta > 0 {
				level.Gather(&p.seen[g], f.seen[f.level][g], block)
			}
		}
		f.leafSlopes(w, p, l)
		f.leafFluxes(p, l, 0, float32(level.Grid.Cell))
		f.leafFluxes(p, l, 1, float32(level.Grid.Cell))
		f.matchEdges(p, l, block)
		f.meterLeaf(p, block)
		f.updateLeaf(w, p, level.Cells(block))
	}
}

func sideOf(values *[sides * len(tree.Patch{})]float32, side, at int) []float32 {
	return values[side*len(tree.Patch{})+at:]
}

func (f *forest) leafSlopes(w *worker, p *leafScratch, l *leaf) {
	const at = ringStart
	s := f.streams
	u, v := &p.cells[0], &p.cells[1]
	for g := range s.second() + 1 {
		w.machine.Run(s.laws[g].program, p.centre[g][at:][:ringCount], u[at:], v[at:])
	}
	k := kernel.StreamSlopes{
		U: u[at-1:], UBelow: u[at-tree.Stride:], UAbove: u[at+tree.Stride:], V: v[at-1:], VBelow: v[at-tree.Stride:], VAbove: v[at+tree.Stride:],
		UWest: sideOf(&p.density[0], west, at), UEast: sideOf(&p.density[0], east, at), USouth: sideOf(&p.density[0], south, at), UNorth: sideOf(&p.density[0], north, at),
		VWest: sideOf(&p.density[1], west, at), VEast: sideOf(&p.density[1], east, at), VSouth: sideOf(&p.density[1], south, at), VNorth: sideOf(&p.density[1], north, at),
		Speed: s.headroom(p.room[:ringCount], u[at:], v[at:], p.centre[0][at:], p.centre[1][at:]),
		OpenX: l.open[0][at:], OpenBelow: l.open[1][at:], OpenAbove: l.open[1][at+tree.Stride:], Room: s.room, Half: s.half,
	}
	k.Run(s.Form, ringCount)
	for g := range s.second() + 1 {
		w.machine.Run(s.laws[g].program, p.speed[g][at:len(p.speed[g])-tree.Stride], p.density[0][at:], p.density[1][at:])
	}
}

func (f *forest) leafFluxes(p *leafScratch, l *leaf, axis int, h float32) {
	const at = tree.First
	s := f.streams
	step, leftSide, rightSide := 1, east, west
	if axis == 1 {
		step, leftSide, rightSide = tree.Stride, north, south
	}
	n, second := (tree.Side-1)*tree.Stride+tree.Side+step, s.second()
	k := kernel.StreamFlux{
		UL: sideOf(&p.density[0], leftSide, at-step), VL: sideOf(&p.density[1], leftSide, at-step),
		UR: sideOf(&p.density[0], rightSide, at), VR: sideOf(&p.density[1], rightSide, at),
		SpeedL: sideOf(&p.speed[0], leftSide, at-step), SecondL: sideOf(&p.speed[second], leftSide, at-step),
		SpeedR: sideOf(&p.speed[0], rightSide, at), SecondR: sideOf(&p.speed[second], rightSide, at),
		UCellL: p.cells[0][at-step:], UCellR: p.cells[0][at:], VCellL: p.cells[1][at-step:], VCellR: p.cells[1][at:],
		FluxU: p.flux[axis][0][at:], FluxV: p.flux[axis][1][at:], DirU: l.direction[axis][0][at:], DirV: l.direction[axis][1][at:],
		Open: l.open[axis][at:], Full: s.crowd.Full, Slope: s.slope, Diffusion: float32(s.epsilon) / h,
	}
	k.Run(s.Form, n)
	for g := 0; g < 2 && s.delta > 0; g++ {
		cross := kernel.CrossFlux{
			SeenL: p.seen[1-g][at-step:], SeenR: p.seen[1-g][at:], CellL: p.cells[g][at-step:], CellR: p.cells[g][at:],
			SpeedL: p.centre[g*second][at-step:], SpeedR: p.centre[g*second][at:],
			Open: k.Open, Flux: p.flux[axis][g][at:], Diffusion: float32(s.delta) / h,
		}
		cross.Run(s.Form, n)
	}
}

// matchEdges gives each face that borders finer leaves the mean of their two fluxes, and keeps the
// leaf's own for coarser ones.
func (f *forest) matchEdges(p *leafScratch, l *leaf, block int) {
	level := &f.Levels[f.level]
	size := level.Cells(block).Size()
	for side := range sim.Side(4) {
		axis, at, step, count := 0, tree.First+int(side&1)*size.X, tree.Stride, size.Y
		if side >= sim.Bottom {
			axis, at, step, count = 1, tree.First+int(side&1)*size.Y*tree.Stride, 1, size.X
		}
		for half := 0; half*tree.Side/2 < count && level.Finer(block, side); half++ {
			fine := &f.leaves[f.level-1][f.Child(f.level, block, side, half)].edges[side^1]
			for i := range min(tree.Side/2, count-half*tree.Side/2) {
				face := at + (half*tree.Side/2+i)*step
				p.flux[axis][0][face], p.flux[axis][1][face] = (fine[0][2*i]+fine[0][2*i+1])/2, (fine[1][2*i]+fine[1][2*i+1])/2
			}
		}
		for i := range count {
			l.edges[side][0][i], l.edges[side][1][i] = p.flux[axis][0][at+i*step], p.flux[axis][1][at+i*step]
		}
	}
}

// meterLeaf reads the faces left of and under a leaf's cells, and those on the domain's far edges.
func (f *forest) meterLeaf(p *leafScratch, block int) {
	s, edges := f.streams, &f.streams.Grid.Edges
	level := &f.Levels[f.level]
	cells, g := level.Cells(block), level.Grid
	reaches := [4]bool{cells.Min.X == 0, cells.Max.X == g.Cols, cells.Min.Y == 0, cells.Max.Y == g.Rows}
	wanted := f.level == 0 && f.metered[block]
	for side, reached := range reaches {
		wanted = wanted || reached && edges[side] == sim.EdgeOpen
	}
	for axis := 0; axis < 2 && wanted; axis++ {
		faces := image.Rectangle{cells.Min.Mul(1 << f.level), cells.Max.Mul(1 << f.level)}
		if reaches[2*axis+1] {
			faces.Max = faces.Max.Add(image.Pt(1-axis, axis))
		}
		for group := range 2 {
			s.Meter.ReadBlock(axis, faces, f.level, group, p.flux[axis][group][tree.First:], tree.Stride, s.stage.people)
		}
	}
}

func (f *forest) updateLeaf(w *worker, p *leafScratch, cells image.Rectangle) {
	s := f.streams
	now, to, x, y := f.now[f.level], f.to[f.level], &p.flux[0], &p.flux[1]
	rate := s.stage.rate / float32(int(1)<<f.level)
	carry := f.carry[f.level]
	if at := tree.First; s.stage.predicts {
		k := kernel.StreamPredict{Rate: rate}
		for j := cells.Min.Y; j < cells.Max.Y; j, at = j+1, at+tree.Stride {
			row := now[0].Start(j) + cells.Min.X
			k.OutU, k.CarryU, k.StageU, k.FluxXU, k.BelowU, k.AboveU = to[0].Data()[row:], carry[0].Data()[row:], p.cells[0][at:], x[0][at:], y[0][at:], y[0][at+tree.Stride:]
			k.OutV, k.CarryV, k.StageV, k.FluxXV, k.BelowV, k.AboveV = to[1].Data()[row:], carry[1].Data()[row:], p.cells[1][at:], x[1][at:], y[1][at:], y[1][at+tree.Stride:]
			k.Run(s.Form, cells.Dx())
		}
		return
	}
	k := kernel.StreamUpdate{Rate: rate, Weight: s.stage.weight}
	for j, at := cells.Min.Y, tree.First; j < cells.Max.Y; j, at = j+1, at+tree.Stride {
		row := now[0].Start(j) + cells.Min.X
		k.BaseU, k.OutU, k.StageU, k.FluxXU, k.BelowU, k.AboveU = now[0].Data()[row:], to[0].Data()[row:], p.cells[0][at:], x[0][at:], y[0][at:], y[0][at+tree.Stride:]
		k.BaseV, k.OutV, k.StageV, k.FluxXV, k.BelowV, k.AboveV = now[1].Data()[row:], to[1].Data()[row:], p.cells[1][at:], x[1][at:], y[1][at:], y[1][at+tree.Stride:]
		k.CarryU, k.CarryV = carry[0].Data()[row:], carry[1].Data()[row:]
		w.peak = max(w.peak, k.Run(s.Form, cells.Dx()))
	}
}
