package twophase

import (
	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/formula"
	"throng/sim/internal/kernel"
)

// stage is one Runge–Kutta stage: to = now + weight·(from − now − rate·div flux(from)).
type stage struct {
	from, to     pair
	rate, weight float32
	people       float64 // who pass a face in this stage, for each unit of flux
}

// The faces of a cell, in the order in which a worker keeps their rows.
const (
	west = iota
	east
	south
	north
	sides
)

// faceRows is one row of cells, reconstructed. Each slice is padded like a field, and the four
// sides follow one another so that one call of the velocity formula covers them all.
type faceRows struct {
	density, speed [2][]float32
	centre         [2][]float32 // each group's speed at the cells' own densities
}

// worker is one thread's scratch rows. A stage streams through them, so they stay in the cache.
type worker struct {
	machine formula.Machine
	stride  int
	rows    [2]faceRows
	fluxX   [2][]float32
	fluxY   [2][2][]float32 // by the face row's parity, then group
	spare   [8][]float32
	peak    float32
	_       [64]byte // keeps two workers' peaks out of one cache line
}

func newWorker(cols int, form kernel.Form) *worker {
	w := &worker{machine: formula.Machine{Form: form}, stride: field.Stride(cols)}
	row := func(count int) []float32 { return field.Aligned(field.Pad + count*w.stride) }
	for g := range 2 {
		for i := range w.rows {
			w.rows[i].density[g], w.rows[i].speed[g], w.rows[i].centre[g] = row(sides), row(sides), row(1)
			w.fluxY[i][g] = row(1)
		}
		w.fluxX[g] = row(1)
	}
	for i := range w.spare {
		w.spare[i] = row(1)
	}
	return w
}

// side is the part of a faceRows slice for one side, from column i on.
func (w *worker) side(row []float32, side, i int) []float32 { return row[field.Pad+side*w.stride+i:] }

func (s *solver) stageRows(worker, from, to int) {
	w := s.workers[worker]
	s.reconstruct(w, from-1)
	s.reconstruct(w, from)
	s.fluxBelow(w, from, true)
	for j := from; j < to; j++ {
		s.fluxAcross(w, j)
		s.reconstruct(w, j+1)
		s.fluxBelow(w, j+1, j+1 < to || to == s.Grid.Rows) // the next band meters its own first faces
		s.update(w, j)
	}
}

// second is the index under which the second group's speeds are kept: 0 if they are the first's.
func (s *solver) second() int {
	if s.laws[1] == s.laws[0] {
		return 0
	}
	return 1
}

// reconstruct finds the densities and speeds on the faces of row j, which may lie outside the grid.
func (s *solver) reconstruct(w *worker, j int) {
	r, n, u, v := &w.rows[j&1], s.Grid.Cols, s.stage.from[0], s.stage.from[1]
	wraps := s.Grid.Edges[sim.Left] == sim.EdgePeriodic
	j = field.StandIn(j, s.Grid.Rows, s.Grid.Edges[sim.Bottom] == sim.EdgePeriodic)

	for g := range s.second() + 1 {
		w.machine.Run(s.laws[g].program, r.centre[g][field.Pad:][:n], u.Row(j), v.Row(j))
		field.WrapEnds(r.centre[g][field.Pad-1:], r.centre[g][field.Pad-1:], n, wraps)
	}
	speed := r.centre[0][field.Pad:]
	if s.second() == 1 {
		(&kernel.Max{X: speed, Y: r.centre[1][field.Pad:], Out: w.spare[0]}).Run(s.Form, n)
		speed = w.spare[0]
	}
	var k kernel.StreamSlopes
	k.U, k.UBelow, k.UAbove = u.From(-1, j), u.From(0, j-1), u.From(0, j+1)
	k.V, k.VBelow, k.VAbove = v.From(-1, j), v.From(0, j-1), v.From(0, j+1)
	k.OpenX, k.OpenBelow, k.OpenAbove = s.Open.X.Row(j), s.Open.Y.Row(j), s.Open.Y.Row(j+1)
	du, dv := r.density[0], r.density[1]
	k.UWest, k.UEast, k.USouth, k.UNorth = w.side(du, west, 0), w.side(du, east, 0), w.side(du, south, 0), w.side(du, north, 0)
	k.VWest, k.VEast, k.VSouth, k.VNorth = w.side(dv, west, 0), w.side(dv, east, 0), w.side(dv, south, 0), w.side(dv, north, 0)
	k.Speed, k.Room = speed, 1/max(s.slope, 1e-6)
	if s.secondOrder {
		k.Half = 0.5
	}
	k.Run(s.Form, n)

	for _, density := range r.density {
		field.WrapEnds(w.side(density, west, -1), w.side(density, east, -1), n, wraps)
	}
	for g := range s.second() + 1 {
		w.machine.Run(s.laws[g].program, r.speed[g][field.Pad:], du[field.Pad:], dv[field.Pad:])
	}
}

