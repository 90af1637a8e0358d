package render

import (
	"throng/render/internal/relief"
	"throng/sim"
)

// heightScaleWidth is the room to the left of a relief for the numbers of its height scale.
const heightScaleWidth = 30

// heightScale stands a ruler on the plate's leftmost corner, or as near it as is in view, with a part for each storey.
// It returns the boxes of what it wrote.
func (s *slant) heightScale(c *Canvas, area Rect, g sim.Grid, storeys []storey, theme Theme) (boxes []Rect) {
	const tick, rowHeight = 4, 15
	foot, rise := s.leftmostCorner(g), s.Projection.Rise*s.top
	foot.X = max(foot.X-2*relief.Rim, area.X+heightScaleWidth)
	foot.Y = min(max(foot.Y, area.Y+rise+rowHeight*float64(len(storeys)+1)), area.Y+area.H-rowHeight)
	small := Style{Size: 11, Color: theme.Muted}
	write := func(text string, box Rect) {
		box = box.keptIn(area)
		if (&tags{taken: boxes}).clear(box) && area.holds(box) {
			boxes = append(boxes, box)
			c.Fill(box.Inset(-2, 0), 3, theme.Back)
			c.Text(text, box.At(0, 0.5), small)
		}
	}
	number := func(value, y float64) {
		text := Format(value, 3)
		width := c.Width(text, small)
		c.Line(1, theme.Muted, pt(foot.X-tick, y), pt(foot.X, y))
		write(text, Rect{foot.X - tick - 3 - width, y - 6, width, 12})
	}
	for i, part := range storeys {
		title := c.Shorten(part.name, small, area.W/2)
		write(title, Rect{foot.X - heightScaleWidth + 4, foot.Y - rise - 9 - rowHeight*float64(i+1), c.Width(title, small), rowHeight - 1})
		if part.shade == nil {
			continue
		}
		bottom, length := foot.Y-s.Projection.Rise*float64(part.bottom), s.Projection.Rise*float64(part.size)
		part.rod(c, Rect{foot.X, bottom - length, 4, length})
		at := func(value float64) float64 { return bottom - length*float64(part.share(float32(value))) }
		number(part.high, at(part.high))
		eachTick([2]float64{part.low, part.high}, length, 24, func(value float64) {
			if (i == 0 || value > part.low) && at(value) > at(part.high)+12 {
				number(value, at(value))
			}
		})
	}
	c.Line(1, theme.Muted, foot, pt(foot.X, foot.Y-rise))
	return append(boxes, Rect{foot.X - tick, foot.Y - rise, 3 * tick, rise})
}

// rod shows a storey's colours along its part of the height scale, which tells the storeys apart.
func (s storey) rod(c *Canvas, r Rect) {
	const pieces = 24
	for i := 0.0; i < pieces && s.groups == nil; i++ {
		value := s.high - (s.high-s.low)*(i+0.5)/pieces
		c.Fill(Rect{r.X, r.Y + r.H*i/pieces, r.W, r.H / pieces}, 0, s.colour(float32(value)))
	}
}

func (s *slant) leftmostCorner(g sim.Grid) sim.Point {
	size, leftmost := g.Size(), s.Projection.ToCanvas(g.Origin, 0)
	for _, corner := range [...]sim.Point{{X: size.X}, {Y: size.Y}, size} {
		if at := s.Projection.ToCanvas(pt(g.Origin.X+corner.X, g.Origin.Y+corner.Y), 0); at.X < leftmost.X {
			leftmost = at
		}
	}
	return leftmost
}
