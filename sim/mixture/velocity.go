package mixture

import "throng/sim/internal/kernel"

// advanceVelocity leaves the new velocity in force, and returns the largest outflow of a cell.
func (s *solver) advanceVelocity() float32 {
	doors := doorway{s}
	doors.openOutlets()
	s.velocity[0].RingFaces(0)
	s.velocity[1].RingFaces(1)
	for s.axis = range 2 {
		s.pass(s.jobs.momentum, s.axis)
		s.trial[s.axis].RingFaces(s.axis)
	}
	doors.onlyOutwards(s.trial)
	s.pass(s.jobs.overfill, 0)
	s.shrinkVoids(s.allowance())
	s.squeeze.Solve(float32(tolerance * s.Grid.Cell / s.nominal))
	for s.axis = range 2 {
		s.pass(s.jobs.project, s.axis)
		s.force[s.axis].RingFaces(s.axis)
	}
	fastest := s.pass(s.jobs.outflow, 0)
	return max(fastest, s.quickenNarrows(s.force), doors.quickenOutlets())
}

func (s *solver) momentumRows(_, j, to int) {
	axis, n, h := s.axis, s.void.Length(to-j), s.Grid.Cell
	x, y := 1-axis, axis // the step along the normal; swapped, the one across it
	force := s.force[axis].Flat(0, j)[:n]
	clear(force)
	for _, p := range s.groups {
		k := kernel.WishForce{Left: p.fraction.Flat(-x, j-y), Right: p.fraction.Flat(0, j), E: p.direction[axis].Flat(0, j), Speed: p.speed, Force: force}
		k.Run(s.Form, n)
	}
	v, other, open := s.velocity[axis], s.velocity[1-axis], s.open[axis]
	k := kernel.Momentum{
		Here: v.Flat(0, j), Before: v.Flat(-x, j-y), After: v.Flat(x, j+y), SideA: v.Flat(-y, j-x), SideB: v.Flat(y, j+x),
		Open: open.Flat(0, j), OpenBefore: open.Flat(-x, j-y), OpenAfter: open.Flat(x, j+y), OpenSideA: open.Flat(-y, j-x), OpenSideB: open.Flat(y, j+x),
		Cross0: other.Flat(0, j), Cross1: other.Flat(-x, j-y), Cross2: other.Flat(y, j+x), Cross3: other.Flat(y-x, j+x-y),
		VoidL: s.void.Flat(-x, j-y), VoidR: s.void.Flat(0, j), Force: force, Out: s.trial[axis].Flat(0, j),
		Rate: float32(s.nominal / h), Viscous: s.nu * float32(s.nominal/(h*h)), Relax: float32(s.nominal) / s.tau,
		Slowdown: s.slowdown, Plain: 1,
	}
	if s.published {
		k.Plain, k.Crowded = 0, 1
	}
	k.Run(s.Form, n)
}

// allowance lets a step fill half of each cell's void.
func (s *solver) allowance() float32 { return float32(s.Grid.Cell / (2 * s.nominal)) }

func (s *solver) overfillRows(_, j, to int) {
	k := kernel.Overfill{
		FluxX: s.trial[0].Flat(0, j), Below: s.trial[1].Flat(0, j), Above: s.trial[1].Flat(0, j+1),
		Void: s.void.Flat(0, j), Allowance: s.allowance(), Out: s.squeeze.Source.Flat(0, j),
	}
	k.Run(s.Form, s.void.Length(to-j))
}

func (s *solver) projectRows(_, j, to int) {
	axis, p := s.axis, s.squeeze.Pressure
	k := kernel.Project{
		Left: p.Flat(axis-1, j-axis), Right: p.Flat(0, j), Open: s.yielding[axis].Flat(0, j),
		Velocity: s.trial[axis].Flat(0, j), Out: s.force[axis].Flat(0, j),
	}
	k.Run(s.Form, p.Length(to-j))
}

func (s *solver) outflowRows(worker, j, to int) {
	k := kernel.FastestOutflow{X: s.force[0].Flat(0, j), Below: s.force[1].Flat(0, j), Above: s.force[1].Flat(0, j+1), Inverse: s.inverse.Flat(0, j)}
	s.peaks[worker] = max(s.peaks[worker], k.Run(s.Form, s.inverse.Length(to-j)))
}
