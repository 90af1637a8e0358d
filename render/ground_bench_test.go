package render_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"throng/render"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

// officePlan has 600 rooms of slanted hairline walls.
func officePlan() string {
	var lines []string
	for i := range 600 {
		x, y := float64(i%30)*5+float64(i/30), float64(i/30)*4.5
		lines = append(lines, fmt.Sprintf("(%g %g, %g %g, %g %g)", x+4, y, x, y, x+1, y+4.5))
	}
	return "GEOMETRYCOLLECTION (POLYGON ((0 0, 150 0, 170 90, 20 90, 0 0)), MULTILINESTRING (" + strings.Join(lines, ", ") + "))"
}

// scribble gives the pieces of a freehand stroke that wanders over a grid, and changes its kind now and then.
func scribble(g sim.Grid, seed uint64) func() sim.Edit {
	random, size := rand.New(rand.NewPCG(seed, 1)), g.Size()
	kinds := []sim.PaintKind{sim.PaintWall, sim.PaintSlow, sim.PaintWall, sim.PaintFloor}
	var at sim.Point
	heading, count := 0.0, 0
	return func() sim.Edit {
		if count%50 == 0 {
			at = sim.Point{X: g.Origin.X + random.Float64()*size.X, Y: g.Origin.Y + random.Float64()*size.Y}
		}
		from, kind := at, kinds[count/50%len(kinds)]
		heading, count = heading+random.NormFloat64()/3, count+1
		at = sim.Point{X: at.X + math.Cos(heading)*size.X/200, Y: at.Y + math.Sin(heading)*size.X/200}
		return sim.Edit{Paint: &sim.Paint{Kind: kind, Shape: sim.Shape{Kind: sim.ShapeStroke, Points: []sim.Point{from, at}, Width: size.X / 60}}}
	}
}

// BenchmarkGround times the frames in which the ground must be redrawn, against one in which it need not.
func BenchmarkGround(b *testing.B) {
	plan, err := scenarios.Read("office.wkt", strings.NewReader(officePlan()), "domain.cell=0.4")
	if err != nil {
		b.Fatal(err)
	}
	painted, err := scenarios.Read("painted", strings.NewReader("format = 1\nmodel = \"walkers\"\ndomain = { x = [0, 80], y = [0, 45], cell = 0.25 }"))
	if err != nil {
		b.Fatal(err)
	}
	for next := scribble(painted.Domain.Grid(), 1); len(painted.Edits) < 4000; {
		painted.Edits = append(painted.Edits, next())
	}
	b.Run("plan", func(b *testing.B) { benchmarkGround(b, plan) })
	b.Run("4000 paints", func(b *testing.B) { benchmarkGround(b, painted) })
}

func benchmarkGround(b *testing.B, s *sim.Scenario) {
	const moment = 1e-6 // between the pieces of a stroke
	s = s.Clone()
	next := scribble(s.Domain.Grid(), 2)
	for i := range 2000 {
		s.Edits = append(s.Edits, sim.Edit{At: float64(i+1) * moment, Paint: next().Paint})
	}
	run, err := live.Start(s, live.Options{})
	if err != nil {
		b.Fatal(err)
	}
	defer run.Close()
	var c render.Canvas
	var p render.FloorPicture
	f := run.Frame()
	timed := func() float64 {
		began := time.Now()
		c.Reset(1500, 900, 1, render.Dark().Back)
		p.Draw(&c, c.Bounds(), f, render.Dark())
		return time.Since(began).Seconds()
	}
	timed()
	p.Camera.Zoom(sim.Point{X: 750, Y: 450}, 1.3)
	timed()
	var still, pan, zoom, paint float64
	way := 1.0
	for b.Loop() {
		still += timed()
		p.Camera.Pan(sim.Point{X: 9 * way, Y: 4 * way})
		pan += timed()
		p.Camera.Zoom(sim.Point{X: 750, Y: 450}, math.Pow(1.1, way))
		zoom += timed()
		if err := run.Advance(b.Context(), f.Time+moment, nil); err != nil {
			b.Fatal(err)
		}
		f, way = run.Frame(), -way
		paint += timed()
	}
	b.ReportMetric(0, "ns/op") // which is mostly the solver's
	b.ReportMetric(1000*still/float64(b.N), "ms/still")
	b.ReportMetric(pan/still, "pan/still")
	b.ReportMetric(zoom/still, "zoom/still")
	b.ReportMetric(paint/still, "paint/still")
}
