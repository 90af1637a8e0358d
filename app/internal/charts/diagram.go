package charts

import (
	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// Diagram is flow against density.
const Diagram ID = "diagram"

func diagramChart() chart {
	return chart{id: Diagram, title: "Flow against density", brief: "Flow", place: leading, suits: having(sim.DiagramPlot), content: diagram{}}
}

type diagram struct{}

func (diagram) draw(ui *panel.UI, area render.Rect, title string, s Scene) {
	ui.Sense(panel.ID(Diagram), area) // so that a lesson can point at it
	ui.Tip(area, "The line is the flow of an even crowd. The dots are simulated: means over all cells since the last change of a parameter. "+
		"In a shaded range, small waves grow. A door can pass more than the peak, since its queue presses people through.")
	if title != "" {
		ui.Heading(&area, ofChosenSide(title, s))
	}
	render.DiagramPlot(s.Frame).Draw(&ui.Canvas, area, ui.Theme)
}

func (diagram) figure(title string, s Scene) render.Figure {
	return render.DiagramPlot(s.Frame).Figure(title)
}
