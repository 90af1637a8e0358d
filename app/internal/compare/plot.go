package compare

import (
	"fmt"
	"math"
	"slices"

	"throng/render"
	"throng/sim"
)

// pair is a quantity to be plotted.
type pair struct {
	Curves
	name, unit          string
	measured, simulated string // the figures in the key
}

func countPair(name string, counts Curves, measured, simulated sim.Crossings) pair {
	note := func(c sim.Crossings) string { return fmt.Sprintf("%d, flow %.2f/s", int(math.Round(c.Count)), c.Flow) }
	return pair{counts, name, "people", note(measured), note(simulated)}
}

func (l Line) netPair() pair { return countPair(l.Name, l.Net, Net(l.Measured), Net(l.Simulated)) }

func (c Comparison) areaPairs() (densities, speeds []pair) {
	note := func(mean float64) string { return fmt.Sprintf("%.2f", mean) }
	for _, a := range c.Areas {
		densities = append(densities, pair{a.Density, a.Name + " density", "people/m²", note(a.Measured.Density), note(a.Simulated.Density)})
		speeds = append(speeds, pair{a.Speed, a.Name + " speed", "m/s", note(a.Measured.Speed), note(a.Simulated.Speed)})
	}
	return densities, speeds
}

// plot lasts as long as the run or the recording, whichever is longer.
func (c Comparison) plot(pairs []pair) render.Plot {
	times := render.TimePlot(c.Frame)
	plot := render.Plot{XTitle: times.XTitle, X: times.X} // its traces are in people, whatever the model
	plot.X[1] = max(plot.X[1], c.Tracks.End())
	for _, p := range pairs {
		trace := func(name string, curve sim.Path, note string) render.Trace {
			return render.Trace{Quantity: sim.Quantity{Name: name, Unit: p.unit}, X: curve.X, Y: curve.Y, Note: note}
		}
		plot.AddPair(trace(p.name+":", p.Simulated, p.simulated), trace(p.name+", measured:", p.Measured, p.measured))
	}
	return plot
}

// CountsPlot has the N–t curves: each direction's at a line that is crossed both ways, and else the net count.
func (c Comparison) CountsPlot() render.Plot {
	var pairs []pair
	for _, l := range c.Lines {
		if !l.IsTwoWay() {
			pairs = append(pairs, l.netPair())
			continue
		}
		for _, s := range l.Streams {
			pairs = append(pairs, countPair(s.Name(), s.Counts, s.Measured, s.Simulated))
		}
	}
	return c.plot(pairs)
}

// AreasPlot has the density in each area, and the speed on a second axis.
func (c Comparison) AreasPlot() render.Plot { return c.plot(slices.Concat(c.areaPairs())) }

// Draw paints the lines' curves, and beside them the areas' densities over their speeds.
func (c Comparison) Draw(canvas *render.Canvas, room render.Rect, theme render.Theme) {
	const gap = 12
	if len(c.Areas) == 0 {
		c.CountsPlot().Draw(canvas, room, theme)
		return
	}
	if len(c.Lines) > 0 {
		c.CountsPlot().Draw(canvas, room.Cut(sim.Left, (room.W-gap)/2), theme)
		room.Cut(sim.Left, gap)
	}
	densities, speeds := c.areaPairs()
	c.plot(densities).Draw(canvas, room.Cut(sim.Top, (room.H-gap)/2), theme)
	room.Cut(sim.Top, gap)
	c.plot(speeds).Draw(canvas, room, theme)
}

// Figure is what Draw paints. Its table also has the net counts that the picture leaves out.
func (c Comparison) Figure() render.Figure {
	return render.Figure{Title: "Measured and simulated", Draw: c.Draw, Table: func() [][]string {
		var hidden []pair
		for _, l := range c.Lines {
			if l.IsTwoWay() {
				hidden = append(hidden, l.netPair())
			}
		}
		all := c.CountsPlot()
		all.Traces = slices.Concat(all.Traces, c.plot(hidden).Traces, c.AreasPlot().Traces)
		return all.Figure("").Table()
	}}
}