// faceSide is the cells on one side of a row of faces.
type faceSide struct {
	rows     *faceRows
	side     int // which of their own faces these are
	col, row int // the first cell
}

// fluxAcross computes the fluxes through the x faces of row j.
func (s *solver) fluxAcross(w *worker, j int) {
	r := &w.rows[j&1]
	s.flux(w, &w.fluxX, faceSide{r, east, -1, j}, faceSide{r, west, 0, j},
		s.Open.X.Row(j), s.direction[0].X.Row(j), s.direction[1].X.Row(j))
	for g, flux := range w.fluxX {
		s.Meter.Read(0, j, g, flux, s.stage.people)
	}
}

// fluxBelow computes the fluxes through the y faces under row j.
func (s *solver) fluxBelow(w *worker, j int, metered bool) {
	s.flux(w, &w.fluxY[j&1], faceSide{&w.rows[(j-1)&1], north, 0, j - 1}, faceSide{&w.rows[j&1], south, 0, j},
		s.Open.Y.Row(j), s.direction[0].Y.Row(j), s.direction[1].Y.Row(j))
	for g := 0; g < 2 && metered; g++ {
		s.Meter.Read(1, j, g, w.fluxY[j&1][g], s.stage.people)
	}
}

func (s *solver) flux(w *worker, out *[2][]float32, l, r faceSide, open, dirU, dirV []float32) {
	u, v, second := s.stage.from[0], s.stage.from[1], s.second()
	var k kernel.StreamFlux
	k.UL, k.UR = w.side(l.rows.density[0], l.side, l.col), w.side(r.rows.density[0], r.side, r.col)
	k.VL, k.VR = w.side(l.rows.density[1], l.side, l.col), w.side(r.rows.density[1], r.side, r.col)
	k.SpeedUL, k.SpeedUR = w.side(l.rows.speed[0], l.side, l.col), w.side(r.rows.speed[0], r.side, r.col)
	k.SpeedVL, k.SpeedVR = w.side(l.rows.speed[second], l.side, l.col), w.side(r.rows.speed[second], r.side, r.col)
	k.UCellL, k.UCellR = u.From(l.col, l.row), u.From(r.col, r.row)
	k.VCellL, k.VCellR = v.From(l.col, l.row), v.From(r.col, r.row)
	k.Open, k.DirU, k.DirV, k.FluxU, k.FluxV = open, dirU, dirV, out[0], out[1]
	k.Full, k.Slope, k.Diffusion = s.crowd.Full, s.slope, float32(s.epsilon/s.Grid.Cell)
	k.Run(s.Form, len(open))

	for g := 0; g < 2 && s.delta > 0; g++ {
		own, other := s.stage.from[g], s.seen[1-g]
		cross := kernel.CrossFlux{
			SeenL: other.From(l.col, l.row), SeenR: other.From(r.col, r.row),
			CellL: own.From(l.col, l.row), CellR: own.From(r.col, r.row),
			SpeedL: l.rows.centre[g*second][field.Pad+l.col:], SpeedR: r.rows.centre[g*second][field.Pad+r.col:],
			Open: open, Flux: out[g], Diffusion: float32(s.delta / s.Grid.Cell),
		}
		cross.Run(s.Form, len(open))
	}
}

func (s *solver) update(w *worker, j int) {
	st, below, above := &s.stage, &w.fluxY[j&1], &w.fluxY[(j+1)&1]
	var k kernel.StreamUpdate
	k.BaseU, k.StageU, k.OutU = s.now[0].From(0, j), st.from[0].From(0, j), st.to[0].From(0, j)
	k.BaseV, k.StageV, k.OutV = s.now[1].From(0, j), st.from[1].From(0, j), st.to[1].From(0, j)
	k.FluxXU, k.BelowU, k.AboveU = w.fluxX[0], below[0], above[0]
	k.FluxXV, k.BelowV, k.AboveV = w.fluxX[1], below[1], above[1]
	k.Rate, k.Weight = st.rate, st.weight
	w.peak = max(w.peak, k.Run(s.Form, s.Grid.Cols))
	st.to[0].Wrap(j)
	st.to[1].Wrap(j)
}
