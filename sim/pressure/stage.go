package pressure

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/formula"
	"throng/sim/internal/kernel"
)

// stage is one Runge–Kutta stage: to = now + weight·(from − now + dt·L(from)).
type stage struct {
	from, to     *fluid
	rate, weight float32 // dt/h, and as above
	people       float64 // who pass a face in this stage, for each unit of flux
}

// fluxes are those of mass, and of the momentum normal and tangent to the faces.
type fluxes [3][]float32

// worker is one thread's scratch.
type worker struct {
	machine              formula.Machine
	across, below, above fluxes
	spare                [3][]float32

	flux     kernel.WenoFlux
	gathered [4][]float32 // the special faces' stencils: by quantity, then by cell
	special  [2]fluxes    // and their fluxes, for x faces and y faces
	first    [2]int       // the face that those start with

	peak float32
	_    [64]byte // keeps two workers out of one cache line
}

func newWorker(cols int, form kernel.Form) *worker {
	w := &worker{machine: formula.Machine{Form: form}}
	for i := range 3 {
		w.across[i], w.below[i], w.above[i], w.spare[i] = field.Aligned(cols+1), field.Aligned(cols), field.Aligned(cols), field.Aligned(cols)
	}
	return w
}

// configure sets the flux kernel's arguments that hold for a whole stage.
func (w *worker) configure(s *solver) {
	k, c := &w.flux, s.sound
	k.Sound, k.Square, k.Eighth, k.Epsilon, k.Most = c, c*c, 1/(8*c), 16e-6*c*c, 1/(4*s.stage.rate)
}

// weno runs the flux kernel on stencils whose four cells start at the given offsets into each quantity.
func (w *worker) weno(q *[4][]float32, a, b, c, d int, out *fluxes) {
	k := &w.flux
	k.Rho0, k.Rho1, k.Rho2, k.Rho3 = q[0][a:], q[0][b:], q[0][c:], q[0][d:]
	k.Along0, k.Along1, k.Along2, k.Along3 = q[1][a:], q[1][b:], q[1][c:], q[1][d:]
	k.Across0, k.Across1, k.Across2, k.Across3 = q[2][a:], q[2][b:], q[2][c:], q[2][d:]
	k.Speed0, k.Speed1, k.Speed2, k.Speed3 = q[3][a:], q[3][b:], q[3][c:], q[3][d:]
	k.Mass, k.Normal, k.Tangent = out[0], out[1], out[2]
	k.Run(w.machine.Form, len(out[0]))
}

// specialFluxes gathers the stencils of the special faces in some rows, to run the same kernel on them.
func (s *solver) specialFluxes(w *worker, axis, from, to int) {
	w.first[axis] = s.start[axis][from]
	faces := s.faces[axis][w.first[axis]:s.start[axis][to]]
	n := len(faces)
	if n == 0 {
		return
	}
	for q := range w.gathered {
		w.gathered[q] = slices.Grow(w.gathered[q][:0], 4*n)[:4*n]
	}
	data, out := &s.stage.from.stencils[axis], &w.gathered
	rho, along, across, speed := data[0], data[1][:len(data[0])], data[2][:len(data[0])], data[3][:len(data[0])]
	outRho, outAlong, outAcross, outSpeed := out[0][:4*n], out[1][:4*n], out[2][:4*n], out[3][:4*n]
	for i := range faces {
		for c, at := range &faces[i].cells {
			k, mirror := c*n+i, faces[i].mirror[c]
			outRho[k], outAlong[k], outAcross[k], outSpeed[k] = rho[at], mirror*along[at], across[at], mirror*speed[at]
		}
	}
	for i, flux := range w.special[axis] {
		w.special[axis][i] = slices.Grow(flux[:0], n)[:n]
	}
	w.weno(&w.gathered, 0, n, 2*n, 3*n, &w.special[axis])
}

