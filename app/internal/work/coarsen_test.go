package work

import (
	"math"
	"testing"

	"throng/scenarios"
	"throng/sim"
)

func TestABrowserCoarsensOnce(t *testing.T) {
	s, err := scenarios.Builtin("crossing")
	if err != nil {
		t.Fatal(err)
	}
	cost := func(s *sim.Scenario) float64 { return 12 * math.Pow(float64(s.Domain.Grid().Cols)/256, 3) }
	fitted := coarsen(s, cost)
	again := coarsen(fitted, func(s *sim.Scenario) float64 { return 2 * cost(s) })
	if fitted.Domain.Cell != 3*s.Domain.Cell || again != fitted || !(load(fitted) > 0) {
		t.Errorf("a cell of %g, at a load of %g", fitted.Domain.Cell, load(fitted))
	}
}
