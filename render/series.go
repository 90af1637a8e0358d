package render

import (
	"image/color"
	"slices"

	"throng/render/internal/palette"
	"throng/sim"
)

// curveColor keeps clear of the groups' colours.
func curveColor(index int, theme Theme) color.NRGBA {
	return [...]color.NRGBA{theme.Accent, palette.Hex(0xec6fb0), theme.Warning, theme.Text, palette.Hex(palette.Elliptic)}[index%5]
}

// DrawSeries plots some of a frame's curves, given by their keys, over time. They share a unit.
func DrawSeries(c *Canvas, area Rect, f *sim.Frame, keys []string, theme Theme) {
	var curves []sim.Curve
	a := axes{x: [2]float64{0, max(f.Time, min(f.Scenario.Until, 10*f.Scenario.Pace), 1e-9)}}
	for _, curve := range f.Series.Curves {
		if slices.Contains(keys, curve.Key) && len(curve.Values) > 0 {
			curves = append(curves, curve)
			a.y = [2]float64{min(a.y[0], 1.05*slices.Min(curve.Values)), max(a.y[1], curve.Max)}
			if highest := slices.Max(curve.Values); highest > curve.Max*1.001 {
				a.y[1] = max(a.y[1], 1.05*highest)
			}
		}
	}
	if a.y[1]-a.y[0] < 1e-9 {
		a.y[1] = 1
	}
	key := area.Cut(sim.Top, 22)
	for i, curve := range curves {
		style := Style{Size: 11, Color: theme.Text}
		share := key.W / float64(len(curves)-i)
		label := c.Shorten(curve.Name, style, share-52) + " " + Format(curve.Values[len(curve.Values)-1], 2)
		c.Fill(Rect{key.X, key.Y + 7, 9, 3}, 0, curveColor(i, theme))
		key.Cut(sim.Left, min(max(c.Text(label, pt(key.X+13, key.Y+8), style)+20, share*0.9), share))
	}
	area.Cut(sim.Left, axisLeft)
	area.Cut(sim.Bottom, axisBottom)
	area.Cut(sim.Right, 6)
	a.box = area
	c.Fill(a.box, 0, theme.Sunken)
	a.draw(c, withUnit("time t", f.Current.Model.Spec().TimeUnit), theme)
	c.Within(a.box.Inset(-1, -1), func() {
		var points []sim.Point
		for i, curve := range curves {
			points = points[:0]
			for n, value := range curve.Values {
				if p := a.toCanvas(f.Series.Times[n], value); n == 0 || n == len(curve.Values)-1 || p.X >= points[len(points)-1].X+1 {
					points = append(points, p)
				}
			}
			c.Line(1.7, curveColor(i, theme), points...)
		}
	})
}
