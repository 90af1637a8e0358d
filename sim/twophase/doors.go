package twophase

import (
	"slices"

	"throng/sim/internal/measure"
)

// inletGate is the speed below which an inlet starts to wait.
const inletGate = 0.1

// doorway is scratch for one inlet's cells.
type doorway struct{ u, v, speed []float32 }

// letOut drains each exit cell as a face would that its group passes at speed 1.
func (s *solver) letOut(dt float64, tally *measure.Tally) {
	h := s.Grid.Cell
	stay := float32(1 - dt/h)
	for g, cells := range s.Exits {
		for _, cell := range cells {
			density := s.now[g].At(cell)
			before := *density
			*density *= stay
			tally.Left += (float64(before) - float64(*density)) * h * h
		}
	}
}

// letIn feeds the inlets' cells, and returns the highest density among them.
func (s *solver) letIn(dt float64, tally *measure.Tally) (peak float64) {
	h, d := s.Grid.Cell, &s.doors
	rate := float32(dt / h)
	for _, feed := range s.Feeds {
		g := feed.Group
		d.u, d.v, d.speed = d.u[:0], d.v[:0], slices.Grow(d.speed[:0], len(feed.Cells))[:len(feed.Cells)]
		for _, cell := range feed.Cells {
			d.u, d.v = append(d.u, *s.now[0].At(cell)), append(d.v, *s.now[1].At(cell))
		}
		s.workers[0].machine.Run(s.laws[g].program, d.speed, d.u, d.v)
		for i, amount := range feed.Amounts(s.Time + dt/2) {
			cell := feed.Cells[i]
			density := s.now[g].At(cell)
			var flux float32
			switch {
			case !feed.ByDensity:
				flux = amount / float32(h)
			case feed.Door:
				flux = s.haste[g] * s.laws[g].delivers(g, amount)
			default: // a patch of floor is kept topped up
				flux = max(amount-*density, 0) / rate
			}
			before := *density
			*density += min(flux*rate*min(max(d.speed[i], 0)/inletGate, 1), s.crowd.Room(g, cell))
			tally.Entered += (float64(*density) - float64(before)) * h * h
			peak = max(peak, float64(s.crowd.Total(cell)))
		}
	}
	return peak
}
