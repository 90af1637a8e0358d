package walk

import (
	"math"
	"slices"

	"throng/sim"
)

// account sets the figures that have passed one door against the people who have.
type account struct {
	inlet  bool
	cells  []int32
	inEdge bool
	side   sim.Side

	// At the last reading: the door's count, its flow in figures, and each group's worth that had just passed.
	count, flow float64
	passed      [sim.MaxGroups]float32

	// owed is, for each group, the figures that the floor has too many of because of this door.
	owed [sim.MaxGroups]float32
	// shares says for each group how its people are spread over the cells, and patches which those lie in.
	shares  [sim.MaxGroups][]float32
	patches []int32
	region  int32
	phase   float32 // along the inlet, of the last to come in
}

func (a *account) readDoor(c *Crowd, f *sim.Frame, door *sim.DoorSummary) {
	a.open(c, door)
	var all float32
	for g, density := range f.Groups {
		flag := sim.CellExit(g)
		if a.inlet {
			flag = sim.CellInlet(g)
		}
		a.passed[g] = a.spread(g, func(cell int32) float32 {
			if f.Floor.Cells[cell]&flag == 0 {
				return 0
			}
			return max(density[cell], faintest)
		})
		all += a.passed[g]
	}
	for g := range f.Groups {
		a.passed[g] *= float32((door.Count-a.count)/c.scale.amount) / max(all, faintest)
	}
	a.count, a.flow = door.Count, door.Flow/c.scale.amount
}

// readOpening is readDoor for an open edge, which keeps no count.
func (a *account) readOpening(c *Crowd, f *sim.Frame, door *sim.DoorSummary) {
	a.open(c, door)
	a.flow = 0
	for g := range f.Groups {
		rate := c.scale.perCell * a.spread(g, func(cell int32) float32 { return max(crossing(c, f, door, g, cell), faintest) })
		a.passed[g], a.flow = rate*float32(max(c.elapsed, 0)), a.flow+float64(rate)
	}
}

// faintest is the weight of a door's cell that is empty.
const faintest = 1e-12

// open starts the account afresh if it was another door's, or time has gone back.
func (a *account) open(c *Crowd, door *sim.DoorSummary) {
	if a.inlet != door.Inlet || !slices.Equal(a.cells, door.Cells) || c.elapsed < 0 {
		*a = account{inlet: door.Inlet, cells: slices.Clone(door.Cells), inEdge: door.InEdge, side: door.Side, count: door.Count}
	}
	a.patches, a.region = a.patches[:0], -1
	for _, cell := range a.cells {
		a.patches = append(a.patches, c.patches.patchOf[cell])
	}
	if len(a.patches) > 0 {
		a.region = c.patches.regionOf(slices.Max(a.patches))
	}
}

// spread shares a group out over the door's cells by some weights, and returns their sum.
func (a *account) spread(group int, weight func(cell int32) float32) (sum float32) {
	shares := zeroed(a.shares[group], len(a.cells))
	for i, cell := range a.cells {
		if a.patches[i] >= 0 {
			shares[i] = weight(cell)
			sum += shares[i]
		}
	}
	for i := range shares {
		shares[i] /= max(sum, faintest)
	}
	a.shares[group] = shares
	return sum
}

// letIn adds the figures that an inlet owes. Steps of the golden ratio spread them along it, and
// each has walked since its moment.
func (a *account) letIn(c *Crowd, f *sim.Frame, group int) {
	for a.owed[group] < -0.5 {
		flow := currentOf(&c.terrain, f, group)
		late := min((-0.5-a.owed[group])/max(a.passed[group], 1e-6), 1)
		a.owed[group]++
		a.phase += math.Phi - 1
		a.phase -= float32(int(a.phase))
		at, found := c.freePlaceIn(a.cellAt(group, a.phase))
		if !found {
			continue
		}
		if a.inEdge {
			at = c.terrain.towardsEdge(at, a.side)
		}
		figure := c.add(group, at, &flow)
		walked := figure.velocity.times(late * float32(c.elapsed))
		figure.At, _ = c.terrain.move(at, walked, group)
		figure.Presence = min(walked.length()/c.scale.spacing, 1)
		c.Turnover.Entered++
	}
}

// cellAt is the one up to which a share of a group's people in the door lie.
func (a *account) cellAt(group int, share float32) int {
	for i, part := range a.shares[group] {
		share -= part
		if share < 0 {
			return int(a.cells[i])
		}
	}
	return int(a.cells[len(a.cells)-1])
}
