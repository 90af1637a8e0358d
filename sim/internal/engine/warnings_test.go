package engine_test

import (
	"strings"
	"testing"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/measure"
	"throng/sim/internal/simtest"
)

// refusing is a model that turns some people away in every step.
type refusing struct {
	engine.Model
	people float64
}

type refusingSolver struct {
	engine.Solver
	people float64
}

func (r refusing) NewSolver(w *engine.World) engine.Solver {
	return refusingSolver{r.Model.NewSolver(w), r.people}
}

func (s refusingSolver) Step(dt float64, tally *measure.Tally) float64 {
	peak := s.Solver.Step(dt, tally)
	tally.NotAdmitted = s.people
	return peak
}

func TestThoseNotAdmittedAreCountedAndTold(t *testing.T) {
	const inlet = `{ kind = "inlet", edge = "left", flow = 1 },`
	for _, c := range []struct {
		model  string
		people float64 // in each of 8 steps
		said   string
	}{
		{"pressure", 8, "64 people were not admitted"},
		{"pressure", 0.125, "1 person was not admitted"},
		{"pressure", 0.0625, ""},
		{"mixture", 0.0625, "3 people were not admitted"},
		{"twophase", 0.0625, "would cover 0.250% of the floor"},
		{"twophase", 1.0 / (1 << 16), ""},
	} {
		s := simtest.Parse(t, hall(c.model, "", "", 0.5, 0, inlet+exit))
		s.Model = refusing{s.Model.(engine.Model), c.people}
		run := start(t, s, 1)
		step(t, run, 8)
		before := run.Snapshot()
		step(t, run, 3)
		run.Restore(before)
		var f sim.Frame
		run.Publish(&f)
		if want := 8 * c.people; f.NotAdmitted != want || run.Summary().NotAdmitted != want {
			t.Errorf("%s: the frame has %g and the summary %g, want %g", c.model, f.NotAdmitted, run.Summary().NotAdmitted, want)
		}
		if said := warning(&f, "not admitted"); (said == "") != (c.said == "") || !strings.Contains(said, c.said) {
			t.Errorf("%s: the warning is %q, want %q", c.model, said, c.said)
		}
	}
}
