package cover

import (
	"math"
	"slices"

	"throng/sim"
)

// span is a stretch of a line.
type span struct{ from, to float64 }

// comb is a set of parallel lines across a box on the floor, each with the spans of it that some coats cover. Spans
// are joined and cut exactly, so shapes that touch leave no seam, and an eraser leaves no ghost.
type comb struct {
	upright     bool    // the lines run along y. All the rest speaks as if they ran along x
	first, step float64 // their y, which rises
	left, right float64
	lines       [][]span

	crossings [][]float64 // of one polygon, on each line
}

func (c *comb) lay(coats []sim.Coat, count int) {
	c.lines, c.crossings = slices.Grow(c.lines[:0], count)[:count], slices.Grow(c.crossings[:0], count)[:count]
	for i := range c.lines {
		c.lines[i] = c.lines[i][:0]
	}
	for _, coat := range coats {
		low, high := c.turned(coat.Low), c.turned(coat.High)
		if from, to := c.between(low.Y, high.Y); from >= to || low.X > c.right || high.X < c.left {
			continue
		}
		for _, polygon := range coat.Polygons {
			c.polygon(polygon, coat.Erases)
		}
		for _, path := range coat.Paths {
			for i := min(1, len(path)-1); i >= 0 && i < len(path); i++ {
				c.capsule(c.turned(path[max(i-1, 0)]), c.turned(path[i]), coat.Radius, coat.Erases)
			}
		}
	}
}

func (c *comb) turned(p sim.Point) sim.Point {
	if c.upright {
		return sim.Point{X: p.Y, Y: p.X}
	}
	return p
}

func (c *comb) y(line int) float64 { return c.first + float64(line)*c.step }

// between gives the lines from…to−1 that lie from one y up to another.
func (c *comb) between(low, high float64) (from, to int) { return c.reaching(low), c.reaching(high) }

func (c *comb) reaching(y float64) int {
	line := (y - c.first) / c.step
	switch {
	case !(line > 0):
		return 0
	case line >= float64(len(c.lines)):
		return len(c.lines)
	}
	return int(math.Ceil(line))
}

func (c *comb) polygon(rings sim.Polygon, erases bool) {
	lowest, highest := len(c.lines), 0
	for _, ring := range rings {
		if len(ring) == 0 {
			continue
		}
		a := c.turned(ring[len(ring)-1])
		lineA := c.reaching(a.Y)
		for _, corner := range ring {
			b := c.turned(corner)
			lineB := c.reaching(b.Y)
			if from, to := min(lineA, lineB), max(lineA, lineB); from < to {
				slope := (b.X - a.X) / (b.Y - a.Y)
				for line := from; line < to; line++ {
					c.crossings[line] = append(c.crossings[line], a.X+slope*(c.y(line)-a.Y))
				}
				lowest, highest = min(lowest, from), max(highest, to)
			}
			a, lineA = b, lineB
		}
	}
	for line := lowest; line < highest; line++ {
		crossings := c.crossings[line]
		slices.Sort(crossings)
		for i := 0; i+1 < len(crossings); i += 2 {
			c.put(line, crossings[i], crossings[i+1], erases)
		}
		c.crossings[line] = crossings[:0]
	}
}

// capsule lays all that is within a radius of the segment from a to b.
func (c *comb) capsule(a, b sim.Point, radius float64, erases bool) {
	if a.Y > b.Y {
		a, b = b, a
	}
	from, to := c.between(a.Y-radius, b.Y+radius)
	if from >= to || min(a.X, b.X)-radius > c.right || max(a.X, b.X)+radius < c.left {
		return
	}
	right := sim.Point{X: radius} // from the segment to its right flank
	if length := math.Hypot(b.X-a.X, b.Y-a.Y); length > 0 {
		right = sim.Point{X: (b.Y - a.Y) / length * radius, Y: (a.X - b.X) / length * radius}
	}
	slope := (b.X - a.X) / (b.Y - a.Y)
	flank := func(y, side float64) float64 {
		end := a
		if along := y - side*right.Y; along >= b.Y {
			end = b
		} else if along > a.Y {
			return a.X + side*right.X + slope*(along-a.Y)
		}
		if square := radius*radius - (y-end.Y)*(y-end.Y); square > 0 {
			return end.X + side*math.Sqrt(square)
		}
		return end.X
	}
	for line := from; line < to; line++ {
		y := c.y(line)
		c.put(line, flank(y, -1), flank(y, 1), erases)
	}
}

// put adds a span to a line, or cuts it out.
func (c *comb) put(line int, from, to float64, erases bool) {
	if from < c.left {
		from = c.left
	}
	if to > c.right {
		to = c.right
	}
	if !(from < to) {
		return
	}
	spans := c.lines[line]
	first := 0 // that it touches
	for end := len(spans); first < end; {
		if middle := (first + end) / 2; spans[middle].to < from {
			first = middle + 1
		} else {
			end = middle
		}
	}
	end := first
	for end < len(spans) && spans[end].from <= to {
		end++
	}
	left := make([]span, 0, 2) // in place of those
	switch {
	case first == end && erases:
		return
	case first == end:
		left = append(left, span{from, to})
	case erases:
		if spans[first].from < from {
			left = append(left, span{spans[first].from, from})
		}
		if spans[end-1].to > to {
			left = append(left, span{to, spans[end-1].to})
		}
	case end == first+1: // as most pieces of a stroke do
		spans[first] = span{min(from, spans[first].from), max(to, spans[first].to)}
		return
	default:
		left = append(left, span{min(from, spans[first].from), max(to, spans[end-1].to)})
	}
	c.lines[line] = slices.Replace(spans, first, end, left...)
}
