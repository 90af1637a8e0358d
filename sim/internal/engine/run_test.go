package engine_test

import (
	"math"
	"strings"
	"testing"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/measure"
	"throng/sim/internal/simtest"
)

// brittle is a model whose steps fail while δ is above zero.
type brittle struct{ engine.Model }

type brittleSolver struct {
	engine.Solver
	world *engine.World
}

func (b brittle) NewSolver(w *engine.World) engine.Solver {
	return brittleSolver{b.Model.NewSolver(w), w}
}

func (s brittleSolver) Step(dt float64, tally *measure.Tally) float64 {
	if s.world.Number("delta") > 0 {
		dt = math.NaN()
	}
	return s.Solver.Step(dt, tally)
}

func TestAFailedStepIsTakenBackAndExplained(t *testing.T) {
	s := simtest.Gallery(t, "agincourt", "domain.cell=0.05")
	s.Model = brittle{s.Model.(engine.Model)}
	run, err := engine.Start(s, "", 1)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	stepWith := func(delta sim.Value) error {
		if err := run.Edit(sim.Edit{Change: &sim.Change{Settings: []sim.Setting{{Key: "delta", Value: delta}}}}); err != nil {
			t.Fatal(err)
		}
		return run.Step(1)
	}
	before := run.Summary()
	if err := stepWith("0.01"); err == nil || !strings.Contains(err.Error(), "delta = 0.01") {
		t.Errorf("the error is %v", err)
	}
	if after := run.Summary(); after.Time != 0 || after.People != before.People {
		t.Errorf("the run moved to %+v", after)
	}
	if err := stepWith("0"); err != nil {
		t.Fatal(err)
	}
	simtest.Within(t, "imbalance after going on", simtest.Imbalance(run.Summary().People), 0, 1e-6)
}
