package charts

import (
	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// Exact sets a run beside its exact solution, which gives it its title.
const Exact ID = "exact"

func exactChart() chart {
	return chart{id: Exact, brief: "Exact", place: leading, suits: having(sim.ExactPlot), content: exact{}}
}

type exact struct{}

func (exact) draw(ui *panel.UI, area render.Rect, _ string, s Scene) {
	ui.Tip(area, "The error is the number of people out of place, over all people. It is shown for as long as the exact solution applies.")
	ui.Heading(&area, ofChosenSide(s.Frame.Exact.Title, s))
	render.ExactPlot(s.Frame, ui.Theme).Draw(&ui.Canvas, area, ui.Theme)
}

func (exact) figure(_ string, s Scene) render.Figure {
	return render.ExactPlot(s.Frame, render.Light()).Figure(s.Frame.Exact.Title)
}
