package crowd

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/floor"
)

// nearby is how many cells are searched for one cell's people before they join a common queue.
const nearby = 400

// Vacate moves everyone out of cells that a wall is about to take, in whole or in part, to the nearest floor with room
// that they could walk to. It returns the cells that still hold people because there is no such floor.
func (c *Crowd) Vacate(f *floor.Floor, doomed []int32) (stuck []int32) {
	empty := func(cell int32) bool { return c.Total(cell) == 0 }
	if !slices.ContainsFunc(doomed, func(cell int32) bool { return !empty(cell) }) {
		return nil
	}
	m := move{Crowd: c, floor: f, doomed: make([]bool, len(f.Cells)), seen: make([]int32, len(f.Cells))}
	for _, cell := range doomed {
		m.doomed[cell] = true
	}
	m.stepAside(doomed)

	// Those who found no room nearby spread from all their cells at once, one connected area at a time.
	settled := make([]bool, len(f.Cells))
	for _, start := range doomed {
		if settled[start] || empty(start) {
			continue
		}
		var waiting []int32
		m.search([]int32{start}, true, func(cell int32) bool {
			settled[cell] = true
			if m.doomed[cell] && !empty(cell) {
				waiting = append(waiting, cell)
			}
			return true
		})
		m.resettle(waiting, waiting, len(f.Cells))
	}
	return slices.DeleteFunc(slices.Clone(doomed), empty)
}

type move struct {
	*Crowd
	floor  *floor.Floor
	doomed []bool
	seen   []int32 // the last search that reached each cell
	pass   int32
	queue  []int32
}

// search visits floor cells outwards from the starts until visit returns false.
func (m *move) search(starts []int32, throughDoomed bool, visit func(cell int32) bool) {
	m.pass++
	m.queue = append(m.queue[:0], starts...)
	for _, cell := range starts {
		m.seen[cell] = m.pass
	}
	for next := 0; next < len(m.queue) && visit(m.queue[next]); next++ {
		for _, cell := range m.floor.Steps(m.queue[next]) {
			if m.seen[cell] != m.pass && (throughDoomed || !m.doomed[cell]) {
				m.seen[cell], m.queue = m.pass, append(m.queue, cell)
			}
		}
	}
}

// stepAside sends each cell's people to the floor around the nearest cell that stays floor.
func (m *move) stepAside(doomed []int32) {
	type trip struct{ from, to int32 }
	var trips []trip
	planned := make([]bool, len(m.doomed))
	for _, cell := range doomed {
		for _, shore := range m.floor.Steps(cell) {
			if !m.doomed[shore] && !planned[cell] {
				trips, planned[cell] = append(trips, trip{cell, shore}), true
			}
		}
	}
	packed := make([]bool, len(m.doomed))
	for next := 0; next < len(trips); next++ {
		t := trips[next]
		if !packed[t.to] {
			packed[t.to] = !m.resettle([]int32{t.from}, []int32{t.to}, nearby)
		}
		for _, cell := range m.floor.Steps(t.from) {
			if m.doomed[cell] && !planned[cell] {
				trips, planned[cell] = append(trips, trip{cell, t.to}), true
			}
		}
	}
}

// resettle moves the people of some cells into the room around the starts, looking at no more than
// limit cells. It reports whether all found a place; the rest stay where they were.
func (m *move) resettle(from, starts []int32, limit int) bool {
	var load [sim.MaxGroups]float64
	total := 0.0
	for g, group := range m.Groups {
		for _, cell := range from {
			load[g] += float64(*group.At(cell)) * float64(m.floor.Volume(cell))
		}
		total += load[g]
	}
	left := 1.0
	if total > 0 {
		m.search(starts, m.doomed[starts[0]], func(cell int32) bool {
			if room := float64(min(m.Full, m.Most) - m.Total(cell)); room > 0 && !m.doomed[cell] {
				volume := float64(m.floor.Volume(cell))
				share := min(left, room*volume/total)
				for g, group := range m.Groups {
					*group.At(cell) += float32(share * load[g] / volume)
				}
				left -= share
			}
			limit--
			return left > 0 && limit > 0
		})
	} else {
		left = 0
	}
	for _, group := range m.Groups {
		for _, cell := range from {
			*group.At(cell) *= float32(left)
		}
	}
	return left == 0
}
