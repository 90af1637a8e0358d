package pressure_test

import (
	"testing"

	"throng/sim/internal/simtest"
)

// BenchmarkStep is the whole of platform-panic if given -benchtime 4183x, routes and pushing included.
func BenchmarkStep(b *testing.B) {
	b.Run("one-thread", func(b *testing.B) { simtest.Benchmark(b, simtest.Gallery(b, "platform-panic"), "", 1) })
	b.Run("all-cores", func(b *testing.B) { simtest.Benchmark(b, simtest.Gallery(b, "platform-panic"), "", 0) })
}

// BenchmarkPace is how many times faster than real time platform-panic can run with frames being taken.
func BenchmarkPace(b *testing.B) { simtest.Pace(b, simtest.Gallery(b, "platform-panic")) }

// BenchmarkSparse is a crowd on 1% of a site of 500 m.
func BenchmarkSparse(b *testing.B) {
	simtest.Sparse(b, simtest.Parse(b, `model = "pressure"
		until = 30
		domain = { x = [0, 500], y = [0, 500], cell = 0.5 }
		paint = [{ kind = "crowd", rect = [100, 100, 150, 150], density = 2 }, { kind = "wall", rect = [160, 110, 162, 140] },
			{ kind = "exit", edge = "right", span = [120, 130] }]`))
}
