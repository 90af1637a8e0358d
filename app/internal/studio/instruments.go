package studio

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// probe records every view's value in one cell, from the frames that the window is shown. Like the
// section it only looks, so it is no part of the scenario.
type probe struct {
	placed bool
	at     sim.Point
	logs   [2]probeLog // for each side
}

type probeLog struct {
	times  []float64
	values [][]float64 // for each view
}

func (p *probe) record(f *sim.Frame, side int) {
	if cell, inside := f.Grid.Locate(p.at); p.placed && inside {
		p.logs[side].record(f, cell)
	}
}

func (p *probeLog) record(f *sim.Frame, cell int) {
	const most = 2048
	kept, _ := slices.BinarySearch(p.times, f.Time) // undo and restart go back in time
	views := render.Views(f.Current)
	p.values = slices.Grow(p.values, len(views))[:len(views)]
	add := func(list []float64, value float64) []float64 {
		if list = list[:kept]; kept == most { // thin the older half
			for i := range most / 4 {
				list[i] = list[2*i]
			}
			list = append(list[:most/4], list[most/2:]...)
		}
		return append(list, value)
	}
	p.times = add(p.times, f.Time)
	for i, view := range views {
		p.values[i] = add(p.values[i], float64(max(view.Value(f, cell), 0)))
	}
}

// traces lists what the probe and the section show: each group, and the field in view or else the
// model's first. The function gives a view's points.
func (w *work) traces(points func(index int, view render.View) (x, y []float64)) (traces []render.Trace) {
	f, views := w.frame, render.Views(w.frame.Current)
	add := func(i int, ink color.NRGBA) {
		t := render.Trace{Quantity: views[i].Quantity, Color: ink}
		if t.X, t.Y = points(i, views[i]); ink.A == 0 {
			t.Name = strings.ToLower(t.Name)
		}
		traces = append(traces, t)
	}
	if len(f.Groups) == 1 {
		add(0, color.NRGBA{})
	}
	for g := 0; g < len(f.Groups) && len(f.Groups) > 1; g++ {
		add(1+g, render.GroupColor(g))
	}
	add(max(w.picture.View, slices.IndexFunc(views, render.View.IsField)), color.NRGBA{})
	return traces
}

func (w *work) probePlot() render.Plot {
	p, log := render.TimePlot(w.frame), &w.probe.logs[w.status.Side]
	if p.Empty = "Click on the floor to follow one spot."; len(log.times) > 0 {
		p.X[0] = log.times[0]
		p.X[1] = max(w.frame.Time, p.X[0]+5*w.frame.Scenario.Pace)
		p.Traces = w.traces(func(i int, _ render.View) (x, y []float64) { return log.times, log.values[i] })
	}
	for i, t := range p.Traces {
		p.Traces[i].Note = render.Brief(t.Y[len(t.Y)-1])
	}
	return p
}

func (w *work) sectionPlot() render.Plot {
	f := w.frame
	p := render.Plot{XTitle: "distance along the section", X: [2]float64{0, 1}, Empty: "Drag across the floor to plot the fields along a line."}
	if unit := f.Current.Model.Spec().LengthUnit; unit != "" {
		p.XTitle += " (" + unit + ")"
	}
	if w.section == nil {
		return p
	}
	a, b := w.section[0], w.section[1]
	p.X[1] = math.Hypot(b.X-a.X, b.Y-a.Y)
	steps := min(math.Ceil(p.X[1]/f.Grid.Cell), 1000)
	p.Traces = w.traces(func(_ int, view render.View) (x, y []float64) {
		for i := 0.5; i < steps; i++ {
			if cell, inside := f.Grid.Locate(sim.Point{X: a.X + (b.X-a.X)*i/steps, Y: a.Y + (b.Y-a.Y)*i/steps}); inside {
				x, y = append(x, p.X[1]*i/steps), append(y, float64(max(view.Value(f, cell), 0)))
			}
		}
		return x, y
	})
	return p
}

