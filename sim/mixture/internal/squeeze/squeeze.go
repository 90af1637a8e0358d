// Package squeeze finds the pressure that keeps a floor from overfilling: the φ ≥ 0 with −Δφ ≥ source,
// one of the two being an equality in each cell.
//
// Projected red–black sweeps alone need as many rounds as a packed crowd is cells wide. So they only
// smooth, and the cells under pressure get a correction from a cycle over ever coarser grids.
package squeeze

import (
	"throng/sim"
	"throng/sim/internal/crew"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
)

const (
	give       = 2e-6 // a little compressibility, so that a sealed and packed room has a solution
	overRelax  = 1.2
	mostCycles = 100

	// A correction that is constant over 2×2 cells is too stiff by nearly two. Softening it is much
	// faster, and safe unless the cells under pressure are oddly scattered.
	soft, stiff = 0.58, 1
)

// Solver holds the grids. The pressure from the last call is the next one's first guess.
type Solver struct {
	Pressure, Source field.Ringed
	Cycles           int // so far

	levels []*level
}

// level is the problem Σ weight·(x − neighbour) + leak·x = source on one grid.
type level struct {
	grid sim.Grid
	form kernel.Form
	crew *crew.Crew

	x, spare, source, colour field.Ringed
	weight                   [2]field.Ringed // of the faces left of and under each cell
	leak, diagonal, inverse  field.Ringed
	least                    float32
	softness                 float32
	coarser                  *level

	second                                       bool // the half of the sweep
	peaks                                        []float32
	relaxJob, residualJob, coarsenJob, refineJob crew.Job
	restrictJob                                  crew.Job
}

// New makes a solver for a floor whose faces are open by the given shares.
func New(g sim.Grid, open [2]field.Ringed, form kernel.Form, workers *crew.Crew) *Solver {
	s := &Solver{}
	for least := float32(0); ; least = -1e30 {
		l := &level{grid: g, form: form, crew: workers, least: least, peaks: make([]float32, workers.Size()), weight: open}
		for _, f := range []*field.Ringed{&l.x, &l.spare, &l.source, &l.colour, &l.leak, &l.diagonal, &l.inverse} {
			*f = field.NewRinged(g)
		}
		for j := range g.Rows {
			for i := j & 1; i <= g.Cols; i += 2 {
				l.colour.Flat(0, j)[i] = overRelax
			}
		}
		l.relaxJob, l.residualJob, l.coarsenJob, l.restrictJob, l.refineJob = l.relaxRows, l.residualRows, l.coarsenRows, l.restrictRows, l.refineRows
		if len(s.levels) > 0 {
			s.levels[len(s.levels)-1].coarser = l
		}
		if s.levels = append(s.levels, l); max(g.Cols, g.Rows) <= 4 {
			break
		}
		g.Cols, g.Rows = (g.Cols+1)/2, (g.Rows+1)/2
		open = [2]field.Ringed{field.NewRinged(g), field.NewRinged(g)}
	}
	s.Pressure, s.Source = s.levels[0].x, s.levels[0].source
	return s
}

// Survey takes up the faces' weights, which it goes on reading.
func (s *Solver) Survey(weight [2]field.Ringed) {
	l := s.levels[0]
	l.weight = weight
	for j := range l.grid.Rows {
		leak := l.leak.Row(j)
		for i := range leak {
			leak[i] = give
		}
	}
	l.findDiagonal()
}

// SurveyCell is Survey for a change in the faces of one cell at the edge of the grid.
func (s *Solver) SurveyCell(i, j int) {
	l := s.levels[0]
	across, below, above := l.weight[0].Flat(i, j), l.weight[1].Flat(i, j), l.weight[1].Flat(i, j+1)
	diagonal := give + across[0] + across[1] + below[0] + above[0]
	l.diagonal.Row(j)[i], l.inverse.Row(j)[i] = diagonal, 1/diagonal
}

// Solve brings the largest residual under a tolerance.
func (s *Solver) Solve(tolerance float32) {
	fine := s.levels[0]
	fine.x.Periodic()
	fine.softness = soft
	for cycle, before := 0, float32(0); cycle < mostCycles; cycle++ {
		fine.relax(2)
		residual := fine.residual()
		if !(residual > tolerance) {
			return
		}
		if cycle > 2 && residual > before {
			fine.softness = stiff
		}
		before = residual
		fine.correct()
		s.Cycles++
	}
	fine.relax(2)
}

// correct solves for the error of the residual that is in spare, on the coarser grids.
func (l *level) correct() {
	c := l.coarser
	if c == nil {
		l.relax(8)
		return
	}
	c.softness = l.softness
	l.crew.Run(c.grid.Rows, l.grid.Cols, l.coarsenJob)
	c.weight[0].Periodic()
	c.weight[1].Periodic()
	c.findDiagonal()
	l.crew.Run(c.grid.Rows, l.grid.Cols, l.restrictJob)
	clear(c.x.Data())
	c.relax(2)
	c.residual()
	c.correct()
	c.relax(2)
	l.crew.Run(l.grid.Rows, l.grid.Cols/2, l.refineJob)
	l.x.Periodic()
}

func (l *level) relax(sweeps int) {
	for range sweeps {
		l.second = false
		l.crew.Run(l.grid.Rows, l.grid.Cols/4, l.relaxJob)
		l.spare.Periodic()
		l.second = true
		l.crew.Run(l.grid.Rows, l.grid.Cols/4, l.relaxJob)
		l.x.Periodic()
	}
}

func (l *level) relaxRows(_, from, to int) {
	x, out, shift := l.x, l.spare, 0
	if l.second {
		x, out, shift = out, x, 1
	}
	k := kernel.RelaxPressure{
		X: x.Flat(-1, from), Below: x.Flat(0, from-1), Above: x.Flat(0, from+1), Source: l.source.Flat(0, from),
		WeightX: l.weight[0].Flat(0, from), WeightBelow: l.weight[1].Flat(0, from), WeightAbove: l.weight[1].Flat(0, from+1),
		Inverse: l.inverse.Flat(0, from), Colour: l.colour.Flat(shift, from), Least: l.least, Out: out.Flat(0, from),
	}
	k.Run(l.form, x.Length(to-from))
}

func (l *level) residual() (peak float32) {
	clear(l.peaks)
	l.crew.Run(l.grid.Rows, l.grid.Cols/4, l.residualJob)
	for _, p := range l.peaks {
		peak = max(peak, p)
	}
	return peak
}

func (l *level) residualRows(worker, from, to int) {
	k := kernel.PressureResidual{
		X: l.x.Flat(-1, from), Below: l.x.Flat(0, from-1), Above: l.x.Flat(0, from+1), Source: l.source.Flat(0, from),
		WeightX: l.weight[0].Flat(0, from), WeightBelow: l.weight[1].Flat(0, from), WeightAbove: l.weight[1].Flat(0, from+1),
		Diagonal: l.diagonal.Flat(0, from), Least: l.least, Out: l.spare.Flat(0, from),
	}
	l.peaks[worker] = max(l.peaks[worker], k.Run(l.form, l.x.Length(to-from)))
}
