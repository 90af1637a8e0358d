package sim_test

import (
	"slices"
	"testing"

	"throng/scenarios"
)

func TestEquationsCarryTheLiveValues(t *testing.T) {
	for formula, want := range map[string]string{
		"1-(rho-1)/rho_max": `f=1−\frac{ρ−1}{\live{ρ_m}{7}}`, "2*exp(-1e-7*rho^2)": `f=2\,\mathrm{exp}\paren{−1·10^{−7}\,ρ^{2}}`,
		"1-(rho-c0)*2": `f=1−\paren{ρ−\live{c_0}{0.3}}·2`, "(1/rho)^2-(-rho*3)": `f=\paren{\frac{1}{ρ}}^{2}−\paren{−ρ·3}`,
	} {
		s, err := scenarios.Builtin("room", "speed="+formula, "c0=0.3")
		if err != nil || !slices.Contains(s.Equations(), want) {
			t.Errorf("%s: %v, %q lacks %s", formula, err, s.Equations(), want)
		}
	}
}
