package floor

import (
	"math"
	"math/bits"
	"slices"

	"throng/sim"
	"throng/sim/internal/stencil"
)

// cut is a cell that a wall passes through. It is never changed once it is made.
type cut struct {
	wall stencil.Mask
	// ground is the largest piece of the rest. A cell has one density, so it cannot lie on both sides of a wall.
	ground stencil.Mask
	// sides are where people can walk out of the ground.
	sides [4]stencil.Strip
}

func newCut(wall stencil.Mask) *cut {
	c := &cut{wall: wall}
	for piece := range wall.Not().Pieces(false) {
		if piece.Count() > c.ground.Count() {
			c.ground = piece
		}
	}
	open := c.ground
	for obstacle := range c.ground.Not().Pieces(true) {
		if juts(obstacle, c.ground) {
			open = open.Without(shadows(obstacle))
		}
	}
	for side := range c.sides {
		c.sides[side] = open.Along(sim.Side(side), 0)
	}
	return c
}

// volume is the cell's share of floor, raised where a sliver would fill or empty over twice as fast as a whole
// cell through one face, or any faster through all four. So no scheme needs a much shorter step.
func (c *cut) volume() float32 {
	var sum, widest float32
	for _, side := range c.sides {
		share := stencil.StripShare(side)
		sum, widest = sum+share, max(widest, share)
	}
	return max(c.ground.Share(), sum/4, widest/2)
}

// Middle is that of a cell's ground. In a cut cell the centre may lie in the wall, or behind it.
func (f *Floor) Middle(cell int32) sim.Point {
	at := f.Grid.Centre(int(cell))
	if c := f.cut(cell); c != nil {
		shift, dot := centroid(c.ground), f.Grid.Cell/stencil.Side
		at.X, at.Y = at.X+shift.x*dot, at.Y+shift.y*dot
	}
	return at
}

// juts reports whether an obstacle has ground on two parallel flanks, as the end of a thin wall has. The corner of
// a thick wall, whose faces need no help, widens by two dots or more with each row.
func juts(obstacle, ground stencil.Mask) bool {
	between := func(obstacle, ground stencil.Strip) int {
		return bits.OnesCount16(obstacle & stencil.Run(bits.TrailingZeros16(ground), bits.Len16(ground)))
	}
	var thickness [2][stencil.Side]int // in each row, and in each column
	for k := range stencil.Side {
		thickness[0][k], thickness[1][k] = between(obstacle[k], ground[k]), between(obstacle.Column(k), ground.Column(k))
	}
	for _, t := range thickness {
		for k := range stencil.Side - 1 {
			stub := t[k] > 0 && t[k] == t[k+1]
			three := t[k:min(k+3, stencil.Side)]
			if stub || len(three) == 3 && slices.Min(three) > 0 && slices.Max(three) <= slices.Min(three)+1 {
				return true
			}
		}
	}
	return false
}

// vec is a place or a direction in a cell, in dots from its middle.
type vec struct{ x, y float64 }

func dotAt(i, j int) vec {
	const middle = (stencil.Side - 1) / 2.0
	return vec{float64(i) - middle, float64(j) - middle}
}

func (v vec) dot(w vec) float64 { return v.x*w.x + v.y*w.y }

func rim() (m stencil.Mask) {
	for j := range m {
		m[j] = 1 | 1<<(stencil.Side-1)
	}
	m[0], m[stencil.Side-1] = stencil.WholeStrip, stencil.WholeStrip
	return m
}

func centroid(m stencil.Mask) (mean vec) {
	count := float64(m.Count())
	for i, j := range m.All() {
		mean.x += dotAt(i, j).x / count
		mean.y += dotAt(i, j).y / count
	}
	return mean
}

// shadows are the dots of the cell's rim that lie behind an obstacle that juts into it. Closing them moves the
// obstacle onto the faces, where the schemes can see it: else a door in a thin wall would widen to whole cells.
func shadows(obstacle stencil.Mask) stencil.Mask {
	root := obstacle.And(rim())
	if root.Empty() { // a post
		return shadow(obstacle, vec{1, 0}).Or(shadow(obstacle, vec{0, 1}))
	}
	from, to := centroid(root), centroid(obstacle)
	length := math.Hypot(to.x-from.x, to.y-from.y)
	if length == 0 { // it lies along the rim
		return stencil.Mask{}
	}
	return shadow(obstacle, vec{(to.x - from.x) / length, (to.y - from.y) / length})
}

// extent is where some dots begin and end in a direction.
func extent(m stencil.Mask, along vec) (first, last float64) {
	first, last = math.Inf(1), math.Inf(-1)
	for i, j := range m.All() {
		at := dotAt(i, j).dot(along)
		first, last = min(first, at-0.5), max(last, at+0.5)
	}
	return first, last
}

// shadow is the rim behind an obstacle that lies along a direction, on the side away from the cell's middle.
func shadow(obstacle stencil.Mask, along vec) (m stencil.Mask) {
	const tieBreak = 1e-6 // a wall through the middle goes to the same side as where it cuts cells in two
	middle, away := centroid(obstacle), vec{-along.y, along.x}
	if (vec{middle.x + tieBreak, middle.y + tieBreak/2}).dot(away) < 0 {
		away = vec{-away.x, -away.y}
	}
	first, last := extent(obstacle, along)
	for i, j := range rim().All() {
		at := dotAt(i, j)
		beside := at.dot(along) > first && at.dot(along) < last
		if beside && at.dot(away) > middle.dot(away) {
			m[j] |= 1 << i
		}
	}
	return m
}
