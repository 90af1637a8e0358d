package render

import (
	"image"
	"strings"

	"throng/sim"
)

// Picture draws a frame for a file: the usual view of the floor, with its title, time and legend.
func Picture(f *sim.Frame) *image.RGBA {
	const margin, heading, scale = 16, 32, 1.5
	size, theme := f.Grid.Size(), Dark()
	fit := min(900/size.X, 600/size.Y)
	width, height := max(size.X*fit, 480)+2*(margin+doorDepth), max(size.Y*fit, 8)+heading+legendHeight+margin+2*doorDepth
	if f.Grid.Rows == 1 {
		height = 620
	}
	var c Canvas
	c.Reset(int(width*scale), int(height*scale), scale, theme.Back)
	area := c.Bounds().Inset(margin, margin/2)
	top := area.Cut(sim.Top, heading).Inset(doorDepth, 0)
	when := strings.TrimSpace("t = " + Format(f.Time, 4) + " " + f.Current.Model.Spec().TimeUnit)
	used := c.Text(when, top.At(1, 0.5), Style{Size: 14, Color: theme.Muted, Align: 1})
	title := Style{Size: 15, Color: theme.Text, Bold: true}
	c.Text(c.Shorten(f.Scenario.Title, title, top.W-used-margin), top.At(0, 0.5), title)
	new(FloorPicture).Draw(&c, area, f, theme)
	return c.Image()
}

// Thumbnail draws the floor alone, as large as fits an image of the given size.
func Thumbnail(f *sim.Frame, width, height int) *image.RGBA {
	var c Canvas
	c.Reset(width, height, 1, Dark().Sunken)
	area := c.Bounds()
	area.H += legendHeight
	p := FloorPicture{bare: true}
	p.Draw(&c, area, f, Dark())
	return c.Image()
}
