package validation

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"throng/sim"
	"throng/sim/live"
)

func wantNear(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %.5g, want %.5g", what, got, want)
	}
}

func experiment(name string) Experiment {
	all := Experiments()
	return all[slices.IndexFunc(all, func(e Experiment) bool { return e.Name == name })]
}

func TestCurves(t *testing.T) {
	c := curve{times: []float64{0, 2, 6, 16, 20}, counts: []float64{0, 0, 20, 40, 40}}
	wantNear(t, "the flow", c.flow(), 32/(14-2.8), 1e-12)
	wantNear(t, "the area", c.area(0), 40+300+160, 1e-12)
	wantNear(t, "the area from between two samples", c.area(11), 175+160, 1e-12)
	wantNear(t, "the rise", c.since(4), 30, 1e-12)
}

func TestEveryRunHasItsPeopleAndItsFloor(t *testing.T) {
	areas := map[string]float64{ // pen, entrance, forecourt, and so on along the way
		"uo-180-180-070":  148/3.0 + 0.2*1.8 + 32 + 8*1.8 + 0.2*0.7 + 3.8*8,
		"bot-300-065-065": (83+64)/3.0 + 2*(0.2*0.65+32) + 8*3,
		"eo-300-100-300":  118/3.0 + 0.2*1 + 32 + 7*3 + 4*3 + 7*2.5,
		"ao-360":          9*20 + 3.6 + 4*20,
	}
	figures := 0
	for _, e := range Experiments() {
		figures += len(e.asCase().Figures)
		run := must(live.Start(must(e.Scenario(must(NewSubject("mixture")))), live.Options{Threads: 1}))
		frame, summary := run.Frame(), run.Summary()
		run.Close()
		wantNear(t, e.Name+"'s crowd", fullFloor*summary.People.Initial, e.People[0]+e.People[1], 1e-4)
		if area, known := areas[e.Name]; known {
			wantNear(t, e.Name+"'s floor", summary.FloorArea, area, 0.002)
		}
		if e.Kind != Doors && e.Kind != TwoWay {
			wantNear(t, e.Name+"'s density", fullFloor*float64(slices.Max(frame.Groups[0])), penDensity, 0.03)
		}
		if len(frame.Remarks) > 0 {
			t.Errorf("%s: %v", e.Name, frame.Remarks)
		}
	}
	if len(Experiments()) != 29 || figures != 56 {
		t.Errorf("%d runs have %d figures", len(Experiments()), figures)
	}
}

// A crowd that keeps one speed, whatever its density, must be measured at that speed.
func TestAKnownSpeedIsMeasured(t *testing.T) {
	t.Parallel()
	steady := must(NewSubject("pressure", "speed=1.6", "c0=0.3", "discomfort=0", "domain.cell=0.4"))
	e := experiment("uo-300-300-200")
	e.Exit, e.People[0] = e.Corridor, 30
	wantNear(t, "the time over 4 m", must(e.Measure(t.Context(), must(e.Scenario(steady)))).Time, 4/1.6, 0.03)
	wantNear(t, "the speed on a ring", must(ringSpeed(t.Context(), steady, "ring", 1, 1)), 1.6, 0.01)
	flow, speed, err := fedCorridor{width: 2, flows: []float64{1.5}, settled: 20, until: 25}.measure(t.Context(), steady)
	wantNear(t, "the flow in a fed corridor", must(flow, err), 1.5, 0.01)
	wantNear(t, "the speed in it", speed, 1.6, 0.01)
}

func TestTwoStreamsAddUp(t *testing.T) {
	t.Parallel()
	f := newFloor("apart", box{-4, 0, 4, 2.2})
	f.groups = append(f.groups, sim.Group{Name: west})
	f.wallAllBut(box{-4, 0, 4, 1}, box{-4, 1.2, 4, 2.2})
	f.crowd(east, box{-4, 0, -2, 1}.shape(), 6, 0)
	f.crowd(west, box{2, 1.2, 4, 2.2}.shape(), 4, 0)
	f.exit(east, edge(sim.Right))
	f.exit(west, edge(sim.Left))
	lines := f.onward(flowLine, 0)
	r := must(must(NewSubject("mixture")).observe(t.Context(), f, 30))
	wantNear(t, "the count of both", r.crossed(lines...).last(), 10, 0.01)
}

func TestACrowdThatCannotLeaveIsGivenUpEarly(t *testing.T) {
	f := emptyFloor()
	f.crowd(east, box{0, 0, 2, 2}.shape(), 4, 0)
	r, err := must(NewSubject("pressure")).evacuate(t.Context(), f)
	if !errors.Is(err, errStuck) || r.remaining().end() > patience+1 {
		t.Errorf("it ended at %g s with %v", r.remaining().end(), err)
	}
}

func TestASlowCrowdIsNotStuck(t *testing.T) {
	f := newFloor("slow", box{0, 0, 8, 1})
	f.crowd(east, box{0, 0, 1, 1}.shape(), 2, 0)
	f.exit(east, edge(sim.Right))
	f.across(firstLine, 2.6)
	f.across(secondLine, 5.2)
	r, err := must(NewSubject("pressure", "speed=0.12", "c0=0.1")).evacuate(t.Context(), f)
	if left := 2 - r.remaining().at(patience+1); err != nil || left > nobody {
		t.Errorf("%g had left early, and it ended with %v", left, err)
	}
}

func TestAStuckRunIsTheWorstOfMisses(t *testing.T) {
	var report Report
	add := func(name string, value float64) {
		result := Result{Case: name, Source: Runs, Model: "m", Figure: measured(name, "flow", "/s", 2)}
		result.set(value)
		report.Results = append(report.Results, result)
	}
	add("near", 2.1)
	add("far", 1.6)
	add("stuck", math.NaN())
	score := report.Headline("m")
	wantNear(t, "the median error", *score.MedianError, 0.2, 1e-9)
	if score.Figures != 3 || score.Hits != 1 || score.Stuck != 1 {
		t.Errorf("the score is %+v", score)
	}
	add("stuck too", math.NaN())
	if median := report.Headline("m").MedianError; median != nil {
		t.Errorf("with half the runs stuck, the median error is %g", *median)
	}
}

func TestAnInterruptedSuiteKeepsWhatIsDone(t *testing.T) {
	t.Parallel()
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	suite := must(NewSuite([]string{"mixture"}, []string{"ring"}, []string{"domain.cell=0.5"}))
	suite.cases[0].measure = func(ctx context.Context, _ Subject) ([]float64, error) { // the last to start
		<-ctx.Done()
		return nil, ctx.Err()
	}
	report, err := suite.Run(ctx, func(int) { interrupt() })
	if !errors.Is(err, context.Canceled) || len(report.Results) == 0 || len(report.Results) == suite.Len() {
		t.Errorf("%d of %d cases are reported, with %v", len(report.Results), suite.Len(), err)
	}
}
