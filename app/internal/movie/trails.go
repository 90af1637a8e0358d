package movie

import (
	"throng/render"
	"throng/sim"
	"throng/sim/live"
)

// Trails gives a function to call after each step of a scenario's run. It has a film's figures walk through the run's
// last moments, if they need trails in a picture of its end.
func Trails(film *render.Film, s *sim.Scenario) (watch func(*live.Run)) {
	const seconds = 5 // of a movie
	if people := film.Floor.Figures; people.Shown != sim.On || !people.Trails {
		return func(*live.Run) {}
	}
	clock := schedule{take: &Take{From: max(s.Until-seconds*s.Pace, 0), To: s.Until, Pace: s.Pace}}
	return func(run *live.Run) {
		clock.eachDue(run, func(f *sim.Frame, _ float64) bool {
			film.Follow(f)
			return true
		})
	}
}
