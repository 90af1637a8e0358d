package live

import (
	"math"
	"time"

	"throng/sim/internal/engine"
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
	run     *engine.Run
	history history
	status  Status
	closed  bool

	goal   float64 // the simulated time that should have been reached by the clock
	clock  time.Time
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
			do(p)
		}
		if p.closed {
			p.run.Close()
			return
		}
		if len(requests) > 0 {
			p.publish()
		}
		p.followClock()
		p.catchUp()
		behind := p.run.Time() < p.goal
		if p.frameDue(behind) {
			p.publish()
		}
		switch {
		case behind:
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

// rate is the simulated time asked for in each second.
func (p *player) rate() float64 { return p.run.Scenario().Pace * p.status.Speed }

func (p *player) resetClock() {
	p.goal, p.clock, p.status.Kept = p.run.Time(), time.Now(), 1
	p.window.began, p.window.lost = p.clock, 0
}

func (p *player) followClock() {
	if p.status.Paused {
		return
	}
	now := time.Now()
	p.goal += now.Sub(p.clock).Seconds() * p.rate()
	p.clock = now
	if excess := (p.goal-p.run.Time())/p.rate() - mostDebt; excess > 0 {
		p.goal -= excess * p.rate()
		p.window.lost += excess
	}
	if span := now.Sub(p.window.began); span >= paceWindow {
		p.status.Kept = max(0, 1-p.window.lost/span.Seconds())
		p.window.began, p.window.lost = now, 0
	}
}

// catchUp steps towards the goal for a tick at most, so that requests never wait long. Steps are
// never shortened to meet the goal: their lengths must not depend on the clock.
func (p *player) catchUp() {
	for began := time.Now(); p.run.Time() < p.goal && time.Since(began) < tick; {
		p.unpublished = true
		if err := p.run.Step(math.Inf(1)); err != nil {
			p.setPaused(true)
			p.status.Err = err
		}
	}
}

// frameDue keeps frames to what the reader takes, and to a quarter of a hard-pressed solver's time.
func (p *player) frameDue(behind bool) bool {
	age := time.Since(p.published)
	switch {
	case !p.unpublished || behind && age < 3*p.publishing:
		return false
	case p.status.Paused && !behind:
		return true
	default:
		return age > stale || p.session.hungry()
	}
}

func (p *player) publish() {
	began := time.Now()
	p.run.Publish(&p.draft.frame)
	p.status.Serial++
	p.status.CanUndo, p.status.CanRedo = len(p.history.past) > 0, len(p.history.future) > 0
	p.status.Revision = p.history.revision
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
