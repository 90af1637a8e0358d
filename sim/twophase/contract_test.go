package twophase_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

func TestMain(m *testing.M) {
	simtest.Seed()
	m.Run()
}

func TestContract(t *testing.T) { contract().Run(t) }

func TestContractOnTheAdaptiveGrid(t *testing.T) {
	simtest.Long(t)
	c := contract()
	c.Cells, c.Params, c.Steady, c.Skipping = 120, "adaptive = true\ntolerance = 0.05\nepsilon = 0.0005", false, 0
	c.Run(t)
}

func contract() simtest.Contract {
	// Only these leave the floor able to overfill.
	lenient := []sim.Value{"1/(u-v)", "(u-u)/(v-v)", "1 + u + v", "-1", "sqrt(u - 0.3)", "exp(50*v)", "u < 0.5 ? 1 : 0"}
	return simtest.Contract{
		Model: "twophase", Size: 2, Density: 0.3, Cross: 2.5, Balance: 1e-4, Steady: true, Skipping: 1e-6,
		Formulas: append(lenient, "sqrt(1-u-v)", "(1-u-v) * (1 + sin(30*u))", "u + v < 1 ? 1 : 0"),
		Bounds: func(f *sim.Frame) error {
			for _, edit := range f.Scenario.Edits {
				if edit.Change != nil && slices.ContainsFunc(edit.Change.Settings, func(s sim.Setting) bool {
					return s.Key == "signed" || strings.HasPrefix(s.Key, "speed") && (slices.Contains(lenient, s.Value) || s.Value == "1 - max(u, v)")
				}) {
					return nil
				}
			}
			if fullest := fullest(f); fullest > 1+1e-5 {
				return fmt.Errorf("u+v reached %g", fullest)
			}
			return nil
		},
	}
}

func fullest(f *sim.Frame) (most float32) {
	for cell := range f.Grid.Len() {
		var total float32
		for _, group := range f.Groups {
			total += group[cell]
		}
		most = max(most, total)
	}
	return most
}

func TestMemoryForEachCell(t *testing.T) {
	// The most that the model needs: routes and cross-diffusion.
	s := simtest.Gallery(t, "exit-targets", "domain.cell=0.002", "delta=0.01", "route_weight=1")
	s.Groups[0].Course, s.Groups[1].Course = sim.Course{}, sim.Course{}
	simtest.Within(t, "bytes a cell", simtest.BytesPerCell(t, s), 24, 150)
}

func TestTroublesomeFormulasAreExplained(t *testing.T) {
	for set, want := range map[string]string{
		"speed=sqrt(u-0.5)": "no number", "speed=-1": "nobody walks", "speed=1/u": "cut off", "speed=0.5+u": "pile up", "sight=0": "ill-posed",
	} {
		f := simtest.Start(t, simtest.Gallery(t, "lanes", set), live.Options{}).Frame()
		if !strings.Contains(strings.Join(f.Warnings, " "), want) {
			t.Errorf("%s: warnings %q, want %q", set, f.Warnings, want)
		}
	}
}

// In float32 a steady crowd would lose the gains that are too small to change it, step after step.
func TestPeopleBalanceAfterManyShortSteps(t *testing.T) {
	t.Parallel()
	for _, grid := range []string{"adaptive=false", "adaptive=true"} {
		p := simtest.At(t, simtest.Start(t, simtest.Gallery(t, "bick-newell", "delta=1", grid), live.Options{}), 0.5).People
		simtest.Within(t, grid+": imbalance", p.Present/p.Initial-1, -1e-6, 1e-6)
	}
}
