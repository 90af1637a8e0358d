package twophase

import (
	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
)

// canFuse reports whether rows far from walls can take the fused kernels, which have the speed law built in.
func (s *solver) canFuse(w *worker) bool {
	free, linear := s.laws[0].program.Void()
	return linear && free == s.top && w.plain && s.delta == 0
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
	x, y := &w.rows[0].across.plain, &w.rows[0].below.plain
	across := kernel.FusedAcross{
		RiseU: w.spare[0][field.Pad-1:], RiseV: w.spare[1][field.Pad-1:], FluxU: x.FluxU, FluxV: x.FluxV,
		Reach: s.top * x.Reach, Diffusion: x.Diffusion, DirU: s.top * x.DirU, DirV: s.top * x.DirV,
	}
	rises := kernel.FusedSlopes{RiseXU: across.RiseU[1:], RiseXV: across.RiseV[1:], Half: s.half}
	k := kernel.FusedPredict{
		RiseU: w.spare[2], RiseV: w.spare[3], NextRiseU: w.spare[4], NextRiseV: w.spare[5],
		FluxXU: x.FluxU, FluxXV: x.FluxV, FluxYU: y.FluxU, FluxYV: y.FluxV, OutU: w.spare[6], OutV: w.spare[7],
		Reach: s.top * y.Reach, Diffusion: y.Diffusion, DirU: s.top * y.DirU, DirV: s.top * y.DirV, Rate: st.rate,
	}
	last := kernel.FusedUpdate{
		FluxXU: k.FluxXU, FluxXV: k.FluxXV, FluxYU: k.FluxYU, FluxYV: k.FluxYV, Rate: st.rate, Weight: st.weight,
		Reach: k.Reach, Diffusion: k.Diffusion, DirU: k.DirU, DirV: k.DirV,
	}
	u, v := st.from[0], st.from[1]
	rises.U, rises.V = u.From(-1, from-2), v.From(-1, from-2)
	for j := from - 2; j < to; j++ {
		if across.U, across.V = rises.U, rises.V; j >= from {
			field.WrapEnds(across.RiseU, across.RiseU, n, wraps)
			field.WrapEnds(across.RiseV, across.RiseV, n, wraps)
			across.Run(s.Form, n+1)
			closeEnds(w.rows[0].across.out, s.Open.X.Row(j))
			s.meter(0, j, x.FluxU, x.FluxV)
			s.meter(1, j, y.FluxU, y.FluxV)
			k.OutU, k.OutV = st.to[0].From(0, j), st.to[1].From(0, j)
		}
		k.RiseU, k.RiseV, k.NextRiseU, k.NextRiseV = k.NextRiseU, k.NextRiseV, k.RiseU, k.RiseV
		rises.BelowU, rises.U, rises.AboveU, rises.RiseYU = across.U[1:], u.From(-1, j+1), u.From(0, j+2), k.NextRiseU
		rises.BelowV, rises.V, rises.AboveV, rises.RiseYV = across.V[1:], v.From(-1, j+1), v.From(0, j+2), k.NextRiseV
		rises.Run(s.Form, n)

		k.U, k.V, k.NextU, k.NextV = rises.BelowU, rises.BelowV, rises.U[1:], rises.V[1:]
		switch {
		case j == from-2:
		case j < from:
			k.Run(s.Form, n)
		case st.predicts:
			k.Run(s.Form, n)
			st.to[0].Wrap(j)
			st.to[1].Wrap(j)
		default:
			last.U, last.RiseU, last.NextU, last.NextRiseU, last.BaseU, last.OutU = k.U, k.RiseU, k.NextU, k.NextRiseU, s.now[0].From(0, j), k.OutU
			last.V, last.RiseV, last.NextV, last.NextRiseV, last.BaseV, last.OutV = k.V, k.RiseV, k.NextV, k.NextRiseV, s.now[1].From(0, j), k.OutV
			w.peak = max(w.peak, last.Run(s.Form, n))
		}
	}
	if to == s.Grid.Rows {
		s.meter(1, to, y.FluxU, y.FluxV)
	}
}
