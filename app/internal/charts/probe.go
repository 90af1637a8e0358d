package charts

import (
	"slices"

	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Probe plots one spot over time.
const Probe ID = "probe"

func probeChart() chart {
	var p probe
	return chart{
		id: Probe, title: "Probe", tip: "The density, and the field in view, at the probe.",
		filled: func(s Scene) bool { return s.Probe != nil }, observe: p.observe, content: curves(p.plot),
	}
}

// probe records every view's value in one cell, from the frames that the window is shown.
type probe struct {
	at   *sim.Point
	logs [2]probeLog // for each side
}

type probeLog struct {
	setup  int // of the frames that it is from
	times  []float64
	values map[render.ViewID][]float64
}

func (p *probe) observe(s Scene) {
	if p.at != s.Probe {
		*p = probe{at: s.Probe}
	}
	if p.at == nil {
		return
	}
	for _, side := range s.Sides() {
		if setup := s.Setups[side]; p.logs[side].setup != setup {
			p.logs[side] = probeLog{setup: setup}
		}
		if cell, inside := s.Of(side).Grid.Locate(*p.at); inside {
			p.logs[side].record(s.Of(side), cell)
		}
	}
}

func (l *probeLog) record(f *sim.Frame, cell int) {
	if l.values == nil {
		l.values = map[render.ViewID][]float64{}
	}
	kept, _ := slices.BinarySearch(l.times, f.Time) // undo and restart go back in time
	l.times = appendThinning(l.times[:kept], f.Time)
	for _, view := range render.Views(f.Current) {
		l.values[view.ID] = appendThinning(l.values[view.ID][:kept], float64(max(view.Value(f, cell), 0)))
	}
}

// appendThinning first drops every other value in the older half of a list that is full.
func appendThinning(list []float64, value float64) []float64 {
	const most = 2048
	if len(list) == most {
		for i := range most / 4 {
			list[i] = list[2*i]
		}
		list = append(list[:most/4], list[most/2:]...)
	}
	return append(list, value)
}

func (p *probe) plot(s Scene, side work.Side) render.Plot {
	f, log := s.Of(side), &p.logs[side]
	plot := render.TimePlot(f)
	plot.Empty = "Click on the floor to follow one spot."
	if s.Probe != nil {
		plot.Empty = "The probe lies off the floor. Click on the floor to move it."
	}
	if len(log.times) == 0 || log.setup != s.Setups[side] {
		return plot
	}
	plot.X = [2]float64{log.times[0], max(f.Time, log.times[0]+5*f.Scenario.Pace)}
	plot.Traces = viewTraces(f, s.View, func(view render.View) (x, y []float64) { return log.times, log.values[view.ID] })
	for i, t := range plot.Traces {
		plot.Traces[i].Note = render.Brief(t.Y[len(t.Y)-1])
	}
	return plot
}
