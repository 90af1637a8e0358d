package render

import (
	"image"
	"math"
	"math/bits"

	"throng/render/internal/cover"
	"throng/sim"
)

// lostFloor finds the pixels of the floor that a thin wall cuts off from a cell. The model's dots say which side is
// which, and the wall as it is drawn says exactly where one ends.
type lostFloor struct {
	frame *sim.Frame
	view  cover.View
	walls *image.Alpha

	parts []cellPart // of the present cell; the first is its own floor
	runs  []floorRun
	found []lostPiece
}

// cellPart is some dots of a cell that hang together, and the cell whose floor they go on with.
type cellPart struct {
	dots  dots
	owner image.Point // the cell itself if there is no other
}

// floorRun is some pixels of a row between walls.
type floorRun struct {
	y, from, to int
	part        int // −1 until it is known
}

// lostPiece is a rectangle of a cellPart.
type lostPiece struct {
	area  cellArea
	owner image.Point
}

// pieces are valid until the next call.
func (l *lostFloor) pieces(cell image.Point) []lostPiece {
	g := l.frame.Grid
	l.findParts(cell)
	box := wholeCell(cell).pixels(g, l.view).Intersect(l.walls.Rect)
	l.findRuns(cell, box)
	for i := range l.runs {
		l.inherit(i, -1)
	}
	for i := range l.runs {
		l.inherit(len(l.runs)-1-i, 1)
	}
	l.found = l.found[:0]
	var last floorRun
	for _, run := range l.runs {
		if run.part <= 0 {
			continue
		}
		area := areaOf(spilt(image.Rect(run.from, run.y, run.to, run.y+1), box), g, l.view)
		last.y++
		if run == last {
			l.found[len(l.found)-1].area.bottom = area.bottom
		} else {
			l.found = append(l.found, lostPiece{area, l.parts[run.part].owner})
		}
		last = run
	}
	return l.found
}

// spilt grows some pixels by one wherever they reach the border of their cell's, so that no rounding leaves a gap there.
func spilt(pixels, cell image.Rectangle) image.Rectangle {
	if pixels.Min.X == cell.Min.X {
		pixels.Min.X--
	}
	if pixels.Min.Y == cell.Min.Y {
		pixels.Min.Y--
	}
	if pixels.Max.X == cell.Max.X {
		pixels.Max.X++
	}
	if pixels.Max.Y == cell.Max.Y {
		pixels.Max.Y++
	}
	return pixels
}

// findParts gives each lost piece to the neighbour whose floor it touches most.
func (l *lostFloor) findParts(cell image.Point) {
	f := l.frame
	detail := f.Floor.Details[cellIndex(f.Grid, cell)]
	l.parts = append(l.parts[:0], cellPart{detail.Floor, cell})
	for rest := allDots().without(detail.Wall).without(detail.Floor); rest != (dots{}); {
		part, most := cellPart{rest.firstPiece(), cell}, 0
		for side := range sim.Side(4) {
			next, border := cell.Add(sideStep(side)), part.dots.along(side, 0)
			if border == 0 || !next.In(image.Rect(0, 0, f.Grid.Cols, f.Grid.Rows)) {
				continue
			}
			if touching := bits.OnesCount16(border & floorDots(f.Floor, cellIndex(f.Grid, next)).along(side^1, 0)); touching > most {
				part.owner, most = next, touching
			}
		}
		l.parts, rest = append(l.parts, part), rest.without(part.dots)
	}
}

// findRuns splits each row of a cell's pixels at the walls.
func (l *lostFloor) findRuns(cell image.Point, box image.Rectangle) {
	const solid = 150 // even a hairline covers so much of a pixel in each row
	area := areaOf(box, l.frame.Grid, l.view)
	size := cellDots * l.view.Pixel.X / l.frame.Grid.Cell // of a pixel, in dots
	left, top := cellDots*(area.left-float64(cell.X)), cellDots*(area.top-float64(cell.Y))
	l.runs = l.runs[:0]
	for y := box.Min.Y; y < box.Max.Y; y++ {
		pixels := l.walls.Pix[l.walls.PixOffset(box.Min.X, y):][:box.Dx()]
		row := min(max(int(top-(float64(y-box.Min.Y)+0.5)*size), 0), cellDots-1)
		for from := 0; from < len(pixels); {
			to := from
			for to < len(pixels) && pixels[to] < solid {
				to++
			}
			if to > from {
				l.runs = append(l.runs, floorRun{y, box.Min.X + from, box.Min.X + to, l.partAt(row, left+float64(from)*size, left+float64(to)*size)})
			}
			from = to + 1
		}
	}
}

// partAt is the part that has most of the dots whose middles lie in a stretch of a row, or −1.
func (l *lostFloor) partAt(row int, from, to float64) int {
	before := func(x float64) uint16 { return uint16(1<<min(max(int(math.Round(x)), 0), cellDots) - 1) }
	stretch, best, most := before(to)&^before(from), -1, 0
	for i := range l.parts {
		if count := bits.OnesCount16(l.parts[i].dots[row] & stretch); count > most {
			best, most = i, count
		}
	}
	return best
}

// inherit gives a run that holds no dot the part of one that it touches, in the row before it or after it.
func (l *lostFloor) inherit(index, way int) {
	run := &l.runs[index]
	for i := index + way; run.part < 0 && i >= 0 && i < len(l.runs) && (l.runs[i].y-run.y)*way <= 1; i += way {
		if other := l.runs[i]; other.y != run.y && other.from < run.to && run.from < other.to {
			run.part = other.part
		}
	}
}
