package walkers_test

import (
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

// twoGroups fill 512² cells, and take routes that mind the crowd round a pillar to opposite sides.
func twoGroups(t testing.TB) *sim.Scenario {
	return simtest.Parse(t, `model = "walkers"
		until = 5
		domain = { x = [0, 102.4], y = [0, 102.4], cell = 0.2 }
		group = [{ name = "east" }, { name = "west" }]
		paint = [
			{ kind = "wall", circle = [51.2, 51.2, 5] },
			{ kind = "crowd", group = "east", density = 0.6, noise = 0.5, grain = 0.5 }, { kind = "exit", group = "east", edge = "right" },
			{ kind = "crowd", group = "west", density = 0.6, noise = 0.5, grain = 0.5 }, { kind = "exit", group = "west", edge = "left" },
		]`)
}

// BenchmarkStep includes the blur and the routes.
func BenchmarkStep(b *testing.B) {
	b.Run("one-thread", func(b *testing.B) { simtest.Benchmark(b, twoGroups(b), "", 1) })
	b.Run("all-cores", func(b *testing.B) { simtest.Benchmark(b, twoGroups(b), "", 0) })
}

// fourGroups are mixed all over a hall of 100 × 50 m, so nothing can be skipped.
func fourGroups(t testing.TB) *sim.Scenario {
	return simtest.Parse(t, `model = "walkers"
		until = 20
		domain = { x = [0, 100], y = [0, 50], cell = 0.25 }
		group = [{ name = "east" }, { name = "west" }, { name = "north" }, { name = "south" }]
		paint = [
			{ kind = "wall", circle = [30, 25, 2] }, { kind = "wall", circle = [70, 25, 2] },
			{ kind = "crowd", group = "east", density = 0.3, noise = 0.5 }, { kind = "exit", group = "east", edge = "right", span = [15, 35] },
			{ kind = "crowd", group = "west", density = 0.3, noise = 0.5 }, { kind = "exit", group = "west", edge = "left", span = [15, 35] },
			{ kind = "crowd", group = "north", density = 0.3, noise = 0.5 }, { kind = "exit", group = "north", edge = "top", span = [30, 70] },
			{ kind = "crowd", group = "south", density = 0.3, noise = 0.5 }, { kind = "exit", group = "south", edge = "bottom", span = [30, 70] },
		]`)
}

// BenchmarkPace is how many times faster than real time they run.
func BenchmarkPace(b *testing.B) {
	b.Run("with-frames", func(b *testing.B) { simtest.Pace(b, fourGroups(b)) })
	b.Run("without", func(b *testing.B) {
		s := fourGroups(b)
		for b.Loop() {
			simtest.At(b, simtest.Start(b, s, live.Options{}), s.Until)
		}
		b.ReportMetric(float64(b.N)*s.Until/b.Elapsed().Seconds(), "×real-time")
	})
}

// BenchmarkSparse is a crowd on 1% of a site of 250 m.
func BenchmarkSparse(b *testing.B) {
	simtest.Sparse(b, simtest.Parse(b, `model = "walkers"
		until = 8
		domain = { x = [0, 250], y = [0, 250], cell = 0.25 }
		paint = [{ kind = "crowd", rect = [50, 50, 75, 75], density = 2 }, { kind = "wall", rect = [80, 55, 81, 70] },
			{ kind = "exit", edge = "right", span = [60, 65] }]`))
}

func TestMemoryForEachCell(t *testing.T) {
	simtest.Within(t, "bytes a cell", simtest.BytesPerCell(t, twoGroups(t)), 12, 300)
}