func (s *Studio) showInstruments() {
	c, camera, ink := &s.ui.Canvas, &s.picture.Camera, render.Dark().Warning
	if s.measured != nil {
		s.picture.People(c, s.measured.tracks.At(s.frame.Time))
	}
	if s.marked != nil {
		s.picture.Mark(c, "known length", ink, camera.ToCanvas(s.marked[0]), camera.ToCanvas(s.marked[1]))
	}
	if s.probe.placed {
		s.picture.Mark(c, "probe", ink, camera.ToCanvas(s.probe.at))
	}
	if s.section != nil {
		s.picture.Mark(c, "section", ink, camera.ToCanvas(s.section[0]), camera.ToCanvas(s.section[1]))
		c.Disc(camera.ToCanvas(s.section[0]), 3, ink)
	}
}

func (s *Studio) placeProbe(at sim.Point, _ bool) {
	if _, inside := s.frame.Grid.Locate(at); at != s.probe.at || !s.probe.placed || s.brush.button == panel.RightButton {
		s.probe, s.chart = probe{placed: inside && s.brush.button == panel.LeftButton, at: at}, probeChart
		s.probe.record(s.frame, s.status.Side)
	}
}

func (s *Studio) placeSection(at sim.Point, _ bool) {
	if s.chart = sectionChart; s.brush.button == panel.RightButton {
		s.section = nil
	} else if s.dragged(at) {
		s.section = []sim.Point{s.brush.start, level(s.brush.start, at)}
	}
}

// placeLine draws a counting line, or with the right button erases the nearest.
func (s *Studio) placeLine(at sim.Point, released bool) {
	b, camera, lines := &s.brush, &s.picture.Camera, s.frame.Floor.Lines
	switch end := level(b.start, at); {
	case b.button == panel.RightButton:
		for _, i := range s.lines() {
			if released && distance(at, lines[i].Points)*camera.Scale() < dragSlack {
				s.edit(true, sim.Edit{Paint: &sim.Paint{Kind: sim.PaintFloor, Name: lines[i].Name}})
			}
		}
	case !s.dragged(at):
	case !released:
		s.picture.Mark(&s.ui.Canvas, "", b.ink(), camera.ToCanvas(b.start), camera.ToCanvas(end))
	default:
		p := sim.Paint{Kind: sim.PaintLine, Shape: sim.Shape{Kind: sim.ShapeStroke, Points: []sim.Point{b.start, end}}}
		if s.crossedBackwards(b.start, end) {
			slices.Reverse(p.Shape.Points)
		}
		for n := 1; p.Name == "" || slices.ContainsFunc(lines, func(l sim.Line) bool { return l.Name == p.Name }); n++ {
			p.Name = fmt.Sprint("line ", n)
		}
		s.edit(true, sim.Edit{Paint: &p})
		s.chart = linesChart
	}
}

// crossedBackwards reports whether the crowd near a line flows to its left, which would count as negative.
func (w *work) crossedBackwards(a, b sim.Point) bool {
	f, flow, rightwards := w.frame, &w.frame.Flow, 0.0
	for _, samples := range flow.Groups {
		for i, flux := range samples {
			at := f.Grid.Centre((i/flow.Cols*flow.Stride+flow.Stride/2)*f.Grid.Cols + i%flow.Cols*flow.Stride + flow.Stride/2)
			away := distance(at, []sim.Point{a, b})/f.Grid.Cell + float64(flow.Stride)
			rightwards += (flux.X*(b.Y-a.Y) - flux.Y*(b.X-a.X)) / (away * away * away)
		}
	}
	return rightwards < 0
}

func distance(p sim.Point, path []sim.Point) float64 {
	var line orb.LineString
	for _, point := range path {
		line = append(line, orb.Point{point.X, point.Y})
	}
	return planar.DistanceFrom(line, orb.Point{p.X, p.Y})
}
