package walk

import (
	"math/bits"

	"throng/render/internal/along"
	"throng/sim"
)

// cellDots is the number of dots along a cell of a [sim.Detail].
const cellDots = 16

// mask is the dots of a cell on which a figure may stand.
type mask [cellDots]uint16

// The first two of a terrain's masks.
const (
	solid = iota
	open
)

// terrain is where figures may stand and walk.
type terrain struct {
	grid  sim.Grid
	floor *sim.Floor
	size  Vector

	masks  []mask
	maskOf []int32 // for each cell
	clear  []bool  // the cell and those around it are open, and hold no door
	parted []bool  // a wall thinner than a cell runs between the cell and other floor nearby
}

func (t *terrain) lay(grid sim.Grid, floor *sim.Floor) {
	t.grid, t.floor, t.size = grid, floor, Vector{float32(grid.Cols), float32(grid.Rows)}
	var whole mask
	for j := range whole {
		whole[j] = 1<<cellDots - 1
	}
	t.masks = append(t.masks[:0], mask{}, whole)
	t.maskOf, t.clear, t.parted = zeroed(t.maskOf, grid.Len()), zeroed(t.clear, grid.Len()), zeroed(t.parted, grid.Len())
	for cell, flags := range floor.Cells {
		if flags&sim.CellWall == 0 {
			t.maskOf[cell] = open
		}
	}
	for cell, detail := range floor.Details {
		var free mask
		for j := range free {
			free[j] = detail.Floor[j] &^ detail.Wall[j]
		}
		if t.maskOf[cell] == open && free != whole {
			t.maskOf[cell] = int32(len(t.masks))
			t.masks = append(t.masks, free.largestPiece())
		}
	}
	t.findClear()
	for cell := range floor.Details {
		t.findParted(cell)
	}
}

func (t *terrain) findClear() {
	cols := t.grid.Cols
	for row := 1; row < t.grid.Rows-1; row++ {
		run := 0 // of columns whose three cells are plain
		for cell := row * cols; cell < (row+1)*cols; cell++ {
			run++
			if !t.isPlain(cell-cols) || !t.isPlain(cell) || !t.isPlain(cell+cols) {
				run = 0
			}
			if run >= 3 {
				t.clear[cell-1] = true
			}
		}
	}
}

func (t *terrain) isPlain(cell int) bool { return t.maskOf[cell] == open && t.floor.Cells[cell] == 0 }

func (t *terrain) findParted(cell int) {
	for side := range sim.Side(4) {
		next := t.grid.Beside(cell, side)
		if next == cell || t.maskOf[cell] == solid || t.maskOf[next] == solid || t.opening(cell, next, side) > 0 {
			continue
		}
		for _, end := range [2]int{cell, next} {
			t.parted[end], t.parted[t.grid.Beside(end, side^2)], t.parted[t.grid.Beside(end, side^3)] = true, true, true
		}
	}
}

// opening is the share of the face between a cell and the next on one side that can be crossed.
func (t *terrain) opening(cell, next int, side sim.Side) float32 {
	a, b := t.maskOf[cell], t.maskOf[next]
	if a <= open && b <= open {
		return float32(a & b)
	}
	return float32(bits.OnesCount16(along.Dots(t.masks[a], side, 0)&along.Dots(t.masks[b], side^1, 0))) / cellDots
}

// largestPiece drops the rest of a cell that a wall cuts in two. A model with whole cells leaves them both.
func (m mask) largestPiece() (largest mask) {
	most := 0
	for j := range m {
		for m[j] != 0 {
			var piece mask
			piece[j] = m[j] & -m[j]
			for before := (mask{}); before != piece; {
				before = piece
				for k, row := range piece {
					piece[k] = (row | row<<1 | row>>1 | piece[max(k-1, 0)] | piece[min(k+1, cellDots-1)]) & m[k]
				}
			}
			count := 0
			for k, row := range piece {
				count += bits.OnesCount16(row)
				m[k] &^= row
			}
			if count > most {
				largest, most = piece, count
			}
		}
	}
	return largest
}

// cell is the one that holds a place within the grid.
func (t *terrain) cell(at Vector) int { return int(at.Y)*t.grid.Cols + int(at.X) }

func (t *terrain) corner(cell int) Vector {
	return Vector{float32(cell % t.grid.Cols), float32(cell / t.grid.Cols)}
}

func (t *terrain) contains(at Vector) bool {
	return at.X >= 0 && at.X < t.size.X && at.Y >= 0 && at.Y < t.size.Y
}

