package twophase_test

import (
	"testing"

	"throng/sim"
	"throng/sim/internal/kernel"
	"throng/sim/internal/simtest"
)

func oblique(b *testing.B, overrides ...string) *sim.Scenario {
	s := simtest.Gallery(b, "counterflow", append([]string{"domain.cell=0.00390625"}, overrides...)...)
	s.Groups[0].Course.Heading, s.Groups[1].Course.Heading = [2]sim.Value{"1", "1"}, [2]sim.Value{"-1", "1"}
	return s
}

// BenchmarkStep is 512² with oblique headings, unless its name says otherwise.
func BenchmarkStep(b *testing.B) {
	for _, form := range kernel.Supported() {
		b.Run(form.String(), func(b *testing.B) { simtest.Benchmark(b, oblique(b), form.String(), 1) })
	}
	b.Run("all-cores", func(b *testing.B) { simtest.Benchmark(b, oblique(b), "", 0) })
	b.Run("typed", func(b *testing.B) { simtest.Benchmark(b, oblique(b, "speed=(1-u-v)*(1-0.3*u*v)"), "", 1) })
	b.Run("exponential", func(b *testing.B) { simtest.Benchmark(b, oblique(b, "speed=(1-u-v)*exp(-u*v)"), "", 1) })
	b.Run("cross-diffusion", func(b *testing.B) { simtest.Benchmark(b, oblique(b, "delta=0.003"), "", 1) })
	b.Run("2048", func(b *testing.B) { simtest.Benchmark(b, oblique(b, "domain.cell=0.0009765625"), "", 1) })
}

// BenchmarkSparse is a crowd on 1% of a floor of 1024².
func BenchmarkSparse(b *testing.B) {
	simtest.Sparse(b, simtest.Parse(b, `model = "twophase"
		until = 0.4
		domain = { x = [0, 8], y = [0, 8], cell = 0.0078125 }
		group = [{ name = "a", heading = [1, 1] }]
		paint = [{ kind = "crowd", rect = [2, 2, 2.8, 2.8], density = 0.4 }]`))
}
