package render

import (
	"throng/render/internal/notation"
	"throng/sim"
)

// EquationsPicture typesets a scenario's equations with their live values. Its zero value is ready.
type EquationsPicture struct {
	of           *sim.Scenario
	width, scale float64
	size, height float64
	boxes        []notation.Box
	places       []sim.Point
}

// Height lays the equations out in rows of a width, and returns the room that they need.
func (p *EquationsPicture) Height(c *Canvas, s *sim.Scenario, width float64) float64 {
	if p.of == s && p.width == width && p.scale == c.scale {
		return p.height
	}
	*p = EquationsPicture{of: s, width: width, scale: c.scale, size: min(max(width/42, 12), 17)}
	measure := func(text string, size float64) float64 { return c.Width(text, Style{Size: size, math: true}) }
	for _, markup := range s.Equations() {
		box := notation.Set(markup, p.size, measure)
		if box.Width > width {
			box = notation.Set(markup, p.size*max(0.97*width/box.Width, 0.6), measure)
		}
		p.boxes = append(p.boxes, box)
	}
	gap := 2.2 * p.size
	for rest := p.boxes; len(rest) > 0; {
		count, used, above, below := 0, -gap, 0.0, 0.0
		for ; count < len(rest) && (count == 0 || used+gap+rest[count].Width <= width); count++ {
			used, above, below = used+gap+rest[count].Width, max(above, rest[count].Above), max(below, rest[count].Depth())
		}
		x := max(width-used, 0) / 2
		for _, box := range rest[:count] {
			p.places, x = append(p.places, pt(x, p.height+above)), x+box.Width+gap
		}
		p.height, rest = p.height+above+below+0.4*p.size, rest[count:]
	}
	return p.height
}

// Draw paints what Height last laid out.
func (p *EquationsPicture) Draw(c *Canvas, area Rect, theme Theme) {
	c.Within(area, func() {
		for i, box := range p.boxes {
			x, y := area.X+p.places[i].X, area.Y+p.places[i].Y
			for _, g := range box.Glyphs {
				ink := theme.Text
				if g.Live {
					ink = theme.Accent
				}
				c.Text(g.Text, pt(x+g.At.X, y+g.At.Y-capHeight*g.Size/2), Style{Size: g.Size, Color: ink, math: true})
			}
			for _, stroke := range box.Strokes {
				var points []sim.Point
				for _, at := range stroke {
					points = append(points, pt(x+at.X, y+at.Y))
				}
				c.Line(p.size/18, theme.Text, points...)
			}
		}
	})
}
