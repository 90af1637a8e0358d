package work

import (
	"slices"

	"throng/sim"
)

// RiemannState is one side of a Riemann problem, by the names of its two sliders.
type RiemannState struct {
	Label string
	U, V  string
}

// RiemannStates gives the left and the right state of a scenario that has sliders for both, and else none.
func RiemannStates(s *sim.Scenario) []RiemannState {
	states := []RiemannState{{"L", "u_left", "v_left"}, {"R", "u_right", "v_right"}}
	for _, state := range states {
		if s.Value(state.U) == "" || s.Value(state.V) == "" {
			return nil
		}
	}
	return states
}

// SetsRiemannState reports whether a slider is part of such a state, so that moving it calls for a restart.
func SetsRiemannState(s *sim.Scenario, key string) bool {
	return slices.ContainsFunc(RiemannStates(s), func(state RiemannState) bool { return key == state.U || key == state.V })
}
