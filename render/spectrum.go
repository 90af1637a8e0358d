package render

import (
	"fmt"
	"math"

	"throng/render/internal/palette"
	"throng/render/internal/waves"
	"throng/sim"
)

// SpectrumPicture shows the spectrum of the first group's density less the second's, and names the stripes that its
// peak stands for. Its zero value is ready.
type SpectrumPicture struct {
	ramp     palette.Cache
	bitmap   Bitmap
	spectrum waves.Spectrum
	reach    float64 // the largest wavenumber shown
	striped  bool
}

// Update analyses a frame, which must have a spectrum. It takes a few milliseconds.
func (p *SpectrumPicture) Update(f *sim.Frame) {
	const size, faint = 97, 0.01 // pixels, and a share of a full floor
	p.spectrum.Measure(f)
	// Two crowds that merely stand apart have a peak too, but it does not repeat.
	repeats := math.Hypot(p.spectrum.Peak.K.X*f.Grid.Size().X, p.spectrum.Peak.K.Y*f.Grid.Size().Y) / (2 * math.Pi)
	p.striped = p.spectrum.Deviation > faint*f.Full && repeats > 1.75
	p.reach = min(16*math.Pi/min(f.Grid.Size().X, f.Grid.Size().Y), math.Pi/f.Grid.Cell)
	if p.striped && 2*math.Pi/p.spectrum.Peak.Spacing() > 0.8*p.reach {
		p.reach = min(2*p.reach, math.Pi/f.Grid.Cell)
	}
	ramp, pixels := p.ramp.Of(palette.Recipe{Map: palette.Inferno}), p.bitmap.touch(size, size)
	for i := range size * size {
		k := pt(p.reach*(float64(i%size)/(size/2)-1), p.reach*(1-float64(i/size)/(size/2)))
		paint := ramp[palette.Index(float32(math.Sqrt(p.spectrum.Power(k)/p.spectrum.Peak.Strength)))]
		copy(pixels[4*i:], []uint8{paint.R, paint.G, paint.B, 255})
	}
}

// Draw shows the last Update.
func (p *SpectrumPicture) Draw(c *Canvas, area Rect, f *sim.Frame, theme Theme) {
	bold, muted := Style{Size: 12, Color: theme.Text, Bold: true}, Style{Size: 11, Color: theme.Muted}
	unit, groups := f.Current.Model.Spec().LengthUnit, f.Current.Groups
	verdict := "No stripes that repeat"
	if peak := p.spectrum.Peak; p.striped {
		verdict = fmt.Sprintf("Stripes at %.0f°, wavelength %s %s", peak.Angle(), Format(peak.Spacing(), 2), unit)
	}
	c.Text(c.Shorten(verdict, bold, area.W), area.Cut(sim.Top, 18).At(0, 0.5), bold)
	title := fmt.Sprintf("Spectrum of %s − %s", groups[0].Name, groups[1].Name)
	c.Text(c.Shorten(title, muted, area.W), area.Cut(sim.Top, 16).At(0, 0.4), muted)
	c.Text(withUnit("wavenumber in y", "1/"+unit), area.Cut(sim.Top, 20).At(0, 0.3), muted)
	side, span := max(min(area.W-axisLeft-8, area.H-axisBottom), 1), [2]float64{-p.reach, p.reach}
	a := axes{Rect{area.X + axisLeft, area.Y, side, side}, span, span}
	c.Bitmap(&p.bitmap, a.box, false)
	a.drawSharingY(c, withUnit("in x", "1/"+unit), theme)
	a.numberY(c, sim.Left, theme)
}

// SpectrumFigure is the spectrum of a frame that has one.
func SpectrumFigure(f *sim.Frame) Figure {
	return Figure{"Waves", func(c *Canvas, area Rect, theme Theme) {
		var p SpectrumPicture
		p.Update(f)
		p.Draw(c, area, f, theme)
	}, func() [][]string {
		var p SpectrumPicture
		p.Update(f)
		rows := [][]string{{"kx", "ky", "power"}}
		for i := range 65 * 33 {
			k := pt(p.reach*(float64(i%65)/32-1), p.reach*float64(i/65)/32)
			rows = append(rows, cellNumbers(k.X, k.Y, p.spectrum.Power(k)))
		}
		return rows
	}}
}
