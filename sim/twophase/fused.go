package twophase

import (
	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/formula"
	"throng/sim/internal/kernel"
)

// builtIn is a law as the fused kernels have it.
type builtIn struct {
	void, product bool // the family that suits it, if any
	formula.Product
}

func findBuiltIn(l *law) (b builtIn) {
	free, linear := l.program.Void()
	b.void = linear && free == l.top
	if !b.void {
		b.Product, b.product = l.program.Product()
	}
	for _, factor := range append(b.P[:], b.Q[:]...) { // large ones would round unlike the rows beside walls, and leak
		b.product = b.product && abs(factor) <= 20
	}
	return b
}

// canFuse reports whether rows far from walls can take the fused kernels. Those carry no rounding, so they do not
// suit the very short steps of strong diffusion.
func (s *fullGrid) canFuse(w *worker) bool {
	b := &s.laws[0].builtIn
	return (b.void || b.product) && w.plain && s.delta == 0 && s.epsilon < 4*s.Grid.Cell
}

// fusedKernels are the arguments of either family.
type fusedKernels struct {
	rises   kernel.FusedSlopes
	across  kernel.FusedAcross
	predict kernel.FusedPredict
	update  kernel.FusedUpdate

	form    kernel.Form
	product bool
}

func (k *fusedKernels) wire(s *streams, w *worker) {
	b, x, y, scale := &s.laws[0].builtIn, &w.rows[0].across.plain, &w.rows[0].below.plain, s.top
	k.form, k.product = s.Form, b.product
	if b.product {
		scale = 1
	}
	law := [12]float32{b.P[0], b.P[1], b.P[2], b.P[3], b.Q[0], b.Q[1], b.Q[2], b.C, s.top, s.crowd.Full, s.slope, s.room}
	k.across = kernel.FusedAcross{
		RiseU: w.spare[0][field.Pad-1:], RiseV: w.spare[1][field.Pad-1:], FluxU: x.FluxU, FluxV: x.FluxV,
		Law: law, Reach: scale * x.Reach, Diffusion: x.Diffusion, DirU: scale * x.DirU, DirV: scale * x.DirV,
	}
	k.rises = kernel.FusedSlopes{RiseXU: k.across.RiseU[1:], RiseXV: k.across.RiseV[1:], Law: law, Half: s.half}
	k.predict = kernel.FusedPredict{
		RiseU: w.spare[2], RiseV: w.spare[3], NextRiseU: w.spare[4], NextRiseV: w.spare[5],
		FluxXU: x.FluxU, FluxXV: x.FluxV, FluxYU: y.FluxU, FluxYV: y.FluxV, OutU: w.spare[6], OutV: w.spare[7],
		Law: law, Reach: scale * y.Reach, Diffusion: y.Diffusion, DirU: scale * y.DirU, DirV: scale * y.DirV, Rate: s.stage.rate,
	}
	k.update = kernel.FusedUpdate{
		FluxXU: x.FluxU, FluxXV: x.FluxV, FluxYU: y.FluxU, FluxYV: y.FluxV, Rate: s.stage.rate, Weight: s.stage.weight,
		Law: law, Reach: k.predict.Reach, Diffusion: y.Diffusion, DirU: k.predict.DirU, DirV: k.predict.DirV,
	}
}

func (k *fusedKernels) runRises(n int) {
	if k.product {
		(*kernel.ProductSlopes)(&k.rises).Run(k.form, n)
	} else {
		k.rises.Run(k.form, n)
	}
}

func (k *fusedKernels) runAcross(n int) {
	if k.product {
		(*kernel.ProductAcross)(&k.across).Run(k.form, n)
	} else {
		k.across.Run(k.form, n)
	}
}

func (k *fusedKernels) runPredict(n int) {
	if k.product {
		(*kernel.ProductPredict)(&k.predict).Run(k.form, n)
	} else {
		k.predict.Run(k.form, n)
	}
}

