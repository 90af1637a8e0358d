package scenarios_test

import (
	"math"
	"testing"

	"throng/scenarios"
	"throng/sim"
)

// along is a track through some values of x, a second apart.
func along(start float64, xs ...float64) (track scenarios.Track) {
	for i, x := range xs {
		track = append(track, scenarios.Step{Time: start + float64(i), At: sim.Point{X: x}})
	}
	return track
}

func TestEachDirectionIsCountedApart(t *testing.T) {
	line := []sim.Point{{Y: -1}, {Y: 1}}
	for name, c := range map[string]struct {
		track             scenarios.Track
		forward, backward float64
	}{
		"swaying on the line": {along(0, -2, 0.1, -0.1, 0.2, -0.1, 2), 1, 0},
		"a step over it":      {along(0, 2, -0.3, 2), 0, 0},
		"there and back":      {along(0, -2, 2, -2), 1, 1},
	} {
		_, got := scenarios.Trajectories{c.track}.Count(line)
		if got.Forward.Count != c.forward || got.Backward.Count != c.backward || got.Count != c.forward-c.backward {
			t.Errorf("%s: %+v", name, got)
		}
	}

	var tracks scenarios.Trajectories
	for i := range 20 {
		tracks = append(tracks, along(float64(i), -1, 1), along(2*float64(i), 1, -1))
	}
	_, got := tracks.Count(line)
	if got.Count != 0 || math.Abs(got.Forward.Flow-1)+math.Abs(got.Backward.Flow-0.5) > 1e-9 {
		t.Errorf("opposed streams of 1 and 0.5 a second give %+v", got)
	}
}
