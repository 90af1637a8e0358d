package mixture_test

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

func bounded(f *sim.Frame) error {
	for cell := range f.Grid.Len() {
		var total float32
		for g, group := range f.Groups {
			total += f.Felt(g, cell)
			if group[cell] < 0 {
				return fmt.Errorf("a fraction is %g", group[cell])
			}
		}
		if total > 1.002 {
			return fmt.Errorf("the fractions add up to %g at %v", total, f.Grid.Centre(cell))
		}
	}
	if least := slices.Min(f.Fields[0]); least < 0 {
		return fmt.Errorf("the pressure is %g", least)
	}
	return nil
}

func TestContract(t *testing.T) {
	simtest.Contract{Model: "mixture", Size: 8, Density: 0.4, Cross: 7, Balance: 1e-5, Steady: true, Bounds: bounded}.Run(t)
}

func TestMemoryForEachCell(t *testing.T) {
	simtest.Within(t, "bytes a cell", simtest.BytesPerCell(t, simtest.Gallery(t, "four-way", "domain.cell=0.125")), 12, 700)
}
