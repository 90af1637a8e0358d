package live

import (
	"sync"
	"time"

	"throng/sim"
	"throng/sim/internal/engine"
)

// Status is how a session is doing.
type Status struct {
	Serial int // rises with every new frame
	Paused bool
	Speed  float64 // the factor on the scenario's pace that was asked for
	Kept   float64 // the share of that speed which the solver manages, up to 1
	// Ahead is the simulated time by which the frame leads the clock, since steps do not end on it.
	Ahead float64

	CanUndo, CanRedo bool
	// Revision names the user's edits so far: it is 0 for none, and comes back with undo and redo.
	Revision int
	// Err is why the run paused itself, or why the last request was refused.
	Err error
}

// Session runs a scenario on its own goroutine, which owns all state. One other goroutine sends it
// requests and reads its frames; apart from Sync and Close, neither ever waits for the other's work.
type Session struct {
	wake, done chan struct{}

	mu       sync.Mutex
	requests []func(*player)
	ready    *view // the newest published
	fresh    bool  // and not yet taken

	shown *view // the reader's
}

// view is a frame with its status. Three circulate: one being written, one ready and one shown.
type view struct {
	frame  sim.Frame
	status Status
	goal   float64 // the simulated time that was due at clock
	clock  time.Time
}

// Open starts a scenario running. Its first frame is ready at once.
func Open(s *sim.Scenario, options Options) (*Session, error) {
	run, err := engine.Start(s, options.Kernel, options.Threads)
	if err != nil {
		return nil, err
	}
	session := &Session{wake: make(chan struct{}, 1), done: make(chan struct{}), ready: &view{}, shown: &view{}}
	p := &player{session: session, options: options, run: run, draft: &view{}, status: Status{Speed: 1, Kept: 1}}
	p.resetClock()
	p.publish()
	go p.play()
	return session, nil
}

// Latest returns the newest frame, which stays valid until the next call of Latest or Sync.
func (s *Session) Latest() (*sim.Frame, Status) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.fresh {
		s.shown, s.ready, s.fresh = s.ready, s.shown, false
	}
	status := s.shown.status
	if !status.Paused {
		status.Ahead = max(s.shown.frame.Time-s.shown.goal-time.Since(s.shown.clock).Seconds()*s.shown.frame.Scenario.Pace*status.Speed, 0)
	}
	return &s.shown.frame, status
}

// Sync is Latest after every request so far has been carried out.
func (s *Session) Sync() (*sim.Frame, Status) {
	caughtUp := make(chan struct{})
	s.request(func(p *player) {
		p.publish()
		close(caughtUp)
	})
	select {
	case <-caughtUp:
	case <-s.done:
	}
	return s.Latest()
}

// Results waits for the summary, and for a frame of the same moment that is the caller's to keep.
func (s *Session) Results() (*sim.Frame, sim.Summary) {
	var frame sim.Frame
	var summary sim.Summary
	s.request(func(p *player) {
		p.run.Sample()
		p.run.Publish(&frame)
		summary = p.run.Summary()
	})
	s.Sync()
	return &frame, summary
}

// Close ends the session.
func (s *Session) Close() {
	s.request(func(p *player) { p.closed = true })
	<-s.done
}

// SetPaused stops or resumes the clock.
func (s *Session) SetPaused(paused bool) { s.request(func(p *player) { p.setPaused(paused) }) }

// SetSpeed sets the factor on the scenario's pace.
func (s *Session) SetSpeed(factor float64) {
	s.request(func(p *player) {
		if factor > 0 {
			p.status.Speed = factor
			p.resetClock()
		}
	})
}

// Step pauses, and advances by what a thirtieth of a second would show: one step at least.
func (s *Session) Step() { s.request((*player).nudge) }

// Begin marks the start of a gesture: the edits up to the next Begin are undone together.
func (s *Session) Begin() { s.request(func(p *player) { p.history.begun = true }) }

// Edit applies an edit at the present time, whatever its At.
func (s *Session) Edit(edit sim.Edit) { s.request(func(p *player) { p.edit(edit) }) }

// Declare adds a slider to the scenario.
func (s *Session) Declare(slider sim.Slider) {
	s.request(func(p *player) { p.attempt(func() error { return p.run.Declare(slider) }) })
}

// Undo goes back to the moment before the last gesture.
func (s *Session) Undo() { s.request(func(p *player) { p.travel(&p.history.past, &p.history.future) }) }

// Redo returns to the moment of the last Undo.
func (s *Session) Redo() { s.request(func(p *player) { p.travel(&p.history.future, &p.history.past) }) }

// Restart goes back to time zero. What was painted or tuned in this session stays, as part of the start.
func (s *Session) Restart() { s.request(func(p *player) { p.status.Err = p.restart(nil) }) }

// RestartFrom is Restart with the starting crowd replaced by a nearly uniform one: a density for
// each group. It can be undone.
func (s *Session) RestartFrom(densities ...float64) {
	s.request(func(p *player) {
		p.history.begun = true
		p.attempt(func() error { return p.restart(densities) })
	})
}

func (s *Session) request(do func(*player)) {
	s.mu.Lock()
	s.requests = append(s.requests, do)
	s.mu.Unlock()
	select {
	case s.wake <- struct{}{}:
	default:
	}
}

func (s *Session) takeRequests() []func(*player) {
	s.mu.Lock()
	defer s.mu.Unlock()
	requests := s.requests
	s.requests = nil
	return requests
}

// offer publishes a view, and returns a spare one to write next.
func (s *Session) offer(v *view) *view {
	s.mu.Lock()
	defer s.mu.Unlock()
	v, s.ready, s.fresh = s.ready, v, true
	return v
}

// hungry reports whether the reader has taken the last frame.
func (s *Session) hungry() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return !s.fresh
}
