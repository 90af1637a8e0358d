package live

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/engine"
)

// moment is a state that undo or redo can return to.
type moment struct {
	lanes    []laneMoment
	side     int
	revision int
	reached  float64
}

// laneMoment is one lane's part of a moment.
type laneMoment struct {
	scenario *sim.Scenario
	snapshot *engine.Snapshot
	authorship
	peaksAhead sim.Peaks
}

func bytesOf(moments []moment) (sum int) {
	for _, m := range moments {
		for _, l := range m.lanes {
			sum += l.snapshot.Bytes()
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
		m.lanes = append(m.lanes, laneMoment{l.run.Scenario(), l.run.Snapshot(), l.forkAuthorship(), l.peaksAhead})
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
	if before.lanes != nil {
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
	p.status.Err = p.restore(m.lanes)
	if p.status.Err != nil {
		return
	}
	*from, *to = slices.Delete(*from, last, last+1), append(*to, present)
	p.status.Side, p.status.Revision, p.status.Reached = m.side, m.revision, m.reached
	p.history.begun = true
	p.resetClock()
}

// restore makes the lanes what they were. A snapshot fits only a run of its own set-up, so a lane that has
// another is started anew. After an error nothing has changed.
func (p *player) restore(moments []laneMoment) error {
	lanes := make([]*lane, len(moments))
	for i, m := range moments {
		if i < len(p.lanes) && p.lanes[i].setup == m.setup {
			lanes[i] = &lane{run: p.lanes[i].run}
			continue
		}
		lanes[i] = &lane{}
		if err := lanes[i].replace(m.scenario, p.options); err != nil {
			closeRuns(lanes[:i], p.lanes)
			return err
		}
	}
	for i, m := range moments {
		l := lanes[i]
		l.run.Restore(m.snapshot)
		l.authorship, l.peaksAhead, l.checkpoints = m.authorship, m.peaksAhead, p.checkpointsSince(m.start, i)
		l.prune()
	}
	closeRuns(p.lanes, lanes)
	p.lanes = lanes
	for _, l := range lanes {
		l.checkpoints.fit(p.rewindBudget())
	}
	return nil
}

// checkpointsSince copies those of a lane that goes back to a start, if there is one. A side's own come first.
func (p *player) checkpointsSince(start, side int) checkpoints {
	for i := range p.lanes {
		if l := p.lanes[(side+i)%len(p.lanes)]; l.start == start {
			return l.checkpoints.fork()
		}
	}
	return checkpoints{}
}

// closeRuns ends the runs of some lanes, but for those that others go on with.
func closeRuns(lanes, others []*lane) {
	for _, l := range lanes {
		if !slices.ContainsFunc(others, func(other *lane) bool { return other.run == l.run }) {
			l.run.Close()
		}
	}
}

// starts lists the scenario that each lane would restart with.
func (p *player) starts() (starts []*sim.Scenario) {
	for _, l := range p.lanes {
		starts = append(starts, fold(l.run.Scenario(), l.byHand))
	}
	return starts
}

// restart starts all lanes again. The densities, if any, are for the chosen one.
func (p *player) restart(densities []float64) error {
	starts := p.starts()
	if densities != nil {
		replaceCrowd(starts[p.status.Side], densities)
	}
	return p.startAgain(starts)
}

// startAgain gives each lane a scenario. After an error nothing has changed.
func (p *player) startAgain(starts []*sim.Scenario) error {
	var lanes []*lane
	for i, scenario := range starts {
		p.history.serial++
		l := &lane{authorship: authorship{start: p.history.serial, setup: p.lanes[i].setup}}
		if err := l.replace(scenario, p.options); err != nil {
			closeRuns(lanes, nil)
			return err
		}
		lanes = append(lanes, l)
	}
	closeRuns(p.lanes, nil)
	p.lanes = lanes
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
	twin := &lane{authorship: kept.forkAuthorship()}
	if err := twin.replace(kept.run.Scenario(), p.options); err != nil {
		return err
	}
	twin.run.Restore(kept.run.Snapshot())
	p.lanes, p.status.Side = append(p.lanes, twin), 1
	kept.checkpoints.fit(p.rewindBudget())
	twin.checkpoints = kept.checkpoints.fork()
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
