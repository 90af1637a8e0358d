package twophase

import (
	"throng/sim"
	"throng/sim/internal/crew"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
)

// fullGrid is the scheme on every cell that holds people, or lies beside any.
type fullGrid struct {
	*streams
	wrapJob, stageJob crew.Job
}

func newFullGrid(s *streams) *fullGrid {
	g := &fullGrid{streams: s}
	g.wrapJob, g.stageJob = g.wrapRows, g.stageRows
	return g
}

func (s *fullGrid) step(dt float64) {
	rows, cols := s.active.Extent()
	s.Crew.Run(rows, cols, s.wrapJob) // by the cores that hold these rows
	for _, s.stage = range s.stages(dt) {
		s.Crew.Run(rows, cols, s.stageJob)
	}
}

func (s *fullGrid) wrapRows(_, from, to int) {
	band := s.active.Band(from, to)
	for j := band.Min.Y; j < band.Max.Y; j++ {
		s.now[0].Wrap(j)
		s.now[1].Wrap(j)
	}
}

func (s *fullGrid) stageRows(worker, from, to int) {
	w, band := s.workers[worker], s.active.Band(from, to)
	for _, area := range s.active.Rects {
		area = area.Intersect(band)
		if !area.Empty() {
			w.configure(s.streams, area)
			s.areaRows(w, area.Min.Y, area.Max.Y)
		}
	}
}

