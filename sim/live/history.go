package live

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/engine"
)

// historyBudget is the memory that undo may hold. The oldest gestures are forgotten first.
const historyBudget = 256 << 20

// authorship tells the user's work from the scenario that was opened.
type authorship struct {
	byHand   []sim.Edit // made since the last restart
	revision int
}

// moment is a state that undo or redo can return to.
type moment struct {
	snapshot *engine.Snapshot
	authorship
}

type history struct {
	authorship
	past, future []moment
	begun        bool // the next edit starts a gesture
	revisions    int
}

func (p *player) moment() moment {
	return moment{p.run.Snapshot(), authorship{slices.Clip(p.history.byHand), p.history.revision}}
}

// attempt does something that can be undone, unless it fails.
func (p *player) attempt(do func() error) {
	h := &p.history
	var before moment
	if h.begun || len(h.past) == 0 {
		before = p.moment()
	}
	if p.status.Err = do(); p.status.Err != nil {
		return
	}
	if before.snapshot != nil {
		h.past = append(h.past, before)
		held := 0
		for i, m := range slices.Backward(h.past) {
			if held += m.snapshot.Bytes(); held > historyBudget && i < len(h.past)-1 {
				h.past = slices.Delete(h.past, 0, i+1)
				break
			}
		}
	}
	h.revisions++
	h.revision, h.begun, h.future = h.revisions, false, nil
}

func (p *player) edit(edit sim.Edit) {
	p.attempt(func() error {
		err := p.run.Edit(edit)
		if err == nil {
			p.history.byHand = append(p.history.byHand, edit)
		}
		return err
	})
}

// travel restores the last moment of one stack, and leaves the present on the other.
func (p *player) travel(from, to *[]moment) {
	last := len(*from) - 1
	if last < 0 {
		return
	}
	m := (*from)[last]
	*from, *to = slices.Delete(*from, last, last+1), append(*to, p.moment())
	p.run.Restore(m.snapshot)
	p.history.authorship, p.history.begun, p.status.Err = m.authorship, true, nil
	p.resetClock()
}

func (p *player) restart(densities []float64) error {
	scenario := fold(p.run.Scenario(), p.history.byHand)
	if densities != nil {
		replaceCrowd(scenario, densities)
	}
	run, err := engine.Start(scenario, p.options.Kernel, p.options.Threads)
	if err != nil {
		return err
	}
	p.run.Close()
	p.run, p.history.byHand = run, nil
	p.resetClock()
	return nil
}
