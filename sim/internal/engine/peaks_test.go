package engine_test

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/example"
	"throng/sim/internal/simtest"
)

func start(t testing.TB, s *sim.Scenario, threads int) *engine.Run {
	t.Helper()
	run, err := engine.Start(s, "", threads)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(run.Close)
	return run
}

func step(t testing.TB, run *engine.Run, steps int) {
	t.Helper()
	for range steps {
		if err := run.Step(math.Inf(1)); err != nil {
			t.Fatal(err)
		}
	}
}

// crushes have a crowd press against a wall, in every model.
func crushes(t testing.TB) map[string]*sim.Scenario {
	const fright = `{ kind = "panic" },`
	crush := func(model, params string, cell, density float64, paints string) *sim.Scenario {
		return simtest.Parse(t, hall(model, "target = [15, 6]", params, cell, density, partition+paints))
	}
	scenarios := map[string]*sim.Scenario{
		"pressure":   crush("pressure", "", 0.25, 4.5, fright),
		"mixture":    crush("mixture", "", 0.25, 0.8, ""),
		"walkers":    crush("walkers", "", 0.25, 2, ""),
		"twophase":   crush("twophase", "epsilon = 0.1", 0.125, 0.3, ""),
		"adaptive":   crush("twophase", "epsilon = 0.1, adaptive = true", 0.15625, 0.3, ""),
		"lagrangian": crush("lagrangian", "", 1, 1, ""),
		"example":    crush("pressure", "", 0.5, 1, ""),
	}
	scenarios["example"].Model = example.New()
	return scenarios
}

// shown is the highest value of a field in a frame, and its value at a peak's place.
func shown(t *testing.T, f *sim.Frame, key string, p sim.Peak) (highest, there float64) {
	t.Helper()
	place := sim.Point{X: p.X, Y: p.Y}
	if f.Mesh != nil {
		for _, triangle := range f.Mesh.Triangles {
			var centre sim.Point
			for _, corner := range triangle.Corners {
				centre.X += f.Mesh.Vertices[corner].At.X / 3
				centre.Y += f.Mesh.Vertices[corner].At.Y / 3
			}
			highest = max(highest, triangle.People/triangle.Area)
			if math.Hypot(centre.X-p.X, centre.Y-p.Y) < 1e-9 {
				there = triangle.People / triangle.Area
			}
		}
		return highest, there
	}
	values, err := f.Field(key)
	if err != nil {
		t.Fatal(err)
	}
	cell, _ := f.Grid.Locate(place)
	return float64(slices.Max(values)), float64(values[cell])
}

func TestPeaksAreTheHighestOfEveryFrame(t *testing.T) {
	for name, s := range crushes(t) {
		t.Run(name, func(t *testing.T) {
			run, f := start(t, s, 1), &sim.Frame{}
			tolerance := 1e-6
			if name == "adaptive" { // a frame predicts the fine cells of a coarse leaf
				tolerance = 0.01
			}
			highest, rises := map[string]float64{}, map[string]int{}
			for range 250 {
				run.Publish(f)
				peaks := map[string]sim.Peak{"density": f.Peaks.Density}
				if f.Peaks.Pressure != nil {
					peaks["pressure"] = *f.Peaks.Pressure
				}
				for key, peak := range peaks {
					now, there := shown(t, f, key, peak)
					highest[key] = max(highest[key], now)
					if math.Abs(peak.Value-highest[key]) > tolerance*peak.Value {
						t.Fatalf("at t = %g the peak %s is %+v, but frames have shown %g", f.Time, key, peak, highest[key])
					}
					if peak.Time != f.Time || peak.Value == 0 {
						continue
					}
					rises[key]++
					if math.Abs(there-peak.Value) > tolerance*peak.Value {
						t.Fatalf("the peak %s is %+v, but the frame has %g there", key, peak, there)
					}
				}
				step(t, run, 1)
			}
			hasPressure := name == "pressure" || name == "mixture"
			if rises["density"] < 3 || hasPressure != (rises["pressure"] > 0) {
				t.Errorf("the peaks rose %v times", rises)
			}
			if summary := run.Summary(); summary.MaxDensity != summary.Peaks.Density.Value {
				t.Errorf("max_density is %g, and the peak %+v", summary.MaxDensity, summary.Peaks.Density)
			}
		})
	}
}

func TestPeaksDoNotDependOnThreadsFramesOrDetours(t *testing.T) {
	pour := func(density sim.Value) sim.Edit {
		return sim.Edit{Paint: &sim.Paint{Kind: sim.PaintCrowd, Density: density, Shape: sim.Shape{Kind: sim.ShapeRect, Numbers: []float64{14, 2, 18, 6}}}}
	}
	for name, s := range crushes(t) {
		t.Run(name, func(t *testing.T) {
			if name != "lagrangian" { // large enough to be shared between threads
				s.Domain.Cell = 0.078125
			}
			run, packed := start(t, s, 3), sim.Number(s.Model.Spec().Density.Max)
			edit := func(e sim.Edit) {
				if err := run.Edit(e); err != nil {
					t.Fatal(err)
				}
				run.Publish(&sim.Frame{})
			}
			step(t, run, 10)
			before, peaks := run.Snapshot(), run.Peaks()
			edit(pour(packed))
			if run.Peaks().Density.Value <= peaks.Density.Value {
				t.Error("a packed crowd was painted, and the peak did not rise")
			}
			step(t, run, 3)
			run.Restore(before)
			edit(pour(packed)) // and erased before any step sees it
			edit(pour("0"))
			step(t, run, 30)

			replay := start(t, run.Scenario(), 1)
			step(t, replay, 40)
			if got, want := run.Peaks(), replay.Peaks(); !reflect.DeepEqual(got, want) {
				t.Errorf("the peaks are %+v and %+v, and in a replay %+v and %+v", got.Density, got.Pressure, want.Density, want.Pressure)
			}
		})
	}
}

func TestAPressureThatNeverRoseHasNoTimeOrPlace(t *testing.T) {
	run := start(t, simtest.Parse(t, hall("pressure", "", "", 0.5, 1, exit)), 1)
	step(t, run, 5)
	text, err := json.Marshal(run.Summary())
	for _, want := range []string{`"pressure":{"value":0,"time":null,"x":null,"y":null}`, `"not_admitted":0`} {
		if !strings.Contains(string(text), want) {
			t.Errorf("there is no %s in %s (%v)", want, text, err)
		}
	}
}
