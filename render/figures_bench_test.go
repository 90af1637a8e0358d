package render

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

// BenchmarkFigures draws the frames of a crowd of 20,000 with and without its figures, as far as the triangles that
// the graphics card is given. "added-ms" is the difference, and "worst-ms" that in the slowest of the frames.
func BenchmarkFigures(b *testing.B) {
	const warmUp = 16 // frames that lay the crowd out, and make room
	for _, pace := range []float64{1, 15} {
		b.Run(fmt.Sprint("pace=", pace), func(b *testing.B) {
			frames := squareFrames(b, pace)
			var plain, peopled, worst time.Duration
			for b.Loop() {
				pictures := [2]FloorPicture{{}, {Figures: sim.Figures{Shown: sim.On}}}
				var c Canvas
				var screen Screen
				for i, f := range frames {
					var took [2]time.Duration
					for k := range pictures {
						began := time.Now()
						c.Reset(1280, 720, 1, Dark().Back)
						pictures[k].Draw(&c, c.Bounds(), f, Dark())
						screen.meshSprites(&pictures[k].figures.shapes.sheet, c.sprites)
						took[k] = time.Since(began)
					}
					if i >= warmUp {
						plain, peopled, worst = plain+took[0], peopled+took[1], max(worst, took[1]-took[0])
					}
				}
				b.ReportMetric(float64(len(c.sprites)), "figures")
			}
			b.ReportMetric((peopled-plain).Seconds()*1000/float64(b.N*(len(frames)-warmUp)), "added-ms")
			b.ReportMetric(worst.Seconds()*1000, "worst-ms")
			b.ReportMetric(float64(peopled)/float64(plain), "×plain")
		})
	}
}

// squareFrames are a little over a second of the window's, at a pace.
func squareFrames(b *testing.B, pace float64) (frames []*sim.Frame) {
	b.Helper()
	s, err := scenarios.Read("square", strings.NewReader(`format = 1
model = "walkers"
domain = { x = [0, 160], y = [0, 80], cell = 0.5 }
paint = [
	{ kind = "wall", circle = [100, 40, 8] },
	{ kind = "wall", points = [[130, 0], [125, 30]], width = 1 },
	{ kind = "exit", edge = "right" },
	{ kind = "crowd", rect = [2, 2, 120, 78], people = 20000 },
]`))
	if err != nil {
		b.Fatal(err)
	}
	run, err := live.Start(s, live.Options{})
	if err != nil {
		b.Fatal(err)
	}
	defer run.Close()
	for i := range 76 {
		if err := run.Advance(b.Context(), 5+float64(i)*pace/60, nil); err != nil {
			b.Fatal(err)
		}
		frames = append(frames, run.Frame())
	}
	return frames
}
