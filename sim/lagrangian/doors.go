package lagrangian

import (
	"throng/sim"
	"throng/sim/internal/doors"
	"throng/sim/internal/measure"
	"throng/sim/lagrangian/internal/mesh"
)

// doorway is how the crowd comes in and goes out.
type doorway struct{ *solver }

// pass drains the exits and feeds the inlets. Their cells are two locked triangles each, which hold
// people in float64, so package doors cannot do it for them.
func (s doorway) pass(dt float64, tally *measure.Tally) {
	for _, exit := range s.Doors.Exits[0] {
		s.letOut(exit, dt, tally)
	}
	for _, in := range s.Doors.Inlets {
		for k, amount := range in.Amounts(s.Time + dt/2) {
			halves := s.halvesOf(in.Cells[k])
			for i := range halves {
				s.letIn(&halves[i], in, k, float64(amount), dt, tally)
			}
		}
	}
}

func (s doorway) halvesOf(cell int32) []mesh.Triangle {
	return s.mesh.Triangles[s.mesh.First[cell]:][:2]
}

// letOut empties a cell that lies wholly in an exit. Any other sends out what it could send to empty floor.
func (s doorway) letOut(exit doors.Exit, dt float64, tally *measure.Tally) {
	halves := s.halvesOf(exit.Cell)
	people, part := halves[0].People+halves[1].People, 1.0
	if exit.Kind != doors.Sink && people > 1e-20 {
		width := float64(exit.Share) * s.squareness(exit) * s.Grid.Cell
		part = min(float64(s.levels.At(int(exit.Cell)))*s.law.delivers(people/s.area())*width*dt/people, 1)
	}
	for i := range halves {
		gone := halves[i].People * part
		halves[i].People -= gone
		tally.Leave(exit.Way, gone)
	}
}

// squareness is how much of the way in an exit's cell leads out through the outer wall. At the jambs people come
// from the side, as they do at any door. Half of it is the least, so that an exit takes those who only pass by.
func (s doorway) squareness(exit doors.Exit) float64 {
	if exit.Kind != doors.Outer {
		return 1
	}
	way := s.guide.At(int(exit.Cell))
	outwards := [4]float64{sim.Left: -way.X, sim.Right: way.X, sim.Bottom: -way.Y, sim.Top: way.Y}
	return max(outwards[exit.Side], 0.5)
}

// letIn feeds one half of an inlet's k-th cell.
func (s doorway) letIn(t *mesh.Triangle, in *doors.Inlet, k int, amount, dt float64, tally *measure.Tally) {
	density, share := 2*t.People/s.area(), float64(in.Shares[k])
	var coming float64
	gate := s.law.gate(density)
	switch in.Kind {
	case doors.Flow:
		coming = amount * dt
	case doors.Door:
		coming = s.law.delivers(amount) * share * s.Grid.Cell * dt
	case doors.Patch:
		coming, gate = max(amount*share-density, 0)*s.area(), 1
	}
	admitted := min(coming*gate, max(s.law.jam-density, 0)*s.area())
	t.People += admitted / 2
	tally.Enter(in.Ways[k], admitted/2)
	if in.Kind != doors.Patch {
		tally.Refuse(in.Ways[k], (coming-admitted)/2)
	}
}
