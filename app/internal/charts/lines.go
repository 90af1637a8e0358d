package charts

import (
	"slices"

	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Lines plots the counting lines, beside any measured people's counts.
const Lines ID = "lines"

func linesChart() chart {
	var measured measuredCounts
	return chart{
		id: Lines, title: "Lines", filled: hasLines, content: curves(measured.plot),
		tip: "The crossings of each counting line, each way apart, and the flow from 10% to 90% of them.",
	}
}

func hasLines(s Scene) bool {
	return slices.ContainsFunc(s.Frame.Floor.Lines, func(line sim.Line) bool { return len(line.Points) > 0 })
}

// measuredCounts keeps what some tracks give for each line, which is too dear to find in every frame.
type measuredCounts struct {
	tracks *work.Tracks
	counts map[*sim.Point]measuredCount // by the first point of a line
}

type measuredCount struct {
	curve   sim.Path
	summary sim.LineSummary
}

func (m *measuredCounts) count(tracks *work.Tracks, line sim.Line) measuredCount {
	if m.tracks != tracks {
		m.tracks, m.counts = tracks, map[*sim.Point]measuredCount{}
	}
	c, known := m.counts[&line.Points[0]]
	if !known {
		c.curve, c.summary = tracks.Count(line.Points)
		m.counts[&line.Points[0]] = c
	}
	return c
}

func (m *measuredCounts) plot(s Scene, side work.Side) render.Plot {
	f := s.Of(side)
	p := render.TimePlot(f)
	p.Empty = "Drag across the floor to count who passes."
	for i, line := range f.Floor.Lines {
		if len(line.Points) == 0 { // it has been erased
			continue
		}
		p.Traces = append(p.Traces, render.LineTraces(f, i)...)
		if s.Tracks != nil {
			c := m.count(s.Tracks, line)
			p.Traces = append(p.Traces, render.MeasuredTrace(line.Name, c.curve, c.summary, f.Counts[i]))
			p.X[1] = max(p.X[1], c.curve.X[len(c.curve.X)-1])
		}
	}
	return p
}
