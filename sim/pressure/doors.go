package pressure

import (
	"math"
	"slices"

	"throng/sim/internal/doors"
	"throng/sim/internal/measure"
)

// doorway is how the crowd comes in and goes out.
type doorway struct{ *solver }

// gate is the share of its people that an inlet lets into a cell. It closes over the last fifth below ρₘ.
func (s *settings) gate(rho float32) float32 { return min(max(5*(1-rho/s.full), 0), 1) }

// gateFloor is the gate of the inlets on the floor. Those in the outer wall are faces of the scheme instead.
func (s doorway) gateFloor(in *doors.Inlet, shares []float32) {
	for k, cell := range in.Cells {
		shares[k] = 1
		if in.Kind == doors.Flow {
			shares[k] = s.gate(*s.now.rho.At(cell))
		}
	}
}

// openInlets sets the fluxes of the inlets in the outer wall: equation 47 of the paper, until they wait.
func (s doorway) openInlets(dt float64, tally *measure.Tally) {
	for _, f := range s.inletFaces {
		f.mass, f.momentum = 0, 0
	}
	for _, in := range s.Doors.Inlets {
		if in.InEdge {
			s.openInlet(in, dt, tally)
		}
	}
}

func (s doorway) openInlet(in *doors.Inlet, dt float64, tally *measure.Tally) {
	h, amounts := float32(s.Grid.Cell), in.Amounts(s.Time+dt/2)
	s.arriving = slices.Grow(s.arriving[:0], len(amounts))[:len(amounts)]
	s.workers[0].machine.Run(s.speed.Program, s.arriving, amounts, amounts)
	for k, cell := range in.Cells {
		f, share := s.inletFaces[border{int(cell), in.Side}], in.Shares[k]
		if f == nil { // an exit has taken the cell
			continue
		}
		density, speed := min(amounts[k], s.full), s.arriving[k]
		wanted := density * speed * share
		if in.Kind == doors.Flow {
			wanted, speed = amounts[k]/h, max(s.speed.top, 0.1)
			density = min(wanted/share/speed, s.full)
		}
		gate, room := s.gate(*s.now.rho.At(cell)), s.crowd.Room(0, cell)*s.Floor.Volume(cell)*h/float32(dt)
		admitted := min(wanted*gate, max(room-f.mass, 0))
		f.mass += admitted
		f.momentum += density * gate * (speed*speed + s.sound*s.sound) * share
		tally.Refuse(in.Ways[k], float64(wanted-admitted)*s.Grid.Cell*dt)
		tally.Inlets[in.Ways[k]].People += float64(admitted) * s.Grid.Cell * dt // the ledger has them from the face
	}
}

// escape is the state in a doorway with empty floor behind it, for a crowd that comes at a speed: the share of its
// density that is left there, and its speed. It solves the Riemann problem against a vacuum exactly, in
// which a crowd that is slower than sound spreads out and passes at c₀.
func (s *settings) escape(speed float32) (thinning, through float32) {
	if speed >= s.sound {
		return 1, speed
	}
	return float32(math.Exp(float64(speed/s.sound - 1))), s.sound
}

// leave gives the fluxes through an exit's face.
func (s doorway) leave(f *face) (mass, normal, tangent float32) {
	q, at := &s.stage.from.stencils[f.axis], f.cells[1]
	rho, across, speed := q[0][at], q[2][at], -f.inward*q[3][at]
	square := s.sound * s.sound
	thinning, through := s.escape(speed)
	passing := thinning * through * (1 - f.oblique)
	inDoor, atWall := passing*through+thinning*square, square+s.rebound(speed)*speed
	normal = rho * (f.door*inDoor + (f.share-f.door)*atWall)
	if rho < vacuum {
		return 0, normal, 0
	}
	drain := -f.inward * f.door * passing
	return drain * rho, normal, drain * across
}

// drainRims lets people out of the cells that lie partly in an exit on the floor.
func (s doorway) drainRims(dt float64, tally *measure.Tally) {
	for _, e := range s.Doors.Exits[0] {
		if e.Kind != doors.Rim || !s.active.Has(e.Cell) {
			continue
		}
		rho := max(*s.now.rho.At(e.Cell), vacuum)
		thinning, through := s.escape(length(*s.now.momentum[0].At(e.Cell), *s.now.momentum[1].At(e.Cell)) / rho)
		stay := max(s.Doors.Stay(e, float64(thinning*through)*dt), 0)
		s.Doors.Drain(e, s.now.rho, stay, tally)
		for _, momentum := range s.now.momentum {
			*momentum.At(e.Cell) *= stay
		}
	}
}

// collect counts who passed the doors, and who stood on an exit when the step began.
func (s doorway) collect(tally *measure.Tally) {
	for _, port := range s.ports {
		tally.Pass(port.passed)
		if port.kind == exit {
			tally.Exits[port.way].People -= port.passed
		}
	}
	s.clearPorts()
	for _, e := range s.Doors.Exits[0] {
		if e.Kind == doors.Sink && s.active.Has(e.Cell) {
			tally.Leave(e.Way, float64(*s.now.rho.At(e.Cell)*s.Floor.Volume(e.Cell))*s.Grid.Cell*s.Grid.Cell)
		}
	}
}
