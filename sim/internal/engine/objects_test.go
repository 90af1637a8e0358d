package engine_test

import (
	"math"
	"testing"
	"time"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/simtest"
)

// BenchmarkDrag moves a pillar a little before each frame, and gives the cost as a ratio to that of starting the same
// floor again, which is what a change would take without objects.
func BenchmarkDrag(b *testing.B) {
	for _, name := range []string{"station", "platform-panic"} {
		b.Run(name, func(b *testing.B) {
			s := simtest.Gallery(b, name)
			run, err := engine.Start(s, "", 1)
			if err != nil {
				b.Fatal(err)
			}
			defer run.Close()
			var frame sim.Frame
			var moving, starting time.Duration
			size, moves := s.Domain.Grid().Size(), 0.0
			for b.Loop() {
				began := time.Now()
				moves++
				circle := []float64{size.X * (0.3 + 0.1*math.Sin(moves/10)), size.Y * 0.85, size.Y / 20}
				pillar := sim.Paint{Kind: sim.PaintWall, ID: "pillar", Shape: sim.Shape{Kind: sim.ShapeCircle, Numbers: circle}}
				if err := run.Edit(sim.Edit{Paint: &pillar}); err != nil {
					b.Fatal(err)
				}
				run.Publish(&frame)
				moving += time.Since(began)

				began = time.Now()
				again, err := engine.Start(s, "", 1)
				if err != nil {
					b.Fatal(err)
				}
				again.Publish(&frame)
				again.Close()
				starting += time.Since(began)
			}
			b.ReportMetric(moving.Seconds()*1e3/moves, "ms/move")
			b.ReportMetric(moving.Seconds()/starting.Seconds(), "×restart")
		})
	}
}
