package work

import (
	"context"
	"math"
	"time"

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
		least = min(least, (seconds-spent)/(t-before)*s.Pace)
		before, spent = t, seconds
		steps++
		if steps == 6 || time.Since(began) > time.Second/2 {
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
	wanted := math.Ceil(2*math.Cbrt(cost/aim)) / 2
	most := math.Floor(2*float64(min(grid.Cols, grid.Rows))/fewest) / 2
	if factor := min(wanted, most); factor > 1 {
		s = s.Clone()
		s.Domain.Cell *= factor
	}
	return s
}
