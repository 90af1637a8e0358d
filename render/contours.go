package render

import (
	"image/color"
	"math"

	"throng/render/internal/isolines"
	"throng/render/internal/palette"
	"throng/sim"
)

// setLevels chooses about so many round values within the range, at which contours are drawn.
func (s *shade) setLevels(about float64) {
	s.levelStep = roundStep((s.high - s.low) / about)
	margin := s.levelStep / 100 // a contour at an end of the range would trace noise, as that of an empty floor
	for i := math.Ceil((s.low + margin) / s.levelStep); i*s.levelStep < s.high-margin && len(s.levels) < int(about); i++ {
		s.levels = append(s.levels, i*s.levelStep)
	}
}

// contourInk stands out from a colour.
func contourInk(under color.NRGBA) color.NRGBA {
	if palette.Lightness(under) > 0.6 {
		return color.NRGBA{A: 150}
	}
	return color.NRGBA{255, 255, 255, 170}
}

// contours draws the lines on which a shade has its levels.
type contours struct {
	lattice isolines.Lattice
	points  []sim.Point

	floor *sim.Floor
	gaps  []isolines.Gaps // of each of that floor's cells
}

// contourSpacing is the least between the samples that contours are traced on, in the canvas's units.
const contourSpacing = 4

const contourWidth = 1.1

// draw shows them on the floor. They end at walls.
func (k *contours) draw(c *Canvas, camera *Camera, s *shade) {
	if s.levels == nil {
		return
	}
	k.follow(s, camera.window(1.0/contourSpacing), camera.Scale(), func(line []sim.Point, ink color.NRGBA) {
		for i, at := range line {
			line[i] = camera.ToCanvas(at)
		}
		c.Line(contourWidth, ink, line...)
	})
}

// follow visits those of a window, as places on a floor that is drawn at some scale.
func (k *contours) follow(s *shade, w window, scale float64, visit func(line []sim.Point, ink color.NRGBA)) {
	f := s.frame
	k.sample(s, w)
	g, step := f.Grid, float64(w.stride)*f.Grid.Cell
	first := pt(g.Origin.X+(float64(w.col+w.stride/2)+0.5)*g.Cell, g.Origin.Y+(float64(w.row+w.stride/2)+0.5)*g.Cell)
	k.trace(s, step*scale, func(line []sim.Point, closed bool, ink color.NRGBA) {
		for i, at := range line {
			line[i] = pt(first.X+at.X*step, first.Y+at.Y*step)
		}
		if last := len(line) - 1; !closed {
			line[0], line[last] = towardsWall(f, line[1], line[0], step), towardsWall(f, line[last-1], line[last], step)
		}
		visit(line, ink)
	})
}

// trace visits the lattice's lines, smoothed for samples that lie some way apart on the canvas.
func (k *contours) trace(s *shade, spacing float64, visit func(line []sim.Point, closed bool, ink color.NRGBA)) {
	var levels []float32
	var inks []color.NRGBA
	// Most formulas are 0 where nobody is, and the contour of 0 would trace the crowd's last vestige.
	k.lattice.Noise = float32(s.levelStep / 100)
	for _, level := range s.levels {
		// A crowd painted at a round density lies just inside that contour, whatever its rounding errors.
		levels = append(levels, float32(level-1e-5*max(math.Abs(level), s.levelStep)))
		inks = append(inks, contourInk(s.colour(float32(level))))
	}
	rounds := min(int(math.Log2(max(spacing/3, 1))), 3)
	k.lattice.Trace(levels, func(level int, line []sim.Point, closed bool) {
		k.points = isolines.Smooth(append(k.points[:0], line...), closed, rounds)
		visit(k.points, closed, inks[level])
	})
}

// towardsWall moves a line's end straight on to a wall, if one is within reach: samples stop short of those.
func towardsWall(f *sim.Frame, before, end sim.Point, reach float64) sim.Point {
	const steps = 24
	length := math.Hypot(end.X-before.X, end.Y-before.Y)
	for i := 0.0; i <= steps && length > 0; i++ {
		far := reach * i / steps / length
		if at := pt(end.X+far*(end.X-before.X), end.Y+far*(end.Y-before.Y)); InWall(f, at) {
			return at
		}
	}
	return end
}

// InWall reports whether a place on a frame's grid lies in a wall.
func InWall(f *sim.Frame, at sim.Point) bool {
	cell, inside := f.Grid.Locate(at)
	if !inside {
		return false
	}
	centre := f.Grid.Centre(cell)
	dot := func(offset float64) int { return min(max(int((offset/f.Grid.Cell+0.5)*cellDots), 0), cellDots-1) }
	return f.Floor.Cells[cell]&sim.CellWall != 0 || f.Floor.Details[cell].Wall[dot(at.Y-centre.Y)]>>dot(at.X-centre.X)&1 != 0
}

// sample fills the lattice from a window. Two samples are parted if any two cells on the way between them are.
func (k *contours) sample(s *shade, w window) {
	f, g := s.frame, s.frame.Grid
	if k.floor != f.Floor {
		k.findGaps(f)
	}
	k.lattice.Resize(w.cols, w.rows)
	columns := w.columns(g)
	for j := range w.rows {
		row, above := w.sample(w.row, j, g.Rows), w.sample(w.row, j+1, g.Rows)
		for i, col := range columns {
			cell, at := row*g.Cols+col, j*w.cols+i
			k.lattice.Values[at] = s.floorValue(cell)
			for next := range columns[min(i+1, w.cols-1)] - col {
				k.lattice.Gaps[at] |= k.gaps[cell+next] & isolines.GapRight
			}
			for next := range above - row {
				k.lattice.Gaps[at] |= k.gaps[cell+next*g.Cols] & isolines.GapAbove
			}
		}
	}
}

// findGaps notes where a cell's floor does not touch that of the next.
func (k *contours) findGaps(f *sim.Frame) {
	g := f.Grid
	k.floor, k.gaps = f.Floor, append(k.gaps[:0], make([]isolines.Gaps, g.Len())...)
	for cell, flags := range f.Floor.Cells {
		if flags&sim.CellWall != 0 {
			k.gaps[cell] = isolines.GapRight | isolines.GapAbove
		}
	}
	check := func(cell int, side sim.Side, gap isolines.Gaps) {
		next := g.Beside(cell, side)
		if floorDots(f.Floor, cell).along(side, 0)&floorDots(f.Floor, next).along(side^1, 0) == 0 {
			k.gaps[cell] |= gap
		}
	}
	for cell := range f.Floor.Details {
		check(cell, sim.Right, isolines.GapRight)
		check(cell, sim.Top, isolines.GapAbove)
		check(g.Beside(cell, sim.Left), sim.Right, isolines.GapRight)
		check(g.Beside(cell, sim.Bottom), sim.Top, isolines.GapAbove)
	}
}
