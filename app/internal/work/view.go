package work

import (
	"slices"

	"throng/scenarios"
	"throng/sim"
)

// viewKeeper makes the view follow changes of set-up. A view is no edit, so undo leaves it alone: except that what
// a change of set-up took from it comes back with the old set-up.
type viewKeeper struct {
	setups [2]int // that the view suits
	swaps  []viewSwap
}

// viewSwap is how a view has to change on the way from some set-ups to others.
type viewSwap struct {
	from, to    [2]int
	was, became colouring
}

// colouring is the part of a view that depends on the set-up.
type colouring struct {
	show    string
	shading sim.Shading
}

func colouringOf(view sim.View) colouring { return colouring{view.Show, view.Shading} }

// note remembers a change, for both directions.
func (k *viewKeeper) note(from, to [2]int, was, became sim.View) {
	if old, now := colouringOf(was), colouringOf(became); old != now {
		k.swaps = append(k.swaps, viewSwap{from, to, old, now}, viewSwap{to, from, now, old})
	}
}

// follow makes a view suit a moment. A comparison keeps one that either side can show.
func (k *viewKeeper) follow(view *sim.View, m Moment) {
	from := k.setups
	if m.Setups == from {
		return
	}
	k.setups = m.Setups
	for _, swap := range slices.Backward(k.swaps) {
		if swap.from == from && swap.to == m.Setups && swap.was == colouringOf(*view) {
			view.Show, view.Shading = swap.became.show, swap.became.shading
			return
		}
	}
	fitted, _ := scenarios.FitView(*view, m.Frame.Current)
	if m.IsSplit() && canShow(*view, m.Other.Current) {
		return
	}
	k.note(from, m.Setups, *view, fitted)
	*view = fitted
}

func canShow(view sim.View, s *sim.Scenario) bool {
	_, lost := scenarios.FitView(view, s)
	return lost == ""
}

// InView is a copy of a scenario with as much of the work's view as it can show.
func (w *Work) InView(s *sim.Scenario) *sim.Scenario {
	s = s.Clone()
	s.View, _ = scenarios.FitView(w.View, s)
	return s
}
