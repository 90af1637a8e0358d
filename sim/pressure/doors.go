package pressure

import (
	"slices"

	"throng/sim/internal/doors"
	"throng/sim/internal/measure"
)

// gate is the share of its people that an inlet lets into a cell. It closes over the last fifth below ρₘ.
func (s *settings) gate(rho float32) float32 { return min(max(5*(1-rho/s.full), 0), 1) }

// openDoors sets the fluxes of the inlets in the outer wall: equation 47 of the paper, until they wait.
func (s *solver) openDoors(dt float64) {
	h := float32(s.Grid.Cell)
	for i, in := range s.Doors.Inlets {
		amounts := in.Amounts(s.Time + dt/2)
		s.arriving = slices.Grow(s.arriving[:0], len(amounts))[:len(amounts)]
		s.workers[0].machine.Run(s.speed.Program, s.arriving, amounts, amounts)
		for k, door := range s.edgeInlets[i] {
			if door == nil {
				continue
			}
			density, speed := min(amounts[k], s.full), s.arriving[k]
			wanted := density * speed
			if in.Kind == doors.Flow {
				wanted, speed = amounts[k]/h, max(s.speed.top, 0.1)
				density = min(wanted/speed, s.full)
			}
			inside := *s.now.rho.At(in.Cells[k])
			door.mass = min(wanted*s.gate(inside), s.crowd.Room(0, in.Cells[k])*h/float32(dt))
			door.momentum = density * s.gate(inside) * (speed*speed + s.sound*s.sound)
		}
	}
}

// collect counts who passed the doors, and who stood on an exit when the step began.
func (s *solver) collect(tally *measure.Tally) {
	for _, port := range s.ports {
		tally.Pass(port.passed)
		port.passed = 0
	}
	for _, cell := range s.sinks {
		if rho := *s.now.rho.At(cell); rho > 0 && s.active.Has(cell) {
			s.Doors.Count(-float64(rho), tally)
		}
	}
}

// gateFloor is the gate of the inlets on the floor. Those in the outer wall are faces of the scheme instead.
func (s *solver) gateFloor(in *doors.Inlet, shares []float32) {
	for k, cell := range in.Cells {
		switch {
		case s.edgeInlets[in.Index][k] != nil:
			shares[k] = 0
		case in.Kind == doors.Flow:
			shares[k] = s.gate(*s.now.rho.At(cell))
		default:
			shares[k] = 1
		}
	}
}
