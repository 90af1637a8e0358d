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
	return chart{
		id: Lines, title: "Lines", filled: hasLines, content: curves(linesPlot),
		tip: "The crossings of each counting line, each way apart, and the flow from 10% to 90% of them.",
	}
}

func hasLines(s Scene) bool {
	return slices.ContainsFunc(s.Frame.Floor.Lines, func(line sim.Line) bool { return len(line.Points) > 0 })
}

func linesPlot(s Scene, side work.Side) render.Plot {
	f := s.Of(side)
	p := render.TimePlot(f)
	if s.Tracks != nil {
		p = s.Tracks.Beside(f).CountsPlot()
	} else {
		for i, line := range f.Floor.Lines {
			if len(line.Points) > 0 { // else it has been erased
				p.Traces = append(p.Traces, render.LineTraces(f, i)...)
			}
		}
	}
	p.Empty = "Drag across the floor to count who passes."
	return p
}
