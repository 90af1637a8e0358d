package twophase

import (
	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
)

// stage is one Runge–Kutta stage: to = now + weight·(from − now − rate·outflow(from)).
type stage struct {
	from, to     pair
	rate, weight float32
	predicts     bool    // it is the first of two, so from is now and the weight is 1
	people       float64 // who pass a face in this stage, for each unit of flux
}

func (s *solver) stageRows(worker, from, to int) {
	w := s.workers[worker]
	w.configure(s)
	for fusing := s.canFuse(w); from < to; {
		fused, end := fusing && s.clearAround(from), from+1
		for end < to && fused == (fusing && s.clearAround(end)) {
			end++
		}
		if fused {
			s.fusedRows(w, from, end)
		} else {
			s.generalRows(w, from, end)
		}
		from = end
	}
}

func (s *solver) generalRows(w *worker, from, to int) {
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

// headroom is the speed that says how near a jam each cell is: the faster group's, or where speeds have
// a sign the most that the void allows. It may use spare, whose length it takes.
func (s *solver) headroom(spare, u, v, first, second []float32) []float32 {
	switch {
	case s.signed:
		k := kernel.PlaneWithin{X: u, Y: v, A: -s.slope, B: -s.slope, C: s.slope * s.crowd.Full, Hi: fastest * steepest, Out: spare}
		k.Run(s.Form, len(spare))
	case s.second() == 1:
		(&kernel.Max{X: first, Y: second, Out: spare}).Run(s.Form, len(spare))
	default:
		return first
	}
	return spare
}

// clear reports whether no wall lies in row j or beside it.
func (s *solver) clear(j int) bool { return s.Open.ClearX[j] && s.Open.ClearY[j] && s.Open.ClearY[j+1] }

// reconstruct finds the densities and speeds on the faces of row j, which may lie outside the grid.
func (s *solver) reconstruct(w *worker, j int) {
	r, n, u, v := &w.rows[j&1], s.Grid.Cols, s.stage.from[0], s.stage.from[1]
	wraps := s.Grid.Edges[sim.Left] == sim.EdgePeriodic
	if j < 0 || j == s.Grid.Rows {
		j = field.StandIn(j, s.Grid.Rows, s.Grid.Edges[sim.Bottom] == sim.EdgePeriodic)
	}
	r.index, r.cells[0], r.cells[1] = j, u.From(-1, j), v.From(-1, j)

	for g := range s.second() + 1 {
		w.machine.Run(s.laws[g].program, r.centre[g][1:][:n], r.cells[0][1:], r.cells[1][1:])
	}
	k := &r.slopes
	k.Speed = s.headroom(w.spare[0][:n], r.cells[0][1:], r.cells[1][1:], r.centre[0][1:], r.centre[1][1:])
	k.U, k.UBelow, k.UAbove = r.cells[0], u.From(0, j-1), u.From(0, j+1)
	k.V, k.VBelow, k.VAbove = r.cells[1], v.From(0, j-1), v.From(0, j+1)
	if s.clear(j) {
		k.Run(s.Form, n)
	} else {
		walled := kernel.StreamSlopes{
			U: k.U, UBelow: k.UBelow, UAbove: k.UAbove, V: k.V, VBelow: k.VBelow, VAbove: k.VAbove,
			UWest: k.UWest, UEast: k.UEast, USouth: k.USouth, UNorth: k.UNorth,
			VWest: k.VWest, VEast: k.VEast, VSouth: k.VSouth, VNorth: k.VNorth,
			Speed: k.Speed, Room: k.Room, Half: k.Half,
			OpenX: s.Open.X.Row(j), OpenBelow: s.Open.Y.Row(j), OpenAbove: s.Open.Y.Row(j + 1),
		}
		walled.Run(s.Form, n)
	}
	for g := range r.density {
		field.WrapEnds(w.side(r.density[g], west, -1), w.side(r.density[g], east, -1), n, wraps)
		field.WrapEnds(r.centre[g], r.centre[g], n, wraps)
	}
	for g := range s.second() + 1 {
		w.machine.Run(s.laws[g].program, r.speed[g][field.Pad:], r.density[0][field.Pad:], r.density[1][field.Pad:])
	}
}

// fluxAcross computes the fluxes through the x faces of row j.
func (s *solver) fluxAcross(w *worker, j int) {
	f, open := &w.rows[j&1].across, s.Open.X.Row(j)
	if f.bindCells(); w.plain && s.Open.ClearX[j] {
		f.plain.Run(s.Form, len(open))
		closeEnds(f.out, open)
	} else {
		f.runGeneral(s.Form, open, s.direction[0].X.Row(j), s.direction[1].X.Row(j))
	}
	s.addCrossFlux(f, open)
	s.meter(0, j, f.out[0], f.out[1])
}

// closeEnds applies the outer walls, which do not make a row any less plain.
func closeEnds(fluxes [2][]float32, open []float32) {
	for _, flux := range fluxes {
		flux[0] *= open[0]
		flux[len(open)-1] *= open[len(open)-1]
	}
}

func (s *solver) meter(axis, row int, fluxU, fluxV []float32) {
	s.Meter.Read(axis, row, 0, fluxU, s.stage.people)
	s.Meter.Read(axis, row, 1, fluxV, s.stage.people)
}

// fluxBelow computes the fluxes through the y faces under row j.
func (s *solver) fluxBelow(w *worker, j int, metered bool) {
	f, open := &w.rows[j&1].below, s.Open.Y.Row(j)
	if f.bindCells(); w.plain && s.Open.ClearY[j] {
		f.plain.Run(s.Form, len(open))
	} else {
		f.runGeneral(s.Form, open, s.direction[0].Y.Row(j), s.direction[1].Y.Row(j))
	}
	if s.addCrossFlux(f, open); metered {
		s.meter(1, j, f.out[0], f.out[1])
	}
}

func (s *solver) addCrossFlux(f *faceRow, open []float32) {
	for g := 0; g < 2 && s.delta > 0; g++ {
		other, law := s.seen[1-g], g*s.second()
		cross := kernel.CrossFlux{
			SeenL: other.From(f.shift-1, f.left.index), SeenR: other.From(0, f.right.index),
			CellL: f.left.cells[g][f.shift:], CellR: f.right.cells[g][1:],
			SpeedL: f.left.centre[law][f.shift:], SpeedR: f.right.centre[law][1:],
			Open: open, Flux: f.out[g], Diffusion: float32(s.delta / s.Grid.Cell),
		}
		cross.Run(s.Form, len(open))
	}
}

func (s *solver) update(w *worker, j int) {
	st, r := &s.stage, &w.rows[j&1]
	k := &r.predict
	k.StageU, k.OutU, k.StageV, k.OutV = r.cells[0][1:], st.to[0].From(0, j), r.cells[1][1:], st.to[1].From(0, j)
	if st.predicts {
		k.Run(s.Form, s.Grid.Cols)
		st.to[0].Wrap(j)
		st.to[1].Wrap(j)
		return
	}
	last := &r.update
	last.StageU, last.OutU, last.StageV, last.OutV = k.StageU, k.OutU, k.StageV, k.OutV
	last.BaseU, last.BaseV = s.now[0].From(0, j), s.now[1].From(0, j)
	w.peak = max(w.peak, last.Run(s.Form, s.Grid.Cols))
}
