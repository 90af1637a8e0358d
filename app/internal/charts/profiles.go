package charts

import (
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// Profiles is the densities along a domain one cell high. The floor view shows them already.
const Profiles ID = "profiles"

func profilesChart() chart {
	return chart{id: Profiles, title: "Profiles", place: exportOnly, suits: having(sim.ProfilesPlot), content: profiles{profilesPlot}}
}

func profilesPlot(s Scene, side work.Side) render.Plot { return render.ProfilePlot(s.Of(side)) }

// profiles are exported for the chosen side alone.
type profiles struct{ curves }

func (p profiles) figure(title string, s Scene) render.Figure {
	return p.curves(s, s.Chosen()).Figure(title)
}
