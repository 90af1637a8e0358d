package lagrangian_test

import (
	"fmt"
	"math"
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

// hall is a floor full of people, who walk between pillars to an exit. Its cells of 1 m make twice as many triangles.
func hall(b testing.TB, triangles float64) *sim.Scenario {
	side := math.Round(math.Sqrt(triangles/2)/20) * 20
	return simtest.Parse(b, fmt.Sprintf(`model = "lagrangian"
		until = 15
		domain = { x = [0, %g], y = [0, %[1]g], cell = 1 }
		paint = [
			{ kind = "wall", where = "mod(x + 12, 20) < 3 and mod(y + 12, 20) < 3" },
			{ kind = "inlet", edge = "left", density = 1 },
			{ kind = "exit", edge = "right" },
			{ kind = "crowd", density = 1, noise = 0.2, grain = 5 },
		]`, side))
}

// BenchmarkStep includes remeshing.
func BenchmarkStep(b *testing.B) {
	for _, triangles := range []float64{20_000, 200_000} {
		b.Run(fmt.Sprint(triangles), func(b *testing.B) {
			s := hall(b, triangles)
			for b.Loop() {
				run := simtest.Start(b, s, live.Options{})
				count := len(simtest.At(b, run, s.Until).Mesh.Triangles)
				b.ReportMetric(1e9*run.Summary().Seconds/float64(run.Summary().Steps*count), "ns/triangle-step")
				b.ReportMetric(float64(run.Summary().Steps), "steps")
			}
		})
	}
}

func BenchmarkPace(b *testing.B) { simtest.Pace(b, hall(b, 20_000)) }
