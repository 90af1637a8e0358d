package pressure

import (
	"slices"

	"throng/sim/internal/kernel"
)

// weno runs the flux kernel on stencils whose four cells start at the given offsets into each quantity.
func (w *worker) weno(q *[4][]float32, a, b, c, d int, out *fluxes, n int) {
	k := &w.flux
	k.Rho0, k.Rho1, k.Rho2, k.Rho3 = q[0][a:], q[0][b:], q[0][c:], q[0][d:]
	k.Along0, k.Along1, k.Along2, k.Along3 = q[1][a:], q[1][b:], q[1][c:], q[1][d:]
	k.Across0, k.Across1, k.Across2, k.Across3 = q[2][a:], q[2][b:], q[2][c:], q[2][d:]
	k.Speed0, k.Speed1, k.Speed2, k.Speed3 = q[3][a:], q[3][b:], q[3][c:], q[3][d:]
	k.Mass, k.Normal, k.Tangent = out[0], out[1], out[2]
	k.Run(w.machine.Form, n)
}

// stretch is some special faces of one run.
type stretch struct{ first, count int }

// pick lists the special faces in the worker's area, and counts them.
func (s *solver) pick(w *worker, axis int) (n int) {
	faces, picked := s.faces[axis], slices.Grow(w.picked[axis][:0], len(s.faces[axis]))
	left, right := w.area.Min.X, w.area.Max.X+1-axis
	for i, end := s.start[axis][w.area.Min.Y], s.start[axis][w.area.Max.Y+axis]; i < end; i += faces[i].run {
		f := &faces[i]
		if from, to := max(f.col, left), min(f.col+f.run, right); from < to {
			picked, n = append(picked, stretch{i + from - f.col, to - from}), n+to-from
		}
	}
	w.picked[axis], w.used[axis].stretches, w.used[axis].faces = picked, 0, 0
	return n
}

// specialFluxes gathers the stencils of the area's special faces, to run the same kernel on them.
func (s *solver) specialFluxes(w *worker, axis int) {
	n, faces := s.pick(w, axis), s.faces[axis]
	if n == 0 {
		return
	}
	for q := range w.gathered {
		w.gathered[q] = slices.Grow(w.gathered[q][:0], 4*len(faces))[:4*n]
	}
	data, out := &s.stage.from.stencils[axis], &w.gathered
	rho, along, across, speed := data[0], data[1][:len(data[0])], data[2][:len(data[0])], data[3][:len(data[0])]
	outRho, outAlong, outAcross, outSpeed := out[0], out[1][:len(out[0])], out[2][:len(out[0])], out[3][:len(out[0])]
	first := 0
	for _, p := range w.picked[axis] {
		f := &faces[p.first]
		for c := range 4 {
			k, at, mirror := c*n+first, f.cells[c], f.mirror[c]
			if p.count == 1 {
				outRho[k], outAlong[k], outAcross[k], outSpeed[k] = rho[at], mirror*along[at], across[at], mirror*speed[at]
			} else {
				s.gatherRun(out, data, k, int(at), p.count, mirror)
			}
		}
		first += p.count
	}
	for i, flux := range w.special[axis] {
		w.special[axis][i] = slices.Grow(flux[:0], len(faces))[:n]
	}
	w.weno(&w.gathered, 0, n, 2*n, 3*n, &w.special[axis], n)
}

func (s *solver) gatherRun(out, data *[4][]float32, to, from, count int, mirror float32) {
	for q, factor := range [4]float32{1, mirror, 1, mirror} {
		if factor == 1 {
			copy(out[q][to:][:count], data[q][from:])
		} else {
			(&kernel.Linear{X: data[q][from:], A: factor, Out: out[q][to:]}).Run(s.Form, count)
		}
	}
}

// plainFluxes treats row j of the x faces or the y faces as if none were special.
func (s *solver) plainFluxes(w *worker, axis, j int, out *fluxes) {
	layout, first, n := s.now.rho, w.area.Min.X, w.area.Dx()
	switch at := layout.Start(j) + first; {
	case axis == 0:
		if last := s.start[0][j+1] - 1; last < s.start[0][j] || s.faces[0][last].col != w.area.Max.X {
			n++
		}
		w.weno(&s.stage.from.stencils[0], at-2, at-1, at, at+1, out, n)
	case s.start[1][j+1]-s.start[1][j] < s.Grid.Cols:
		w.weno(&s.stage.from.stencils[1], layout.Start(j-2)+first, layout.Start(j-1)+first, at, layout.Start(j+1)+first, out, n)
	}
}

// rowFluxes computes the fluxes through row j of the x faces or the y faces.
func (s *solver) rowFluxes(w *worker, axis, j int, out *fluxes, metered bool) {
	s.plainFluxes(w, axis, j, out)
	special, picked, end, used, first := &w.special[axis], w.picked[axis], s.start[axis][j+1], &w.used[axis], w.area.Min.X
	for ; used.stretches < len(picked) && picked[used.stretches].first < end; used.stretches++ {
		p, k := picked[used.stretches], used.faces
		f := &s.faces[axis][p.first]
		at := f.col - first
		used.faces += p.count
		if p.count == 1 {
			out[0][at], out[1][at], out[2][at] = s.impose(f, special[0][k], special[1][k], special[2][k])
			if f.ledger && metered {
				f.passed += s.stage.people * float64(out[0][at]*f.inward)
			}
			continue
		}
		for q := range out {
			copy(out[q][at:][:p.count], special[q][k:])
			if f.kind == wall && q != 1 {
				clear(out[q][at:][:p.count])
			}
		}
	}
	if s.zones.levels != nil {
		s.capFluxes(w, axis, j, out)
	}
	if metered {
		s.Meter.Read(axis, j, first, 0, out[0][:w.area.Dx()+1-axis], s.stage.people)
	}
}

// impose applies a face's share and boundary condition to its fluxes.
func (s *solver) impose(f *face, mass, normal, tangent float32) (_, _, _ float32) {
	switch f.kind {
	case inlet: // it holds back a jam as a wall does
		return f.mass * f.inward, max(f.momentum, f.door*normal) + (f.share-f.door)*normal, 0
	case exit:
		return doorway{s}.leave(f)
	case wall:
		return 0, f.share * normal, 0
	case closed:
		return 0, 0, 0
	case openEdge:
		if mass*f.inward > 0 {
			gate := s.gate(s.stage.from.rho.Data()[f.cells[1]])
			mass, tangent = mass*gate, tangent*gate
		}
	case onward:
	}
	return f.share * mass, f.share * normal, f.share * tangent
}
