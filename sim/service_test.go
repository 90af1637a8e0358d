package sim_test

import (
	"testing"

	"throng/sim"
)

func TestLevelsOfServiceAreFruins(t *testing.T) {
	people, shares := sim.Spec{}, sim.Spec{Shares: true, Density: sim.Quantity{Max: 1}}
	for density, want := range map[float64]sim.Service{
		0: "A", 0.30: "A", 0.31: "B", 0.43: "B", 0.44: "C", 0.71: "C", 0.72: "D", 1.07: "D", 1.08: "E", 2.15: "E", 2.16: "F", 9: "F",
	} {
		if got, ofShare := people.Service(density), shares.Service(density/5.4); got != want || ofShare != want {
			t.Errorf("%g people/m² have level %s, and as a share %s; want %s", density, got, ofShare, want)
		}
	}
}
