package charts

import (
	"throng/app/internal/work"
	"throng/render"
)

// Measures plots what the model measures over the whole floor.
const Measures ID = "measures"

func measuresChart() chart {
	return chart{id: Measures, title: "Measures", tip: "Figures for the whole floor over time. The key has their present values.", content: curves(measuresPlot)}
}

func measuresPlot(s Scene, side work.Side) render.Plot { return render.MeasuresPlot(s.Of(side)) }
