package engine_test

import (
	"testing"
	"time"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/simtest"
)

// timed is a model that adds up the time which its solver spends on peaks.
type timed struct {
	engine.Model
	spent time.Duration
	rises int
}

type timedSolver struct {
	engine.Solver
	model *timed
}

func (m *timed) NewSolver(w *engine.World) engine.Solver {
	return timedSolver{m.Model.NewSolver(w), m}
}

type timedWitness struct {
	engine.Witness
	model *timed
}

func (s timedSolver) Witness() engine.Witness { return timedWitness{s.Solver.Witness(), s.model} }

func (m *timed) add(began time.Time) { m.spent += time.Since(began) }

func (s timedWitness) Densest(peak float64, near sim.Point) sim.Point {
	defer s.model.add(time.Now())
	s.model.rises++
	return s.Witness.Densest(peak, near)
}

func (s timedWitness) PeakPressure() float64 {
	presser, presses := s.Witness.(engine.Presser)
	if !presses {
		return 0
	}
	defer s.model.add(time.Now())
	return presser.PeakPressure()
}

func (s timedWitness) MostPressed(peak float64, near sim.Point) sim.Point {
	defer s.model.add(time.Now())
	return s.Witness.(engine.Presser).MostPressed(peak, near)
}

// BenchmarkPeaks gives the share of the stepping that goes on peaks, and the share of steps in which the
// density's rose. The lagrangian model finds its peak's triangle with its value, at no cost.
func BenchmarkPeaks(b *testing.B) {
	const sparse = `domain = { x = [0, 200], y = [0, 200], cell = 0.25 }
		group = [{ target = [110, 110] }]
		paint = [{ kind = "crowd", rect = [100, 100, 120, 120], density = 0.2 }]
		until = 8
		`
	for name, s := range map[string]*sim.Scenario{
		"twophase/counterflow": simtest.Gallery(b, "counterflow"),
		"twophase/crossing":    simtest.Gallery(b, "crossing"),
		"twophase/agincourt":   simtest.Gallery(b, "agincourt"),
		"twophase/adaptive":    simtest.Gallery(b, "agincourt", "adaptive=true"),
		"twophase/one-row":     simtest.Gallery(b, "bick-newell"),
		"twophase/sparse":      simtest.Parse(b, sparse+`model = "twophase"`),
		"pressure/ring":        simtest.Gallery(b, "ring"),
		"pressure/panic":       simtest.Gallery(b, "platform-panic"),
		"pressure/sparse":      simtest.Parse(b, sparse+`model = "pressure"`),
		"mixture/head-on":      simtest.Gallery(b, "head-on"),
		"mixture/foyer":        simtest.Gallery(b, "foyer"),
		"mixture/sparse":       simtest.Parse(b, sparse+`model = "mixture"`, "domain.cell=1"),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				scenario, model := s.Clone(), &timed{Model: s.Model.(engine.Model)}
				scenario.Model = model
				run := start(b, scenario, 1)
				for run.Time() < s.Until {
					step(b, run, 1)
				}
				summary := run.Summary()
				b.ReportMetric(100*model.spent.Seconds()/summary.Seconds, "%peaks")
				b.ReportMetric(100*float64(model.rises)/float64(summary.Steps), "%rising")
			}
		})
	}
}
