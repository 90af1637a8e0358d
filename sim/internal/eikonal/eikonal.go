// Package eikonal solves |∇φ| = cost by fast sweeping (Zhao, 2005). A sweep goes diagonal by diagonal:
// the cells of one do not depend on each other, so a vector kernel takes them together.
package eikonal

import (
	"image"
	"math"
	"slices"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
	"throng/sim/internal/kernel"
)

// Far is the cost of a wall, and the potential of a cell that no source reaches.
const Far float32 = 1e30

// Solver holds the work space for one grid.
type Solver struct {
	ThirdOrder bool // refine the first-order solution

	grid sim.Grid
	form kernel.Form

	// The box holds all cells that are neither source nor wall, and a ring of others around them.
	box     image.Rectangle
	start   []int // cell (i, j) of the box is at start[i+j] + j of a sheet
	sheets  [2]sheet
	differs []uint32 // for each diagonal, while mirroring

	partitions []floor.Partition
	closed     [][4]bool // the same for each cell, for the third order
}

// sheet is the box, stored by diagonals. The second sheet is the first one's mirror image, so
// sweeping both back and forth covers all four directions.
type sheet struct {
	phi, cost    []float32
	due, changed []bool // for each diagonal: to be swept; to be copied to the other sheet
	bars         bars
}

// New makes a solver.
func New(g sim.Grid, form kernel.Form) *Solver { return &Solver{grid: g, form: form} }

// Solve fills phi from the cost of crossing each cell. A cell of cost 0 is a source, with φ = 0.
func (s *Solver) Solve(phi, cost []float32) { s.SolveRows(phi, cost, 0, s.grid.Rows) }

// SolveRows is Solve for the rows from…to−1, where all others, and the first and last of these unless they
// lie at the grid's edge, hold only sources and walls.
func (s *Solver) SolveRows(phi, cost []float32, from, to int) {
	if s.ThirdOrder { // which sweeps the whole grid
		from, to = 0, s.grid.Rows
	}
	if s.findBox(phi, cost, from, to); s.box.Empty() {
		return
	}
	s.load(phi, cost, false)
	s.converge(phi)
	if s.ThirdOrder {
		s.refine(phi, cost)
	}
}

// Seed is a cell of floor whose potential is given.
type Seed struct {
	Cell int
	Phi  float32
}

// SolveFrom is Solve to first order, from seeds in place of sources.
func (s *Solver) SolveFrom(phi, cost []float32, seeds []Seed) {
	if s.findBox(phi, cost, 0, s.grid.Rows); s.box.Empty() {
		return
	}
	s.load(phi, cost, false)
	for _, seed := range seeds {
		s.set(seed.Cell%s.grid.Cols-s.box.Min.X, seed.Cell/s.grid.Cols-s.box.Min.Y, seed.Phi)
	}
	s.converge(phi)
}

// SolveWithin solves again, to first order, in a box of an earlier solution. The cells around the box
// keep their values, and only those that lay downhill of it count: the others' ways may lead back through it.
func (s *Solver) SolveWithin(phi, cost []float32, box image.Rectangle) {
	s.box = box.Inset(-1)
	s.load(phi, cost, true)
	s.converge(phi)
}

func (s *Solver) converge(phi []float32) {
	for turn := 0; ; turn++ {
		this, other := &s.sheets[turn&1], &s.sheets[1-turn&1]
		s.sweep(this, 1)
		s.sweep(this, -1)
		s.mirror(other, this)
		s.wrap()
		if !slices.Contains(this.due, true) && !slices.Contains(other.due, true) {
			break
		}
	}
	for j, w := 1, s.box.Dx(); j < s.box.Dy()-1; j++ {
		out, from := phi[(s.box.Min.Y+j)*s.grid.Cols+s.box.Min.X+1:][:w-2], s.sheets[0].phi[j:]
		for i, start := range s.start[j+1:][:len(out)] {
			out[i] = from[start]
		}
	}
}

func (s *Solver) findBox(phi, cost []float32, from, to int) {
	s.box = image.Rectangle{}
	for j, n := from, s.grid.Cols; j < to; j++ {
		row := cost[j*n:][:n]
		if (&kernel.EikonalStart{Cost: row, Phi: phi[j*n:]}).Run(s.form, n) == 0 {
			continue
		}
		first, last := 0, n-1
		for row[first] == 0 || row[first] >= Far {
			first++
		}
		for row[last] == 0 || row[last] >= Far {
			last--
		}
		s.box = s.box.Union(image.Rect(first-1, j-1, last+2, j+2))
	}
}

// image is the cell of the grid that a cell of the box shows, and −1 past an edge that is not periodic.
func (s *Solver) image(i, j int) (col, row int) {
	along := func(at, n int, edge sim.Edge) int {
		switch {
		case at >= 0 && at < n:
			return at
		case edge == sim.EdgePeriodic:
			return field.StandIn(at, n, true)
		}
		return -1
	}
	return along(s.box.Min.X+i, s.grid.Cols, s.grid.Edges[sim.Left]), along(s.box.Min.Y+j, s.grid.Rows, s.grid.Edges[sim.Bottom])
}

// set gives a cell of the box its value in both sheets.
func (s *Solver) set(i, j int, value float32) {
	for _, sheet := range [2]*sheet{&s.sheets[0], &s.sheets[1]} {
		if phi := &sheet.phi[s.start[i+j]+j]; *phi != value {
			*phi, sheet.due[max(i+j-1, 0)], sheet.due[i+j+1] = value, true, true
		}
		i = s.box.Dx() - 1 - i
	}
}

