package pressure

import (
	"image"
	"math"

	"throng/sim/internal/kernel"
	"throng/sim/internal/measure"
)

const (
	negative    = 1e30 // the peak that the update kernel gives for a negative density
	vacuum      = 1e-6 // the flux kernel moves nobody between cells that hold less
	mostHalving = 12
)

func (s *solver) findVelocity() {
	f, fastest := &s.now, float32(0)
	s.active.Each(func(r image.Rectangle, j int) {
		k := kernel.CrowdVelocity{
			Rho: f.rho.Span(r, j), MX: f.momentum[0].Span(r, j), MY: f.momentum[1].Span(r, j), U: f.velocity[0].Span(r, j), V: f.velocity[1].Span(r, j),
		}
		fastest = max(fastest, k.Run(s.Form, r.Dx()))
		s.setGhosts(f, r, j)
	})
	s.fastest = float64(fastest)
}

func (s *solver) Limit() float64 {
	relaxation := float64(s.tau) * min(0.5, float64(s.zones.lowest))
	return min(0.8*s.Grid.Cell/(max(s.fastest, float64(s.speed.top))+2*float64(s.sound)), relaxation)
}

// Step holds the routes, the pushing and the inlets fixed while it advances the crowd.
func (s *solver) Step(dt float64, tally *measure.Tally) float64 {
	s.record()
	doorway{s}.openInlets(dt, tally)
	peak := s.attempt(dt, tally)
	if peak == negative {
		peak = s.subdivide(dt, tally)
	}
	if !(peak < negative) {
		return math.NaN()
	}
	s.derived = false
	doorway{s}.drainRims(dt, tally)
	return max(peak, s.Doors.LetIn(&s.crowd, &s.inlets, s.Time, dt, tally))
}

// subdivide takes a step in ever more parts until no density is negative. The fallback to first order
// makes that rare, but cannot rule it out when a violent push speeds people up within the step.
func (s *solver) subdivide(dt float64, tally *measure.Tally) (peak float64) {
	before := s.Save()
	for part, left := dt/2, dt; left > 0; {
		switch reached := s.attempt(min(part, left), tally); {
		case reached < negative:
			peak, left = max(peak, reached), left-part
			s.remap()
		case reached == negative && part > dt/(1<<mostHalving):
			part /= 2
		default:
			s.Load(before)
			return math.NaN()
		}
	}
	return peak
}

// attempt is the third-order TVD Runge–Kutta step of Shu and Osher (1988). It changes nothing
// unless the peak that it returns is below negative.
func (s *solver) attempt(dt float64, tally *measure.Tally) float64 {
	h := s.Grid.Cell
	rows, cols := s.active.Extent()
	var peak float32
	for _, s.stage = range [3]stage{
		{&s.now, &s.first, s.carry, float32(dt / h), 1, dt * h / 6},
		{&s.first, &s.second, s.gain, float32(dt / h), 1.0 / 4, dt * h / 6},
		{&s.second, &s.first, s.gain, float32(dt / h), 2.0 / 3, dt * h * 2 / 3},
	} {
		s.Crew.Run(rows, 4*cols, s.stageJob)
		peak = 0
		for _, w := range s.workers {
			peak, w.peak = max(peak, w.peak), 0
		}
		if !(peak < negative) {
			s.Meter.Discard()
			s.clearPorts()
			if peak == negative {
				return negative
			}
			return math.NaN()
		}
	}
	s.Meter.Collect(tally)
	doorway{s}.collect(tally)
	s.now, s.first, s.carry, s.gain = s.first, s.now, s.gain, s.carry
	s.crowd.Groups[0] = s.now.rho
	return float64(peak)
}
