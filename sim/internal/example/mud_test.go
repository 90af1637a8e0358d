package example_test

import (
	"math"
	"strings"
	"testing"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/example"
	"throng/sim/internal/simtest"
)

// corridor has a stream of 0.5 people/m² walk into a stretch of 8 to 12 m, which the paints may make muddy.
func corridor(t *testing.T, paints ...sim.Paint) *sim.Scenario {
	s := simtest.Parse(t, `model = "pressure"
until = 120
domain = { x = [0, 20], y = [0, 2], cell = 0.25 }
paint = [{ kind = "inlet", edge = "left", density = 0.5 }, { kind = "exit", edge = "right" }]`)
	s.Model = example.New()
	for _, p := range paints {
		s.Edits = append(s.Edits, sim.Edit{Paint: &p})
	}
	return s
}

func stretch(from, to float64) sim.Shape {
	return sim.Shape{Kind: sim.ShapeRect, Numbers: []float64{from, 0, to, 2}}
}

func cellAt(f *sim.Frame, x float64) int {
	cell, _ := f.Grid.Locate(sim.Point{X: x, Y: 1})
	return cell
}

// A steady stream carries the same flow ρ·m·V·(1 − ρ/ρₘ) through mud as before it.
func TestMudThickensAStream(t *testing.T) {
	f := simtest.Finish(t, corridor(t, sim.Paint{Kind: "mud", Shape: stretch(8, 12)}))
	want := 2.7 * (1 - math.Sqrt(1-4/5.4*0.5*(1-0.5/5.4)/0.5))
	simtest.Within(t, "density before the mud", float64(f.Groups[0][cellAt(f, 4)]), 0.4999, 0.5001)
	simtest.Within(t, "density in it, over the exact one", float64(f.Groups[0][cellAt(f, 10)])/want, 0.9999, 1.0001)
	simtest.Within(t, "imbalance", simtest.Imbalance(f.People), 0, 1e-4)
}

func TestADeclaredLayerIsPaintedErasedAndRewound(t *testing.T) {
	soft := sim.Paint{Kind: "mud", Level: "0.2", Soft: true, Shape: sim.Shape{Kind: sim.ShapeCircle, Numbers: []float64{16, 1, 2}}}
	weaker := soft
	weaker.Level = "0.9"
	run, err := engine.Start(corridor(t,
		sim.Paint{Kind: "mud", Shape: stretch(2, 6), Level: "x < 4 ? -3 : sqrt(5 - x)"},
		sim.Paint{Kind: "mud", Shape: stretch(8, 12)}, soft, weaker,
	), "", 1)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	var f sim.Frame
	check := func(what string, x, low, high float64) {
		t.Helper()
		run.Publish(&f)
		simtest.Within(t, what, float64(f.Floor.Levels("mud")[cellAt(&f, x)]), low-1e-6, high+1e-6)
	}
	check("unpainted", 1, 1, 1)
	check("past the strongest level", 3, 0.05, 0.05)
	check("where the formula gives no number", 5.5, 1, 1)
	check("the default", 10, 0.5, 0.5)
	check("a soft middle, which a weaker paint leaves", 16, 0.2, 0.2)
	check("towards its rim", 17.5, 0.5, 0.95)

	before, painted := run.Snapshot(), f.Floor
	if err := run.Edit(sim.Edit{Paint: &sim.Paint{Kind: sim.PaintFloor, Shape: stretch(9, 11)}}); err != nil {
		t.Fatal(err)
	}
	check("erased", 10, 1, 1)
	simtest.Within(t, "in an earlier frame", float64(painted.Levels("mud")[cellAt(&f, 10)]), 0.5, 0.5)
	run.Restore(before)
	check("rewound", 10, 0.5, 0.5)
}

func TestALayersPaintIsChecked(t *testing.T) {
	for want, paint := range map[string]sim.Paint{
		"paint.level: must be from 0.05 to 1, not 0":                  {Kind: "mud", Level: "0"},
		`paint.level: does not apply to kind "wall", only to ["mud"]`: {Kind: sim.PaintWall, Level: "1"},
		"paint.soft: goes with points or circle":                      {Kind: "mud", Soft: true},
		`paint.kind: example has no paint "panic"`:                    {Kind: sim.PaintPanic},
	} {
		if err := corridor(t, paint).Validate(); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
