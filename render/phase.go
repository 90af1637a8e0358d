package render

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"throng/render/internal/palette"
	"throng/sim"
)

// PhasePicture draws a frame's phase plane. Its zero value is ready.
type PhasePicture struct {
	axes          axes
	region, cloud Bitmap
	regimes       *sim.Regime // the first of the table that region shows
	theme         Theme
}

// Draw paints the cloud of states over the elliptic region. The frame must have a phase plane.
func (p *PhasePicture) Draw(c *Canvas, area Rect, f *sim.Frame, theme Theme) {
	plane, unit := f.Phase, f.Current.Model.Spec().Density.Unit
	style := Style{Size: 11, Color: theme.Muted}
	side := max(min(area.W-axisLeft-6, area.H-axisBottom-22), 1)
	area.X += (area.W - axisLeft - 6 - side) / 2
	p.axes = axes{box: Rect{area.X + axisLeft, area.Y + 22, side, side}, x: [2]float64{0, 1}, y: [2]float64{0, 1}}
	box := p.axes.box
	titles := [2]string{"u", "v"}
	for g := range f.Groups {
		titles[g] = groupLabel(f.Current, g)
	}
	c.Text(c.Shorten(withUnit(titles[1], unit), style, side+axisLeft), pt(area.X+8, area.Y+8), style)

	if p.regimes != &plane.Regimes[0] || p.theme != theme {
		p.regimes, p.theme = &plane.Regimes[0], theme
		p.shadeRegion(plane)
	}
	p.shadeCloud(plane)
	c.Bitmap(&p.region, box, true)
	p.axes.draw(c, withUnit(titles[0], unit), theme)
	c.Bitmap(&p.cloud, box, true)

	// The corner past a full floor is free for the key.
	style.Align, style.Color = 1, theme.Text
	right := box.X + box.W - 7
	c.Text(fmt.Sprintf("%.0f%%", 100*plane.Share), pt(right, box.Y+16), Style{Size: 17, Bold: true, Color: theme.Text, Align: 1})
	width := c.Text("elliptic", pt(right, box.Y+34), style)
	c.Fill(Rect{right - width - 14, box.Y + 29.5, 9, 9}, 2, palette.Hex(palette.Elliptic))
	if style.Color = theme.Muted; side > 170 {
		c.Text("in "+plane.Meeting, pt(right, box.Y+49), style)
	}
}

func (p *PhasePicture) shadeRegion(plane *sim.PhasePlane) {
	n, violet := plane.RegimeSize, palette.Hex(palette.Elliptic)
	pixels := p.region.touch(n, n)
	shades := [...]color.NRGBA{
		sim.Jammed: p.theme.Sunken, sim.Hyperbolic: blend(p.theme.Sunken, p.theme.Muted, 36), sim.Elliptic: blend(p.theme.Sunken, violet, 95),
	}
	for at, regime := range plane.Regimes {
		i, j, paint := at%n, at/n, shades[regime]
		beside := []sim.Regime{
			plane.Regimes[j*n+max(i-1, 0)], plane.Regimes[j*n+min(i+1, n-1)], plane.Regimes[max(j-1, 0)*n+i], plane.Regimes[min(j+1, n-1)*n+i],
		}
		if regime == sim.Elliptic && slices.Min(beside) != sim.Elliptic {
			paint = violet
		}
		copy(pixels[4*((n-1-j)*n+i):], []uint8{paint.R, paint.G, paint.B, 255})
	}
}

// shadeCloud makes a state's opacity the logarithm of its count, so that rare ones show too.
func (p *PhasePicture) shadeCloud(plane *sim.PhasePlane) {
	n, ink := plane.CloudSize, p.theme.Text
	pixels := p.cloud.touch(n, n)
	clear(pixels)
	densest := math.Log(float64(min(max(slices.Max(plane.Cloud), 2), 400)))
	for at, count := range plane.Cloud {
		if count > 0 {
			red, green, blue, alpha := Fade(ink, 0.16+0.84*math.Log(float64(count))/densest).RGBA()
			copy(pixels[4*((n-1-at/n)*n+at%n):], []uint8{uint8(red >> 8), uint8(green >> 8), uint8(blue >> 8), uint8(alpha >> 8)})
		}
	}
}

// Box is the unit square of the last Draw on the canvas.
func (p *PhasePicture) Box() Rect { return p.axes.box }

// State is the (u, v) at a point of the canvas.
func (p *PhasePicture) State(at sim.Point) sim.Point { return p.axes.toValues(at) }

// Mark rings a state.
func (p *PhasePicture) Mark(c *Canvas, state sim.Point) {
	at := p.axes.toCanvas(min(max(state.X, 0), 1), min(max(state.Y, 0), 1))
	c.Ring(at, 5.5, 4.5, p.theme.Sunken)
	c.Ring(at, 5.5, 2, p.theme.Accent)
}