func (s *fullGrid) areaRows(w *worker, from, to int) {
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

func (s *fullGrid) generalRows(w *worker, from, to int) {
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

// clear reports whether no wall lies in row j or beside it.
func (s *fullGrid) clear(j int) bool {
	return s.Open.ClearX[j] && s.Open.ClearY[j] && s.Open.ClearY[j+1]
}

// reconstruct finds the densities and speeds on the faces of row j, which may lie outside the grid.
func (s *fullGrid) reconstruct(w *worker, j int) {
	r, n, u, v := &w.rows[j&1], w.cols, s.stage.from[0], s.stage.from[1]
	if j < 0 || j == s.Grid.Rows {
		j = field.StandIn(j, s.Grid.Rows, s.Grid.Edges[sim.Bottom] == sim.EdgePeriodic)
	}
	r.index, r.cells[0], r.cells[1] = j, u.From(w.first-1, j), v.From(w.first-1, j)

	for g := range s.second() + 1 {
		w.machine.Run(s.laws[g].program, r.centre[g][1:][:n], r.cells[0][1:], r.cells[1][1:])
	}
	k := &r.slopes
	k.Speed = s.headroom(w.spare[0][:n], r.cells[0][1:], r.cells[1][1:], r.centre[0][1:], r.centre[1][1:])
	k.U, k.UBelow, k.UAbove = r.cells[0], u.From(w.first, j-1), u.From(w.first, j+1)
	k.V, k.VBelow, k.VAbove = r.cells[1], v.From(w.first, j-1), v.From(w.first, j+1)
	if s.clear(j) {
		k.Run(s.Form, n)
	} else {
		walled := kernel.StreamSlopes{
			U: k.U, UBelow: k.UBelow, UAbove: k.UAbove, V: k.V, VBelow: k.VBelow, VAbove: k.VAbove,
			UWest: k.UWest, UEast: k.UEast, USouth: k.USouth, UNorth: k.UNorth,
			VWest: k.VWest, VEast: k.VEast, VSouth: k.VSouth, VNorth: k.VNorth,
			Speed: k.Speed, Room: k.Room, Half: k.Half,
			OpenX: w.xFaces(s.Open.Faces, j), OpenBelow: w.yFaces(s.Open.Faces, j), OpenAbove: w.yFaces(s.Open.Faces, j+1),
		}
		walled.Run(s.Form, n)
	}
	for g := range r.density {
		field.WrapEnds(w.side(r.density[g], west, -1), w.side(r.density[g], east, -1), n, w.wraps)
		field.WrapEnds(r.centre[g], r.centre[g], n, w.wraps)
	}
	for g := range s.second() + 1 {
		w.machine.Run(s.laws[g].program, r.speed[g][field.Pad:][:sides*w.stride], r.density[0][field.Pad:], r.density[1][field.Pad:])
	}
}

// fluxAcross computes the fluxes through the x faces of row j.
func (s *fullGrid) fluxAcross(w *worker, j int) {
	f, open := &w.rows[j&1].across, w.xFaces(s.Open.Faces, j)
	f.bindCells()
	if w.plain && s.Open.ClearX[j] {
		f.plain.Run(s.Form, len(open))
		closeEnds(f.out, open)
	} else {
		f.runGeneral(s.Form, open, w.xFaces(s.direction[0], j), w.xFaces(s.direction[1], j))
	}
	s.addCrossFlux(w, f, open)
	s.meter(w, 0, j, f.out[0], f.out[1])
}

// closeEnds applies the outer walls, which do not make a row any less plain.
func closeEnds(fluxes [2][]float32, open []float32) {
	for _, flux := range fluxes {
		flux[0] *= open[0]
		flux[len(open)-1] *= open[len(open)-1]
	}
}

func (s *fullGrid) meter(w *worker, axis, row int, fluxU, fluxV []float32) {
	s.Meter.Read(axis, row, w.first, 0, fluxU[:w.cols+1-axis], s.stage.people)
	s.Meter.Read(axis, row, w.first, 1, fluxV[:w.cols+1-axis], s.stage.people)
}

// fluxBelow computes the fluxes through the y faces under row j.
func (s *fullGrid) fluxBelow(w *worker, j int, metered bool) {
	f, open := &w.rows[j&1].below, w.yFaces(s.Open.Faces, j)
	f.bindCells()
	if w.plain && s.Open.ClearY[j] {
		f.plain.Run(s.Form, len(open))
	} else {
		f.runGeneral(s.Form, open, w.yFaces(s.direction[0], j), w.yFaces(s.direction[1], j))
	}
	s.addCrossFlux(w, f, open)
	if metered {
		s.meter(w, 1, j, f.out[0], f.out[1])
	}
}

func (s *fullGrid) addCrossFlux(w *worker, f *faceRow, open []float32) {
	for g := 0; g < 2 && s.delta > 0; g++ {
		other, law := s.seen[1-g], g*s.second()
		cross := kernel.CrossFlux{
			SeenL: other.From(w.first+f.shift-1, f.left.index), SeenR: other.From(w.first, f.right.index),
			CellL: f.left.cells[g][f.shift:], CellR: f.right.cells[g][1:],
			SpeedL: f.left.centre[law][f.shift:], SpeedR: f.right.centre[law][1:],
			Open: open, Flux: f.out[g], Diffusion: float32(s.delta / s.Grid.Cell),
		}
		cross.Run(s.Form, len(open))
	}
}

func (s *fullGrid) update(w *worker, j int) {
	st, r := &s.stage, &w.rows[j&1]
	k := &r.predict
	k.StageU, k.OutU, k.StageV, k.OutV = r.cells[0][1:], st.to[0].From(w.first, j), r.cells[1][1:], st.to[1].From(w.first, j)
	k.CarryU, k.CarryV = s.carry[0].From(w.first, j), s.carry[1].From(w.first, j)
	if st.predicts {
		k.Run(s.Form, w.cols)
		st.to[0].Wrap(j)
		st.to[1].Wrap(j)
		return
	}
	last := &r.update
	last.StageU, last.OutU, last.StageV, last.OutV = k.StageU, k.OutU, k.StageV, k.OutV
	last.BaseU, last.BaseV, last.CarryU, last.CarryV = s.now[0].From(w.first, j), s.now[1].From(w.first, j), k.CarryU, k.CarryV
	w.peak = max(w.peak, last.Run(s.Form, w.cols))
}
