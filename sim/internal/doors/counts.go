package doors

import (
	"math"
	"slices"

	"throng/sim"
	"throng/sim/internal/measure"
)

// mostClosed is how many doorways that have gone are remembered, in case they come back.
const mostClosed = 64

// Counts follow the people through a floor's inlets, or through its exits, while edits move, join and split those.
type Counts struct {
	ways     []Doorway
	counters []counter // the first of them take in those who pass each of the ways, in order

	// settled are the counters as the last step left them. Edits are matched against these, and not against each other,
	// so the outcome is the same however many frames were taken between them.
	settled     []counter
	settledWays []Doorway
	stepped     bool
}

// counter stays with one doorway. Where two have been joined it has both their counters, which part if they do.
type counter struct {
	own     Doorway // as it last was by itself
	way     int     // the index of its doorway, unless that is closed
	closed  bool
	awaited float64 // the time until which a closed one may turn up elsewhere

	people float64
	// These sums fade with time. The flows are the first two over the third, which is 1 once the counter is old.
	passing, refusing, weight float64
}

// Fork copies the counts.
func (c Counts) Fork() Counts {
	c.counters = slices.Clone(c.counters)
	return c
}

// TakeIn adds a step of dt. The flows forget it over the time of memory.
func (c *Counts) TakeIn(passed []measure.Passed, dt, memory float64) {
	c.stepped = true
	if len(c.counters) == 0 {
		return
	}
	fresh := -math.Expm1(-dt / memory)
	for i := range c.counters {
		var p measure.Passed
		if i < len(passed) {
			p = passed[i]
		}
		k := &c.counters[i]
		k.people += p.People
		k.passing += fresh * (p.People/dt - k.passing)
		k.refusing += fresh * (p.Refused/dt - k.refusing)
		k.weight += fresh * (1 - k.weight)
	}
}

// Follow takes up the doorways after the edits at a time. One that has gone may turn up anywhere, now or within a
// time of grace, as when it is dragged far, or off the floor and back. With no grace it is taken to have closed.
func (c *Counts) Follow(g sim.Grid, ways []Doorway, now, grace float64) {
	if c.stepped {
		c.settled, c.settledWays, c.stepped = c.counters, c.ways, false
	}
	if slices.EqualFunc(c.settledWays, ways, Doorway.equals) {
		c.ways, c.counters = ways, slices.Clone(c.settled)
		return
	}
	m := newMatching(g, c.settled, ways)
	m.byOverlap()
	m.byReopening()
	m.byElimination(func(k counter) bool { return !k.closed && grace > 0 })
	m.byCompany()
	m.byElimination(func(k counter) bool { return k.closed && now < k.awaited })
	c.ways, c.counters = ways, m.counters(now+grace)
}

// Publish appends a summary of each doorway.
func (c *Counts) Publish(summaries []sim.DoorSummary, groups []sim.Group, inlets bool) []sim.DoorSummary {
	first := len(summaries)
	for _, way := range c.ways {
		s := sim.DoorSummary{Inlet: inlets, InEdge: way.InEdge, Side: way.Side, Cells: way.Cells}
		for g, group := range groups {
			if way.Groups == 1<<g && (inlets || len(groups) > 1) {
				s.Group = group.Name
			}
		}
		summaries = append(summaries, s)
	}
	for _, k := range c.counters {
		if !k.closed && k.weight > 0 {
			s := &summaries[first+k.way]
			s.Count += k.people
			s.Flow += k.passing / k.weight
			s.Refused += k.refusing / k.weight
		}
	}
	return summaries
}
