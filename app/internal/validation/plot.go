package validation

import (
	"image"
	"image/color"
	"slices"

	"throng/render"
	"throng/sim"
)

// plot sets simulated against measured values: a row for each model, and a column for each quantity.
func (r Report) plot() *image.RGBA {
	const panelWidth, panelHeight, heading, margin, scale = 300, 250, 24, 12, 1.5
	quantities := []sim.Quantity{{Name: "flow", Unit: "people/s"}, {Name: "time", Unit: "s"}, {Name: "speed", Unit: "m/s"}}
	models, theme := r.models(), render.Light()
	width, height := len(quantities)*panelWidth+2*margin, len(models)*(heading+panelHeight)+2*margin
	var c render.Canvas
	c.Reset(int(float64(width)*scale), int(float64(height)*scale), scale, theme.Sunken)
	area := c.Bounds().Inset(margin, margin)
	for _, model := range models {
		c.Text(model, area.Cut(sim.Top, heading).At(0, 0.5), render.Style{Size: 14, Bold: true, Color: theme.Text})
		row := area.Cut(sim.Top, panelHeight)
		for _, q := range quantities {
			r.panel(model, q, theme).Draw(&c, row.Cut(sim.Left, panelWidth).Inset(4, 0), theme)
		}
	}
	return c.Image()
}

// panel has a dot for each measured figure of a quantity, over the line of equality and the limits of a hit.
func (r Report) panel(model string, q sim.Quantity, theme render.Theme) render.Plot {
	plot := render.Plot{XTitle: "measured " + q.Name + ", " + q.Unit, X: [2]float64{0, 1}}
	axis := "simulated " + q.Name + ", " + q.Unit
	shown := slices.DeleteFunc(slices.Clone(r.Results), func(result Result) bool { return result.Quantity != q.Name || result.Error == nil })
	for _, result := range shown { // of every model, so that their panels are alike
		plot.X[1] = max(plot.X[1], 1.08*result.Measured)
	}
	inks := map[Topic]color.NRGBA{OneWay: render.GroupColor(0), TwoWay: render.GroupColor(1), Corners: theme.Text, Doors: render.GroupColor(3)}
	for _, s := range situations() {
		dots := render.Trace{Quantity: sim.Quantity{Name: string(s.topic), Unit: axis}, Dots: true, Color: inks[s.topic]}
		for _, result := range shown {
			if result.Model == model && result.Topic == s.topic {
				dots.X, dots.Y = append(dots.X, result.Measured), append(dots.Y, *result.Simulated)
			}
		}
		if len(dots.X) > 0 {
			plot.Traces = append(plot.Traces, dots)
		}
	}
	line := func(name string, slope float64) render.Trace {
		return render.Trace{
			Quantity: sim.Quantity{Name: name, Unit: axis}, X: plot.X[:], Y: []float64{0, slope * plot.X[1]},
			Dashed: slope != 1, Color: render.Fade(theme.Muted, 0.35),
		}
	}
	plot.Traces = append(plot.Traces, line("", 1), line("±15%", 1+tolerance), line("", 1-tolerance))
	return plot
}
