package charts

import (
	"throng/app/internal/panel"
	"throng/app/internal/validation"
	"throng/render"
	"throng/sim"
)

// Speeds is speed against density, over what was measured in real corridors.
const Speeds ID = "speeds"

func speedsChart() chart {
	return chart{id: Speeds, title: "Speed against density", brief: "Speeds", place: leading, suits: having(sim.SpeedsPlot), content: speeds{}}
}

type speeds struct{}

func (speeds) plot(f *sim.Frame, theme render.Theme) render.Plot {
	var oneWay, twoWay render.Trace
	oneWay.Name, twoWay.Name = "Jülich one-way", "Jülich two-way"
	for _, mean := range validation.MeanSpeeds() {
		oneWay.X, oneWay.Y = append(oneWay.X, mean.Density), append(oneWay.Y, mean.OneWay)
		twoWay.X, twoWay.Y = append(twoWay.X, mean.Density), append(twoWay.Y, mean.TwoWay)
	}
	return render.SpeedsPlot(f, theme, oneWay, twoWay)
}

func (c speeds) drawWithCredit(canvas *render.Canvas, area render.Rect, f *sim.Frame, theme render.Theme) {
	style, row := render.Style{Size: 10, Color: theme.Muted}, area.Cut(sim.Bottom, 14)
	credit := "Measured: " + validation.MeanSpeedsCredit
	if canvas.Width(credit, style) > row.W {
		credit = validation.MeanSpeedsCredit
	}
	canvas.Text(canvas.Shorten(credit, style, row.W), row.At(0, 0.5), style)
	c.plot(f, theme).Draw(canvas, area, theme)
}

func (c speeds) draw(ui *panel.UI, area render.Rect, title string, s Scene) {
	ui.Sense(panel.ID(Speeds), area) // so that a lesson can point at it
	ui.Tip(area, "The line is the speed law, and the dots are the mean speed of the people who see each density now. The rings are "+
		"means of real corridor runs, from the Pedestrian Dynamics Data Archive of Forschungszentrum Jülich.")
	if title != "" {
		ui.Heading(&area, ofChosenSide(title, s))
	}
	c.drawWithCredit(&ui.Canvas, area, s.Frame, ui.Theme)
}

func (c speeds) figure(title string, s Scene) render.Figure {
	figure := c.plot(s.Frame, render.Light()).Figure(title)
	figure.Draw = func(canvas *render.Canvas, area render.Rect, theme render.Theme) {
		c.drawWithCredit(canvas, area, s.Frame, theme)
	}
	return figure
}
