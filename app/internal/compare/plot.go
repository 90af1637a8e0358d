package compare

import (
	"fmt"
	"image/color"
	"slices"

	"throng/render"
	"throng/sim"
)

// inks gives the colours of the n-th simulated curve, and of the paler measured dots that go with it.
func inks(n int, theme render.Theme) (simulated, measured color.NRGBA) {
	all := []color.NRGBA{theme.Accent, {R: 0xec, G: 0x6f, B: 0xb0, A: 0xff}, theme.Warning, render.GroupColor(1), theme.Text, render.GroupColor(0)}
	ink, back := all[n%len(all)], theme.Sunken
	half := func(a, b uint8) uint8 { return a/2 + b/2 }
	return ink, color.NRGBA{R: half(ink.R, back.R), G: half(ink.G, back.G), B: half(ink.B, back.B), A: 0xff}
}

// pair is a quantity to be plotted.
type pair struct {
	Curves
	name, unit          string
	measured, simulated float64 // the figures in the key
	format              string  // of those
}

func (c Comparison) plot(pairs []pair, theme render.Theme) render.Plot {
	plot := render.TimePlot(c.Frame)
	for n, p := range pairs {
		run := render.Trace{Quantity: sim.Quantity{Name: p.name + ":", Unit: p.unit}, X: p.Simulated.X, Y: p.Simulated.Y}
		dots := render.Trace{Quantity: sim.Quantity{Name: p.name + ", measured:", Unit: p.unit}, X: p.Measured.X, Y: p.Measured.Y, Dots: true}
		run.Color, dots.Color = inks(n, theme)
		run.Note, dots.Note = fmt.Sprintf(p.format, p.simulated), fmt.Sprintf(p.format, p.measured)
		plot.Traces = append(plot.Traces, run, dots)
		if len(dots.X) > 0 {
			plot.X[1] = max(plot.X[1], dots.X[len(dots.X)-1])
		}
	}
	return plot
}

func (l Line) netPair() pair {
	return pair{l.Net, l.Name, "people", l.Measured.Flow, l.Simulated.Flow, "%.2f/s"}
}

// CountsPlot has the N–t curves: each direction's at a line that is crossed both ways, and else the net count.
func (c Comparison) CountsPlot(theme render.Theme) render.Plot {
	var pairs []pair
	for _, l := range c.Lines {
		if !l.IsTwoWay() {
			pairs = append(pairs, l.netPair())
			continue
		}
		for _, s := range l.Streams {
			pairs = append(pairs, pair{s.Counts, s.Name(), "people", s.Measured.Flow, s.Simulated.Flow, "%.2f/s"})
		}
	}
	return c.plot(pairs, theme)
}

// AreaPlots have the density and the speed in each area.
func (c Comparison) AreaPlots(theme render.Theme) (density, speed render.Plot) {
	var densities, speeds []pair
	for _, a := range c.Areas {
		densities = append(densities, pair{a.Density, a.Name, "density (people/m²)", a.Measured.Density, a.Simulated.Density, "%.2f"})
		speeds = append(speeds, pair{a.Speed, a.Name, "speed (m/s)", a.Measured.Speed, a.Simulated.Speed, "%.2f"})
	}
	return c.plot(densities, theme), c.plot(speeds, theme)
}

// Draw paints the lines' curves, and the areas' beside them.
func (c Comparison) Draw(canvas *render.Canvas, room render.Rect, theme render.Theme) {
	const gap = 12
	if len(c.Areas) == 0 {
		c.CountsPlot(theme).Draw(canvas, room, theme)
		return
	}
	if len(c.Lines) > 0 {
		c.CountsPlot(theme).Draw(canvas, room.Cut(sim.Left, (room.W-gap)*0.55), theme)
		room.Cut(sim.Left, gap)
	}
	density, speed := c.AreaPlots(theme)
	density.Draw(canvas, room.Cut(sim.Top, room.H/2), theme)
	speed.Draw(canvas, room, theme)
}

// Figure is what Draw paints. Its table also has the net counts that the picture leaves out.
func (c Comparison) Figure() render.Figure {
	return render.Figure{Title: "Measured and simulated", Draw: c.Draw, Table: func() [][]string {
		theme := render.Light()
		var hidden []pair
		for _, l := range c.Lines {
			if l.IsTwoWay() {
				hidden = append(hidden, l.netPair())
			}
		}
		all := c.CountsPlot(theme)
		density, speed := c.AreaPlots(theme)
		all.Traces = slices.Concat(all.Traces, c.plot(hidden, theme).Traces, density.Traces, speed.Traces)
		return all.Figure("").Table()
	}}
}