func (s *Solver) eachInRing(visit func(i, j int)) {
	w, h := s.box.Dx(), s.box.Dy()
	for i := 1; i < w-1; i++ {
		visit(i, 0)
		visit(i, h-1)
	}
	for j := 1; j < h-1; j++ {
		visit(0, j)
		visit(w-1, j)
	}
}

// sheetSize is the most cells and diagonals that a box can have, with its ring.
func (s *Solver) sheetSize() (cells, diagonals int) {
	return (s.grid.Cols + 2) * (s.grid.Rows + 2), s.grid.Cols + s.grid.Rows + 4
}

func (s *Solver) load(phi, cost []float32, downhill bool) {
	w, h := s.box.Dx(), s.box.Dy()
	if s.start == nil {
		whole, diagonals := s.sheetSize()
		s.start, s.differs = make([]int, diagonals), make([]uint32, diagonals)
		for i := range s.sheets {
			sheet := &s.sheets[i]
			sheet.phi, sheet.cost = make([]float32, whole), make([]float32, whole)
			sheet.due, sheet.changed = make([]bool, diagonals), make([]bool, diagonals)
		}
	}
	for d, at := 0, 0; d < w+h-1; d++ {
		first := max(0, d-w+1)
		s.start[d], at = at-first, at+min(d, h-1)-first+1
	}
	for j := 1; j < h-1; j++ {
		row, starts := cost[(s.box.Min.Y+j)*s.grid.Cols+s.box.Min.X+1:][:w-2], s.start[j+1:][:w-2]
		a, b := s.sheets[0].cost[j:], s.sheets[1].cost[j:]
		for i, value := range row {
			a[starts[i]], b[starts[len(row)-1-i]] = value, value
		}
	}
	for i := range s.sheets {
		sheet := &s.sheets[i]
		(&kernel.EikonalStart{Cost: sheet.cost, Phi: sheet.phi}).Run(s.form, w*h)
		for d := range sheet.due {
			sheet.due[d], sheet.changed[d] = true, false
		}
	}
	s.loadBars()
	s.eachInRing(func(i, j int) {
		inside := (s.box.Min.Y+min(max(j, 1), h-2))*s.grid.Cols + s.box.Min.X + min(max(i, 1), w-2)
		if col, row := s.image(i, j); col < 0 || row < 0 || downhill && phi[row*s.grid.Cols+col] >= phi[inside] {
			s.set(i, j, Far)
		} else {
			s.set(i, j, phi[row*s.grid.Cols+col])
		}
	})
}

// wrap renews the ring where a periodic edge makes it show the box's other side.
func (s *Solver) wrap() {
	if !slices.Contains(s.grid.Edges[:], sim.EdgePeriodic) {
		return
	}
	s.eachInRing(func(i, j int) {
		if at := image.Pt(s.image(i, j)); at.In(s.box.Inset(1)) {
			at = at.Sub(s.box.Min)
			s.set(i, j, s.sheets[0].phi[s.start[at.X+at.Y]+at.Y])
		}
	})
}

// span is the first and the count of the rows in which a diagonal lies inside the ring.
func (s *Solver) span(d int) (first, count int) {
	first = max(1, d-s.box.Dx()+2)
	return first, min(d-1, s.box.Dy()-2) - first + 1
}

func (s *Solver) sweep(sheet *sheet, step int) {
	from, last := 2, s.box.Dx()+s.box.Dy()-4
	if step < 0 {
		from = last
	}
	for d := from; d >= 2 && d <= last; d += step {
		if !sheet.due[d] {
			continue
		}
		sheet.due[d] = false
		if s.lower(sheet, d) {
			sheet.changed[d], sheet.due[d-1], sheet.due[d+1] = true, true, true
		}
	}
	clear(sheet.due[:2])
	clear(sheet.due[last+1:])
}

// lower brings a diagonal up to date with those beside it, and reports whether that changed it.
func (s *Solver) lower(sheet *sheet, d int) bool {
	j, n := s.span(d)
	here, next := s.start[d]+j, s.start[d+1]+j
	before, after, phi, cost := sheet.phi[s.start[d-1]+j-1:], sheet.phi[next:], sheet.phi[here:], sheet.cost[here:]
	if b := &sheet.bars; len(b.set) > 0 && b.diagonals[d] {
		k := kernel.BarredSweep{
			Before: before, After: after, Phi: phi, Cost: cost,
			BarLeft: b.faces[0][here:], BarRight: b.faces[0][next:], BarBelow: b.faces[1][here:], BarAbove: b.faces[1][next+1:],
		}
		return k.Run(s.form, n) > 0
	}
	k := kernel.EikonalSweep{Before: before, After: after, Phi: phi, Cost: cost}
	return k.Run(s.form, n) > 0
}

// mirror copies the diagonals that have changed to the other sheet. Which of their cells did is too
// irregular to branch on.
func (s *Solver) mirror(to, from *sheet) {
	phi, starts := to.phi, s.start
	differs := s.differs[:len(starts)]
	for d, changed := range from.changed {
		if !changed {
			continue
		}
		from.changed[d] = false
		j, n := s.span(d)
		across := s.box.Dx() - 1 - d + 2*j
		for _, value := range from.phi[starts[d]+j:][:n] {
			old := &phi[starts[across]+j]
			differs[across] |= math.Float32bits(value) ^ math.Float32bits(*old)
			*old, j, across = value, j+1, across+2
		}
	}
	for d, bits := range differs {
		if bits != 0 {
			differs[d], to.due[d-1], to.due[d+1] = 0, true, true
		}
	}
}
