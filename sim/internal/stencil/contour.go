package stencil

import (
	"image"

	"throng/sim"
)

// mostSteps bounds the length of a contour, in dots. A formula can describe stripes as fine as the dots themselves.
const mostSteps = 1 << 18

// Contour gives the closed rings that part the dots from the rest of the grid. It reports false if they are too long.
func (s Stencil) Contour(g sim.Grid) (rings [][]sim.Point, ok bool) {
	// A step along each side of a dot keeps the dot on its left.
	corners := [4][2]image.Point{
		sim.Left: {{0, 1}, {0, 0}}, sim.Right: {{1, 0}, {1, 1}}, sim.Bottom: {{0, 0}, {1, 0}}, sim.Top: {{1, 1}, {0, 1}},
	}
	var starts []image.Point
	steps := map[image.Point][]image.Point{}
	for cell, m := range s.All() {
		origin := image.Pt(int(cell)%g.Cols, int(cell)/g.Cols).Mul(Side)
		for side := range sim.Side(4) {
			for i, j := range m.Without(m.Facing(side, s.beyond(g, cell, side))).All() {
				dot := origin.Add(image.Pt(i, j))
				from, to := dot.Add(corners[side][0]), dot.Add(corners[side][1])
				starts, steps[from] = append(starts, from), append(steps[from], to)
			}
		}
		if len(starts) > mostSteps {
			return nil, false
		}
	}
	for _, start := range starts {
		if len(steps[start]) > 0 {
			rings = append(rings, follow(g, steps, start))
		}
	}
	return rings, true
}

// beyond is the strip of dots just past one side of a cell. There are none past the grid's edge, even a periodic one.
func (s Stencil) beyond(g sim.Grid, cell int32, side sim.Side) Strip {
	offsets := [4]image.Point{sim.Left: {-1, 0}, sim.Right: {1, 0}, sim.Bottom: {0, -1}, sim.Top: {0, 1}}
	next := image.Pt(int(cell)%g.Cols, int(cell)/g.Cols).Add(offsets[side])
	if !next.In(image.Rect(0, 0, g.Cols, g.Rows)) {
		return 0
	}
	return s.At(int32(next.Y*g.Cols+next.X)).Along(side^1, 0)
}

// follow uses up steps until it is back at the start, and gives the corners on its way.
func follow(g sim.Grid, steps map[image.Point][]image.Point, start image.Point) (ring []sim.Point) {
	var heading image.Point
	for at := start; len(steps[at]) > 0; {
		next := steps[at][0]
		steps[at] = steps[at][1:]
		if next.Sub(at) != heading {
			ring = append(ring, sim.Point{X: g.Origin.X + float64(at.X)*g.Cell/Side, Y: g.Origin.Y + float64(at.Y)*g.Cell/Side})
		}
		heading, at = next.Sub(at), next
	}
	return append(ring, ring[0])
}
