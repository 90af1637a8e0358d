package twophase_test

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"throng/sim"
	"throng/sim/internal/simtest"
)

// figures describe a pattern, with m = u − v.
type figures struct {
	deviation float64 // of u
	across    float64 // Σm_x²/Σ|∇m|²
	diagonal  float64 // 2Σm_x·m_y/Σ|∇m|²
	lanes     float64 // sign changes of m along x, averaged over y, on a periodic floor
	fullest   float64 // the largest u + v
}

func measure(f *sim.Frame) figures {
	g := f.Grid
	m := func(cell int) float64 { return float64(f.Groups[0][cell] - f.Groups[1][cell]) }
	var out figures
	var u []float64
	var xx, yy, xy float64
	profile := make([]float64, g.Cols)
	for cell := range g.Len() {
		mx, my := m(g.Beside(cell, sim.Right))-m(g.Beside(cell, sim.Left)), m(g.Beside(cell, sim.Top))-m(g.Beside(cell, sim.Bottom))
		xx, yy, xy = xx+mx*mx, yy+my*my, xy+mx*my
		u = append(u, float64(f.Groups[0][cell]))
		profile[cell%g.Cols] += m(cell)
		out.fullest = max(out.fullest, float64(f.Groups[0][cell]+f.Groups[1][cell]))
	}
	for i, here := range profile {
		if here*profile[(i+1)%g.Cols] < 0 {
			out.lanes++
		}
	}
	out.deviation, out.across, out.diagonal = stat.PopStdDev(u, nil), xx/(xx+yy), 2*xy/(xx+yy)
	return out
}

// finish runs a scenario, and examines its end.
func finish(t *testing.T, s *sim.Scenario) (*sim.Frame, figures) {
	t.Helper()
	return examine(t, simtest.Finish(t, s))
}

// examine checks what must always hold.
func examine(t *testing.T, f *sim.Frame) (*sim.Frame, figures) {
	t.Helper()
	figures := measure(f)
	if lowest := min(slices.Min(f.Groups[0]), slices.Min(f.Groups[1])); lowest < -1e-6 {
		t.Errorf("a density fell to %g", lowest)
	}
	if figures.fullest > 1+1e-5 && f.Scenario.Value("speed") != "1-max(u,v)" {
		t.Errorf("u+v reached %g", figures.fullest)
	}
	if imbalance := simtest.Imbalance(f.People); imbalance > 1e-4 {
		t.Errorf("people are out of balance by %g: %+v", imbalance, f.People)
	}
	return f, figures
}

// from replaces the densities that a gallery scenario starts with.
func from(s *sim.Scenario, u, v float64) *sim.Scenario {
	s.Edits[0].Paint.Density, s.Edits[1].Paint.Density = sim.Number(u), sim.Number(v)
	return s
}
