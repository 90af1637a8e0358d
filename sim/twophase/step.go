package twophase

import (
	"math"

	"throng/sim/internal/blur"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
	"throng/sim/internal/measure"
)

// Limit is the longest step in which no cell can give more people, or more room, than it has.
func (s *solver) Limit() float64 {
	h := s.Grid.Cell
	// A face's value is up to 1.5 times its cell's; where directions part, both faces drain it in full.
	drain := 2.0
	if s.guides[0].Uniform && s.guides[1].Uniform && s.levels == nil {
		drain = 1.5
	}
	speed := drain * s.reach * float64(max(s.top, s.slope*s.crowd.Full))
	diffusion := s.epsilon
	if s.delta > 0 {
		speed += s.look()
		diffusion += s.delta * min(1, h*h/(2*s.sight*s.sight))
	}
	return 0.9 / max(speed/h+4*diffusion/(h*h), 1/h) // exits drain at speed 1
}

// look blurs each group as the other sees it, and returns the speed that this can give rise to.
func (s *solver) look() float64 {
	s.expand()
	if s.blur == nil {
		s.blur, s.blurStale = blur.New(s.Grid, s.Form, s.Crew), true
		s.seen = pair{field.New(s.Grid), field.New(s.Grid)}
	}
	if s.blurStale {
		s.blur.Set(s.sight, s.Open)
		s.blurStale = false
	}
	for g := range s.now {
		s.blur.Apply(s.seen[g], s.now[g], s.middle[g])
	}
	s.Crew.Run(s.Grid.Rows, s.Grid.Cols/2, s.loadJob)
	return s.collectPeak() * s.delta / s.Grid.Cell
}

func (s *solver) loadRows(worker, from, to int) {
	u, v, w := s.seen[0], s.seen[1], s.workers[worker]
	for j := from; j < to; j++ {
		load := kernel.CrossLoad{
			U: u.From(-1, j), UBelow: u.Row(j - 1), UAbove: u.Row(j + 1),
			V: v.From(-1, j), VBelow: v.Row(j - 1), VAbove: v.Row(j + 1),
			OpenX: s.Open.X.Row(j), OpenBelow: s.Open.Y.Row(j), OpenAbove: s.Open.Y.Row(j + 1), Slope: s.slope,
		}
		w.peak = max(w.peak, load.Run(s.Form, s.Grid.Cols))
	}
}

// Step is Euler's method at first order and Heun's at second. Inlets and exits act afterwards.
func (s *solver) Step(dt float64, tally *measure.Tally) float64 {
	if s.forest != nil {
		s.forest.step(dt)
	} else {
		s.full.step(dt)
	}
	peak := s.collectPeak()
	if math.IsNaN(peak) || math.IsInf(peak, 0) {
		return peak
	}
	s.now, s.next = s.next, s.now
	if s.forest != nil {
		s.forest.now, s.forest.next = s.forest.next, s.forest.now
	}
	s.mapped = false
	return max(peak, s.doorway.pass(dt, tally))
}
