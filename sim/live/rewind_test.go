package live_test

import (
	"reflect"
	"testing"
	"time"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

// arrive seeks a time, and returns the frame there to keep.
func arrive(t *testing.T, session *live.Session, at float64) (*sim.Frame, live.Status) {
	t.Helper()
	session.Seek(at)
	_, status := session.Sync()
	for ; status.Seeking; _, status = session.Sync() {
		time.Sleep(2 * time.Millisecond)
	}
	f, _ := session.Results()
	if status.Err != nil || f.Time < at {
		t.Fatalf("at %g for %g: %v", f.Time, at, status.Err)
	}
	_, status = session.Sync()
	return f, status
}

// eachModel opens a scenario of each model, with a wall and a change that suit it.
func eachModel(t *testing.T, test func(t *testing.T, session *live.Session, span float64, wall, change sim.Edit)) {
	for _, c := range []struct {
		name, cell, key string
		span            float64
	}{{"lanes", "0.03125", "delta", 3}, {"room", "0.4", "c0", 30}, {"pillars", "1.5", "beta", 20}, {"head-on", "1", "swap", 12}} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			s := simtest.Gallery(t, c.name, "domain.cell="+c.cell)
			session, err := live.Open(s, live.Options{Threads: 1})
			if err != nil {
				t.Fatal(err)
			}
			defer session.Close()
			x, y := s.Domain.X, s.Domain.Y
			circle := sim.Shape{Kind: sim.ShapeCircle, Numbers: []float64{0.6*x[0] + 0.4*x[1], (y[0] + y[1]) / 2, (y[1] - y[0]) / 8}}
			test(t, session, c.span, sim.Edit{Paint: &sim.Paint{Kind: sim.PaintWall, Shape: circle}}, set(c.key, "0.07"))
		})
	}
}

func replays(t *testing.T, f *sim.Frame) bool {
	return reflect.DeepEqual(simtest.At(t, simtest.Start(t, f.Scenario, live.Options{Threads: 1}), f.Time).Groups, f.Groups)
}

func TestRewindRepeatsThePastAndBranches(t *testing.T) {
	eachModel(t, func(t *testing.T, session *live.Session, span float64, wall, change sim.Edit) {
		early, _ := arrive(t, session, 0.3*span)
		arrive(t, session, 0.5*span)
		session.Edit(wall)
		session.Declare(sim.Slider{Name: "later", Max: 1})
		end, _ := arrive(t, session, span)
		for _, want := range []*sim.Frame{early, end, early} {
			if got, status := arrive(t, session, want.Time); !reflect.DeepEqual(got.Groups, want.Groups) || got.People != want.People || status.Reached != end.Time {
				t.Fatalf("t = %g differs the second time", want.Time)
			}
		}
		session.Edit(change)
		branch, _ := arrive(t, session, span)
		if len(branch.Scenario.Edits) != len(end.Scenario.Edits) || !reflect.DeepEqual(branch.Floor.Cells, early.Floor.Cells) || !replays(t, branch) {
			t.Error("the change did not take the wall's place")
		}
		session.Undo()
		if got, _ := arrive(t, session, end.Time); !reflect.DeepEqual(got.Groups, end.Groups) {
			t.Error("undo did not bring the first future back")
		}
		run, err := session.Replay(0.8 * span)
		if err != nil {
			t.Fatal(err)
		}
		defer run.Close()
		if run.Time() > 0.8*span || !reflect.DeepEqual(simtest.At(t, run, end.Time).Groups, end.Groups) {
			t.Error("a replay differs")
		}
	})
}

func TestSidesOfASplitDifferOnlyByTheirEdits(t *testing.T) {
	eachModel(t, func(t *testing.T, session *live.Session, span float64, wall, change sim.Edit) {
		arrive(t, session, 0.2*span)
		session.Split()
		if f, status := arrive(t, session, 0.4*span); status.Side != 1 || !reflect.DeepEqual(f.Groups, status.Other.Groups) {
			t.Fatal("the sides part by themselves")
		}
		session.Edit(change)
		session.Choose(0)
		session.Edit(wall)
		f, status := arrive(t, session, span)
		simtest.Within(t, "the other side's time", status.Other.Time, span, 1.02*span)
		if reflect.DeepEqual(f.Groups, status.Other.Groups) || !replays(t, f) || !replays(t, status.Other) {
			t.Error("each side should be the run of its own scenario")
		}
		session.Split()
		if kept, status := session.Sync(); status.Other != nil || kept.Scenario != f.Scenario {
			t.Error("the chosen side was not kept")
		}
		session.Undo()
		if _, status := session.Sync(); status.Other == nil || !replays(t, status.Other) {
			t.Error("undo did not bring the other side back")
		}
	})
}

func TestHistoryKeepsToItsBudget(t *testing.T) {
	const budget = 8 << 20
	session, err := live.Open(simtest.Gallery(t, "crossing"), live.Options{Threads: 1, History: budget})
	if err != nil {
		t.Fatal(err)
	}
	defer session.Close()
	for range 3 { // all frames in use
		arrive(t, session, 0.01)
	}
	before := simtest.Heap()
	for i := 1.0; i <= 40; i++ {
		session.Edit(set("epsilon", sim.Number(0.001+i/1e6)))
		_, status := arrive(t, session, i/40)
		if status.History == 0 || status.History > budget {
			t.Fatal(status.History, "bytes of history")
		}
	}
	simtest.Within(t, "growth of the heap over the budget", (simtest.Heap()-before)/budget, 0, 1.1)
	if f, _ := arrive(t, session, 0.1); f.Time > 0.11 || !replays(t, f) {
		t.Error("the beginning is out of reach")
	}
}
