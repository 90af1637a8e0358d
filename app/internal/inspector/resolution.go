package inspector

import (
	"fmt"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// showResolution says that the grid has been coarsened, and offers the scenario's own.
func (in *Inspector) showResolution(ui *panel.UI, area *render.Rect, f *sim.Frame) {
	fine := in.work.FineCell()
	text := fmt.Sprintf("To keep pace in a browser, the cells are %s times as wide as in the desktop app. Fine detail and narrow doors suffer.",
		render.Format(f.Grid.Cell/fine, 2))
	ui.Paragraph(area, text, panel.Style(12, ui.Theme.Warning))
	row := area.Cut(sim.Top, 34).Inset(0, 3)
	if ui.ButtonIn("resolution", &row, sim.Left, panel.Face{Label: "Restart at full resolution"}) {
		in.window.Remake(func(s *sim.Scenario) (*sim.Scenario, error) {
			s.Domain.Cell = fine
			return s, nil
		})
	}
	ui.Rule(area)
}
