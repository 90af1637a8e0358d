// Package measure counts people across lines and open edges and in areas, and records quantities over time.
package measure

import (
	"image"

	"throng/sim"
	"throng/sim/internal/floor"
	"throng/sim/internal/kernel"
)

// Tally is the people who came, went and crossed each counting line.
type Tally struct {
	Entered, Left float64
	NotAdmitted   float64  // who came to an inlet that had no room for them
	Inlets, Exits []Passed // for each doorway
	Lines         []Crossed
	Walked        []float64 // the distance that all have gone in each area
}

// Passed is the people who went through one doorway, and those who could not.
type Passed struct{ People, Refused float64 }

// Pass counts people who came in, or who went out if their number is negative.
func (t *Tally) Pass(people float64) {
	if people > 0 {
		t.Entered += people
	} else {
		t.Left -= people
	}
}

// Enter counts people who came in by an inlet's doorway.
func (t *Tally) Enter(way int, people float64) {
	t.Pass(people)
	t.Inlets[way].People += people
}

// Refuse counts people for whom an inlet's doorway had no room.
func (t *Tally) Refuse(way int, people float64) {
	t.NotAdmitted += people
	t.Inlets[way].Refused += people
}

// Leave counts people who went out by an exit's doorway.
func (t *Tally) Leave(way int, people float64) {
	t.Left += people
	t.Exits[way].People += people
}

// Reset starts afresh.
func (t *Tally) Reset() {
	*t = Tally{Inlets: t.Inlets, Exits: t.Exits, Lines: t.Lines, Walked: t.Walked}
	clear(t.Inlets)
	clear(t.Exits)
	clear(t.Lines)
	clear(t.Walked)
}

// gauge watches one face.
type gauge struct {
	col    int
	onLine bool
	sum    [sim.MaxGroups]float64
}

// faceRow is what is watched in one row of faces.
type faceRow struct {
	gauges  []*gauge
	passage passage
}

// Meter sums the fluxes through the faces on open edges, on counting lines and in measuring areas. Threads may read
// different rows at once, and the totals do not depend on their order.
type Meter struct {
	Areas []Area // as in the floor

	form   kernel.Form
	cell   float64
	groups int
	rows   [2][]faceRow // for x faces and y faces
	edges  []tap        // with a weight that is positive into the domain
	exits  []exitTap
	stairs []stair
	spare  []float32 // a row
}

// NewMeter sets gauges on a floor, for a scenario's groups.
func NewMeter(f *floor.Floor, s *sim.Scenario, form kernel.Form) *Meter {
	g := f.Grid
	m := &Meter{form: form, cell: g.Cell, groups: len(s.Groups), rows: [2][]faceRow{make([]faceRow, g.Rows), make([]faceRow, g.Rows+1)}}
	counts := [2]int{g.Cols, g.Rows}
	for side, edge := range g.Edges {
		axis, far := side/2, side%2
		for i := 0; i < counts[1-axis] && edge == sim.EdgeOpen; i++ {
			m.edges = append(m.edges, tap{m.watch(axis, far*counts[axis], i, false), float64(1 - 2*far)})
		}
	}
	for index, line := range f.Lines {
		group := allGroups
		if line.Group != "" {
			group = s.GroupIndex(line.Group)
		}
		m.layLine(f, index, group)
	}
	m.layAreas(f)
	return m
}

// exitTap is a face of an open edge that lies in a group's exit.
type exitTap struct {
	tap
	group, way int
}

// WatchExit credits an exit's doorway with those of a group who leave one of its cells across an open edge.
func (m *Meter) WatchExit(g sim.Grid, cell int32, group, way int) {
	place, counts := [2]int{int(cell) % g.Cols, int(cell) / g.Cols}, [2]int{g.Cols, g.Rows}
	for side, edge := range g.Edges {
		axis, far := side/2, side%2
		if edge != sim.EdgeOpen || place[axis] != far*(counts[axis]-1) {
			continue
		}
		face := tap{m.watch(axis, far*counts[axis], place[1-axis], false), float64(1 - 2*far)}
		m.exits = append(m.exits, exitTap{face, group, way})
	}
}

// watch sets a gauge on a face, which is given by its place along its axis and across it.
func (m *Meter) watch(axis, along, across int, onLine bool) *gauge {
	col, row := along, across
	if axis == 1 {
		col, row = across, along
	}
	g := &gauge{col: col, onLine: onLine}
	m.rows[axis][row].gauges = append(m.rows[axis][row].gauges, g)
	return g
}

// Read adds weight times a group's fluxes through one row of x faces (axis 0) or y faces (axis 1), from
// column first on.
func (m *Meter) Read(axis, row, first, group int, flux []float32, weight float64) {
	faces := &m.rows[axis][row]
	for _, g := range faces.gauges {
		if at := g.col - first; uint(at) < uint(len(flux)) {
			g.sum[group] += weight * float64(flux[at])
		}
	}
	if faces.passage.groups != nil {
		faces.passage.add(m.form, first, group, flux, weight/(m.cell*m.cell))
	}
}

// ReadBlock is Read for a rectangle of faces, whose fluxes are given on a grid that is 2^level times coarser. Only
// open edges may lie on a coarser grid.
func (m *Meter) ReadBlock(axis int, faces image.Rectangle, level, group int, flux []float32, stride int, weight float64) {
	for row := faces.Min.Y; row < faces.Max.Y; row++ {
		values := flux[(row-faces.Min.Y)>>level*stride:]
		if level == 0 {
			m.Read(axis, row, faces.Min.X, group, values[:faces.Dx()], weight)
			continue
		}
		for _, g := range m.rows[axis][row].gauges {
			if g.col >= faces.Min.X && g.col < faces.Max.X {
				g.sum[group] += weight * float64(values[(g.col-faces.Min.X)>>level])
			}
		}
	}
}

// EachMeasured visits the faces that counting lines and measuring areas watch.
func (m *Meter) EachMeasured(visit func(col, row int)) {
	for _, rows := range m.rows {
		for row, faces := range rows {
			for _, g := range faces.gauges {
				if g.onLine {
					visit(g.col, row)
				}
			}
		}
	}
	for _, area := range m.Areas {
		for _, r := range area.runs {
			for col := r.from; col < r.to; col++ {
				visit(col, r.row)
				visit(col, r.row+1)
			}
			visit(r.to, r.row)
		}
	}
}

// Discard forgets what has been read.
func (m *Meter) Discard() {
	for _, rows := range m.rows {
		for j := range rows {
			for _, g := range rows[j].gauges {
				g.sum = [sim.MaxGroups]float64{}
			}
			for _, passed := range rows[j].passage.groups {
				clear(passed)
			}
		}
	}
}

// Collect adds what has been read to a tally, and starts afresh. Each group is taken by itself, so that opposed
// ones do not cancel.
func (m *Meter) Collect(tally *Tally) {
	for _, edge := range m.edges {
		for _, sum := range edge.sum {
			tally.Pass(edge.weight * sum)
		}
	}
	for _, exit := range m.exits {
		tally.Exits[exit.way].People += max(-exit.weight*exit.sum[exit.group], 0)
	}
	for i := range m.stairs {
		s := &m.stairs[i]
		for group := range m.groups {
			if s.group == allGroups || s.group == group {
				s.count(group, &tally.Lines[s.line])
			}
		}
	}
	for i := range m.Areas {
		tally.Walked[i] += m.walked(&m.Areas[i])
	}
	m.Discard()
}
