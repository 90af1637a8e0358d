package waves_test

import (
	"math"
	"testing"

	"throng/render/internal/waves"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

func checkStripes(t *testing.T, run *live.Run, until, want float64) *sim.Frame {
	t.Helper()
	if err := run.Advance(t.Context(), until, nil); err != nil {
		t.Fatal(err)
	}
	var s waves.Spectrum
	f := run.Frame()
	s.Measure(f)
	t.Logf("%s: stripes at %.0f°, of spacing %.2g and deviation %.2g", f.Scenario.Title, s.Peak.Angle(), s.Peak.Spacing(), s.Deviation)
	if math.Abs(math.Remainder(s.Peak.Angle()-want, 180)) > 12 || s.Deviation < 0.05*f.Full {
		t.Errorf("want clear stripes at %g°", want)
	}
	return f
}

func startRun(t *testing.T, s *sim.Scenario) *live.Run {
	t.Helper()
	run, err := live.Start(s, live.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(run.Close)
	return run
}

// A lesson's outcomes cannot read an angle, so those that it names are checked here, at the time that each step pauses.
func TestTheLessonOnRealCrowdsNamesTheRightAngles(t *testing.T) {
	lesson, err := scenarios.LoadLesson("real")
	angles := [][]float64{{0, 90}, {135, 45}, {110}} // of each step's sides
	if err != nil || len(lesson.Steps) != len(angles) {
		t.Fatal(err, "or a step without an angle")
	}
	for i, step := range lesson.Steps {
		until, _ := step.Outcome[0].Value.Float()
		f := checkStripes(t, startRun(t, step.Scenario), until, angles[i][0])
		if step.Beside != nil {
			checkStripes(t, startRun(t, step.Beside), until, angles[i][1])
		}
		var people, walked float64
		for k, count := range f.Speeds.People {
			people, walked = people+count, walked+count*f.Speeds.Walked[k]
		}
		if walked/people < 0.2 || f.Warnings != nil {
			t.Errorf("step %d: they walk at %.2f m/s, with %q", i+1, walked/people, f.Warnings)
		}
	}
}

func TestStripesFollowTheSliderOfTheirAngle(t *testing.T) {
	s, err := scenarios.Builtin("any-angle", "domain.cell=0.25")
	if err != nil {
		t.Fatal(err)
	}
	s.Edits = append(s.Edits, sim.Edit{At: 20, Change: &sim.Change{Settings: []sim.Setting{{Key: "angle", Value: "180"}}}})
	run := startRun(t, s)
	checkStripes(t, run, 50, 0)
}
