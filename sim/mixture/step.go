package mixture

import (
	"math"

	"throng/sim/internal/crew"
	"throng/sim/internal/measure"
)

const (
	longestStep = 0.025 // s
	usualDrain  = 0.28  // the share of a cell that a step aims to empty at most
	mostDrain   = 0.333 // with faces at up to 1.5 times their cell, more could take over half its void
	tolerance   = 2e-4  // the share of a cell by which a step may overfill it
)

// jobs are the passes over rows, bound once so that a step allocates nothing.
type jobs struct{ void, momentum, overfill, project, outflow, slopes, carry, unmix, update crew.Job }

func (s *solver) bindJobs() {
	s.jobs = jobs{s.voidRows, s.momentumRows, s.overfillRows, s.projectRows, s.outflowRows, s.slopeRows, s.carryRows, s.unmixRows, s.updateRows}
}

// pass runs a job on the rows of cells, and on some more, and returns the peak that it found.
func (s *solver) pass(job crew.Job, extraRows int) (peak float32) {
	clear(s.peaks)
	s.Crew.Run(s.Grid.Rows+extraRows, s.Grid.Cols/2, job)
	for _, p := range s.peaks {
		peak = max(peak, p)
	}
	return peak
}

func (s *solver) Limit() float64 {
	h, speed := s.Grid.Cell, s.fastest
	for _, p := range s.groups {
		speed = max(speed, p.speed)
	}
	s.nominal = min(longestStep, usualDrain*h/float64(speed), h*h/(8*float64(s.nu)), h/(5*float64(s.drift+s.swap)))
	return s.nominal
}

// Step always advances the velocity by the full Limit: in a step cut short, the pressure would undo
// the last trace of overfilling with a violent kick.
func (s *solver) Step(dt float64, tally *measure.Tally) float64 {
	s.findVoid()
	fastest := s.advanceVelocity()
	if math.IsNaN(dt) || !(fastest < math.MaxFloat32) {
		clear(s.squeeze.Pressure.Data())
		return math.NaN()
	}
	s.velocity, s.force, s.fastest = s.force, s.velocity, fastest
	s.gradient = s.Grid.Cell * (1/s.nominal + 1/float64(s.tau))     // the relaxation is implicit
	s.carry(min(dt, mostDrain*s.Grid.Cell/float64(fastest)), tally) // shorter only in the step of a sudden blow
	s.findVoid()
	s.unmix(dt, tally)
	doorway{s}.useDoors(dt, tally)
	return float64(s.findVoid())
}
