package pressure

import (
	"slices"

	"throng/sim/internal/measure"
)

// gate is the share of its people that an inlet lets into a cell. It closes over the last fifth below ρₘ.
func (s *solver) gate(rho float32) float32 { return min(max(5*(1-rho/s.full), 0), 1) }

// openDoors sets the fluxes of the inlets in the outer wall: equation 47 of the paper, until they wait.
func (s *solver) openDoors(dt float64) {
	h := float32(s.Grid.Cell)
	for i, feed := range s.Feeds {
		amounts := feed.Amounts(s.Time + dt/2)
		s.arriving = slices.Grow(s.arriving[:0], len(amounts))[:len(amounts)]
		s.workers[0].machine.Run(s.speed.Program, s.arriving, amounts, amounts)
		for k, door := range s.doors[i] {
			if door == nil {
				continue
			}
			density, speed := min(amounts[k], s.full), s.arriving[k]
			wanted := density * speed
			if !feed.ByDensity {
				wanted, speed = amounts[k]/h, max(s.speed.top, 0.1)
				density = min(wanted/speed, s.full)
			}
			inside := *s.now.rho.At(feed.Cells[k])
			door.mass = min(wanted*s.gate(inside), s.crowd.Room(0, feed.Cells[k])*h/float32(dt))
			door.momentum = density * s.gate(inside) * (speed*speed + s.sound*s.sound)
		}
	}
}

// collect counts who passed the doors, and who stood on an exit when the step began.
func (s *solver) collect(tally *measure.Tally) {
	for _, port := range s.ports {
		tally.Entered += max(port.passed, 0)
		tally.Left -= min(port.passed, 0)
		port.passed = 0
	}
	for _, cell := range s.sinks {
		if rho := *s.now.rho.At(cell); rho > 0 && s.active.Has(cell) {
			tally.Left += float64(rho) * s.Grid.Cell * s.Grid.Cell
		}
	}
}

// letIn feeds the inlets on the floor, and returns the highest density among them.
func (s *solver) letIn(dt float64, tally *measure.Tally) (peak float64) {
	area := s.Grid.Cell * s.Grid.Cell
	for i, feed := range s.Feeds {
		for k, amount := range feed.Amounts(s.Time + dt/2) {
			if s.doors[i][k] != nil {
				continue
			}
			rho := s.now.rho.At(feed.Cells[k])
			before, more := *rho, max(amount-*rho, 0) // a density is kept topped up
			if !feed.ByDensity {
				more = amount * float32(dt/area) * s.gate(before)
			}
			*rho += min(more, s.crowd.Room(0, feed.Cells[k]))
			tally.Entered += (float64(*rho) - float64(before)) * area
			peak = max(peak, float64(*rho))
		}
	}
	return peak
}
