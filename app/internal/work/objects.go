package work

import "throng/sim"

// Selection names an object. One that was loaded has no ID until it is first changed, and none again after an undo,
// so it is known by its first paint too.
type Selection struct {
	ID    string
	First *sim.Paint
}

// Is reports whether it names one of a scenario's objects.
func (s Selection) Is(scenario *sim.Scenario, o sim.Object) bool {
	return s.ID != "" && s.ID == o.ID || len(o.Edits) > 0 && s.First == scenario.Edits[o.Edits[0]].Paint
}

// Add lays a new object, as a gesture of its own, and selects it.
func (w *Work) Add(p sim.Paint) {
	w.Begin()
	w.Edit(sim.Edit{Paint: &p})
}
