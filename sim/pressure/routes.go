package pressure

import (
	"image"

	"throng/sim/internal/kernel"
)

// replanSpeed is in m/s: routes are renewed each time this speed would cross a cell.
const replanSpeed = 2

// findCosts counts densities past ρₘ as no dearer, or a crush would be a wall.
func (s *solver) findCosts(_ int, r image.Rectangle, cost []float32) {
	w, n := s.workers[0], r.Dx()
	rho, speed, discomfort := w.spare[0][:n], w.spare[1][:n], w.spare[2][:n]
	for j := r.Min.Y; j < r.Max.Y; j++ {
		(&kernel.LinearWithin{X: s.now.rho.Span(r, j), A: 1, Lo: 1e-6, Hi: s.full, Out: rho}).Run(s.Form, n)
		w.machine.Run(s.speed.Program, speed, rho, rho)
		w.machine.Run(s.discomfort, discomfort, rho, rho)
		(&kernel.TravelCost{Speed: speed, Discomfort: discomfort, Cell: float32(s.Grid.Cell), Out: cost[j*s.Grid.Cols+r.Min.X:]}).Run(s.Form, n)
	}
}