func (k *fusedKernels) runUpdate(n int) float32 {
	if k.product {
		return (*kernel.ProductUpdate)(&k.update).Run(k.form, n)
	}
	return k.update.Run(k.form, n)
}

func (s *fullGrid) clearAround(j int) bool {
	below, above := j-1, j+1
	if rows := s.Grid.Rows; below < 0 || above == rows {
		wraps := s.Grid.Edges[sim.Bottom] == sim.EdgePeriodic
		below, above = field.StandIn(below, rows, wraps), field.StandIn(above, rows, wraps)
	}
	return s.clear(below) && s.clear(j) && s.clear(above)
}

// fusedRows is generalRows on the fused kernels. Each row hands its slopes and its upper fluxes on to
// the next, so the first two turns only prime those.
func (s *fullGrid) fusedRows(w *worker, from, to int) {
	st, n := &s.stage, w.cols
	x, y := &w.rows[0].across.plain, &w.rows[0].below.plain
	var all fusedKernels
	all.wire(s.streams, w)
	rises, across, k, last := &all.rises, &all.across, &all.predict, &all.update
	u, v := st.from[0], st.from[1]
	rises.U, rises.V = u.From(w.first-1, from-2), v.From(w.first-1, from-2)
	for j := from - 2; j < to; j++ {
		// On a large grid, rows arrive from memory while the ones before them are worked on.
		across.SoonU, across.SoonV = u.From(w.first, j+3), v.From(w.first, j+3)
		rises.SoonU, rises.SoonV = st.to[0].From(w.first, j+1), st.to[1].From(w.first, j+1)
		across.U, across.V = rises.U, rises.V
		if j >= from {
			field.WrapEnds(across.RiseU, across.RiseU, n, w.wraps)
			field.WrapEnds(across.RiseV, across.RiseV, n, w.wraps)
			all.runAcross(n + 1)
			closeEnds(w.rows[0].across.out, w.xFaces(s.Open.Faces, j))
			s.meter(w, 0, j, x.FluxU, x.FluxV)
			s.meter(w, 1, j, y.FluxU, y.FluxV)
			k.OutU, k.OutV = st.to[0].From(w.first, j), st.to[1].From(w.first, j)
		}
		k.RiseU, k.RiseV, k.NextRiseU, k.NextRiseV = k.NextRiseU, k.NextRiseV, k.RiseU, k.RiseV
		rises.BelowU, rises.U, rises.AboveU, rises.RiseYU = across.U[1:], u.From(w.first-1, j+1), u.From(w.first, j+2), k.NextRiseU
		rises.BelowV, rises.V, rises.AboveV, rises.RiseYV = across.V[1:], v.From(w.first-1, j+1), v.From(w.first, j+2), k.NextRiseV
		all.runRises(n)

		k.U, k.V, k.NextU, k.NextV = rises.BelowU, rises.BelowV, rises.U[1:], rises.V[1:]
		switch {
		case j == from-2:
		case j < from:
			all.runPredict(n)
		case st.predicts:
			all.runPredict(n)
			st.to[0].Wrap(j)
			st.to[1].Wrap(j)
		default:
			last.U, last.RiseU, last.NextU, last.NextRiseU, last.BaseU, last.OutU = k.U, k.RiseU, k.NextU, k.NextRiseU, s.now[0].From(w.first, j), k.OutU
			last.V, last.RiseV, last.NextV, last.NextRiseV, last.BaseV, last.OutV = k.V, k.RiseV, k.NextV, k.NextRiseV, s.now[1].From(w.first, j), k.OutV
			last.SoonU, last.SoonV = s.now[0].From(w.first, j+1), s.now[1].From(w.first, j+1)
			w.peak = max(w.peak, all.runUpdate(n))
		}
	}
	if to == s.Grid.Rows {
		s.meter(w, 1, to, y.FluxU, y.FluxV)
	}
}
