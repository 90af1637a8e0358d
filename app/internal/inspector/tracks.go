package inspector

import (
	"fmt"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

func (in *Inspector) showTracks(ui *panel.UI, area *render.Rect) {
	tracks := in.instruments.Tracks
	ui.Heading(area, "Measured people")
	text := fmt.Sprintf("%d people over %.0f s, from %s.", len(tracks.Trajectories), tracks.End(), tracks.File)
	ui.Paragraph(area, text, panel.Style(12.5, ui.Theme.Text))
	row := area.Cut(sim.Top, 34).Inset(0, 3)
	start := panel.Face{Label: "Start from the first frame", Tip: "Restart with the simulated crowd where the measured people stood."}
	if ui.ButtonIn("measured/start", &row, sim.Left, start) {
		in.window.Remake(func(s *sim.Scenario) (*sim.Scenario, error) { return tracks.Start(s), nil })
	}
	if ui.ButtonIn("measured/close", &row, sim.Right, panel.Face{Label: "Remove", Look: panel.Quiet}) {
		in.instruments.Tracks = nil
	}
	ui.Rule(area)
}
