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
	axes                   axes
	region, opposed, cloud Bitmap
	regimes                *sim.Regime // the first of the table that region shows
	theme                  Theme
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
	p.shadeCloud(plane, f.Grid.Rows > 1)
	c.Bitmap(&p.region, box, true)
	p.axes.draw(c, withUnit(titles[0], unit), theme)
	c.Bitmap(&p.cloud, box, true)
	c.Bitmap(&p.opposed, box, true)
	p.boundary(c, plane)
	p.curve(c, f)

	// The corner past a full floor is free for the key.
	style.Align, style.Color = 1, theme.Text
	right := box.X + box.W - 7
	c.Text(fmt.Sprintf("%.0f%%", 100*plane.Share), pt(right, box.Y+16), Style{Size: 17, Bold: true, Color: theme.Text, Align: 1})
	width := c.Text("elliptic", pt(right, box.Y+34), style)
	c.Fill(Rect{right - width - 14, box.Y + 29.5, 9, 9}, 2, palette.Hex(palette.Elliptic))
	if side < 150 {
		return
	}
	key := func(name string, y float64, ink color.NRGBA) {
		c.Fill(Rect{right - c.Text(name, pt(right, box.Y+y), style) - 14, box.Y + y - 1, 9, 2}, 0, ink)
	}
	key("unstable", 49, theme.Warning)
	if plane.Counterflow != nil && side > 190 {
		key("if opposed", 64, theme.Accent)
	}
}

// boundary outlines the states in which a wave really grows.
func (p *PhasePicture) boundary(c *Canvas, plane *sim.PhasePlane) {
	n := plane.GrowthSize
	for cell := range n * (n - 1) {
		if corners := [4]int{cell, cell + 1, cell + n + 1, cell + n}; cell%n < n-1 && !slices.ContainsFunc(corners[:], func(at int) bool { return plane.Growth[at] == -1 }) {
			contour(c, 1.3, p.theme.Warning, func(k int) float32 { return plane.Growth[corners[k]] },
				func(k int) sim.Point {
					return p.axes.toCanvas(float64(corners[k]%n)/float64(n-1), float64(corners[k]/n)/float64(n-1))
				})
		}
	}
}

// curve joins the states of a single row of cells, from left to right.
func (p *PhasePicture) curve(c *Canvas, f *sim.Frame) {
	var points []sim.Point
	for cell := 0; cell < f.Grid.Cols && f.Grid.Rows == 1; cell++ {
		state := [2]float64{}
		for g, group := range f.Groups {
			state[g] = float64(min(group[cell], 1))
		}
		if at := p.axes.toCanvas(state[0], state[1]); cell == 0 || math.Hypot(at.X-points[len(points)-1].X, at.Y-points[len(points)-1].Y) > 1 {
			points = append(points, at)
		}
	}
	c.Line(1.3, Fade(p.theme.Text, 0.85), points...)
}

func (p *PhasePicture) shadeRegion(plane *sim.PhasePlane) {
	n, violet := plane.RegimeSize, palette.Hex(palette.Elliptic)
	pixels, outline := p.region.touch(n, n), p.opposed.touch(n, n)
	clear(outline)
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
		if other := plane.Counterflow; other != nil && other[at] == sim.Elliptic &&
			min(other[j*n+max(i-2, 0)], other[j*n+min(i+1, n-1)], other[max(j-2, 0)*n+i], other[min(j+1, n-1)*n+i]) != sim.Elliptic {
			copy(outline[4*((n-1-j)*n+i):], []uint8{p.theme.Accent.R, p.theme.Accent.G, p.theme.Accent.B, 255})
		}
		copy(pixels[4*((n-1-j)*n+i):], []uint8{paint.R, paint.G, paint.B, 255})
	}
}

// shadeCloud makes a state's opacity the logarithm of its count, so that rare ones show too.
func (p *PhasePicture) shadeCloud(plane *sim.PhasePlane, shown bool) {
	n, ink := plane.CloudSize, p.theme.Text
	pixels := p.cloud.touch(n, n)
	clear(pixels)
	densest := math.Log(float64(min(max(slices.Max(plane.Cloud), 2), 400)))
	for at, count := range plane.Cloud {
		if count > 0 && shown {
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

// Handle draws a state that can be dragged, and returns where.
func (p *PhasePicture) Handle(c *Canvas, state sim.Point, name string) Rect {
	at := p.axes.toCanvas(state.X, state.Y)
	c.Disc(at, 8, p.theme.Accent)
	c.Text(name, at, Style{Size: 10.5, Bold: true, Color: p.theme.OnAccent, Align: 0.5})
	return Rect{at.X - 10, at.Y - 10, 20, 20}
}
