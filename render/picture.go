package render

import (
	"image"
	"math"
	"strconv"
	"strings"

	"throng/sim"
)

// Picture draws a frame for a file: the usual view of the floor, with its title, time and legend.
func Picture(f *sim.Frame) *image.RGBA { return new(Film).Frame(f, f.Time) }

// Film draws the frames of one run as pictures of one size. Its zero value shows the usual view.
type Film struct {
	Floor FloorPicture
	Width int // in pixels; 0 for as much as suits print

	canvas Canvas
}

// Frame draws the run at a time, which lies within the step that ended with the frame.
func (m *Film) Frame(f *sim.Frame, t float64) *image.RGBA {
	const margin, heading = 16, 32
	size, theme, c := f.Grid.Size(), Dark(), &m.canvas
	fit, scale := min(900/size.X, 600/size.Y), 1.5
	across, down := gutter(Rect{W: 900, H: 600}, f)
	sides := 2 * (margin + doorDepth + across)
	if m.Width > 0 { // a small picture gives its text more of the room
		fit = min(fit, max(float64(m.Width)-sides, 480)/size.X)
	}
	width, height := max(size.X*fit, 480)+sides, max(size.Y*fit, 8)+heading+legendHeight+margin+2*(doorDepth+down)
	if f.Grid.Rows == 1 {
		height = 620
	}
	if m.Width > 0 {
		scale = float64(m.Width) / width
	}
	even := func(x float64) int { return 2 * int(math.Round(x/2)) } // as video needs
	c.Reset(even(width*scale), even(height*scale), scale, theme.Back)
	area := c.Bounds().Inset(margin, margin/2)
	top := area.Cut(sim.Top, heading).Inset(doorDepth, 0)
	used := c.Text(Clock(f.Scenario, t), top.At(1, 0.5), Style{Size: 14, Color: theme.Muted, Align: 1})
	title := Style{Size: 15, Color: theme.Text, Bold: true}
	c.Text(c.Shorten(f.Scenario.Title, title, top.W-used-margin), top.At(0, 0.5), title)
	m.Floor.Behind = f.Time - t
	m.Floor.Draw(c, area, f, theme)
	return c.Image()
}

// Clock writes a time with the decimals that change from frame to frame at a scenario's pace.
func Clock(s *sim.Scenario, t float64) string {
	decimals := max(0, int(math.Ceil(-math.Log10(s.Pace/30))))
	return strings.TrimSpace("t = " + strconv.FormatFloat(t, 'f', decimals, 64) + " " + s.Model.Spec().TimeUnit)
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
