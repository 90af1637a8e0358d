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
