package scenarios_test

import (
	"math"
	"testing"

	"throng/scenarios"
)

func TestCrowdsPaintedByFormula(t *testing.T) {
	for file, want := range map[string]float64{"formula-not.toml": 7 * 2, "formula-if.toml": 5 * 4} {
		f, _ := finish(t, must(scenarios.Load("testdata/"+file)), 0)
		if math.Abs(f.People.Initial-want) > 1e-6 {
			t.Errorf("%s: %g people, want %g", file, f.People.Initial, want)
		}
	}
}
