package charts

import (
	"slices"

	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Areas plots the measuring areas, beside any measured people's figures.
const Areas ID = "areas"

func areasChart() chart {
	return chart{
		id: Areas, title: "Areas", filled: hasAreas, content: curves(areasPlot),
		tip: "Density and speed in each measuring area. The letters are Fruin's levels of service, from A (free) to F (shuffling).",
	}
}

func hasAreas(s Scene) bool {
	return slices.ContainsFunc(s.Frame.Floor.Areas, func(area sim.Area) bool { return area.Outlines != nil })
}

func areasPlot(s Scene, side work.Side) render.Plot {
	p := render.AreasPlot(s.Of(side))
	if s.Tracks != nil {
		p = s.Tracks.Beside(s.Of(side)).AreasPlot()
	}
	p.Empty = "Drag a rectangle on the floor to measure density and speed in it."
	return p
}
