// Package isolines finds the lines on which a sampled field has given values, by marching squares.
package isolines

import (
	"math"
	"slices"

	"throng/sim"
)

// Gaps says which of its neighbours a sample is parted from, as by a wall.
type Gaps uint8

// The neighbours.
const (
	GapRight Gaps = 1 << iota
	GapAbove
)

// Lattice is samples in rows. Lines keep out of every square with a gap along a side or a corner that is not finite.
type Lattice struct {
	Values []float32
	Gaps   []Gaps
	Noise  float32 // lines keep out of squares whose values are all nearer to 0 than this

	cols, rows int
	crossed    [][]int32 // for each level, the squares that it crosses. A square is known by its lowest corner
	sides      []uint8   // for each square, a bit for each side through which the present level has yet to be followed
	line       []sim.Point
}

// Resize makes room for the samples, with no gaps.
func (l *Lattice) Resize(cols, rows int) {
	size := cols * rows
	l.cols, l.rows = cols, rows
	l.Values = slices.Grow(l.Values[:0], size)[:size]
	l.Gaps = append(l.Gaps[:0], make([]Gaps, size)...)
	l.sides = append(l.sides[:0], make([]uint8, size)...)
}

// Trace visits each line of some rising levels. A point's x counts columns and its y rows. A line has at least two
// points, and a closed one ends with its first. It is valid during the visit only.
func (l *Lattice) Trace(levels []float32, visit func(level int, line []sim.Point, closed bool)) {
	l.findCrossings(levels)
	for i, level := range levels {
		for _, square := range l.crossed[i] {
			l.sides[square] = crossedSides(l.corners(int(square)), level)
		}
		for _, square := range l.crossed[i] {
			for side := range 4 {
				if l.sides[square]>>side&1 != 0 {
					closed := l.followBothWays(int(square), side, level)
					visit(i, l.line, closed)
				}
			}
		}
	}
}

// corners are a square's values, anticlockwise from its lowest. Side k runs from corner k to the next.
func (l *Lattice) corners(square int) [4]float32 {
	return [4]float32{l.Values[square], l.Values[square+1], l.Values[square+l.cols+1], l.Values[square+l.cols]}
}

func crossedSides(corners [4]float32, level float32) (sides uint8) {
	for k := range 4 {
		if (corners[k] > level) != (corners[(k+1)%4] > level) {
			sides |= 1 << k
		}
	}
	return sides
}

func (l *Lattice) findCrossings(levels []float32) {
	l.crossed = slices.Grow(l.crossed[:0], len(levels))[:len(levels)]
	for i := range l.crossed {
		l.crossed[i] = l.crossed[i][:0]
	}
	for j := range l.rows - 1 {
		for square := j * l.cols; square < (j+1)*l.cols-1; square++ {
			c := l.corners(square)
			low, high := min(c[0], c[1], c[2], c[3]), max(c[0], c[1], c[2], c[3])
			parted := l.Gaps[square] != 0 || l.Gaps[square+1]&GapAbove != 0 || l.Gaps[square+l.cols]&GapRight != 0
			if parted || max(-low, high) < l.Noise || !(high-low <= math.MaxFloat32) {
				continue
			}
			for i := 0; i < len(levels) && levels[i] < high; i++ {
				if levels[i] >= low {
					l.crossed[i] = append(l.crossed[i], int32(square))
				}
			}
		}
	}
}

// followBothWays makes the line that passes through a side of a square.
func (l *Lattice) followBothWays(square, side int, level float32) (closed bool) {
	l.line = append(l.line[:0], l.crossing(square, side, level))
	if lastSquare, lastSide := l.follow(square, side, level); lastSquare == square && lastSide == side {
		l.line[len(l.line)-1] = l.line[0]
		return true
	}
	slices.Reverse(l.line)
	square, side = l.beyond(square, side)
	l.follow(square, side, level)
	return false
}

// follow enters a square by a side, and extends the line until it cannot enter the next. It returns that one.
func (l *Lattice) follow(square, side int, level float32) (lastSquare, lastSide int) {
	for square >= 0 && l.sides[square]>>side&1 != 0 {
		exit := exitSide(l.corners(square), side, level)
		l.sides[square] &^= 1<<side | 1<<exit
		l.line = append(l.line, l.crossing(square, exit, level))
		square, side = l.beyond(square, exit)
	}
	return square, side
}

// exitSide is where a line leaves a square. At a saddle it goes round the corner that differs from the middle.
func exitSide(c [4]float32, entry int, level float32) int {
	others := crossedSides(c, level) &^ (1 << entry)
	for side := range 4 {
		if others == 1<<side {
			return side
		}
	}
	if middle := (c[0] + c[1] + c[2] + c[3]) / 4; (c[entry] > level) == (middle > level) {
		return (entry + 1) % 4
	}
	return (entry + 3) % 4
}

// beyond is the square across a side, and its number for that side. The last column and row hold no squares, so
// nothing is followed there.
func (l *Lattice) beyond(square, side int) (next, itsSide int) {
	return square + [4]int{-l.cols, 1, l.cols, -1}[side], (side + 2) % 4
}

func (l *Lattice) crossing(square, side int, level float32) sim.Point {
	c := l.corners(square)
	along := float64((level - c[side]) / (c[(side+1)%4] - c[side]))
	offset := [4]sim.Point{{X: along}, {X: 1, Y: along}, {X: 1 - along, Y: 1}, {Y: 1 - along}}[side]
	return sim.Point{X: float64(square%l.cols) + offset.X, Y: float64(square/l.cols) + offset.Y}
}

// Smooth cuts a line's corners some times over, after Chaikin (1974). An open line keeps its ends. The result may
// share the line's memory.
func Smooth(line []sim.Point, closed bool, rounds int) []sim.Point {
	near := func(p, q sim.Point) sim.Point { return sim.Point{X: 0.75*p.X + 0.25*q.X, Y: 0.75*p.Y + 0.25*q.Y} }
	for range rounds {
		n := len(line)
		for i := range n - 1 {
			line = append(line, near(line[i], line[i+1]), near(line[i+1], line[i]))
		}
		if closed {
			line = append(line, line[n])
		} else {
			line[n], line[len(line)-1] = line[0], line[n-1]
		}
		line = line[:copy(line, line[n:])]
	}
	return line
}
