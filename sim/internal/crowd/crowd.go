// Package crowd adds, removes and moves people in the models that keep densities on the grid.
package crowd

import (
	"throng/sim"
	"throng/sim/internal/field"
)

// Crowd is every group's density.
type Crowd struct {
	Groups []*field.Field
	Full   float32 // the most that all groups together may be given
	Most   float32 // and the most for one group
}

// Total is the density of all groups in a cell.
func (c *Crowd) Total(cell int32) float32 {
	var total float32
	for _, group := range c.Groups {
		total += *group.At(cell)
	}
	return total
}

// Room is how much more of a group fits into a cell.
func (c *Crowd) Room(group int, cell int32) float32 {
	return max(0, min(c.Full-c.Total(cell), c.Most-*c.Groups[group].At(cell)))
}

// Poured says what painting a crowd did, in sums of density.
type Poured struct{ Added, Removed, Refused float64 }

// Pour replaces a group's density in the cells, as far as the other groups leave room.
func (c *Crowd) Pour(group int, cells []int32, density []float32) Poured {
	var poured Poured
	for i, cell := range cells {
		here := c.Groups[group].At(cell)
		before := *here
		*here = 0
		*here = min(density[i], c.Room(group, cell))
		change := float64(*here) - float64(before)
		poured.Added += max(change, 0)
		poured.Removed += max(-change, 0)
		poured.Refused += float64(density[i] - *here)
	}
	return poured
}

// Publish copies the densities of the scenario's groups into a frame.
func (c *Crowd) Publish(frame *sim.Frame) {
	for g := range frame.Groups {
		frame.Groups[g] = c.Groups[g].Dense(frame.Groups[g])
	}
}
