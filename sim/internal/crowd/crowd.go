// Package crowd adds, removes and moves people in the models that keep densities on the grid.
package crowd

import (
	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
)

// Crowd is every group's density, as people feel it: a cell holds its density times its volume.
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

// Poured says what painting a crowd did, in sums of density times volume.
type Poured struct{ Added, Removed, Refused float64 }

// Pour replaces a group's density in the cells, as far as the other groups leave room.
func (c *Crowd) Pour(f *floor.Floor, group int, cells []int32, density []float32) Poured {
	var poured Poured
	for i, cell := range cells {
		here := c.Groups[group].At(cell)
		before := *here
		*here = 0
		*here = min(density[i], c.Room(group, cell))
		volume := float64(f.Volume(cell))
		change := (float64(*here) - float64(before)) * volume
		poured.Added += max(change, 0)
		poured.Removed += max(-change, 0)
		poured.Refused += float64(density[i]-*here) * volume
	}
	return poured
}

// People counts a group.
func (c *Crowd) People(f *floor.Floor, group int) float64 {
	density, h := c.Groups[group], f.Grid.Cell
	if f.Volumes == nil {
		return density.Sum() * h * h
	}
	sum := 0.0
	for j := range density.Rows {
		volumes := f.Volumes[j*density.Cols:]
		for i, value := range density.Row(j) {
			sum += float64(value) * float64(volumes[i])
		}
	}
	return sum * h * h
}

// Publish copies the scenario's groups into a frame, as people over each cell's whole area.
func (c *Crowd) Publish(f *floor.Floor, frame *sim.Frame) {
	for g := range frame.Groups {
		density := c.Groups[g].Dense(frame.Groups[g])
		for cell, volume := range f.Volumes {
			density[cell] *= volume
		}
		frame.Groups[g] = density
	}
}
