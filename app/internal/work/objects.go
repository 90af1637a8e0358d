package work

import "throng/sim"

// Selection names an object.
type Selection struct{}

// Add lays a new object, as a gesture of its own, and selects it.
func (w *Work) Add(p sim.Paint) {
	w.Begin()
	w.Edit(sim.Edit{Paint: &p})
}
