package live

import (
	"math"
	"time"

	"throng/sim"
)

const (
	tick       = 4 * time.Millisecond   // how often a solver that keeps pace looks at the clock
	stale      = 100 * time.Millisecond // a frame that nobody took is replaced after this long
	mostDebt   = 0.15                   // seconds of lag that are made up; beyond that, time slows
	paceWindow = 500 * time.Millisecond
)

// player is the session's goroutine and all that it owns.
type player struct {
	session *Session
	options Options
	lanes   []*lane
	history history
	status  Status
	closed  bool

	goal   float64 // the simulated time that should have been reached by the clock
	clock  time.Time
	told   time.Duration // what the options' clock last read, if they have one
	turn   time.Duration
	window struct { // over which the pace is measured
		began time.Time
		lost  float64 // seconds of the clock that were given up
	}

	draft       *view
	unpublished bool
	published   time.Time
	publishing  time.Duration // what the last frame cost
}

func (p *player) play() {
	defer close(p.session.done)
	timer := time.NewTimer(tick)
	for {
		requests := p.session.takeRequests()
		for _, do := range requests {
			p.unpublished = true
			do(p)
		}
		if p.closed {
			closeRuns(p.lanes, nil)
			return
		}
		// A seek shows where it arrives, not the checkpoint that it sets out from.
		if len(requests) > 0 && p.unpublished && !p.seeking() {
			p.publish()
		}
		p.followClock()
		p.catchUp()
		behind := p.now() < p.goal
		if p.frameDue(behind) {
			p.publish()
		}
		switch {
		case behind:
			p.turn = yield()
		case p.status.Paused:
			<-p.session.wake
		default:
			timer.Reset(tick)
			select {
			case <-p.session.wake:
			case <-timer.C:
			}
		}
	}
}

// lane is the one that edits go to.
func (p *player) lane() *lane { return p.lanes[p.status.Side] }

// laggard is the lane whose turn it is to step, which keeps two within a step of each other.
func (p *player) laggard() *lane {
	if last := p.lanes[len(p.lanes)-1]; last.run.Time() < p.lanes[0].run.Time() {
		return last
	}
	return p.lanes[0]
}

func (p *player) now() float64 { return p.laggard().run.Time() }

func (p *player) seeking() bool { return p.status.Paused && p.now() < p.goal }

// rate is the simulated time asked for in each second. Both sides go by the pace of the chosen one.
func (p *player) rate() float64 { return p.lane().run.Scenario().Pace * p.status.Speed }

func (p *player) readClock() time.Time {
	if p.options.Clock != nil {
		return time.Time{}.Add(p.told)
	}
	return time.Now()
}

// keepUp takes all the steps that are due by a reading of the options' clock.
func (p *player) keepUp(told time.Duration) {
	p.told = told
	p.followClock()
	for p.now() < p.goal {
		p.catchUp()
	}
}

func (p *player) resetClock() {
	p.goal, p.clock, p.status.Kept = p.now(), p.readClock(), 1
	p.window.began, p.window.lost = p.clock, 0
}

func (p *player) followClock() {
	if p.status.Paused {
		return
	}
	now := p.readClock()
	p.goal += now.Sub(p.clock).Seconds() * p.rate()
	p.clock = now
	if excess := (p.goal-p.now())/p.rate() - mostDebt; excess > 0 && p.options.Clock == nil {
		p.goal -= excess * p.rate()
		p.window.lost += excess
	}
	if span := now.Sub(p.window.began); span >= paceWindow {
		p.status.Kept = max(0, 1-p.window.lost/span.Seconds())
		p.window.began, p.window.lost = now, 0
	}
}

// catchUp steps towards the goal for one turn at most, so that requests never wait long. Steps are
// never shortened to meet the goal: their lengths must not depend on the clock.
func (p *player) catchUp() {
	for began := time.Now(); p.now() < p.goal && time.Since(began) < max(p.turn, tick); {
		p.unpublished = true
		if err := p.laggard().step(math.Inf(1), p.rewindBudget()); err != nil {
			p.setPaused(true)
			p.status.Err = err
		}
	}
	p.status.Reached = max(p.status.Reached, p.now())
}

// frameDue keeps frames to what the reader takes, and to a quarter of a hard-pressed solver's time.
func (p *player) frameDue(behind bool) bool {
	age := time.Since(p.published)
	switch {
	case !p.unpublished || behind && age < 3*p.publishing:
		return false
	case p.status.Paused:
		return !behind || age > stale
	default:
		return age > stale || p.session.frameTaken()
	}
}

func (p *player) publish() {
	began := time.Now()
	p.status.Other, p.status.History = nil, bytesOf(p.history.past)+bytesOf(p.history.future)
	p.status.Setups, p.status.Edited = p.setups(), [2]float64{}
	for i, l := range p.lanes {
		if p.draft.setups[i] != l.setup { // a model writes only the parts of a frame that it has
			p.draft.frames[i], p.draft.setups[i] = sim.Frame{}, l.setup
		}
		l.run.Publish(&p.draft.frames[i])
		p.status.History += l.checkpoints.bytes()
		p.status.Edited[i] = l.lastEdited()
		if i != p.status.Side {
			p.status.Other = &p.draft.frames[i]
		}
	}
	p.status.Peaks = higher(p.lane().peaksAhead, p.draft.frames[p.status.Side].Peaks)
	p.status.Serial++
	p.status.CanUndo, p.status.CanRedo, p.status.Seeking = len(p.history.past) > 0, len(p.history.future) > 0, p.seeking()
	p.draft.status, p.draft.goal, p.draft.clock = p.status, p.goal, p.clock
	p.draft = p.session.offer(p.draft)
	p.published, p.unpublished = time.Now(), false
	p.publishing = p.published.Sub(began)
}

func (p *player) setPaused(paused bool) {
	p.status.Paused, p.status.Err = paused, nil
	p.resetClock()
}

func (p *player) nudge() {
	p.setPaused(true)
	p.goal += p.rate() / 30
}
