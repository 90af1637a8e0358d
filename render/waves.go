package render

import (
	"fmt"
	"math"

	"throng/render/internal/palette"
	"throng/render/internal/waves"
	"throng/sim"
)

// WavesPicture sets the growth rates of linear theory beside the spectrum of u − v. Its zero value is ready.
type WavesPicture struct {
	ramp     palette.Cache
	maps     [2]Bitmap
	spectrum waves.Spectrum
	linear   sim.Linear
	fastest  waves.Wave
	reach    float64 // the largest wavenumber shown
}

// Update analyses a frame, which must have a phase plane. It takes a few milliseconds.
func (p *WavesPicture) Update(f *sim.Frame) {
	const size = 65
	p.linear = f.Phase.Linear
	p.fastest = waves.Fastest(&p.linear, f.Grid)
	p.spectrum.Measure(f)
	reach := 8 * math.Pi / max(f.Grid.Size().X, f.Grid.Size().Y)
	if p.fastest.Strength > 0 {
		reach = max(reach, 2*math.Pi/p.fastest.Spacing())
	}
	p.reach = min(2.3*reach, math.Pi/f.Grid.Cell)
	ramp := p.ramp.Of(palette.Recipe{Map: palette.Inferno})
	for m := range p.maps {
		pixels := p.maps[m].touch(size, size)
		for i := range size * size {
			k := pt(p.reach*(float64(i%size)/(size/2)-1), p.reach*(1-float64(i/size)/(size/2)))
			value := p.linear.Growth(k) / max(p.fastest.Strength, 1e-9)
			if m == 1 {
				value = math.Sqrt(p.spectrum.Power(k) / p.spectrum.Peak.Strength)
			}
			paint := ramp[palette.Index(float32(value))]
			copy(pixels[4*i:], []uint8{paint.R, paint.G, paint.B, 255})
		}
	}
}

// Draw shows the last Update.
func (p *WavesPicture) Draw(c *Canvas, area Rect, f *sim.Frame, theme Theme) {
	text, muted := Style{Size: 12, Color: theme.Text, Bold: true}, Style{Size: 11, Color: theme.Muted}
	pattern := waves.Pattern(&p.linear, p.fastest)
	verdict := map[string]string{
		"calm": "Expect calm: every wave dies away.", "bands": "Expect bands across the flow.", "lanes": "Expect lanes along the flow.", "stripes": "Expect oblique stripes.",
	}[pattern]
	c.Text(c.Shorten(verdict, text, area.W), area.Cut(sim.Top, 18).At(0, 0.5), text)
	note := fmt.Sprintf("About the mean state (%.2f, %.2f)", p.linear.State[0], p.linear.State[1])
	if pattern != "calm" {
		note += ", at rate " + Format(p.fastest.Strength, 2)
	}
	c.Text(c.Shorten(note, muted, area.W), area.Cut(sim.Top, 18).At(0, 0.4), muted)
	describe := func(w waves.Wave, shown bool) string {
		switch {
		case !shown:
			return "no pattern"
		case f.Grid.Rows == 1:
			return "spacing " + Format(w.Spacing(), 2)
		}
		return fmt.Sprintf("spacing %s at %.0f°", Format(w.Spacing(), 2), w.Angle())
	}
	found := [2]string{describe(p.fastest, pattern != "calm"), describe(p.spectrum.Peak, p.spectrum.Deviation > 0.002)}
	if f.Grid.Rows == 1 {
		plot := p.linePlot(found)
		plot.Draw(c, area, theme)
		return
	}
	const captionWidth, gap = 118, 28 // the first is that of a usual one; the second holds a number from each side
	side := max(min((area.W-axisLeft-gap-4)/2, area.H-axisBottom-36), 1)
	pitch := max(side+gap, min(captionWidth, (area.W-axisLeft)/2))
	for m, title := range []string{"Predicted growth", "Spectrum of u − v"} {
		a := axes{Rect{area.X + axisLeft + float64(m)*pitch, area.Y + 36, side, side}, [2]float64{-p.reach, p.reach}, [2]float64{-p.reach, p.reach}}
		c.Text(c.Shorten(title, muted, pitch-2), pt(a.box.X, area.Y+10), muted)
		c.Text(c.Shorten(found[m], muted, pitch-2), pt(a.box.X, area.Y+25), Style{Size: 11, Color: theme.Text})
		c.Bitmap(&p.maps[m], a.box, m == 0)
		a.drawSharingY(c, "wavenumber in x", theme)
		if m == 0 {
			a.numberY(c, sim.Left, theme)
		}
		if at := a.toCanvas(p.fastest.K.X, p.fastest.K.Y); pattern != "calm" && a.box.Contains(at) {
			c.Ring(at, 4, 1.2, Dark().Accent)
			c.Ring(a.toCanvas(-p.fastest.K.X, -p.fastest.K.Y), 4, 1.2, Dark().Accent)
		}
	}
	c.Text("in y", pt(area.X+4, area.Y+25), muted)
}

func (p *WavesPicture) linePlot(found [2]string) Plot {
	growth := Trace{Quantity: sim.Quantity{Name: "predicted", Unit: "growth rate"}, Note: found[0]}
	power := Trace{Quantity: sim.Quantity{Name: "simulated", Unit: "amplitude", Max: 1}, Note: found[1]}
	for i := range 200 {
		k := pt(p.reach*float64(i)/199, 0)
		growth.X, growth.Y = append(growth.X, k.X), append(growth.Y, max(p.linear.Growth(k), 0))
		power.X, power.Y = growth.X, append(power.Y, math.Sqrt(p.spectrum.Power(k)/max(p.spectrum.Peak.Strength, 1e-30)))
	}
	return Plot{XTitle: "wavenumber", X: [2]float64{0, p.reach}, Traces: []Trace{growth, power}}
}

// DispersionPlot plots the growth of small waves in a frame with a diagram.
func DispersionPlot(f *sim.Frame) Plot {
	d, spec := f.Diagram, f.Current.Model.Spec()
	last, verdict := len(d.Dispersion.X)-1, "expect calm"
	if d.Dispersion.Y[last] > 0 {
		verdict = "expect stop-and-go waves"
	}
	return Plot{
		XTitle: withUnit("wavenumber", "1/"+spec.LengthUnit), X: [2]float64{0, d.Dispersion.X[last]},
		Traces: []Trace{{
			Quantity: sim.Quantity{Name: fmt.Sprintf("at ρ = %.1f,", d.Density), Unit: withUnit("growth rate", "1/"+spec.TimeUnit), Max: 0.02},
			Note:     verdict, X: d.Dispersion.X, Y: d.Dispersion.Y,
		}},
	}
}
