// Package doors lets people in at inlets and out at exits, and keeps the ledger of it, for every model.
// A model brings only its [Rule]: how fast a crowd walks in, and when an inlet waits.
package doors

import (
	"throng/sim"
	"throng/sim/internal/crowd"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
	"throng/sim/internal/formula"
	"throng/sim/internal/measure"
)

// Doors are a floor's inlets and exits, made ready for stepping.
type Doors struct {
	Inlets []*Inlet
	Exits  [][]int32 // each group's cells

	cell float64
}

// New makes the doors of a floor that has none.
func New(g sim.Grid, groups int) *Doors {
	return &Doors{Exits: make([][]int32, groups), cell: g.Cell}
}

// FindExits takes up a floor's exits.
func (d *Doors) FindExits(f *floor.Floor) {
	for g := range d.Exits {
		d.Exits[g] = f.Marked(d.Exits[g][:0], sim.CellExit(g))
	}
}

// FindInlets takes up a floor's inlets, whose formulas may use the constants.
func (d *Doors) FindInlets(f *floor.Floor, seed int64, constants formula.Constants) {
	d.Inlets = nil
	for i, painted := range f.Inlets {
		d.Inlets = append(d.Inlets, newInlet(i, painted, f.Grid, seed, constants))
	}
}

// Rule is a model's part in letting people in.
type Rule struct {
	// Gate fills in, for each of an inlet's cells, the share of those who come that it lets in now.
	Gate func(in *Inlet, shares []float32)
	// Flux is the people for each unit of width and time that a stream of a density brings through a
	// Door. If it is nil, a Door is topped up as a Patch is.
	Flux func(group int, density float32) float32
	// Spare is the room that inlets leave in a cell.
	Spare float32
	// Arrived, if it is not nil, is told of each cell that has gained people.
	Arrived func(Arrival)
	// AsFluxes rounds what every kind of inlet brings as a flux through a face would be. It moves only the
	// last bit, but an unstable model needs that to replay a saved run as it was.
	AsFluxes bool
}

// Arrival is the people whom one cell of an inlet has just let in.
type Arrival struct {
	Inlet  *Inlet
	Cell   int32
	Amount float32 // as in Inlet.Amounts
	Room   float32 // that there was
	Added  float32 // to the density
}

// LetIn feeds the inlets over a step of dt from time t, and returns the highest density among their cells.
func (d *Doors) LetIn(c *crowd.Crowd, rule *Rule, t, dt float64, tally *measure.Tally) (peak float64) {
	for _, in := range d.Inlets {
		rule.Gate(in, in.gate)
		for i, amount := range in.Amounts(t + dt/2) {
			cell := in.Cells[i]
			density := c.Groups[in.Group].At(cell)
			before, room := *density, max(c.Room(in.Group, cell)-rule.Spare, 0)
			*density += min(d.coming(in, rule, amount, before, dt)*in.gate[i], room)
			d.Count(float64(*density)-float64(before), tally)
			peak = max(peak, float64(c.Total(cell)))
			if rule.Arrived != nil && *density > before {
				rule.Arrived(Arrival{Inlet: in, Cell: cell, Amount: amount, Room: room, Added: *density - before})
			}
		}
	}
	return peak
}

// coming is the density that an inlet would add to a cell if nothing held it back.
func (d *Doors) coming(in *Inlet, rule *Rule, amount, density float32, dt float64) float32 {
	rate := float32(dt / d.cell)
	switch {
	case in.Kind == Door && rule.Flux != nil:
		return rule.Flux(in.Group, amount) * rate
	case in.Kind == Flow && rule.AsFluxes:
		return amount / float32(d.cell) * rate
	case in.Kind == Flow:
		return amount * float32(dt/(d.cell*d.cell))
	case rule.AsFluxes:
		return max(amount-density, 0) / rate * rate
	default:
		return max(amount-density, 0)
	}
}

// Drain lets all but a share of a group's density out of its exits.
func (d *Doors) Drain(group int, density *field.Field, stay float32, tally *measure.Tally) {
	for _, cell := range d.Exits[group] {
		here := density.At(cell)
		before := *here
		*here *= stay
		d.countOut(float64(before)-float64(*here), tally)
	}
}

// Empty lets everyone out of a group's exits, and returns how many. Its density may be kept as a sum of parts.
func (d *Doors) Empty(group int, tally *measure.Tally, parts ...*field.Field) (people float64) {
	gone := 0.0
	for _, cell := range d.Exits[group] {
		for _, part := range parts {
			gone += float64(*part.At(cell))
			*part.At(cell) = 0
		}
	}
	d.countOut(gone, tally)
	return gone * d.cell * d.cell
}

// Count tallies a change in one cell's density as people who came or went.
func (d *Doors) Count(change float64, tally *measure.Tally) { tally.Pass(change * d.cell * d.cell) }

// countOut tallies a density as gone, even one that rounding has left a little below zero.
func (d *Doors) countOut(density float64, tally *measure.Tally) {
	tally.Left += density * d.cell * d.cell
}
