package pressure_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"
	"testing"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

func field(f *sim.Frame, key string) []float32 {
	return f.Fields[slices.IndexFunc(f.Current.Model.Spec().Fields, func(q sim.Quantity) bool { return q.Key == key })]
}

// roughness is the mean size of a field's second differences along x where it is above a level, over its mean there.
func roughness(values []float32, level float32) float64 {
	var bends, sum float64
	for i := 1; i < len(values)-1; i++ {
		if min(values[i-1], values[i], values[i+1]) > level {
			bends, sum = bends+math.Abs(float64(values[i-1]-2*values[i]+values[i+1])), sum+float64(values[i])
		}
	}
	return bends / sum
}

// platformRun is a gallery scenario's frames just before 150, 200 and 300 s, and its end at 400 s.
type platformRun struct {
	frames  [3]*sim.Frame
	last    *sim.Frame
	summary sim.Summary
}

func runPlatform(name string) (platformRun, error) {
	var p platformRun
	s, err := scenarios.Builtin(name)
	if err != nil {
		return p, err
	}
	run, err := live.Start(s, live.Options{Threads: 1})
	if err != nil {
		return p, err
	}
	defer run.Close()
	for i, time := range []float64{150, 200, 300} {
		if err := run.Advance(context.Background(), time-0.001, nil); err != nil {
			return p, err
		}
		p.frames[i] = run.Frame()
	}
	err = run.Advance(context.Background(), 400, nil)
	p.last, p.summary = run.Frame(), run.Summary()
	return p, err
}

// panicRun serves two tests.
var panicRun = sync.OnceValues(func() (platformRun, error) { return runPlatform("platform-panic") })

func platform(t *testing.T, name string) platformRun {
	t.Helper()
	run := func() (platformRun, error) { return runPlatform(name) }
	if name == "platform-panic" {
		run = panicRun
	}
	p, err := run()
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestPlatform(t *testing.T) {
	type span [2]float64
	for name, want := range map[string]struct {
		present                      [3]float64
		tolerance                    float64
		last, peak, pushing, ripples span
	}{
		"platform":       {[3]float64{7474, 6435, 2939}, 0.03, span{0, 100}, span{5.3, 6.2}, span{0, 0}, span{0, 0.01}},
		"platform-panic": {[3]float64{7474, 6480, 3477}, 0.03, span{350, 650}, span{5.4, 6.4}, span{60, 220}, span{0, 0.01}},
		"stop-and-go":    {[3]float64{7568, 6828, 4379}, 0.08, span{1700, 2300}, span{7.5, 10}, span{60, 1000}, span{0.04, 1}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			run := platform(t, name)
			for i, time := range []float64{150, 200, 300} {
				f := run.frames[i]
				simtest.Within(t, fmt.Sprint("present at ", time), f.People.Present, want.present[i]*(1-want.tolerance), want.present[i]*(1+want.tolerance))
				switch time {
				case 150:
					simtest.Within(t, "ripples in the queue", roughness(f.Groups[0], 2), want.ripples[0], want.ripples[1])
				case 200:
					simtest.Within(t, "largest pushing", float64(slices.Max(field(f, "pressure"))), want.pushing[0], want.pushing[1])
				}
			}
			f, summary := run.last, run.summary
			simtest.Within(t, "present at 400", f.People.Present, want.last[0], want.last[1])
			simtest.Within(t, "entered", f.People.Entered, 9336*0.995, 9336*1.005)
			simtest.Within(t, "imbalance", simtest.Imbalance(f.People), 0, 1e-5)
			simtest.Within(t, "peak density", summary.MaxDensity, want.peak[0], want.peak[1])
			simtest.Within(t, "highest on the map", float64(slices.Max(field(f, "highest_density")))/summary.MaxDensity, 0.9999, 1)
		})
	}
}

func TestPushingIsSteadyAndConverges(t *testing.T) {
	simtest.Long(t)
	t.Parallel()
	var around200 []float64
	for _, grid := range []struct {
		cell string
		most float64
	}{{"1", 15}, {"0.5", 15}, {"0.25", 18}} { // the finest resolves a ripple of the model's own, whatever the switch
		if grid.cell == "0.25" && !simtest.Thorough() {
			break
		}
		run := simtest.Start(t, simtest.Gallery(t, "platform-panic", "domain.cell="+grid.cell), live.Options{Threads: 1})
		largest := func(time float64) float64 { return float64(slices.Max(field(simtest.At(t, run, time), "pressure"))) }
		mean := 0.0
		for tenth := range 41 {
			mean += largest(198+float64(tenth)/10) / 41
		}
		around200 = append(around200, mean)
		before, swing := largest(202), 0.0
		for time := 203.0; before > 0; time++ {
			now := largest(time)
			swing, before = max(swing, math.Abs(now-before)), now
		}
		simtest.Within(t, "largest change in a second at h = "+grid.cell, swing, 0, grid.most)
	}
	t.Logf("largest P₂, as a mean over 198 to 202 s: %.0f", around200)
	simtest.Within(t, "P₂ at h = 0.5", around200[1], 110, 135)
	if simtest.Thorough() {
		simtest.Within(t, "second refinement against the first", math.Abs((around200[2]-around200[1])/(around200[1]-around200[0])), 0, 0.5)
	}
}

func TestTheHardSwitchGivesStripesAndAShoulder(t *testing.T) {
	simtest.Long(t)
	t.Parallel()
	flows := map[string]float64{}
	for name, stripes := range map[string][2]float64{"second-peak": {0.3, 5}, "platform-panic": {0, 0.15}} {
		run := platform(t, name)
		simtest.Within(t, name+": roughness of P₂", roughness(field(run.frames[1], "pressure"), 0), stripes[0], stripes[1])
		d := run.last.Diagram
		t.Logf("%s: mean flow at ρ = 5.0 to 5.7: %.3f", name, d.Measured[50:58])
		flows[name] = d.Measured[56]
	}
	simtest.Within(t, "gain in flow at ρ = 5.6", flows["second-peak"]/flows["platform-panic"], 1.05, 1.5)
}

func TestTheNarrowedGapAndNotThePushingDelaysTheCrowd(t *testing.T) {
	simtest.Long(t)
	t.Parallel()
	present := func(overrides ...string) float64 {
		s := simtest.Gallery(t, "platform-panic", append(overrides, "domain.cell=1")...)
		s.Until = 300
		return simtest.Finish(t, s).People.Present
	}
	usual := present()
	simtest.Within(t, "present at 300 s, h = 1", usual, 3477*0.99, 3477*1.01)
	simtest.Within(t, "without pushing", present("push=0")/usual, 0.97, 1.03)
	simtest.Within(t, "with third-order sweeps", present("sweeps=3")/usual, 0.97, 1.03)
}

func TestClosingADoorOfTheRoomDoublesTheTime(t *testing.T) {
	t.Parallel()
	clearing := func(edits ...sim.Edit) float64 {
		s := simtest.Gallery(t, "room")
		s.Edits, s.Until = append(s.Edits, edits...), 120*float64(1+len(edits))
		f := simtest.Finish(t, s)
		if f.ClearedAt == nil {
			t.Fatalf("%.0f people never left", f.People.Present)
		}
		return *f.ClearedAt
	}
	both := clearing()
	simtest.Within(t, "seconds by two doors", both, 80, 120)
	closed := sim.Edit{Paint: &sim.Paint{Kind: sim.PaintWall, Shape: sim.Shape{Kind: sim.ShapeRect, Numbers: []float64{22, 0, 22.4, 8}}}}
	simtest.Within(t, "one door against two", clearing(closed)/both, 1.6, 2.2)
}
