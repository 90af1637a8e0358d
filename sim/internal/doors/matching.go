package doors

import (
	"math"
	"slices"

	"throng/sim"
)

// matching finds the doorway that each counter has after an edit.
type matching struct {
	grid    sim.Grid
	old     []counter
	ways    []Doorway
	matched map[int]int // the way of each old counter that has found one
	holders [][]int     // the old counters of each way
}

func newMatching(g sim.Grid, old []counter, ways []Doorway) *matching {
	return &matching{grid: g, old: old, ways: ways, matched: map[int]int{}, holders: make([][]int, len(ways))}
}

func (m *matching) match(counter, way int) {
	m.matched[counter], m.holders[way] = way, append(m.holders[way], counter)
}

// byOverlap gives each open counter the doorway that has most of its cells, and of two such the one with its very groups.
func (m *matching) byOverlap() {
	for i, k := range m.old {
		best, most := 0, 0
		for w, way := range m.ways {
			if k.closed || way.Groups&k.own.Groups == 0 {
				continue
			}
			if cells := way.shared(k.own); cells > most || cells == most && way.Groups == k.own.Groups {
				best, most = w, cells
			}
		}
		if most > 0 {
			m.match(i, best)
		}
	}
}

// byReopening gives a closed counter its doorway back, if that is just as it was.
func (m *matching) byReopening() {
	for i, k := range m.old {
		if !k.closed {
			continue
		}
		if w := slices.IndexFunc(m.ways, k.own.equals); w >= 0 && m.holders[w] == nil {
			m.match(i, w)
		}
	}
}

// byElimination gives each doorway that has no counter the nearest of some that have no doorway.
func (m *matching) byElimination(eligible func(counter) bool) {
	middle := func(way Doorway) sim.Point { return m.grid.Centre(int(way.Cells[len(way.Cells)/2])) }
	for w, way := range m.ways {
		if m.holders[w] != nil {
			continue
		}
		best, least, to := 0, math.Inf(1), middle(way)
		for i, k := range m.old {
			if _, taken := m.matched[i]; taken || !eligible(k) || way.Groups&k.own.Groups == 0 {
				continue
			}
			from := middle(k.own)
			if distance := math.Hypot(to.X-from.X, to.Y-from.Y); distance < least {
				best, least = i, distance
			}
		}
		if !math.IsInf(least, 1) {
			m.match(best, w)
		}
	}
}

// byCompany lets a counter that shared its doorway go where the other has gone.
func (m *matching) byCompany() {
	heirs := map[int]int{}
	for i, k := range m.old {
		if way, found := m.matched[i]; found && !k.closed {
			heirs[k.way] = way
		}
	}
	for i, k := range m.old {
		_, taken := m.matched[i]
		if way, found := heirs[k.way]; found && !taken && !k.closed {
			m.match(i, way)
		}
	}
}

// counters lists one for each doorway, then those that share one, and then the closed ones, the latest first.
func (m *matching) counters(awaited float64) []counter {
	var first, sharing, closed []counter
	for w, holders := range m.holders {
		if holders == nil {
			first = append(first, counter{own: m.ways[w], way: w})
		}
		for n, i := range holders {
			k := m.old[i]
			k.way, k.closed = w, false
			if len(holders) == 1 {
				k.own = m.ways[w]
			}
			if n == 0 {
				first = append(first, k)
			} else {
				sharing = append(sharing, k)
			}
		}
	}
	for i, k := range m.old {
		if _, taken := m.matched[i]; taken || k.people == 0 {
			continue
		}
		if !k.closed {
			k.closed, k.awaited = true, awaited
		}
		closed = append(closed, k)
	}
	return slices.Concat(first, sharing, closed[:min(len(closed), mostClosed)])
}