// rowFluxes computes the fluxes through row j of the x faces or the y faces.
func (s *solver) rowFluxes(w *worker, axis, j int, out *fluxes, metered bool) {
	if layout, at := s.now.rho, s.now.rho.Start(j); axis == 0 {
		w.weno(&s.stage.from.stencils[0], at-2, at-1, at, at+1, out)
	} else {
		w.weno(&s.stage.from.stencils[1], layout.Start(j-2), layout.Start(j-1), at, layout.Start(j+1), out)
	}
	special := &w.special[axis]
	for i := s.start[axis][j]; i < s.start[axis][j+1]; i++ {
		f, k := &s.faces[axis][i], i-w.first[axis]
		mass, normal, tangent := s.impose(f, special[0][k], special[1][k], special[2][k])
		out[0][f.col], out[1][f.col], out[2][f.col] = mass, normal, tangent
		if f.ledger && metered {
			f.passed += s.stage.people * float64(mass*f.inward)
		}
	}
	if metered {
		s.Meter.Read(axis, j, 0, out[0], s.stage.people)
	}
}

// impose applies a face's boundary condition to its fluxes.
func (s *solver) impose(f *face, mass, normal, tangent float32) (_, _, _ float32) {
	entering := mass*f.inward > 0
	switch {
	case f.kind == inlet: // it holds back a jam as a wall does
		return f.mass * f.inward, max(f.momentum, normal), 0
	case f.kind == wall, f.kind == exit && entering:
		return 0, normal, 0
	case f.kind == openEdge && entering:
		gate := s.gate(s.stage.from.rho.Data()[f.cells[1]])
		return mass * gate, normal, tangent * gate
	}
	return mass, normal, tangent
}

func (s *solver) stageRows(worker, from, to int) {
	w := s.workers[worker]
	w.configure(s)
	s.specialFluxes(w, 0, from, to)
	s.specialFluxes(w, 1, from, to+1)
	s.rowFluxes(w, 1, from, &w.below, true)
	for j := from; j < to; j++ {
		s.rowFluxes(w, 0, j, &w.across, true)
		s.rowFluxes(w, 1, j+1, &w.above, j+1 < to || to == s.Grid.Rows) // the next band meters its own first faces
		s.update(w, j)
		w.below, w.above = w.above, w.below
	}
}

func (s *solver) update(w *worker, j int) {
	n, from, to, now := s.Grid.Cols, s.stage.from, s.stage.to, &s.now
	at, wish := now.rho.Start(j), w.spare[0]
	row := func(f *field.Field) []float32 { return f.Data()[at:] }
	w.machine.Run(s.speed.Program, wish, row(from.rho), row(from.rho))
	slopeX, slopeY := s.pushing.slopes(j)
	k := kernel.CrowdUpdate{
		Rho: row(from.rho), BaseRho: row(now.rho), FluxXRho: w.across[0], BelowRho: w.below[0], AboveRho: w.above[0],
		MX: row(from.momentum[0]), BaseMX: row(now.momentum[0]), FluxXMX: w.across[1], BelowMX: w.below[2], AboveMX: w.above[2],
		MY: row(from.momentum[1]), BaseMY: row(now.momentum[1]), FluxXMY: w.across[2], BelowMY: w.below[1], AboveMY: w.above[1],
		Wish: wish, EX: s.guide.X[j*n:], EY: s.guide.Y[j*n:], SlopeX: slopeX, SlopeY: slopeY, Keep: s.keep.Row(j),
		OutRho: row(to.rho), OutMX: row(to.momentum[0]), OutMY: row(to.momentum[1]), OutU: row(to.velocity[0]), OutV: row(to.velocity[1]),
		Gain: row(from.gain), OutGain: row(to.gain), Carry: 1,
		Rate: s.stage.rate, Weight: s.stage.weight, Relax: float32(s.Grid.Cell) / s.tau, Push: 1 / s.mass,
	}
	if from == &s.second {
		k.Settled, k.Carry = 1, 6 // a step passes on a sixth of the gain that it starts with
	}
	w.peak = max(w.peak, k.Run(s.Form, n))
	s.wrap(to, j)
}

// wrap sets the ghost cells. Only a periodic floor reads them: at other edges the faces are special.
func (s *solver) wrap(f *fluid, j int) {
	if s.Grid.Edges[sim.Left] == sim.EdgePeriodic {
		for _, field := range [4]*field.Field{f.rho, f.momentum[0], f.momentum[1], f.velocity[0]} {
			field.WrapTwo(j)
		}
	}
}
