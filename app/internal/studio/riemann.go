package studio

import (
	"math"
	"slices"

	"throng/app/internal/panel"
	"throng/sim"
)

// riemannSliders are the names that make a scenario a Riemann problem: its left and right states.
func riemannSliders() []string { return []string{"u_left", "v_left", "u_right", "v_right"} }

func (w *work) isRiemann() bool {
	return !slices.ContainsFunc(riemannSliders(), func(name string) bool { return w.frame.Current.Value(name) == "" })
}

// dragStates puts a handle on each state of a Riemann problem, and reports whether the scenario is one.
func (s *Studio) dragStates() bool {
	for side := 0; side < 2 && s.isRiemann(); side++ {
		names, label := riemannSliders()[2*side:], "LR"[side:side+1]
		var state sim.Point
		state.X, _ = s.frame.Current.Value(names[0]).Float()
		state.Y, _ = s.frame.Current.Value(names[1]).Float()
		t := s.ui.Surface(panel.ID("phase/"+label), s.phase.Handle(&s.ui.Canvas, state, label))
		if t.Hover || t.Held {
			s.ui.Cursor = panel.CursorMove
		}
		if t.Pressed {
			s.session.Begin()
		}
		to := s.phase.State(s.ui.In.Pointer)
		u := math.Round(100 * min(max(to.X, 0), 1))
		v := min(math.Round(100*max(to.Y, 0)), 100-u)
		if t.Held && (sim.Point{X: u / 100, Y: v / 100}) != state {
			s.session.Edit(sim.Edit{Change: &sim.Change{Settings: []sim.Setting{{Key: names[0], Value: sim.Number(u / 100)}, {Key: names[1], Value: sim.Number(v / 100)}}}})
			s.session.Restart()
		}
	}
	return s.isRiemann()
}
