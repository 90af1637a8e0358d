// Package measure counts people across lines and open edges, and records quantities over time.
package measure

import (
	"image"
	"math"

	"github.com/paulmach/orb"

	"throng/sim"
	"throng/sim/internal/floor"
)

// Tally is the people who came, went and crossed each counting line.
type Tally struct {
	Entered, Left float64
	NotAdmitted   float64 // who came to an inlet that had no room for them
	Lines         []float64
}

// Pass counts people who came in, or who went out if their number is negative.
func (t *Tally) Pass(people float64) {
	if people > 0 {
		t.Entered += people
	} else {
		t.Left -= people
	}
}

const openEdge = -1

// gauge watches one face.
type gauge struct {
	col  int
	sign float64 // of a flux that counts as positive: into the domain, or to a line's right
	line int     // or openEdge
	sum  [sim.MaxGroups]float64
}

// Meter sums the fluxes through the faces on open edges and counting lines. Threads may read
// different rows at once, and the totals do not depend on their order.
type Meter struct {
	rows [2][][]gauge // for x faces and y faces
}

// NewMeter sets gauges on a floor.
func NewMeter(f *floor.Floor) *Meter {
	g := f.Grid
	m := &Meter{rows: [2][][]gauge{make([][]gauge, g.Rows), make([][]gauge, g.Rows+1)}}
	counts := [2]int{g.Cols, g.Rows}
	add := func(axis, face, across int, sign float64, line int) {
		col, row := face, across
		if axis == 1 {
			col, row = across, face
		}
		m.rows[axis][row] = append(m.rows[axis][row], gauge{col: col, sign: sign, line: line})
	}
	for side, edge := range g.Edges {
		axis, far := side/2, side%2
		for i := 0; i < counts[1-axis] && edge == sim.EdgeOpen; i++ {
			add(axis, far*counts[axis], i, float64(1-2*far), openEdge)
		}
	}
	for index, line := range f.Lines {
		points := anchor(f, line.Points)
		for i := range len(points) - 1 {
			a, b := points[i], points[i+1]
			for axis, count := range counts {
				for _, c := range floor.Lattice(g).Cross(nil, orb.Point{a.X, a.Y}, orb.Point{b.X, b.Y}, axis) {
					if face, ok := faceAt(c.At, count, g.Edges[2*axis], g.Edges[2*axis+1]); ok {
						sign := -1.0
						if c.Rising == (axis == 0) {
							sign = 1
						}
						add(axis, face, c.Line, sign, index)
					}
				}
			}
		}
	}
	return m
}

// faceAt is the face that a line crosses. A line in the outer wall moves one cell in, because a
// door's people appear and vanish in the cell behind it.
func faceAt(at float64, cells int, low, high sim.Edge) (int, bool) {
	if at < -1 || at >= float64(cells) {
		return 0, false
	}
	face := int(math.Floor(at)) + 1
	if face == 0 && low == sim.EdgeWall {
		face++
	} else if face == cells && high == sim.EdgeWall {
		face--
	}
	return face, true
}

// Read adds weight times a group's fluxes through one row of x faces (axis 0) or y faces (axis 1), from
// column first on.
func (m *Meter) Read(axis, row, first, group int, flux []float32, weight float64) {
	gauges := m.rows[axis][row]
	for i := range gauges {
		if at := gauges[i].col - first; uint(at) < uint(len(flux)) {
			gauges[i].sum[group] += weight * float64(flux[at])
		}
	}
}

// ReadBlock is Read for a rectangle of faces, whose fluxes are given on a grid that is 2^level times coarser.
func (m *Meter) ReadBlock(axis int, faces image.Rectangle, level, group int, flux []float32, stride int, weight float64) {
	for row := faces.Min.Y; row < faces.Max.Y; row++ {
		for i := range m.rows[axis][row] {
			if g := &m.rows[axis][row][i]; g.col >= faces.Min.X && g.col < faces.Max.X {
				g.sum[group] += weight * float64(flux[(row-faces.Min.Y)>>level*stride+(g.col-faces.Min.X)>>level])
			}
		}
	}
}

// EachOnLine visits the faces that counting lines watch.
func (m *Meter) EachOnLine(visit func(col, row int)) {
	for _, rows := range m.rows {
		for row, gauges := range rows {
			for _, g := range gauges {
				if g.line != openEdge {
					visit(g.col, row)
				}
			}
		}
	}
}

// Discard forgets what has been read.
func (m *Meter) Discard() {
	for _, rows := range m.rows {
		for _, gauges := range rows {
			for i := range gauges {
				gauges[i].sum = [sim.MaxGroups]float64{}
			}
		}
	}
}

// Collect adds what has been read to a tally, and starts afresh.
func (m *Meter) Collect(tally *Tally) {
	for _, rows := range m.rows {
		for _, gauges := range rows {
			for i := range gauges {
				g := &gauges[i]
				for _, sum := range g.sum {
					if g.line == openEdge {
						tally.Pass(g.sign * sum)
					} else {
						tally.Lines[g.line] += g.sign * sum
					}
				}
				g.sum = [sim.MaxGroups]float64{}
			}
		}
	}
}
