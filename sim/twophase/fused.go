package twophase

import (
	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
)

// canFuse reports whether rows far from walls can take the fused kernels, which have the speed law built in.
func (s *solver) canFuse(w *worker) bool {
	_, _, _, plane := s.laws[0].program.Plane()
	return plane && w.plain && s.laws[0].vanishes && s.delta == 0
}

func (s *solver) clearAround(j int) bool {
	below, above := j-1, j+1
	if rows := s.Grid.Rows; below < 0 || above == rows {
		wraps := s.Grid.Edges[sim.Bottom] == sim.EdgePeriodic
		below, above = field.StandIn(below, rows, wraps), field.StandIn(above, rows, wraps)
	}
	return s.clear(below) && s.clear(j) && s.clear(above)
}

// fusedRows is generalRows on the fused kernels. Each row hands its slopes and its upper fluxes on to
// the next, so the first two turns only prime those.
func (s *solver) fusedRows(w *worker, from, to int) {
	st, n, wraps := &s.stage, s.Grid.Cols, s.Grid.Edges[sim.Left] == sim.EdgePeriodic
	a, b, c, _ := s.laws[0].program.Plane()
	x, y, slopes := &w.rows[0].across.plain, &w.rows[0].below.plain, &w.rows[0].slopes
	across := kernel.FusedAcross{
		RiseU: w.spare[0][field.Pad-1:], RiseV: w.spare[1][field.Pad-1:], FluxU: x.FluxU, FluxV: x.FluxV,
		A: a, B: b, C: c, Slope: x.Slope, Reach: x.Reach, Diffusion: x.Diffusion, DirU: x.DirU, DirV: x.DirV,
	}
	k := kernel.FusedPredict{
		RiseXU: across.RiseU[1:], RiseXV: across.RiseV[1:], RiseYU: w.spare[2], RiseYV: w.spare[3],
		FluxXU: x.FluxU, FluxXV: x.FluxV, FluxYU: y.FluxU, FluxYV: y.FluxV, OutU: w.spare[4], OutV: w.spare[5],
		Half: slopes.Half, RoomA: a * slopes.Room, RoomB: b * slopes.Room, RoomC: c * slopes.Room, Rate: st.rate,
		A: a, B: b, C: c, Slope: y.Slope, Reach: y.Reach, Diffusion: y.Diffusion, DirU: y.DirU, DirV: y.DirV,
	}
	last := kernel.FusedUpdate{
		RiseXU: k.RiseXU, RiseXV: k.RiseXV, RiseYU: k.RiseYU, RiseYV: k.RiseYV,
		FluxXU: k.FluxXU, FluxXV: k.FluxXV, FluxYU: k.FluxYU, FluxYV: k.FluxYV,
		Half: k.Half, RoomA: k.RoomA, RoomB: k.RoomB, RoomC: k.RoomC, Rate: st.rate, Weight: st.weight,
		A: a, B: b, C: c, Slope: k.Slope, Reach: k.Reach, Diffusion: k.Diffusion, DirU: k.DirU, DirV: k.DirV,
	}
	u, v := st.from[0], st.from[1]
	k.NextU, k.NextV = u.From(-1, from-2), v.From(-1, from-2)
	for j := from - 2; j < to; j++ {
		across.U, across.V = k.NextU, k.NextV
		k.U, k.V, k.NextU, k.NextV = across.U[1:], across.V[1:], u.From(-1, j+1), v.From(-1, j+1)
		k.BeyondU, k.BeyondV = u.From(0, j+2), v.From(0, j+2)
		if j >= from {
			field.WrapEnds(across.RiseU, across.RiseU, n, wraps)
			field.WrapEnds(across.RiseV, across.RiseV, n, wraps)
			across.Run(s.Form, n+1)
			closeEnds(w.rows[0].across.out, s.Open.X.Row(j))
			s.meter(0, j, x.FluxU, x.FluxV)
			s.meter(1, j, y.FluxU, y.FluxV)
			k.OutU, k.OutV = st.to[0].From(0, j), st.to[1].From(0, j)
		}
		if j < from || st.predicts {
			if k.Run(s.Form, n); j >= from {
				st.to[0].Wrap(j)
				st.to[1].Wrap(j)
			}
			continue
		}
		last.U, last.V, last.NextU, last.NextV, last.BeyondU, last.BeyondV = k.U, k.V, k.NextU, k.NextV, k.BeyondU, k.BeyondV
		last.BaseU, last.BaseV, last.OutU, last.OutV = s.now[0].From(0, j), s.now[1].From(0, j), k.OutU, k.OutV
		w.peak = max(w.peak, last.Run(s.Form, n))
	}
	if to == s.Grid.Rows {
		s.meter(1, to, y.FluxU, y.FluxV)
	}
}
