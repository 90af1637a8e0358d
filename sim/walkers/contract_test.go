package walkers_test

import (
	"fmt"
	"slices"
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
)

func TestMain(m *testing.M) {
	simtest.Seed()
	m.Run()
}

func TestContract(t *testing.T) {
	simtest.Contract{
		Model: "walkers", Size: 9, Density: 1, Cross: 7, Balance: 1e-5, Steady: true, Skipping: 2e-3,
		Formulas: []sim.Value{"1/(rho-1)", "(rho-rho)/(rho-rho)", "rho", "-1", "sqrt(rho - 2)", "exp(50*rho)", "rho < 3 ? 1 : 0", "1e9"},
		Bounds: func(f *sim.Frame) error {
			for _, group := range f.Groups {
				if least := slices.Min(group); least < 0 {
					return fmt.Errorf("the density fell to %g", least)
				}
			}
			return nil
		},
	}.Run(t)
}
