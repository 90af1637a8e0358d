package work

import (
	"throng/sim"
	"throng/sim/live"
)

// OpenBoth starts a comparison of two scenarios, each on its own grid, with side A chosen.
func (d *Desk) OpenBoth(a, b *sim.Scenario, origin Origin) error {
	w, err := d.startBoth(a, b)
	if err == nil {
		d.put(w, origin)
	}
	return err
}

// RestoreBoth opens a stored comparison, each side as its own scenario.
func (d *Desk) RestoreBoth(s *Stored) error {
	a, err := s.Scenario(A)
	if err != nil {
		return err
	}
	b, err := s.Scenario(B)
	if err != nil {
		return err
	}
	w, err := d.startBoth(a, b)
	if err != nil {
		return err
	}
	w.Choose(s.Chosen)
	d.resume(w, s)
	return nil
}

func (d *Desk) startBoth(a, b *sim.Scenario) (*Work, error) {
	session, err := live.OpenSplit(a, b, live.Options{History: d.History, Clock: d.Clock})
	if err != nil {
		return nil, err
	}
	return newWork(session), nil
}
