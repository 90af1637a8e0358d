package mixture

import "throng/sim/internal/measure"

// inletGate is the share of empty floor below which an inlet starts to wait.
const inletGate = 0.2

// inletStop is the share that it leaves empty. Topping up what the pressure solve leaves over would overfill a sealed room.
const inletStop = 0.002

func (s *solver) letOut(tally *measure.Tally) {
	for g, cells := range s.Exits {
		p, gone := &s.groups[g], 0.0
		for _, cell := range cells {
			gone += (float64(*p.fraction.At(cell)) + float64(*p.carry.At(cell))) * s.Grid.Cell * s.Grid.Cell
			*p.fraction.At(cell), *p.carry.At(cell) = 0, 0
		}
		tally.Left, s.exited[g] = tally.Left+gone, s.exited[g]+gone
	}
}

// letIn feeds the inlets. Whoever comes in is already walking.
func (s *solver) letIn(dt float64, tally *measure.Tally) {
	h := s.Grid.Cell
	for _, feed := range s.Feeds {
		p := &s.groups[feed.Group]
		for i, amount := range feed.Amounts(s.Time + dt/2) {
			cell := feed.Cells[i]
			fraction, room := p.fraction.At(cell), max(s.crowd.Room(feed.Group, cell)-inletStop, 0)
			before, pace, gate := *fraction, p.speed*(1-s.slowdown*(1-room)), min(room/inletGate, 1)
			switch {
			case !feed.ByDensity:
				*fraction += min(amount*float32(dt/(h*h))*gate, room)
			case feed.Door:
				amount = min(amount, 1)
				pace = p.speed * (1 - s.slowdown*amount)
				*fraction += min(amount*(pace+s.drift)*float32(dt/h)*gate, room)
			default: // a patch of floor is kept topped up
				*fraction += min(max(amount-before, 0)*gate, room)
			}
			if added := *fraction - before; added > 0 {
				tally.Entered += (float64(*fraction) - float64(before)) * h * h
				s.launch(p, cell, pace, added/(1-room+added))
			}
		}
	}
}

// launch moves the velocity on a cell's faces part of the way to a group's.
func (s *solver) launch(p *phase, cell int32, pace, part float32) {
	i, j := int(cell)%s.Grid.Cols, int(cell)/s.Grid.Cols
	for axis, velocity := range s.velocity {
		for step := range 2 {
			col, row := i+step*(1-axis), j+step*axis
			v := &velocity.Flat(col, row)[0]
			*v += min(part, 1) * (pace*p.direction[axis].Flat(col, row)[0] - *v)
		}
	}
}
