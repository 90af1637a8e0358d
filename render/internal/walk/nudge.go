package walk

import "throng/sim"

// usualSlack is the shift, in spacings, that is put down to the grain of the patches. To heed it would make those who
// stand still fidget.
const usualSlack = 0.1

// correct renews the nudges. A large crowd that moves little in a frame takes turns at the work.
func (c *Crowd) correct(f *sim.Frame, newFloor bool) {
	walked := float32(c.elapsed) * c.scale.pace / c.scale.spacing
	if walked > 1.2 { // a frame's flow has taken them only roughly so far
		for g := range c.Groups {
			c.censuses[g].weigh(&c.patches, f.Groups[g], c.scale.perCell)
		}
		c.relax(f, min(int(walked), 1+2*affordable/c.effort()), usualSlack)
	}
	everything := newFloor || c.effort() < affordable || c.elapsed <= 0 || walked > 1.2
	turns, before := len(c.Groups)+int(clamp(0.8/walked, max(4, float32(c.Count())/2500), 16)), c.Turnover.Appeared
	for g := range c.Groups {
		if everything || c.turn%turns == g {
			c.settle(f, g)
			c.findPulls(g, usualSlack)
		}
	}
	if everything || c.turn%turns == (turns+len(c.Groups))/2 {
		c.neighbours.findPushes(c, f)
	}
	if c.elapsed <= 0 && c.Turnover.Appeared > before { // no time may pass in which they could spread out
		c.relax(f, 3, usualSlack)
	}
}

// relax gives the figures some rounds of nudges, in no time.
func (c *Crowd) relax(f *sim.Frame, rounds int, slack float32) {
	const share = 0.5
	for range rounds {
		c.neighbours.findPushes(c, f)
		for g, figures := range c.Groups {
			c.censuses[g].count(&c.patches, &c.terrain, figures)
			c.findPulls(g, slack)
			c.moveAll(g, func(figure *Figure) passage {
				var how passage
				figure.At, how = c.terrain.move(figure.At, figure.pull.plus(figure.push).times(share), g)
				figure.pull, figure.push = Vector{}, Vector{}
				if how == wrapped {
					figure.Before, figure.Trail = figure.At, nil
				}
				if c.elapsed <= 0 { // nobody leaves while time stands still
					return stayed
				}
				return how
			})
		}
	}
}

// findPulls follows a count of the group.
func (c *Crowd) findPulls(group int, slack float32) {
	const most = 0.6 // spacings
	census, side := &c.censuses[group], float32(c.patches.side)
	first, regions := &census.levels[0], &census.levels[len(census.levels)-1]
	copy(first.charge, first.surplus)
	c.doors.charge(group, first.charge)
	census.neutralise(&c.patches)
	census.cycle(&c.patches, 0)
	for i := range c.Groups[group] {
		figure := &c.Groups[group][i]
		patch := int(c.patches.patchOf[c.terrain.cell(figure.At)])
		shift, spacing := census.shift(&c.patches, patch).times(side), clamp(side/sqrt(first.due[patch]), 0, 8*c.scale.spacing)
		denseness := clamp(c.scale.spacing/spacing, 0, 1)
		figure.haste = 1.5 * clamp(denseness, 0.3, 1)
		figure.Crowding = clamp(sqrt(figure.density*c.scale.perCell)*c.scale.spacing, 0, 1)
		moving := clamp(3*figure.speed/c.scale.pace, 0, 1) * denseness // in a throng, where nobody sees it fidget
		figure.pull = shift.minus(shift.atMost(slack * (1 - 0.8*moving) * spacing)).atMost(most * spacing)
		// The last few in a region say little of where each should be, and must not walk on the spot.
		if figure.density < 20*c.scale.trace && regions.due[c.patches.regionOf(int32(patch))] < 4 {
			figure.pull = figure.pull.notAgainst(figure.velocity)
		}
		way := c.thresholds[group].ways[patch]
		if way == (Vector{}) {
			continue
		}
		if denseness < 0.5 && figure.velocity.dot(way) > -1e-3 { // it is alone, and the flow does not lead inwards
			figure.pull = figure.pull.notAgainst(way)
		}
		awaited := max(first.surplus[patch]-first.charge[patch], 0) // by an exit in the patch
		onwards := min(0.5*side*awaited/max(first.due[patch], 1e-3), most*spacing)
		if figure.density < c.scale.trace { // its people have gone out
			onwards = most * spacing
		}
		figure.pull = figure.pull.plus(way.times(onwards))
	}
}
