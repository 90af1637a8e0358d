package walk

import "throng/sim"

// census sets one group's figures beside its density, patch by patch.
type census struct {
	levels []tally
	totals []float32 // scratch, for each region
}

// tally has an entry for each patch of a level.
type tally struct {
	due     []float32 // the figures that the density calls for
	surplus []float32 // those that there are, less those due

	// The potential's slope is the way by which a charge, the surplus with the doors' accounts, is evened out.
	charge, potential []float32
}

func (c *census) fit(p *patches) {
	for len(c.levels) < len(p.levels) {
		c.levels = append(c.levels, tally{})
	}
	c.levels = c.levels[:len(p.levels)]
	for i := range c.levels {
		t, n := &c.levels[i], p.levels[i].count()
		t.due, t.surplus, t.charge, t.potential = zeroed(t.due, n), zeroed(t.surplus, n), zeroed(t.charge, n), zeroed(t.potential, n)
	}
}

// weigh finds the figures due, of which a cell has some number for each unit of density.
func (c *census) weigh(p *patches, density []float32, perCell float32) {
	due := c.levels[0].due
	clear(due)
	for cell, patch := range p.patchOf {
		if value := density[cell]; value > 0 && patch >= 0 {
			due[patch] += value * perCell
		}
	}
	for i := 1; i < len(c.levels); i++ {
		sumUp(c.levels[i].due, c.levels[i-1].due, p.levels[i-1].parent)
	}
}

func (c *census) count(p *patches, t *terrain, figures []Figure) {
	first := &c.levels[0]
	for patch, due := range first.due {
		first.surplus[patch] = -due
	}
	for i := range figures {
		first.surplus[p.patchOf[t.cell(figures[i].At)]]++
	}
	for i := 1; i < len(c.levels); i++ {
		sumUp(c.levels[i].surplus, c.levels[i-1].surplus, p.levels[i-1].parent)
	}
}

func sumUp(sums, values []float32, parents []int32) {
	clear(sums)
	for i, parent := range parents {
		sums[parent] += values[i]
	}
}

// neutralise takes each region's net charge, a fraction of a figure, from the whole crowd there. With one, no
// potential exists.
func (c *census) neutralise(p *patches) {
	const trace = 1e-9 // figures in a cell, so that an empty region has somewhere to put it
	last := len(c.levels) - 1
	for i := 1; i <= last; i++ {
		sumUp(c.levels[i].charge, c.levels[i-1].charge, p.levels[i-1].parent)
	}
	weight := func(level int, patch int) float32 {
		return c.levels[level].due[patch] + trace*float32(p.levels[level].cells[patch])
	}
	rates := c.levels[last].potential
	for region, charge := range c.levels[last].charge {
		rates[region] = charge / weight(last, region)
	}
	for i := last - 1; i > 0; i-- {
		for patch, parent := range p.levels[i].parent {
			c.levels[i].potential[patch] = rates[parent]
		}
		rates = c.levels[i].potential
	}
	for patch, parent := range p.levels[0].parent {
		c.levels[0].charge[patch] -= rates[parent] * weight(0, patch)
	}
}

// cycle brings a level's potential nearer to the solution of Poisson's equation for its charge, by multigrid.
func (c *census) cycle(p *patches, depth int) {
	const trust = 0.85 // in a coarser level, which knows the walls only roughly
	if depth == len(c.levels)-1 {
		return
	}
	l, fine, coarse := &p.levels[depth], &c.levels[depth], &c.levels[depth+1]
	fine.smooth(l)
	clear(coarse.charge)
	clear(coarse.potential)
	for patch, parent := range l.parent {
		rest, own := fine.charge[patch], fine.potential[patch]
		for _, way := range l.linksOf(patch) {
			rest -= way.conductance * (own - fine.potential[way.to])
		}
		coarse.charge[parent] += rest
	}
	c.cycle(p, depth+1)
	if depth > 0 { // these levels are cheap
		c.cycle(p, depth+1)
	}
	for patch, parent := range l.parent {
		fine.potential[patch] += trust * coarse.potential[parent]
	}
	fine.smooth(l)
}

// smooth is a sweep of Gauss and Seidel.
func (t *tally) smooth(l *level) {
	for patch, ease := range l.ease {
		sum := t.charge[patch]
		for _, way := range l.linksOf(patch) {
			sum += way.conductance * t.potential[way.to]
		}
		t.potential[patch] = sum * ease
	}
}

// shift is how far a patch's figures must go for the charge to vanish, in sides of its square.
func (c *census) shift(p *patches, patch int) Vector {
	const fewest = 1e-3 // figures in a patch
	t := &c.levels[0]
	var out [4]float32
	for _, way := range p.levels[0].linksOf(patch) {
		out[way.side] += way.conductance * (t.potential[patch] - t.potential[way.to])
	}
	return Vector{out[sim.Right] - out[sim.Left], out[sim.Top] - out[sim.Bottom]}.times(0.5 / max(t.due[patch], fewest))
}
