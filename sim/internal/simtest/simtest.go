// Package simtest holds what the models' tests share.
package simtest

import (
	"context"
	"errors"
	"math"
	"os"
	"strings"
	"testing"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

// Gallery loads a gallery scenario with overrides.
func Gallery(t testing.TB, name string, overrides ...string) *sim.Scenario {
	t.Helper()
	s, err := scenarios.Load(name, overrides...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// Parse reads a scenario that is given without its format line.
func Parse(t testing.TB, text string, overrides ...string) *sim.Scenario {
	t.Helper()
	s, err := scenarios.Read("test", strings.NewReader("format = 1\n"+text), overrides...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// Start starts a run that ends with the test.
func Start(t testing.TB, s *sim.Scenario, options live.Options) *live.Run {
	t.Helper()
	run, err := live.Start(s, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(run.Close)
	return run
}

// At advances a run and returns its frame.
func At(t testing.TB, run *live.Run, until float64) *sim.Frame {
	t.Helper()
	if err := run.Advance(t.Context(), until, nil); err != nil {
		t.Fatal(err)
	}
	return run.Frame()
}

// Finish runs a scenario to its end on one thread.
func Finish(t testing.TB, s *sim.Scenario) *sim.Frame {
	t.Helper()
	return At(t, Start(t, s, live.Options{Threads: 1}), s.Until)
}

// Drain is At for a floor with no inlet. It stops once next to nobody is left, since no count can change after that.
func Drain(t testing.TB, run *live.Run, until float64) *sim.Frame {
	t.Helper()
	const looks, trace = 40, 1e-4
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	due := 0.0
	err := run.Advance(ctx, until, func(now float64) { // between steps, so that they are those of At
		if now < due {
			return
		}
		due = now + until/looks
		if people := run.Summary().People; people.Present < trace*people.Initial {
			stop()
		}
	})
	if err != nil && !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	return run.Frame()
}

// Within checks a figure against its range, and logs it for the docs.
func Within(t testing.TB, what string, got, lo, hi float64) {
	t.Helper()
	if got >= lo && got <= hi {
		t.Logf("%s = %.4g", what, got)
	} else {
		t.Errorf("%s = %.6g, want %g to %g", what, got, lo, hi)
	}
}

// Imbalance is how far the ledger is out, as a share of all who were there.
func Imbalance(p sim.People) float64 {
	return math.Abs(p.Initial+p.Entered-p.Left-p.Present) / max(p.Initial+p.Entered, 1e-9)
}

// Latest is the last value of one of a frame's curves.
func Latest(t testing.TB, f *sim.Frame, key string) float64 {
	t.Helper()
	values := Curve(t, f, key)
	return values[len(values)-1]
}

// Curve is the values of one of a frame's curves.
func Curve(t testing.TB, f *sim.Frame, key string) []float64 {
	t.Helper()
	for _, curve := range f.Series.Curves {
		if curve.Key == key {
			return curve.Values
		}
	}
	t.Fatalf("there is no curve %q", key)
	return nil
}

// People counts everyone in the cells whose centres pass a test.
func People(f *sim.Frame, inside func(p sim.Point) bool) float64 {
	sum := 0.0
	for _, group := range f.Groups {
		for cell, density := range group {
			if inside(f.Grid.Centre(cell)) {
				sum += float64(density)
			}
		}
	}
	return sum * f.Grid.Cell * f.Grid.Cell
}

// Distance is the L1 difference of the densities over the L1 norm.
func Distance(f, reference *sim.Frame) float64 {
	var gap, norm float64
	for g, group := range reference.Groups {
		for cell, want := range group {
			gap, norm = gap+math.Abs(float64(f.Groups[g][cell]-want)), norm+float64(want)
		}
	}
	return gap / norm
}

// Long skips a test that takes many seconds, unless THRONG_LONG is set, as it is in CI.
func Long(t testing.TB) {
	t.Helper()
	if os.Getenv("THRONG_LONG") == "" {
		t.Skip("this test is long; set THRONG_LONG=1 to run it")
	}
}

// Thorough reports whether THRONG_LONG is "all". That adds what CI has no time for: the finest grids, and more seeds.
func Thorough() bool { return os.Getenv("THRONG_LONG") == "all" }

// Thoroughly skips a test unless [Thorough].
func Thoroughly(t testing.TB) {
	t.Helper()
	if !Thorough() {
		t.Skip("this test is very long; set THRONG_LONG=all to run it")
	}
}
