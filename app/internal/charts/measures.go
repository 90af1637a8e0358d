package charts

import (
	"throng/app/internal/work"
	"throng/render"
)

// Measures plots what the model measures over the whole floor.
const Measures ID = "measures"

func measuresChart() chart {
	return chart{id: Measures, title: "Measures", tip: "What the model measures over the whole floor.", content: curves(measuresPlot)}
}

func measuresPlot(s Scene, side work.Side) render.Plot { return render.MeasuresPlot(s.Of(side)) }
