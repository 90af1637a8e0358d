package render

import (
	"image"
	"image/color"
	"maps"
	"math/bits"
	"slices"

	"throng/sim"
)

// seams repaint the cells along walls that are thinner than a cell. Smoothing would let a crowd shine through
// those, and a cell's colour belongs to one side of its wall alone.
type seams struct {
	floor   *sim.Floor
	parts   int
	patches []patch
}

// patch is some dots of a cell, and the cell whose colour they take.
type patch struct {
	cell, source int
	dots         image.Rectangle
}

// draw takes its colours from the bitmap of a window's cells.
func (s *seams) draw(c *Canvas, camera *Camera, f *sim.Frame, cells *Bitmap, w window, parts int) {
	if parts < 3 { // the wall's own line hides the seam
		return
	}
	if s.floor != f.Floor || s.parts != parts {
		s.floor, s.parts = f.Floor, parts
		s.find(f.Grid)
	}
	for _, p := range s.patches {
		at := image.Pt(p.source%f.Grid.Cols-w.col, w.rows-1-(p.source/f.Grid.Cols-w.row))
		if at.In(cells.pixels.Rect) {
			c.Fill(camera.dotRect(p.cell, p.dots), 0, color.NRGBA(cells.pixels.RGBAAt(at.X, at.Y)))
		}
	}
}

func (s *seams) find(g sim.Grid) {
	s.patches = s.patches[:0]
	parted := map[int]bool{}
	cuts := slices.Sorted(maps.Keys(s.floor.Details))
	isFloor := func(cell int) bool { return s.floor.Cells[cell]&sim.CellWall == 0 }
	for _, cell := range cuts {
		for side := range sim.Side(4) {
			next := g.Beside(cell, side)
			if next == cell || !isFloor(cell) || !isFloor(next) || floorDots(s.floor, cell).along(side, 0)&floorDots(s.floor, next).along(side^1, 0) != 0 {
				continue
			}
			for _, end := range [2]int{cell, next} {
				parted[end], parted[g.Beside(end, side^2)], parted[g.Beside(end, side^3)] = true, true, true
			}
		}
	}
	for _, cell := range slices.Sorted(maps.Keys(parted)) {
		if isFloor(cell) {
			s.patches = append(s.patches, patch{cell, cell, image.Rect(0, 0, cellDots, cellDots)})
		}
	}
	for _, cell := range cuts {
		if isFloor(cell) {
			s.addLost(g, cell)
		}
	}
}

// addLost gives the floor that a thin wall cuts off from a cell the colour of the cell that it touches most.
func (s *seams) addLost(g sim.Grid, cell int) {
	detail := s.floor.Details[cell]
	lost, source, most := allDots().without(detail.Wall).without(detail.Floor), -1, 0
	for side := range sim.Side(4) {
		next := g.Beside(cell, side)
		if touching := bits.OnesCount16(lost.along(side, 0) & floorDots(s.floor, next).along(side^1, 0)); touching > most {
			source, most = next, touching
		}
	}
	for j := 0; j < s.parts && source >= 0; j++ {
		band := pixelDots(0, j, s.parts)
		row := lost[(band.Min.Y+band.Max.Y)/2]
		for row != 0 {
			run := row &^ (row + row&-row)
			row &^= run
			band.Min.X, band.Max.X = bits.TrailingZeros16(run), bits.Len16(run)
			s.add(patch{cell, source, band})
		}
	}
}

// add joins a patch to the one under it, if they are as wide.
func (s *seams) add(p patch) {
	if n := len(s.patches); n > 0 {
		last := &s.patches[n-1]
		if last.cell == p.cell && last.source == p.source && last.dots.Min.X == p.dots.Min.X && last.dots.Max == image.Pt(p.dots.Max.X, p.dots.Min.Y) {
			last.dots.Max = p.dots.Max
			return
		}
	}
	s.patches = append(s.patches, p)
}
