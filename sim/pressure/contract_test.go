package pressure_test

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
		Model: "pressure", Size: 12, Density: 1.5, Cross: 14, Balance: 1e-5, Steady: true, Skipping: 2e-3,
		Formulas: []sim.Value{"1/(rho-1)", "(rho-rho)/(rho-rho)", "rho", "-1", "sqrt(rho - 2)", "exp(50*rho)", "rho < 3 ? 1 : 0", "1e9"},
		Bounds: func(f *sim.Frame) error {
			if least := slices.Min(f.Groups[0]); least < 0 {
				return fmt.Errorf("the density fell to %g", least)
			}
			return nil
		},
	}.Run(t)
}

func TestMemoryForEachCell(t *testing.T) {
	simtest.Within(t, "bytes a cell", simtest.BytesPerCell(t, simtest.Gallery(t, "platform-panic", "domain.cell=0.125")), 12, 300)
}
