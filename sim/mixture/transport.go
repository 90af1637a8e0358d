package mixture

import (
	"throng/sim/internal/kernel"
	"throng/sim/internal/measure"
)

// findVoid brings the ghosts and the empty phase up to date, and returns the fullest cell's sum.
func (s *solver) findVoid() float32 {
	for _, p := range s.groups {
		p.fraction.Ring()
	}
	peak := s.pass(s.jobs.void, 0)
	s.void.Ring()
	return peak
}

func (s *solver) voidRows(worker, j, to int) {
	a := &s.all
	k := kernel.EmptyFloor{
		Fraction0: a[0].fraction.Flat(0, j), Fraction1: a[1].fraction.Flat(0, j),
		Fraction2: a[2].fraction.Flat(0, j), Fraction3: a[3].fraction.Flat(0, j), Void: s.void.Flat(0, j),
	}
	s.peaks[worker] = max(s.peaks[worker], k.Run(s.Form, s.void.Length(to-j)))
}

// carry moves every group with the shared velocity.
func (s *solver) carry(dt float64, tally *measure.Tally) {
	for s.axis = range 2 {
		s.pass(s.jobs.slopes, 0)
		for _, p := range s.groups {
			p.rise.Ring()
		}
		s.pass(s.jobs.carry, s.axis)
	}
	s.update(dt, tally)
}

func (s *solver) slopeRows(_, j, to int) {
	x, y, open := 1-s.axis, s.axis, s.open[s.axis]
	a, b, c, d := s.all[0].fraction, s.all[1].fraction, s.all[2].fraction, s.all[3].fraction
	k := kernel.FractionSlopes{
		Before0: a.Flat(-x, j-y), Here0: a.Flat(0, j), After0: a.Flat(x, j+y), Rise0: s.all[0].rise.Flat(0, j),
		Before1: b.Flat(-x, j-y), Here1: b.Flat(0, j), After1: b.Flat(x, j+y), Rise1: s.all[1].rise.Flat(0, j),
		Before2: c.Flat(-x, j-y), Here2: c.Flat(0, j), After2: c.Flat(x, j+y), Rise2: s.all[2].rise.Flat(0, j),
		Before3: d.Flat(-x, j-y), Here3: d.Flat(0, j), After3: d.Flat(x, j+y), Rise3: s.all[3].rise.Flat(0, j),
		OpenBefore: open.Flat(0, j), OpenAfter: open.Flat(x, j+y), Void: s.void.Flat(0, j),
	}
	k.Run(s.Form, a.Length(to-j))
}

func (s *solver) carryRows(_, j, to int) {
	x, y := 1-s.axis, s.axis
	for _, p := range s.groups {
		k := kernel.FractionFlux{
			Velocity: s.velocity[s.axis].Flat(0, j), Flux: p.flux[s.axis].Flat(0, j),
			Left: p.fraction.Flat(-x, j-y), RiseLeft: p.rise.Flat(-x, j-y), Right: p.fraction.Flat(0, j), RiseRight: p.rise.Flat(0, j),
		}
		k.Run(s.Form, p.fraction.Length(to-j))
	}
}

// roomToDrift is the share of empty floor below which the drift into it fades.
const roomToDrift = 0.1

// unmix lets each group drift into empty floor, and trade places with the others.
func (s *solver) unmix(dt float64, tally *measure.Tally) {
	s.rate = float32(dt / s.Grid.Cell)
	for s.axis = range 2 {
		s.pass(s.jobs.unmix, s.axis)
	}
	s.update(dt, tally)
}

func (s *solver) unmixRows(_, j, to int) {
	axis, a := s.axis, &s.all
	x, y := 1-axis, axis
	k := kernel.UnmixFlux{
		Left0: a[0].fraction.Flat(-x, j-y), Right0: a[0].fraction.Flat(0, j), E0: a[0].direction[axis].Flat(0, j), Flux0: a[0].flux[axis].Flat(0, j),
		Left1: a[1].fraction.Flat(-x, j-y), Right1: a[1].fraction.Flat(0, j), E1: a[1].direction[axis].Flat(0, j), Flux1: a[1].flux[axis].Flat(0, j),
		Left2: a[2].fraction.Flat(-x, j-y), Right2: a[2].fraction.Flat(0, j), E2: a[2].direction[axis].Flat(0, j), Flux2: a[2].flux[axis].Flat(0, j),
		Left3: a[3].fraction.Flat(-x, j-y), Right3: a[3].fraction.Flat(0, j), E3: a[3].direction[axis].Flat(0, j), Flux3: a[3].flux[axis].Flat(0, j),
		VoidL: s.void.Flat(-x, j-y), VoidR: s.void.Flat(0, j), Drift: s.drift, HalfSwap: s.swap / 2,
		Gate: 1 / max(roomToDrift, 4*s.drift*s.rate), // four neighbours together can at most fill a cell
	}
	k.Run(s.Form, s.void.Length(to-j))
}

func (s *solver) update(dt float64, tally *measure.Tally) {
	s.rate = float32(dt / s.Grid.Cell)
	for g, p := range s.groups {
		s.throttleNarrows(p.flux)
		doorway{s}.passOutlets(g, tally)
	}
	s.pass(s.jobs.update, 0)
	for g, p := range s.groups {
		for axis, flux := range p.flux {
			for j := range s.Grid.Rows + axis {
				s.Meter.Read(axis, j, 0, g, flux.Flat(0, j), float64(s.rate)*s.Grid.Cell*s.Grid.Cell)
			}
		}
	}
}

func (s *solver) updateRows(_, j, to int) {
	for _, p := range s.groups {
		k := kernel.FractionUpdate{
			Fraction: p.fraction.Flat(0, j), Carry: p.carry.Flat(0, j), Inverse: s.inverse.Flat(0, j), Rate: s.rate,
			FluxX: p.flux[0].Flat(0, j), Below: p.flux[1].Flat(0, j), Above: p.flux[1].Flat(0, j+1),
		}
		k.Run(s.Form, p.fraction.Length(to-j))
	}
}
