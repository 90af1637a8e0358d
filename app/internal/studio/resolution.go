package studio

import (
	"context"
	"fmt"
	"math"
	"time"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
	"throng/sim/live"
)

// load is the share of a thread that a scenario needs to keep its pace, judged by its first few steps.
func load(s *sim.Scenario) float64 {
	run, err := live.Start(s, live.Options{})
	if err != nil {
		return 0
	}
	defer run.Close()
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	least, steps, before, spent := math.Inf(1), 0, 0.0, 0.0
	began := time.Now()
	_ = run.Advance(ctx, math.Inf(1), func(t float64) { // it ends by being stopped
		seconds := run.Summary().Seconds
		least, before, spent = min(least, (seconds-spent)/(t-before)*s.Pace), t, seconds
		if steps++; steps == 6 || time.Since(began) > time.Second/2 {
			stop()
		}
	})
	return least
}

// coarsen widens the cells of a scenario that is far too slow. The gap between what is too slow and what it
// aims for keeps a link from being coarsened a second time.
func coarsen(s *sim.Scenario, load func(*sim.Scenario) float64) *sim.Scenario {
	const tooSlow, aim, fewest = 1.2, 0.5, 24
	grid, cost := s.Domain.Grid(), load(s)
	if !(cost > tooSlow && cost < math.Inf(1)) || grid.Rows == 1 {
		return s
	}
	// The cost goes with the cells, and with the steps that they need.
	factor := min(math.Ceil(2*math.Cbrt(cost/aim))/2, math.Floor(2*float64(min(grid.Cols, grid.Rows))/fewest)/2)
	if factor > 1 {
		s = s.Clone()
		s.Domain.Cell *= factor
	}
	return s
}

// startAffordably is start, in a browser on a grid that it can keep pace with.
func (s *Studio) startAffordably(scenario *sim.Scenario, source, path string) error {
	fitted := scenario
	if s.host.Browser != nil {
		fitted = coarsen(scenario, load)
	}
	err := s.start(fitted, source, path)
	if err == nil && fitted != scenario {
		s.fineCell = scenario.Domain.Cell
	}
	return err
}

func (s *Studio) showResolution(area *render.Rect) {
	ui, grid := &s.ui, s.frame.Grid
	ui.Paragraph(area, fmt.Sprintf("To keep pace in a browser, the cells are %s times as wide as in the desktop app. Fine detail and narrow doors suffer.",
		render.Format(grid.Cell/s.fineCell, 2)), panel.Style(12, ui.Theme.Warning))
	if row := area.Cut(sim.Top, 34).Inset(0, 3); ui.ButtonIn("resolution", &row, sim.Left, panel.Face{Label: "Restart at full resolution"}) {
		s.later = func() {
			fine := s.fromTheStart()
			fine.Domain.Cell = s.fineCell
			s.remake(fine, nil)
		}
	}
	ui.Rule(area)
}
