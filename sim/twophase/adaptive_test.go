package twophase_test

import (
	"fmt"
	"math"
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

func TestTheAdaptiveErrorFallsWithTheTolerance(t *testing.T) {
	t.Parallel()
	run := func(overrides ...string) *sim.Frame {
		s := simtest.Gallery(t, "exit-targets", append(overrides, "domain.cell=0.0078125")...)
		s.Until = 1.2
		line := sim.Paint{Kind: sim.PaintLine, Name: "l", Shape: sim.Shape{Kind: sim.ShapeStroke, Points: []sim.Point{{X: -0.7, Y: -1}, {X: -0.7, Y: -0.3}}}}
		s.Edits = append(s.Edits, sim.Edit{Paint: &line})
		return simtest.Finish(t, s)
	}
	full, most := run(), 0.1
	for _, tolerance := range []float64{0.01, 1e-4, 1e-5, 0} {
		f := run("adaptive=true", fmt.Sprint("tolerance=", tolerance))
		if tolerance == 0 {
			most = 1e-5
		}
		simtest.Within(t, fmt.Sprintf("error at tolerance %g, η = %.2f", tolerance, f.Tree.Compression), simtest.Distance(f, full), 0, most)
		simtest.Within(t, "imbalance", simtest.Imbalance(f.People), 0, 1e-5)
		simtest.Within(t, "count over the full grid's", f.Counts[0].Count/full.Counts[0].Count, 0.98, 1.02)
		most = 0.8 * simtest.Distance(f, full)
	}
}

func TestAtToleranceZeroEveryFeatureMatchesTheFullGrid(t *testing.T) {
	t.Parallel()
	for name, overrides := range map[string][]string{
		"lanes": {"order=1"}, "agincourt": {"domain.cell=0.02"}, "long-channel": {"speed_v=1-u-v-u*v"}, "crossing": {"domain.cell=0.0185"}, "suspension": nil,
	} {
		at := func(more ...string) *sim.Frame {
			return simtest.At(t, simtest.Start(t, simtest.Gallery(t, name, append(more, overrides...)...), live.Options{}), 0.2)
		}
		f, full := at("adaptive=true", "tolerance=0"), at()
		simtest.Within(t, name, simtest.Distance(f, full), 0, 2e-5)
		simtest.Within(t, name+": difference in who left", math.Abs(f.People.Left-full.People.Left), 0, 1e-6)
	}
}

// BenchmarkAdaptive runs scenarios at 512² on one thread, on the leaves and on every cell of the full grid.
func BenchmarkAdaptive(b *testing.B) {
	for name, until := range map[string]float64{"exit-targets": 4, "agincourt": 1.5, "counterflow": 2} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				full := simtest.Start(b, simtest.EveryCell(simtest.Gallery(b, name, "domain.cell=0.00390625")), live.Options{Threads: 1})
				adaptive := simtest.Start(b, simtest.Gallery(b, name, "domain.cell=0.00390625", "adaptive=true"), live.Options{Threads: 1})
				for part := 1.0; part <= 8; part++ { // in turns, so that both meet the same load
					simtest.At(b, full, until*part/8)
					simtest.At(b, adaptive, until*part/8)
				}
				b.ReportMetric(100*simtest.Distance(adaptive.Frame(), full.Frame()), "%error")
				b.ReportMetric(adaptive.Summary().Compression, "η")
				b.ReportMetric(full.Summary().Seconds/adaptive.Summary().Seconds, "×speed")
			}
		})
	}
}
