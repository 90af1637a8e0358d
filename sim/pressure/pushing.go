package pressure

import (
	"throng/sim"
	"throng/sim/internal/blur"
	"throng/sim/internal/eikonal"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
)

// sensing is the distance in metres over which α's switch feels the density.
const sensing = 1

// pushing is P₂, and the work space that finds it.
type pushing struct {
	pressure *field.Field
	slope    [2]*field.Field // its gradient times h
	peak     float32         // while this is 0, pressure is all zeros and slope is not kept
	zeros    []float32

	level, blocked *field.Table
	zone           []int32 // the cells with any panic
	rows           [2]int  // that hold them

	blur           *blur.Blur
	smooth         *field.Field
	alpha, cost, w []float32
}

func newPushing(w *engine.World) pushing {
	return pushing{pressure: field.New(w.Grid), zeros: field.Aligned(w.Grid.Cols)}
}

func (p *pushing) slopes(j int) (x, y []float32) {
	if p.peak == 0 {
		return p.zeros, p.zeros
	}
	return p.slope[0].Row(j), p.slope[1].Row(j)
}

func (p *pushing) survey(w *engine.World) {
	g, f := w.Grid, w.Floor
	if p.zone = p.zone[:0]; f.Panic == nil {
		return
	}
	if p.blur == nil {
		p.blur, p.smooth, p.slope = blur.New(g, w.Form, w.Crew), field.New(g), [2]*field.Field{field.New(g), field.New(g)}
		p.level, p.blocked = field.NewTable(g.Cols, g.Rows), field.NewTable(g.Cols, g.Rows)
		p.alpha, p.cost, p.w = make([]float32, g.Len()), make([]float32, g.Len()), make([]float32, g.Len())
	}
	p.blur.Set(sensing, w.Open)
	p.level.Fill(func(j int, row []float32) {
		for i := range row {
			if cell := j*g.Cols + i; f.Panic[cell] > 0 && f.Cells[cell]&sim.CellExit(0) == 0 { // nobody pushes back from outside
				row[i], p.zone = f.Panic[cell], append(p.zone, int32(cell))
			} else {
				row[i] = 0
			}
		}
	})
	for cell, flags := range f.Cells {
		p.cost[cell] = eikonal.Far * float32(flags&sim.CellWall)
	}
	p.blocked.Fill(func(j int, row []float32) { copy(row, p.cost[j*g.Cols:]) })
	if len(p.zone) > 0 {
		p.rows = [2]int{int(p.zone[0]) / g.Cols, int(p.zone[len(p.zone)-1])/g.Cols + 1}
	}
}

// push solves |∇W| = panic·k/α for W = P₂/α, which is zero wherever nobody pushes.
func (s *solver) push() {
	p, n := &s.pushing, s.Grid.Cols
	if p.peak > 0 {
		clear(p.pressure.Data())
	}
	if p.peak = 0; !s.panicking() {
		return
	}
	s.pushCosts()
	s.planner.Solve(p.w, p.cost)
	for j := p.rows[0]; j < p.rows[1]; j++ {
		k := kernel.PushPressure{W: p.w[j*n:], Alpha: p.alpha[j*n:], Out: p.pressure.Row(j)}
		p.peak = max(p.peak, k.Run(s.Form, n))
	}
	for j := range s.Grid.Rows {
		s.gradient(p.pressure, j, p.slope[0].Row(j), p.slope[1].Row(j))
	}
}

func (s *solver) panicking() bool {
	for _, cell := range s.pushing.zone {
		if *s.now.rho.At(cell) > s.onset {
			return true
		}
	}
	return false
}

// steep is the slope of the crowding, which rises from 0 at ρ₀ to 1 at ρₘ.
func (s *solver) steep() float32 { return 1 / max(s.full-s.onset, 1e-3) }

func (s *solver) pushCosts() {
	p, w, n, h := &s.pushing, s.workers[0], s.Grid.Cols, float32(s.Grid.Cell)
	k := kernel.PushCost{
		SlopeX: w.spare[0], SlopeY: w.spare[1], Capacity: w.spare[2],
		Onset: s.onset, Steep: s.steep(), Cell: h, Bias: 1, Sharp: 1e20,
	}
	felt := s.now.rho
	if s.switchWidth > 0 {
		p.blur.Apply(p.smooth, s.now.rho, p.slope[0])
		felt, k.Bias, k.Sharp = p.smooth, 0.5, min(1/(s.switchWidth*h), k.Sharp)
	}
	for j := p.rows[0]; j < p.rows[1]; j++ {
		s.gradient(felt, j, k.SlopeX, k.SlopeY)
		k.Rho, k.Level, k.Blocked = s.now.rho.Row(j), p.level.Row(j), p.blocked.Row(j)
		k.EX, k.EY, k.Alpha, k.Cost = s.guide.X[j*n:], s.guide.Y[j*n:], p.alpha[j*n:], p.cost[j*n:]
		w.machine.Run(s.capacity, k.Capacity, k.Rho, k.Rho)
		k.Run(s.Form, n)
	}
}

func (s *solver) gradient(f *field.Field, j int, x, y []float32) {
	f.Wrap(j)
	k := kernel.Gradient{
		Here: f.From(-1, j), Below: f.Row(j - 1), Above: f.Row(j + 1), X: x, Y: y,
		OpenX: s.Open.X.Row(j), OpenBelow: s.Open.Y.Row(j), OpenAbove: s.Open.Y.Row(j + 1),
	}
	k.Run(s.Form, s.Grid.Cols)
}
