package render

import (
	"image"
	"math/bits"

	"throng/sim"
)

// link says how a cell's floor meets that of others.
type link uint8

const (
	isFloor link = 1 << iota
	joinsRight
	joinsAbove
	losesFloor  // a thin wall cuts a piece off it
	isFringe    // it is wall, with one stretch of floor around it
	isPartition // it is wall, with several
	isSeam      // the square from its middle to that of the cell above right holds floor on both sides of a wall
)

// links are those of a block of cells.
type links struct {
	block image.Rectangle
	cells []link
}

// linksIn finds the links of some cells, and of their neighbours.
func linksIn(f *sim.Frame, cells image.Rectangle) *links {
	l := &links{block: cells.Inset(-3)}
	l.cells = make([]link, l.block.Dx()*l.block.Dy())
	l.each(l.block, func(cell image.Point, at *link) {
		if f.Floor.Cells[cellIndex(f.Grid, cell)]&sim.CellWall == 0 {
			*at = isFloor
		}
	})
	l.each(cells.Inset(-2), func(cell image.Point, at *link) {
		if *at != 0 {
			*at |= l.at(cell.Add(image.Pt(1, 0)))&isFloor*joinsRight | l.at(cell.Add(image.Pt(0, 1)))&isFloor*joinsAbove
		}
	})
	for index, detail := range f.Floor.Details {
		if cell := image.Pt(index%f.Grid.Cols, index/f.Grid.Cols); cell.In(cells.Inset(-2)) {
			l.cut(f, cell, detail)
		}
	}
	l.continueWalls(f.Grid, cells.Inset(-2))
	l.each(cells.Inset(-1), func(cell image.Point, at *link) {
		if *at&isFloor == 0 {
			*at |= l.wallKind(cell)
		}
	})
	l.each(cells.Inset(-1), func(square image.Point, at *link) {
		if l.parted(square) {
			*at |= isSeam
		}
	})
	return l
}

func (l *links) index(cell image.Point) int {
	return (cell.Y-l.block.Min.Y)*l.block.Dx() + cell.X - l.block.Min.X
}

func (l *links) at(cell image.Point) link { return l.cells[l.index(cell)] }

func (l *links) each(cells image.Rectangle, visit func(cell image.Point, at *link)) {
	for row := cells.Min.Y; row < cells.Max.Y; row++ {
		start := l.index(image.Pt(0, row))
		for col := cells.Min.X; col < cells.Max.X; col++ {
			visit(image.Pt(col, row), &l.cells[start+col])
		}
	}
}

// sideStep leads to the cell on a side.
func sideStep(side sim.Side) image.Point {
	return [...]image.Point{sim.Left: {X: -1}, sim.Right: {X: 1}, sim.Bottom: {Y: -1}, sim.Top: {Y: 1}}[side]
}

// cut takes away the links that a wall in a cell closes.
func (l *links) cut(f *sim.Frame, cell image.Point, detail sim.Detail) {
	if l.at(cell)&isFloor == 0 {
		return
	}
	if allDots().without(detail.Wall).without(detail.Floor) != (dots{}) {
		l.cells[l.index(cell)] |= losesFloor
	}
	for side := range sim.Side(4) {
		next := cell.Add(sideStep(side))
		if !next.In(image.Rect(0, 0, f.Grid.Cols, f.Grid.Rows)) {
			continue
		}
		if own := dots(detail.Floor).along(side, 0); own == 0 || own&floorDots(f.Floor, cellIndex(f.Grid, next)).along(side^1, 0) == 0 {
			l.cells[min(l.index(cell), l.index(next))] &^= joinsRight << (side / 2)
		}
	}
}

// continueWalls parts the cells just beyond the grid wherever those that they repeat are parted.
func (l *links) continueWalls(g sim.Grid, cells image.Rectangle) {
	for side := range sim.Side(4) {
		step, along := sideStep(side), joinsAbove>>(side/2)
		grid := image.Rect(0, 0, g.Cols, g.Rows)
		beyond := grid.Add(image.Pt(step.X*g.Cols, step.Y*g.Rows)).Intersect(grid.Inset(-1)).Intersect(cells)
		l.each(beyond, func(cell image.Point, at *link) { *at &= l.at(cell.Sub(step)) | ^along })
	}
}

// floorsAround has a bit for each of the cells around one that holds floor.
func (l *links) floorsAround(cell image.Point) (floors uint8) {
	at, width := l.index(cell), l.block.Dx()
	for i, step := range around() {
		floors |= uint8(l.cells[at+step.Y*width+step.X]&isFloor) << i
	}
	return floors
}

// wallKind counts the stretches of floor around a wall's cell.
func (l *links) wallKind(cell image.Point) link {
	floors, ring := l.floorsAround(cell), around()
	if floors == 0 {
		return 0
	}
	stretches := bits.OnesCount8(floors)
	for i, step := range ring {
		next, join := ring[(i+1)%len(ring)], joinsAbove
		if step.Y == next.Y {
			join = joinsRight
		}
		if l.cells[min(l.index(cell.Add(step)), l.index(cell.Add(next)))]&join != 0 {
			stretches--
		}
	}
	if stretches > 1 {
		return isPartition
	}
	return isFringe
}

// corners are the four cells of a square.
func (l *links) corners(square image.Point) [4]link {
	at, width := l.index(square), l.block.Dx()
	return [...]link{l.cells[at], l.cells[at+1], l.cells[at+width], l.cells[at+width+1]}
}

// parted reports whether smoothing over a square would mix what a wall keeps apart.
func (l *links) parted(square image.Point) bool {
	c := l.corners(square)
	some := c[0] | c[1] | c[2] | c[3]
	if some&isFloor == 0 || c[0]&c[2]&joinsRight != 0 && c[0]&joinsAbove != 0 {
		return false
	}
	var floors uint8
	for i, corner := range c {
		floors |= uint8(corner&isFloor) << i
	}
	return some&isPartition != 0 || l.joined(square, bits.TrailingZeros8(floors)) != floors
}

// joined has a bit for each corner of a square that can be reached from one without leaving the square.
func (l *links) joined(square image.Point, from int) uint8 {
	c, reached := l.corners(square), uint8(1)<<from
	sides := [...]struct {
		open link
		ends uint8
	}{{c[0] & joinsRight, 0b0011}, {c[2] & joinsRight, 0b1100}, {c[0] & joinsAbove, 0b0101}, {c[1] & joinsAbove, 0b1010}}
	for range 3 {
		for _, side := range sides {
			if side.open != 0 && reached&side.ends != 0 {
				reached |= side.ends
			}
		}
	}
	return reached
}
