package live

import (
	"cmp"
	"slices"

	"throng/sim"
	"throng/sim/internal/engine"
)

// Amend rewrites the chosen side's edits, as part of the last gesture. The function gets a copy of the list on the
// session's goroutine, and must replace a paint or a change rather than alter it.
//
// Giving a paint an ID, or changing what is still to come, lets the run go on. If what has already happened is changed,
// the session restarts. An edit keeps its new time then, where one that was made by hand would move to the start.
func (s *Session) Amend(rewrite func([]sim.Edit) []sim.Edit) {
	s.request(func(p *player) { p.attempt(func() error { return p.amend(rewrite) }) })
}

func (p *player) amend(rewrite func([]sim.Edit) []sim.Edit) error {
	l := p.lane()
	before := l.run.Scenario().Edits
	after := rewrite(slices.Clone(before))
	slices.SortStableFunc(after, func(a, b sim.Edit) int { return cmp.Compare(a.At, b.At) })
	rewritten, err := l.run.Amend(after)
	if err != nil {
		return err
	}
	l.byHand = inherit(l.byHand, before, after)
	if rewritten {
		return p.restart(nil)
	}
	l.prune()
	return nil
}

// inherit lists the edits that count as made by hand after an amendment: those that did, and whatever takes the
// place of one at the same time.
func inherit(byHand, before, after []sim.Edit) (still []sim.Edit) {
	mine, kept := map[sim.Edit]bool{}, map[sim.Edit]bool{}
	for _, edit := range byHand {
		mine[edit] = true
	}
	for _, edit := range after {
		kept[edit] = true
	}
	var replaced []sim.Edit
	for _, edit := range before {
		switch {
		case !mine[untimed(edit)]:
		case kept[edit]:
			still = append(still, untimed(edit))
		default:
			replaced = append(replaced, edit)
		}
	}
	for _, edit := range after {
		succeeds := func(old sim.Edit) bool {
			sameObject := old.Paint != nil && edit.Paint != nil && old.Paint.ID != "" && old.Paint.ID == edit.Paint.ID
			return engine.Alike(old, edit) || sameObject && old.At == edit.At
		}
		if slices.ContainsFunc(replaced, succeeds) {
			still = append(still, untimed(edit))
		}
	}
	return still
}
