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

	gathered [4][4][]float32 // the special faces' stencils: by cell, then by quantity
	special  [2]fluxes       // and their fluxes, for x faces and y faces
	first    [2]int          // the face that those start with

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

// stencilFields are what the flux along an axis reads of each cell.
func (f *fluid) stencilFields(axis int) [4]*field.Field {
	return [4]*field.Field{f.rho, f.momentum[axis], f.momentum[1-axis], f.velocity[axis]}
}

func (s *solver) weno(q *[4][4][]float32, out *fluxes, n int) {
	c := s.sound
	k := kernel.WenoFlux{
		Rho0: q[0][0], Along0: q[0][1], Across0: q[0][2], Speed0: q[0][3],
		Rho1: q[1][0], Along1: q[1][1], Across1: q[1][2], Speed1: q[1][3],
		Rho2: q[2][0], Along2: q[2][1], Across2: q[2][2], Speed2: q[2][3],
		Rho3: q[3][0], Along3: q[3][1], Across3: q[3][2], Speed3: q[3][3],
		Mass: out[0], Normal: out[1], Tangent: out[2],
		Sound: c, Square: c * c, Eighth: 1 / (8 * c), Epsilon: 16e-6 * c * c, Most: 1 / (4 * s.stage.rate),
	}
	k.Run(s.Form, n)
}

// specialFluxes gathers the stencils of the special faces in some rows, to run the same kernel on them.
func (s *solver) specialFluxes(w *worker, axis, from, to int) {
	w.first[axis] = s.start[axis][from]
	faces := s.faces[axis][w.first[axis]:s.start[axis][to]]
	n := len(faces)
	if n == 0 {
		return
	}
	fields := s.stage.from.stencilFields(axis)
	rho, along, across, speed := fields[0].Data(), fields[1].Data(), fields[2].Data(), fields[3].Data()
	for c := range w.gathered {
		q := &w.gathered[c]
		for i := range q {
			q[i] = slices.Grow(q[i][:0], n)[:n]
		}
		outRho, outAlong, outAcross, outSpeed := q[0][:n], q[1][:n], q[2][:n], q[3][:n]
		for i := range faces {
			at, mirror := faces[i].cells[c], faces[i].mirror[c]
			outRho[i], outAlong[i], outAcross[i], outSpeed[i] = rho[at], mirror*along[at], across[at], mirror*speed[at]
		}
	}
	for i, flux := range w.special[axis] {
		w.special[axis][i] = slices.Grow(flux[:0], n)[:n]
	}
	s.weno(&w.gathered, &w.special[axis], n)
}

// rowFluxes computes the fluxes through row j of the x faces or the y faces.
func (s *solver) rowFluxes(w *worker, axis, j int, out *fluxes, metered bool) {
	var q [4][4][]float32
	for i, f := range s.stage.from.stencilFields(axis) {
		for c := range q {
			q[c][i] = f.From((c-2)*(1-axis), j+(c-2)*axis)
		}
	}
	s.weno(&q, out, len(out[0]))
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
	rho, wish := from.rho.Row(j), w.spare[0]
	w.machine.Run(s.speed.Program, wish, rho, rho)
	slopeX, slopeY := s.pushing.slopes(j)
	k := kernel.CrowdUpdate{
		Rho: rho, BaseRho: now.rho.Row(j), FluxXRho: w.across[0], BelowRho: w.below[0], AboveRho: w.above[0],
		MX: from.momentum[0].Row(j), BaseMX: now.momentum[0].Row(j), FluxXMX: w.across[1], BelowMX: w.below[2], AboveMX: w.above[2],
		MY: from.momentum[1].Row(j), BaseMY: now.momentum[1].Row(j), FluxXMY: w.across[2], BelowMY: w.below[1], AboveMY: w.above[1],
		Wish: wish, EX: s.guide.X[j*n:], EY: s.guide.Y[j*n:], SlopeX: slopeX, SlopeY: slopeY, Keep: s.keep.Row(j),
		OutRho: to.rho.Row(j), OutMX: to.momentum[0].Row(j), OutMY: to.momentum[1].Row(j),
		OutU: to.velocity[0].Row(j), OutV: to.velocity[1].Row(j),
		Rate: s.stage.rate, Weight: s.stage.weight, Relax: float32(s.Grid.Cell) / s.tau, Push: 1 / s.mass,
	}
	w.peak = max(w.peak, k.Run(s.Form, n))
	s.wrap(to, j)
}

// wrap sets the ghost cells. Only a periodic floor reads them: at other edges the faces are special.
func (s *solver) wrap(f *fluid, j int) {
	if s.Grid.Edges[sim.Left] == sim.EdgePeriodic {
		for _, field := range f.stencilFields(0) {
			field.WrapTwo(j)
		}
	}
}
