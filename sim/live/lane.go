package live

import (
	"slices"
	"time"

	"throng/sim"
	"throng/sim/internal/engine"
)

// lane is one run of a session. There are two while it is split.
type lane struct {
	run *engine.Run
	authorship
	checkpoints checkpoints
	peaksAhead  sim.Peaks // the highest that it had when it was rewound
}

// authorship tells the user's work from the scenario that was opened.
type authorship struct {
	byHand []sim.Edit // made since the last restart
	start  int        // names that restart
	setup  int        // names the opening or the last remake
}

// forkAuthorship is a copy that can grow by itself.
func (a authorship) forkAuthorship() authorship {
	a.byHand = slices.Clip(a.byHand)
	return a
}

// checkpoints are snapshots of a run so far, which a seek goes on from. They are spaced by the time that it
// took to compute them, since that is what a seek waits for.
type checkpoints struct {
	snapshots      []*engine.Snapshot
	spacing, since time.Duration
}

const (
	leastSpacing    = 30 * time.Millisecond
	mostCheckpoints = 128
)

// step takes one step, and a checkpoint when one is due.
func (l *lane) step(until float64, budget int) error {
	began, r := time.Now(), &l.checkpoints
	if err := l.run.Step(until); err != nil {
		return err
	}
	r.since += time.Since(began)
	if r.since < max(r.spacing, leastSpacing) {
		return nil
	}
	r.since, began = 0, time.Now()
	if len(r.snapshots) == 0 || l.run.Time() > r.snapshots[len(r.snapshots)-1].Time() {
		r.snapshots = append(r.snapshots, l.run.Snapshot())
		r.spacing = max(r.spacing, 20*time.Since(began))
		r.fit(budget)
	}
	return nil
}

func (r *checkpoints) fork() checkpoints {
	return checkpoints{snapshots: slices.Clone(r.snapshots), spacing: r.spacing}
}

func (r *checkpoints) bytes() (sum int) {
	for _, checkpoint := range r.snapshots {
		sum += checkpoint.Bytes()
	}
	return sum
}

// fit drops every other checkpoint until the rest are within a budget.
func (r *checkpoints) fit(budget int) {
	for len(r.snapshots) > mostCheckpoints || r.bytes() > budget {
		var kept []*engine.Snapshot
		for i := 1; i < len(r.snapshots); i += 2 {
			kept = append(kept, r.snapshots[i])
		}
		r.snapshots, r.spacing = kept, min(2*max(r.spacing, leastSpacing), time.Hour)
	}
}

// prune drops the checkpoints that an edit has made untrue.
func (l *lane) prune() {
	r := &l.checkpoints
	for last := len(r.snapshots) - 1; last >= 0 && !r.snapshots[last].Precedes(l.run.Scenario().Edits); last-- {
		r.snapshots = slices.Delete(r.snapshots, last, last+1)
	}
}

// before is the last checkpoint up to a time, or nil.
func (r *checkpoints) before(t float64) *engine.Snapshot {
	for _, checkpoint := range slices.Backward(r.snapshots) {
		if checkpoint.Time() <= t {
			return checkpoint
		}
	}
	return nil
}

// approach puts the run as near before a time as it can without stepping.
func (l *lane) approach(t float64, options Options) error {
	switch checkpoint, now := l.checkpoints.before(t), l.run.Time(); {
	case checkpoint != nil && (now > t || checkpoint.Time() > now):
		l.run.Rewind(checkpoint)
	case now > t:
		return l.replace(l.run.Scenario(), options)
	}
	return nil
}

// replace starts a scenario in the lane.
func (l *lane) replace(s *sim.Scenario, options Options) error {
	run, err := engine.Start(s, options.Kernel, options.Threads)
	if err != nil {
		return err
	}
	if l.run != nil {
		l.run.Close()
	}
	l.run = run
	return nil
}

// edit applies an edit, in place of those that were made by hand at a later time.
func (l *lane) edit(edit sim.Edit) error {
	if err := l.run.Edit(edit); err != nil {
		return err
	}
	l.run.Cancel(func(later sim.Edit) bool { return slices.Contains(l.byHand, untimed(later)) })
	l.byHand = append(l.byHand, untimed(edit))
	l.prune()
	return nil
}

// lastEdited is the time of the last edit that was made by hand, or 0.
func (l *lane) lastEdited() float64 {
	for _, own := range slices.Backward(l.byHand) {
		for _, edit := range slices.Backward(l.run.Scenario().Edits) {
			if untimed(edit) == own {
				return edit.At
			}
		}
	}
	return 0
}

func untimed(edit sim.Edit) sim.Edit { return sim.Edit{Paint: edit.Paint, Change: edit.Change} }
