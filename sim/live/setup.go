package live

import (
	"cmp"

	"throng/sim"
)

// Remake restarts with another scenario on the chosen side, which may differ in anything, even in its model. The
// other side restarts as it is. It can be undone. It waits for the start, and if that fails nothing has changed.
func (s *Session) Remake(scenario *sim.Scenario) (err error) {
	s.await(func(p *player) {
		before := p.status.Err
		p.gesture(func() error { return p.remake(scenario) })
		err = p.status.Err
		if err != nil {
			p.status.Err = before
		}
	})
	return err
}

// Describe gives every side a title and a text, and the chosen one an end and a pace. None of these affects the
// fields, so the run goes on. It can be undone.
func (s *Session) Describe(title, about string, until, pace float64) {
	s.request(func(p *player) {
		now := p.lane().run.Scenario()
		if title != now.Title || about != now.About || until != now.Until || pace != now.Pace {
			p.gesture(func() error { return p.describe(title, about, until, pace) })
		}
	})
}

func (p *player) remake(scenario *sim.Scenario) error {
	starts := p.starts()
	starts[p.status.Side] = scenario
	if err := p.startAgain(starts); err != nil {
		return err
	}
	p.lane().setup = p.lane().start
	return nil
}

func (p *player) describe(title, about string, until, pace float64) error {
	if err := p.lane().run.Describe(title, about, until, pace); err != nil {
		return err
	}
	var failed error
	for _, l := range p.lanes {
		own := l.run.Scenario()
		failed = cmp.Or(failed, l.run.Describe(title, about, own.Until, own.Pace))
	}
	return failed
}

// setups names the set-up of each side.
func (p *player) setups() (setups [2]int) {
	for i, l := range p.lanes {
		setups[i] = l.setup
	}
	return setups
}
