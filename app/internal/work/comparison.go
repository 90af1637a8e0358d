package work

import "throng/sim/live"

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
	session, err := live.OpenSplit(a, b, live.Options{History: d.History})
	if err != nil {
		return err
	}
	w := newWork(session)
	w.Choose(s.Chosen)
	d.resume(w, s)
	return nil
}
