package live

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/engine"
)

// moment is a state that undo or redo can return to.
type moment struct {
	snapshots   []*engine.Snapshot // of each lane
	authorships []authorship
	peaksAhead  []sim.Peaks
	side        int
	revision    int
	reached     float64
}

func bytesOf(moments []moment) (sum int) {
	for _, m := range moments {
		for _, snapshot := range m.snapshots {
			sum += snapshot.Bytes()
		}
	}
	return sum
}

type history struct {
	past, future []moment
	begun        bool // the next edit starts a gesture
	serial       int  // the last name given to a revision or a start
}

func (p *player) moment() moment {
	m := moment{side: p.status.Side, revision: p.status.Revision, reached: p.status.Reached}
	for _, l := range p.lanes {
		m.snapshots, m.authorships = append(m.snapshots, l.run.Snapshot()), append(m.authorships, authorship{slices.Clip(l.byHand), l.start})
		m.peaksAhead = append(m.peaksAhead, l.peaksAhead)
	}
	return m
}

// rewindBudget is a lane's share of the memory for history, of which undo has half.
func (p *player) rewindBudget() int { return p.options.History / 2 / len(p.lanes) }

// attempt does something that can be undone, unless it fails.
func (p *player) attempt(do func() error) {
	h := &p.history
	var before moment
	if h.begun || len(h.past) == 0 {
		before = p.moment()
	}
	p.status.Err = do()
	if p.status.Err != nil {
		return
	}
	if before.snapshots != nil {
		for h.past = append(h.past, before); len(h.past) > 1 && bytesOf(h.past) > p.options.History/2; {
			h.past = slices.Delete(h.past, 0, 1)
		}
	}
	h.serial++
	p.status.Revision, h.begun, h.future = h.serial, false, nil
	p.forgetAhead()
}

// gesture is attempt for something that is undone by itself.
func (p *player) gesture(do func() error) {
	p.history.begun = true
	p.attempt(do)
	p.history.begun = true
}

func (p *player) edit(edit sim.Edit) { p.attempt(func() error { return p.lane().edit(edit) }) }

// travel restores the last moment of one stack, and leaves the present on the other.
func (p *player) travel(from, to *[]moment) {
	last := len(*from) - 1
	if last < 0 {
		return
	}
	m, present := (*from)[last], p.moment()
	if len(m.snapshots) != len(p.lanes) {
		p.status.Err = p.toggleSplit()
		if p.status.Err != nil {
			return
		}
	}
	*from, *to = slices.Delete(*from, last, last+1), append(*to, present)
	for i, l := range p.lanes {
		if l.start != m.authorships[i].start {
			l.checkpoints = checkpoints{}
		}
		l.run.Restore(m.snapshots[i])
		l.authorship, l.peaksAhead = m.authorships[i], m.peaksAhead[i]
		l.prune()
	}
	p.status.Side, p.status.Revision, p.status.Reached, p.status.Err = m.side, m.revision, m.reached, nil
	p.history.begun = true
	p.resetClock()
}

// restart starts all lanes again. The densities, if any, are for the chosen one.
func (p *player) restart(densities []float64) error {
	for _, l := range p.lanes {
		scenario := fold(l.run.Scenario(), l.byHand)
		if densities != nil && l == p.lane() {
			replaceCrowd(scenario, densities)
		}
		if err := l.replace(scenario, p.options); err != nil {
			return err
		}
		p.history.serial++
		l.authorship, l.checkpoints = authorship{start: p.history.serial}, checkpoints{}
	}
	p.forgetAhead()
	p.resetClock()
	return nil
}

// toggleSplit gives a lone lane a twin and chooses that, or keeps only the chosen one of two.
func (p *player) toggleSplit() error {
	kept := p.lane()
	if len(p.lanes) == 2 {
		p.lanes[1-p.status.Side].run.Close()
		p.lanes, p.status.Side = []*lane{kept}, 0
		return nil
	}
	twin := &lane{authorship: authorship{slices.Clip(kept.byHand), kept.start}}
	if err := twin.replace(kept.run.Scenario(), p.options); err != nil {
		return err
	}
	twin.run.Restore(kept.run.Snapshot())
	p.lanes, p.status.Side = append(p.lanes, twin), 1
	kept.checkpoints.fit(p.rewindBudget())
	twin.checkpoints = checkpoints{snapshots: slices.Clone(kept.checkpoints.snapshots), spacing: kept.checkpoints.spacing}
	return nil
}

// seek pauses, and makes for a time.
func (p *player) seek(t float64) {
	p.setPaused(true)
	for _, l := range p.lanes {
		l.keepPeaks()
		p.status.Err = l.approach(t, p.options)
		if p.status.Err != nil {
			return
		}
	}
	p.goal, p.history.begun, p.unpublished = t, true, true
}
