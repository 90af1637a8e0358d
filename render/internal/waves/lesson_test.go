package waves_test

import (
	"flag"
	"math"
	"testing"

	"throng/render/internal/waves"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

var dense = flag.Bool("dense", false, "check the lessons' angles long after their outcomes too")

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
		check := func(s *sim.Scenario, angle float64) *sim.Frame {
			run := startRun(t, s)
			f := checkStripes(t, run, until, angle)
			if *dense {
				checkStripes(t, run, 2*until, angle)
				checkStripes(t, run, 5*until, angle)
			}
			return f
		}
		f := check(step.Scenario, angles[i][0])
		if step.Beside != nil {
			check(step.Beside, angles[i][1])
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

func TestTheStripesThatReturnInTheLessonAreWider(t *testing.T) {
	lesson, err := scenarios.LoadLesson("stripes")
	if err != nil {
		t.Fatal(err)
	}
	s, least := lesson.Steps[0].Scenario, lesson.Steps[2].Outcome[0]
	lower := &sim.Change{Settings: []sim.Setting{{Key: least.Name, Value: least.Value}}}
	s.Edits = append(s.Edits, sim.Edit{At: 1.5, Change: lesson.Steps[1].Edits[0].Change}, sim.Edit{At: 1.7, Change: lower})
	run := startRun(t, s)
	var first, second waves.Spectrum
	first.Measure(checkStripes(t, run, 1.5, 45))
	second.Measure(checkStripes(t, run, 5.5, 45))
	if second.Peak.Spacing() < 1.5*first.Peak.Spacing() {
		t.Errorf("their spacing goes from %.2g to %.2g", first.Peak.Spacing(), second.Peak.Spacing())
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
