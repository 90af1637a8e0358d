package charts

import (
	"math"
	"slices"

	"throng/app/internal/work"
	"throng/render"
)

// Section plots the fields along a line.
const Section ID = "section"

func sectionChart() chart {
	return chart{
		id: Section, title: "Section", tip: "The density, and the field in view, along the section.",
		filled: func(s Scene) bool { return s.Section != nil }, content: curves(sectionPlot),
	}
}

func sectionPlot(s Scene, side work.Side) render.Plot {
	f := s.Of(side)
	p := render.TimePlot(f)
	p.XTitle, p.X, p.Empty = "distance along the section", [2]float64{0, 1}, "Drag across the floor to plot the fields along a line."
	if unit := f.Current.Model.Spec().LengthUnit; unit != "" {
		p.XTitle += " (" + unit + ")"
	}
	if s.Section == nil {
		return p
	}
	length := s.Section.Length()
	steps := min(math.Ceil(length/f.Grid.Cell), 1000)
	p.X[1] = length
	p.Traces = viewTraces(f, s.View, func(view render.View) (x, y []float64) {
		for i := 0.5; i < steps; i++ {
			if cell, inside := f.Grid.Locate(s.Section.At(i / steps)); inside {
				x = append(x, length*i/steps)
				y = append(y, view.Plotted(f, cell))
			}
		}
		return x, y
	})
	p.Traces = slices.DeleteFunc(p.Traces, func(t render.Trace) bool { return len(t.X) == 0 })
	p.Empty = "The section lies off the floor. Drag across the floor to move it."
	return p
}
