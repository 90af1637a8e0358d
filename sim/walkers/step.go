package walkers

import (
	"image"

	"throng/sim/internal/crew"
	"throng/sim/internal/kernel"
	"throng/sim/internal/measure"
)

// fastest is the highest speed that any group's law gives, or a crawl if nobody walks at all.
func (s *solver) fastest() float32 {
	speed := float32(0.1)
	for g := range s.groups {
		speed = max(speed, s.groups[g].law.top)
	}
	return speed
}

// most is the highest flux that a group reaches, however hard it presses on.
func (s *solver) most(p *group) float32 { return s.doorGain * p.law.capacity }

// Limit lets no cell give more people than it has, or take more than it has room for, and keeps the spreading stable.
func (s *solver) Limit() float64 {
	speed, flow := s.sight.fastestNow, float32(0)
	for g := range s.groups {
		flow = max(flow, s.most(&s.groups[g]))
	}
	flow = min(flow, 1.25*float32(s.peak)*speed)
	if len(s.groups) > 1 {
		speed += s.swap
	}
	h := s.Grid.Cell
	return h / float64(max(5*speed, 4*flow, 4*flow*s.beta/float32(h)))
}

// Step is one of Euler's. Speeds are bounded and so are the fluxes, so it cannot fail.
func (s *solver) Step(dt float64, tally *measure.Tally) float64 {
	if s.sight.last == s.Time {
		s.raiseHighest()
	}
	s.sight.remember()
	peak := s.stepper.advance(dt)
	for g := range s.groups {
		p := &s.groups[g]
		p.rho, p.next = p.next, p.rho
		s.crowd.Groups[g] = p.rho.Field
	}
	s.total, s.nextTotal, s.mapped = s.nextTotal, s.total, false
	s.doorway.letOut(dt, tally)
	s.peak = max(peak, s.Doors.LetIn(&s.crowd, &s.doorway.inlets, s.Time, dt, tally))
	s.setGhosts()
	return s.peak
}

func (s *solver) raiseHighest() {
	s.active.Each(func(r image.Rectangle, j int) {
		highest := s.highest.Span(r, j)
		(&kernel.Max{X: highest, Y: s.total.Span(r, j), Out: highest}).Run(s.Form, r.Dx())
	})
}

// stepper finds the next densities, on all cores.
type stepper struct {
	*solver
	dt  float64
	job crew.Job
}

func newStepper(s *solver) *stepper {
	st := &stepper{solver: s}
	st.job = st.advanceRows
	return st
}

func (s *stepper) advance(dt float64) (peak float64) {
	s.dt = dt
	rows, cols := s.active.Extent()
	s.Crew.Run(rows, len(s.groups)*cols, s.job)
	for _, w := range s.workers {
		peak, w.peak = max(peak, float64(w.peak)), 0
	}
	return peak
}

func (s *stepper) advanceRows(worker, from, to int) {
	w, rate := s.workers[worker], float32(s.dt/s.Grid.Cell)
	s.eachSpan(from, to, func(r image.Rectangle) {
		w.eachTile(r, func(tile image.Rectangle) {
			s.findFluxes(w, tile, rate)
			s.showMeter(w, tile)
			w.eachStrip(tile, func(i, j, n int) { s.update(w, i, j, n, rate) })
		})
	})
}

// showMeter leaves the faces above a tile to the one that lies there.
func (s *stepper) showMeter(w *worker, tile image.Rectangle) {
	for axis := range 2 {
		faces := facesOf(tile, axis)
		if tile.Max.Y < s.Grid.Rows {
			faces.Max.Y = tile.Max.Y
		}
		for g, flux := range w.flux {
			s.Meter.ReadBlock(axis, faces, 0, g, w.at(flux[axis], faces.Min.X, faces.Min.Y), w.stride, s.dt*s.Grid.Cell)
		}
	}
}

func (s *stepper) update(w *worker, i, j, n int, rate float32) {
	k := kernel.WalkerUpdate{Inverse: s.inverse.Flat(i, j), Total: s.nextTotal.Flat(i, j), Rate: rate}
	for g, flux := range w.flux {
		p := &s.groups[g]
		k.Rho, k.Carry, k.Next = p.rho.Flat(i, j), p.carry.Flat(i, j), p.next.Flat(i, j)
		k.FluxX, k.Below, k.Above = w.at(flux[0], i, j), w.at(flux[1], i, j), w.at(flux[1], i, j+1)
		w.peak, k.Keep = max(w.peak, k.Run(s.Form, n)), 1
	}
}
