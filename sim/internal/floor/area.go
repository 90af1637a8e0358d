package floor

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/stencil"
)

// LayArea adds a measuring area, or moves the one that has its name. One without outlines erases it.
func (f *Floor) LayArea(area sim.Area, dots stencil.Stencil) {
	if i := slices.IndexFunc(f.Areas, func(a sim.Area) bool { return a.Name == area.Name }); i >= 0 {
		f.Areas[i], f.AreaDots[i] = area, dots
	} else if area.Outlines != nil {
		f.Areas, f.AreaDots = append(f.Areas, area), append(f.AreaDots, dots)
	}
}

// Outlines gives the closed rings around a shape that has those dots. It reports false, and gives the rectangle
// around them, if they are too intricate to follow.
func Outlines(g sim.Grid, s sim.Shape, dots stencil.Stencil) (rings [][]sim.Point, exact bool) {
	if polygons := Polygons(s, g.Cell); len(polygons) == 1 { // several may overlap
		for _, corners := range polygons[0] {
			var ring []sim.Point
			for _, p := range corners {
				ring = append(ring, sim.Point{X: p[0], Y: p[1]})
			}
			if len(ring) == 0 {
				continue
			}
			if ring[0] != ring[len(ring)-1] {
				ring = append(ring, ring[0])
			}
			rings = append(rings, ring)
		}
		return rings, true
	}
	if rings, ok := dots.Contour(g); ok {
		return rings, true
	}
	low, high := g.Centre(int(dots.Cells[0])), g.Centre(int(dots.Cells[len(dots.Cells)-1]))
	for _, cell := range dots.Cells {
		x := g.Centre(int(cell)).X
		low.X, high.X = min(low.X, x), max(high.X, x)
	}
	x0, y0, x1, y1 := low.X-g.Cell/2, low.Y-g.Cell/2, high.X+g.Cell/2, high.Y+g.Cell/2
	return [][]sim.Point{{{X: x0, Y: y0}, {X: x1, Y: y0}, {X: x1, Y: y1}, {X: x0, Y: y1}, {X: x0, Y: y0}}}, false
}
