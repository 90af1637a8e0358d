package studio

import (
	"slices"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/sim"
)

// offerRerun says so if the user has changed a floor that everyone had left, since its results are still the old ones.
func (s *Studio) offerRerun() {
	ui, w := &s.ui, s.desk.Work()
	m := w.Moment()
	outdated := func(side work.Side) bool {
		f := m.Of(side)
		return f.ClearedAt != nil && *f.ClearedAt < m.Edited[side] && m.Edited[side] <= f.Time
	}
	if !slices.ContainsFunc(m.Sides(), outdated) || m.Revision == s.rerunDeclined {
		return
	}
	row := ui.Banner("Everyone had left before this change.", 400)
	if ui.ButtonIn("rerun/close", &row, sim.Right, panel.Face{Icon: panel.IconClose, Look: panel.Quiet, Tip: "R restarts at any time."}) {
		s.rerunDeclined = m.Revision
	}
	if ui.ButtonIn("rerun", &row, sim.Right, panel.Face{Label: "Run again", Look: panel.Primary, Tip: "Restart with the floor as it is now (R)"}) {
		w.Restart()
		w.SetPaused(false)
	}
}
