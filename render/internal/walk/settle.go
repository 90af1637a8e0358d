package walk

import (
	"math"

	"throng/sim"
)

// settle counts a group. It adds and removes figures where nudges will not do: in a region that has the wrong number,
// and in a patch that is far out.
func (c *Crowd) settle(f *sim.Frame, group int) {
	const slack, share = 3, 0.25 // of a patch, in figures and of those due
	s := settlement{Crowd: c, census: &c.censuses[group], current: currentOf(&c.terrain, f, group), group: group}
	s.census.weigh(&c.patches, f.Groups[group], c.scale.perCell)
	s.census.count(&c.patches, &c.terrain, c.Groups[group])
	last := len(c.patches.levels) - 1
	for depth := 0; depth < last && len(c.Groups[group]) > 0; depth++ {
		t := &s.census.levels[depth]
		for patch, surplus := range t.surplus {
			if max(surplus, -surplus) > slack+share*t.due[patch] {
				s.change(depth, int32(patch), -int(surplus))
			}
		}
	}
	owed := zeroed(s.census.totals, c.patches.regions().count())
	s.census.totals = owed
	c.doors.sumByRegion(group, owed)
	for region, surplus := range s.census.levels[last].surplus {
		wrong := surplus - owed[region]
		if wrong < -0.5 { // nobody is made just to leave
			wrong += c.doors.forgive(group, int32(region), -wrong)
		}
		if wrong > 0.6 || wrong < -0.5 {
			s.change(last, int32(region), -int(math.Round(float64(wrong))))
		}
	}
	if s.doomed != nil {
		c.keep(group, func(figure *Figure) bool {
			patch := c.patches.patchOf[c.terrain.cell(figure.At)]
			s.doomed[patch]--
			return s.doomed[patch] < 0
		})
	}
}

// settlement is the changes to one group.
type settlement struct {
	*Crowd
	census  *census
	current current
	group   int
	doomed  []int32 // for each of the first level's patches, how many of its figures are to go
}

// change adds some figures to a patch, or takes them away.
func (s *settlement) change(depth int, patch int32, by int) {
	s.share(depth, patch, by)
	for ; depth < len(s.patches.levels)-1; depth++ {
		patch = s.patches.levels[depth].parent[patch]
		s.census.levels[depth+1].surplus[patch] += float32(by)
	}
}

// share deals a change out among a patch's parts by their need, each getting its due to within one figure.
func (s *settlement) share(depth int, patch int32, by int) {
	s.census.levels[depth].surplus[patch] += float32(by)
	if depth == 0 {
		s.carryOut(patch, by)
		return
	}
	parts, t := s.patches.levels[depth].childrenOf(patch), &s.census.levels[depth-1]
	need := func(part int32) float64 {
		if by > 0 {
			return float64(max(-t.surplus[part], 0) + 1e-4*t.due[part])
		}
		return float64(max(t.surplus[part], 0) + 1e-4*max(t.surplus[part]+t.due[part]-0.5, 0))
	}
	var total float64
	for _, part := range parts {
		total += need(part)
	}
	if total == 0 {
		return
	}
	count, given, sum := max(by, -by), 0, float64(s.uniform())
	for _, part := range parts {
		sum += float64(count) * need(part) / total
		if n := min(int(sum), count) - given; n > 0 {
			s.share(depth-1, part, n*by/count)
			given += n
		}
	}
}

func (s *settlement) carryOut(patch int32, by int) {
	if by < 0 {
		if s.doomed == nil {
			s.doomed = make([]int32, s.patches.levels[0].count())
		}
		s.doomed[patch] -= int32(by)
	}
	for range by {
		if at, found := s.freePlaceIn(s.pickCell(patch)); found {
			s.add(s.group, at, &s.current).Presence = 1
			s.Turnover.Appeared++
		}
	}
}

// pickCell draws one of a patch's cells by their density.
func (s *settlement) pickCell(patch int32) (picked int) {
	grid, side, square := s.terrain.grid, s.patches.side, s.patches.levels[0].squares[patch]
	var total float32
	for row := int(square.row) * side; row < min(int(square.row+1)*side, grid.Rows); row++ {
		for col := int(square.col) * side; col < min(int(square.col+1)*side, grid.Cols); col++ {
			if cell := row*grid.Cols + col; s.patches.patchOf[cell] == patch {
				weight := max(s.current.density[cell], 1e-20)
				total += weight
				if s.uniform()*total <= weight {
					picked = cell
				}
			}
		}
	}
	return picked
}

// freePlaceIn draws a place in a cell on which a figure may stand.
func (c *Crowd) freePlaceIn(cell int) (at Vector, found bool) {
	const dots = cellDots * cellDots
	first := int(c.uniform() * dots)
	for i := range dots {
		dot := (first + 101*i) % dots // which comes to each, in a scattered order
		within := Vector{float32(dot%cellDots) + 0.1 + 0.8*c.uniform(), float32(dot/cellDots) + 0.1 + 0.8*c.uniform()}
		at = c.terrain.corner(cell).plus(within.times(1.0 / cellDots))
		if c.terrain.isFree(at) {
			return at, true
		}
	}
	return at, false
}

// add puts a new figure on the floor, in step with the flow there.
func (c *Crowd) add(group int, at Vector, flow *current) *Figure {
	flux, density := flow.at(at)
	figure := Figure{At: at, Before: at, Gait: c.uniform(), density: density, lot: uint16(c.random.Uint64()), vigilance: 2}
	figure.velocity = flux.times(1 / density).atMost(4 * c.scale.pace)
	if speed := figure.velocity.length(); speed > 1e-6*c.scale.pace {
		figure.Facing = figure.velocity.times(1 / speed)
	} else {
		sin, cos := math.Sincos(2 * math.Pi * float64(c.uniform()))
		figure.Facing = Vector{float32(cos), float32(sin)}
	}
	c.Groups[group] = append(c.Groups[group], figure)
	return &c.Groups[group][len(c.Groups[group])-1]
}
