package work

import (
	"throng/app/internal/compare"
	"throng/scenarios"
	"throng/sim"
)

// Tracks are measured people, who play over the simulation.
type Tracks struct {
	File string
	scenarios.Trajectories

	measured map[string]*compare.Measured // by their basis, since measuring is too dear for every frame
}

// Beside compares a frame with them.
func (t *Tracks) Beside(f *sim.Frame) compare.Comparison {
	const mostKept = 8
	basis := compare.Basis(f)
	if t.measured[basis] == nil {
		if t.measured == nil || len(t.measured) == mostKept {
			t.measured = map[string]*compare.Measured{}
		}
		t.measured[basis] = compare.Measure(t.Trajectories, f)
	}
	return t.measured[basis].Beside(f)
}
