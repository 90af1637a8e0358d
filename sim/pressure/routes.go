package pressure

import (
	"image"
	"slices"

	"throng/sim"
	"throng/sim/internal/kernel"
)

const (
	replanSpeed = 2 // m/s: routes are renewed each time this speed would cross a cell

	// Where the crowd covers under this share of the grid, routes are renewed only around it. Those of the whole
	// floor are found as often as makes them cost the same, and at least once in longestWait times.
	sparse, longestWait = 1.0 / 8, 32
)

// plansDue is when routes are next renewed, and from when that is done for the whole floor.
type plansDue struct{ replanAt, wholeAt float64 }

func (s *solver) plan() {
	islands, cells := s.active.Islands()
	share, interval := float64(cells)/float64(s.Grid.Len()), s.Grid.Cell/replanSpeed
	s.replanAt = s.Time + interval
	if share < sparse && s.Time < s.wholeAt && !s.planner.ThirdOrder && !slices.Contains(s.Grid.Edges[:], sim.EdgePeriodic) {
		for _, island := range islands {
			s.findCosts(island)
			s.planner.Amend(s.guide, island)
		}
		return
	}
	s.findCosts(image.Rect(0, 0, s.Grid.Cols, s.Grid.Rows))
	s.planner.Plan(s.guide, s.Floor, 0)
	s.wholeAt = s.Time + interval*min(sparse/share, longestWait)
}

// findCosts counts densities past ρₘ as no dearer, or a crush would be a wall.
func (s *solver) findCosts(r image.Rectangle) {
	w, n := s.workers[0], r.Dx()
	rho, speed, discomfort := w.spare[0][:n], w.spare[1][:n], w.spare[2][:n]
	for j := r.Min.Y; j < r.Max.Y; j++ {
		(&kernel.LinearWithin{X: s.now.rho.Span(r, j), A: 1, Lo: 1e-6, Hi: s.full, Out: rho}).Run(s.Form, n)
		w.machine.Run(s.speed.Program, speed, rho, rho)
		w.machine.Run(s.discomfort, discomfort, rho, rho)
		(&kernel.TravelCost{Speed: speed, Discomfort: discomfort, Cell: float32(s.Grid.Cell), Out: s.planner.Cost[j*s.Grid.Cols+r.Min.X:]}).Run(s.Form, n)
	}
}
