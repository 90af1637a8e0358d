package charts

import (
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// dispersionChart is the Waves chart of a single crowd.
func dispersionChart() chart {
	return chart{
		id: Waves, title: "Waves", suits: having(sim.DiagramPlot), content: curves(dispersionPlot),
		tip: "How fast small waves grow at the density that people are in on average. If any grow, the shortest grow fastest.",
	}
}

func dispersionPlot(s Scene, side work.Side) render.Plot {
	if !s.Of(side).Has(sim.DiagramPlot) { // the other side runs another model
		return render.Plot{}
	}
	return render.DispersionPlot(s.Of(side))
}
