package work

import (
	"throng/sim"
	"throng/sim/live"
)

// Unsaved reports whether the last moment has edits that are not on disk.
func (w *Work) Unsaved() bool { return w.moment.Revision != w.saved }

// WouldLose is Unsaved for every edit so far, those that no moment shows yet included.
func (w *Work) WouldLose() bool {
	_, status := w.session.Positions()
	return status.Revision != w.saved
}

// Dismiss lets the edits up to the last moment go without a question, as a lesson's may.
func (w *Work) Dismiss() { w.saved = w.moment.Revision }

// Record is the chosen side as a scenario, with every edit so far.
func (w *Work) Record() *sim.Scenario {
	sides, status := w.session.Positions()
	return w.record(sides[status.Side], status, Side(status.Side))
}

// record ends an edited run at its position, so that `throng run` arrives at what is on the screen. An end that
// the user has given it stays.
func (w *Work) record(at live.Position, status live.Status, side Side) *sim.Scenario {
	scenario, opened := w.InView(at.Scenario), w.opened[status.Setups[side]]
	if status.Revision != 0 && at.Time > 0 && scenario.Until == opened.Until {
		scenario.Until = at.Time
	}
	if scenario.Plan != nil {
		plan := *scenario.Plan
		plan.Backdrop = w.Backdrop
		scenario.Plan = &plan
	}
	return scenario
}
