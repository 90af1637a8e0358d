package render

import (
	"fmt"
	"image"
	"image/color"

	"golang.org/x/image/draw"

	"throng/sim"
)

// backdrop is a plan's picture as ink on nothing, which shows over the floor and its crowd.
type backdrop struct {
	pixels *sim.PlanPixels
	ink    color.NRGBA
	bitmap *Bitmap
}

func (b *backdrop) of(pixels *sim.PlanPixels, mark color.NRGBA) *Bitmap {
	if b.pixels == pixels && b.ink == mark {
		return b.bitmap
	}
	shrink := 1 + max(pixels.Cols, pixels.Rows)/2000
	ink := image.NewRGBA(image.Rect(0, 0, max(pixels.Cols/shrink, 1), max(pixels.Rows/shrink, 1)))
	draw.ApproxBiLinear.Scale(ink, ink.Rect, pixels.Picture, pixels.Picture.Bounds(), draw.Src, nil)
	for p := ink.Pix; len(p) > 0; p = p[4:] {
		dark := float64(int(p[3])-(int(p[0])+int(p[1])+int(p[2]))/3) / 255
		*(*pigment)(p) = pigmentOf(Fade(mark, 0.75*dark))
	}
	b.pixels, b.ink, b.bitmap = pixels, mark, NewBitmap(ink)
	return b.bitmap
}

// draw shows the picture that a plan came from.
func (b *backdrop) draw(c *Canvas, camera *Camera, plan *sim.Plan, mark color.NRGBA) {
	low, high := camera.ToCanvas(plan.Low), camera.ToCanvas(plan.High)
	c.Bitmap(b.of(plan.Pixels, mark), Rect{low.X, high.Y, high.X - low.X, low.Y - high.Y}, true)
}

// flaws rings the places to which the grid does no justice.
func (m marker) flaws(c *Canvas, f *sim.Frame) {
	for _, flaw := range f.Flaws[:min(len(f.Flaws), 40)] {
		c.Ring(m.camera.ToCanvas(flaw.At), 8, 4, m.inks.halo())
		c.Ring(m.camera.ToCanvas(flaw.At), 8, 1.8, m.inks.warning)
	}
}

// People draws measured people as dots.
func (p *FloorPicture) People(c *Canvas, people []sim.Point) { p.marker().peopleOf(c, 0, people) }

// peopleOf is People in the colour of a group.
func (m marker) peopleOf(c *Canvas, group int, people []sim.Point) {
	radius := min(max(0.11*m.camera.Scale(), 1.5), 7)
	rim := m.inks.floor
	if m.inks.light {
		rim = m.inks.mark
	}
	for _, at := range people {
		c.Disc(m.camera.ToCanvas(at), radius+1, rim)
		c.Disc(m.camera.ToCanvas(at), radius, m.inks.group(group))
	}
}

// MeasuredTrace is a measured N–t curve, to set beside the simulated one.
func MeasuredTrace(name string, curve sim.Path, measured, simulated sim.LineSummary) Trace {
	t := Trace{Quantity: sim.Quantity{Name: name + ", measured:", Unit: "people"}, X: curve.X, Y: curve.Y, Dots: true, Color: GroupColor(0)}
	t.Note = "flow " + Format(measured.Flow, 3) + "/s"
	if measured.Flow > 0 && simulated.Flow > 0 {
		t.Note += fmt.Sprintf(", error %+.0f%%", 100*(simulated.Flow/measured.Flow-1))
	}
	return t
}