// isFree reports whether a figure may stand at a place.
func (t *terrain) isFree(at Vector) bool {
	return t.contains(at) && t.masks[t.maskOf[t.cell(at)]][int(at.Y*cellDots)%cellDots]>>(int(at.X*cellDots)%cellDots)&1 != 0
}

// A passage is how a move ended.
type passage int

const (
	stayed  passage = iota // on the floor
	wrapped                // on the floor, beyond a periodic edge
	left                   // at an exit or an open edge
)

// move takes a member of a group a step, and along any wall in its way. Near walls it goes from dot to dot, by their
// sides, so that no wall is thin enough to be crossed.
func (t *terrain) move(at, step Vector, group int) (Vector, passage) {
	if step.square() < 0.98 && t.clear[t.cell(at)] {
		return at.plus(step), stayed
	}
	parts := int(max(abs(step.X), abs(step.Y))*(cellDots+1)) + 1
	step = step.times(1 / float32(parts))
	ended := stayed
	for range parts {
		for _, leg := range [2]Vector{{X: step.X}, {Y: step.Y}} {
			next, how := at.plus(leg), stayed
			if !t.contains(next) {
				next, how = t.crossEdge(at, next, group)
			}
			if how == left {
				return at, left
			}
			if t.isFree(next) {
				at, ended = next, max(ended, how)
			}
		}
		if t.isExit(at, group) {
			return at, left
		}
	}
	return at, ended
}

// crossEdge is what becomes of a move that ends beyond one side of the grid.
func (t *terrain) crossEdge(from, to Vector, group int) (Vector, passage) {
	side, lap := sim.Top, Vector{Y: -t.size.Y}
	switch {
	case to.X < 0:
		side, lap = sim.Left, Vector{X: t.size.X}
	case to.X >= t.size.X:
		side, lap = sim.Right, Vector{X: -t.size.X}
	case to.Y < 0:
		side, lap = sim.Bottom, Vector{Y: t.size.Y}
	}
	switch {
	case t.letsOut(t.cell(from), side, group):
		return to, left
	case t.grid.Edges[side] == sim.EdgePeriodic:
		return to.plus(lap), wrapped
	}
	return to, stayed
}

// letsOut reports whether a group can leave from a cell in one side of the grid.
func (t *terrain) letsOut(cell int, side sim.Side, group int) bool {
	exit := sim.CellExit(group) | sim.CellDoorIn(side)
	return t.floor.Cells[cell]&exit == exit || t.grid.Edges[side] == sim.EdgeOpen
}

// isExit reports whether a place is on a group's exit that does not lie in an edge.
func (t *terrain) isExit(at Vector, group int) bool {
	return t.floor.Cells[t.cell(at)]&(sim.CellExit(group)|sim.CellDoor) == sim.CellExit(group)
}

// awayFromWalls is a step that gives a body of some radius more room.
func (t *terrain) awayFromWalls(at Vector, radius float32) (step Vector) {
	const diagonal = 0.7071
	if radius <= 1 && t.clear[t.cell(at)] {
		return step
	}
	for _, way := range [...]Vector{
		{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {diagonal, diagonal}, {-diagonal, diagonal}, {diagonal, -diagonal}, {-diagonal, -diagonal},
	} {
		if t.isWall(at, way.times(radius)) || t.isWall(at, way.times(radius/2)) {
			step = step.minus(way.times(radius / 6))
		}
	}
	return step
}

// isWall reports whether there is one at some offset from a place. An edge is none where people cross it.
func (t *terrain) isWall(at, offset Vector) bool {
	probe := at.plus(offset)
	if t.contains(probe) {
		return !t.isFree(probe)
	}
	inside := Vector{min(max(probe.X, 0), t.size.X-0.5), min(max(probe.Y, 0), t.size.Y-0.5)}
	_, how := t.crossEdge(inside, probe, 0)
	return how == stayed && t.floor.Cells[t.cell(inside)]&sim.CellDoor == 0
}

// towardsEdge is the place in a side of the grid that is nearest another, if that is free.
func (t *terrain) towardsEdge(at Vector, side sim.Side) Vector {
	const within = 0.5 / cellDots
	edge := [4]Vector{{within, at.Y}, {t.size.X - within, at.Y}, {at.X, within}, {at.X, t.size.Y - within}}[side]
	if t.isFree(edge) && t.cell(edge) == t.cell(at) {
		return edge
	}
	return at
}
