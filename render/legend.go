package render

import (
	"strings"

	"throng/render/internal/palette"
	"throng/sim"
)

// legend draws the scale bar on the left of a strip, and the colour bars on its right.
func (p *FloorPicture) legend(c *Canvas, strip Rect, f *sim.Frame, view, flare View, theme Theme) {
	spec := f.Current.Model.Spec()
	small := Style{Size: 11, Color: theme.Muted}
	length := roundStep(36 / p.Camera.Scale())
	left, right, y := strip.X, strip.X+length*p.Camera.Scale(), strip.Y+17
	c.Line(1.2, theme.Muted, pt(left+1, y-5), pt(left+1, y), pt(right, y), pt(right, y-5))
	c.Text(strings.TrimSpace("length "+Format(length, 2)+" "+spec.LengthUnit), pt(left, y+13), small)
	strip.Cut(sim.Left, 110)
	readOuts(c, &strip, f, theme)

	if view.ID.Kind != MixedView {
		name := view.Name
		if view.ID.Kind == GroupView {
			name = groupLabel(f.Current, view.ID.Index)
		}
		width := 280.0
		if flare.Max > 0 {
			width = min(strip.W/2-8, 220)
			p.bar(c, strip.Cut(sim.Right, width), 1, p.ramps.flare, withUnit(flare.Name, flare.Unit), flare.Max, small)
			strip.Cut(sim.Right, 16)
		}
		p.bar(c, strip.Cut(sim.Right, width), 0, p.ramps.of(view), withUnit(name, view.Unit), view.Max, small)
		return
	}
	width := min(strip.W/float64(len(f.Groups)), 220)
	for g := len(f.Groups) - 1; g >= 0; g-- {
		bar := strip.Cut(sim.Right, width)
		bar.Cut(sim.Left, 16)
		name := withUnit(groupLabel(f.Current, g), view.Unit)
		if c.Width(name, small) > bar.W-26 {
			name = groupLabel(f.Current, g)
		}
		p.bar(c, bar, g, p.ramps.groups[g], name, view.Max, small)
	}
}

// readOuts writes the present value of the measures that ask for it. They tell how groups meet, so a lone group has none.
func readOuts(c *Canvas, strip *Rect, f *sim.Frame, theme Theme) {
	for _, curve := range f.Series.Curves {
		if !curve.ReadOut || len(curve.Values) == 0 || len(f.Groups) < 2 {
			continue
		}
		small := Style{Size: 11, Color: theme.Muted}
		room := strip.Cut(sim.Left, c.Width(curve.Name, small)+8)
		c.Text(Format(curve.Values[len(curve.Values)-1], 3), pt(room.X, room.Y+13), Style{Size: 16, Color: theme.Text, Bold: true})
		c.Text(curve.Name, pt(room.X, room.Y+30), small)
	}
}

// groupLabel is a group's name, with its symbol if the model's formulas have one.
func groupLabel(s *sim.Scenario, group int) string {
	if symbols := s.Model.Spec().Symbols; group < len(symbols) {
		return symbols[group] + ": " + s.Groups[group].Name
	}
	return s.Groups[group].Name
}

func (p *FloorPicture) bar(c *Canvas, r Rect, slot int, ramp *palette.Ramp, name string, top float64, style Style) {
	pixels := p.bars[slot].touch(len(ramp), 1)
	for i, paint := range ramp {
		copy(pixels[4*i:], []uint8{paint.R, paint.G, paint.B, 255})
	}
	bar := Rect{r.X, r.Y + 9, r.W, 9}
	c.Bitmap(&p.bars[slot], bar, false)
	c.Border(bar, 0, 1, Fade(style.Color, 0.35))
	y := bar.Y + 21
	c.Text("0", pt(bar.X, y), style)
	style.Align = 1
	used := c.Text(Format(top, 3), pt(bar.X+bar.W, y), style)
	style.Align = 0.5
	c.Text(c.Shorten(name, style, bar.W-2*used-12), pt(bar.X+bar.W/2, y), style)
}
