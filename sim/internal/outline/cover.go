package outline

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Lattice is a grid of square cells.
type Lattice struct {
	Origin orb.Point
	Cell   float64
	Count  [2]int // columns, rows
}

// Marker is told of the cells from…to−1 of a row.
type Marker func(row, from, to int)

// Crossing is where a path meets the line through one row or column of cell centres.
type Crossing struct {
	Line   int     // which row or column
	At     float64 // along it, in cells, with the first centre at 0
	Rising bool    // the path goes towards higher rows or columns
}

// local gives p in cells, with the first cell's centre at the origin. It rounds to a millionth of a
// cell, so that a border meant to lie on the centres falls to the same side everywhere.
func (l Lattice) local(p orb.Point) orb.Point {
	for axis := range p {
		p[axis] = math.Round(((p[axis]-l.Origin[axis])/l.Cell-0.5)*(1<<20)) / (1 << 20)
	}
	return p
}

// ceil rounds up to a whole number from 0 to most.
func ceil(x float64, most int) int { return int(min(max(math.Ceil(x), 0), float64(most))) }

// Cross appends where the segment from a to b meets the lines of centres that run along an axis.
func (l Lattice) Cross(crossings []Crossing, a, b orb.Point, axis int) []Crossing {
	a, b = l.local(a), l.local(b)
	other := 1 - axis
	rising := a[other] < b[other]
	if !rising {
		a, b = b, a
	}
	for line := ceil(a[other], l.Count[other]); line < ceil(b[other], l.Count[other]); line++ {
		along := (float64(line) - a[other]) / (b[other] - a[other])
		crossings = append(crossings, Crossing{line, a[axis] + along*(b[axis]-a[axis]), rising})
	}
	return crossings
}

// Cover calls mark, perhaps repeatedly, for each cell whose centre lies in the polygon. Where the
// polygon passes between two centres and holds neither, it marks the nearer cell: so a wall blocks
// however thin it is, and one that follows the grid is no thicker than drawn.
func (l Lattice) Cover(polygon orb.Polygon, mark Marker) {
	if len(polygon) == 0 {
		return
	}
	marked := false
	put := func(row, from, to int) {
		marked = true
		mark(row, from, to)
	}
	for axis := range 2 {
		crossings := l.crossRings(polygon, axis)
		for i := 0; i+1 < len(crossings); i += 2 {
			l.Run(axis, crossings[i].Line, crossings[i].At, crossings[i+1].At, put)
		}
	}
	if bound := polygon.Bound(); !marked && max(bound.Max[0]-bound.Min[0], bound.Max[1]-bound.Min[1]) < 2*l.Cell {
		speck := l.local(bound.Center())
		col, row := math.Floor(speck[0]+0.5), math.Floor(speck[1]+0.5)
		if col >= 0 && col < float64(l.Count[0]) && row >= 0 && row < float64(l.Count[1]) {
			mark(int(row), int(col), int(col)+1)
		}
	}
}

// crossRings lists the polygon's crossings in order, so that they pair up as entries and exits.
func (l Lattice) crossRings(polygon orb.Polygon, axis int) []Crossing {
	var crossings []Crossing
	for _, ring := range polygon {
		for i, p := range ring {
			crossings = l.Cross(crossings, p, ring[(i+1)%len(ring)], axis)
		}
	}
	return inOrder(crossings)
}

// inOrder deals the crossings out to their lines, which takes far less than sorting them all.
func inOrder(crossings []Crossing) []Crossing {
	first, last := math.MaxInt, -1
	for _, c := range crossings {
		first, last = min(first, c.Line), max(last, c.Line)
	}
	if last < first {
		return nil
	}
	ends := make([]int, last-first+2) // where each line's crossings begin, until they have been dealt
	for _, c := range crossings {
		ends[c.Line-first+1]++
	}
	for i := range len(ends) - 1 {
		ends[i+1] += ends[i]
	}
	dealt := make([]Crossing, len(crossings))
	for _, c := range crossings {
		dealt[ends[c.Line-first]] = c
		ends[c.Line-first]++
	}
	start := 0
	for _, end := range ends {
		slices.SortFunc(dealt[start:end], func(a, b Crossing) int { return cmp.Compare(a.At, b.At) })
		start = end
	}
	return dealt
}

// Gaps is Cover for all that lies outside some polygons, which may touch or overlap.
func (l Lattice) Gaps(polygons []orb.Polygon, mark Marker) {
	for axis := range 2 {
		var spans [][2]Crossing
		for _, polygon := range polygons {
			for pair := range slices.Chunk(l.crossRings(polygon, axis), 2) {
				spans = append(spans, [2]Crossing{pair[0], pair[len(pair)-1]})
			}
		}
		slices.SortFunc(spans, func(a, b [2]Crossing) int { return cmp.Or(a[0].Line-b[0].Line, cmp.Compare(a[0].At, b[0].At)) })
		for line := range l.Count[1-axis] {
			from := -1e9
			for ; len(spans) > 0 && spans[0][0].Line == line; spans = spans[1:] {
				if spans[0][0].At > from+1e-5 {
					l.Run(axis, line, from, spans[0][0].At, mark)
				}
				from = max(from, spans[0][1].At)
			}
			l.Run(axis, line, from, 1e9, mark)
		}
	}
}

// Run marks a stretch of one line of centres: the nearest cell if it holds no centre, and otherwise, along
// rows, those that it holds.
func (l Lattice) Run(axis, line int, enter, leave float64, mark Marker) {
	switch nearest := math.Floor((enter+leave)/2 + 0.5); {
	case math.Ceil(enter) != math.Ceil(leave):
		if from, to := ceil(enter, l.Count[0]), ceil(leave, l.Count[0]); axis == 0 && from < to {
			mark(line, from, to)
		}
	case nearest < 0 || nearest >= float64(l.Count[axis]):
	case axis == 0:
		mark(line, int(nearest), int(nearest)+1)
	default:
		mark(int(nearest), line, line+1)
	}
}
