package charts

import (
	"time"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// spectrumChart is the Waves chart of a model that has no linear theory.
func spectrumChart() chart {
	return chart{
		id: Waves, title: "Waves", suits: having(sim.SpectrumPlot), content: &spectrum{},
		tip: "The spectrum of the first group's density less the second's. The angle is that of the stripes to the x axis.",
	}
}

type spectrum struct {
	picture render.SpectrumPicture
	due     time.Duration
}

func (c *spectrum) draw(ui *panel.UI, area render.Rect, _ string, s Scene) {
	if ui.In.Now >= c.due {
		c.picture.Update(s.Frame)
		c.due = ui.In.Now + spectrumInterval
	}
	c.picture.Draw(&ui.Canvas, area, s.Frame, ui.Theme)
}

func (c *spectrum) figure(_ string, s Scene) render.Figure { return render.SpectrumFigure(s.Frame) }
