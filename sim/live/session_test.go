package live_test

import (
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

func open(t testing.TB, overrides ...string) *live.Session {
	t.Helper()
	session, err := live.Open(simtest.Gallery(t, "crossing", overrides...), live.Options{Threads: 2})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(session.Close)
	return session
}

// runOn lets a session take some steps by the clock, and pauses it.
func runOn(session *live.Session, steps int) *sim.Frame {
	f, _ := session.Sync()
	goal := f.Steps + steps
	for session.SetPaused(false); f.Steps < goal; f, _ = session.Latest() {
		time.Sleep(time.Millisecond)
	}
	session.SetPaused(true)
	f, _ = session.Sync()
	return f
}

func wall(x float64) sim.Edit {
	return sim.Edit{Paint: &sim.Paint{Kind: sim.PaintWall, Shape: sim.Shape{Kind: sim.ShapeCircle, Numbers: []float64{x, 0, 0.1}}}}
}

func set(key string, value sim.Value) sim.Edit {
	return sim.Edit{Change: &sim.Change{Settings: []sim.Setting{{Key: key, Value: value}}}}
}

func TestEditsWhileRunningReplayExactly(t *testing.T) {
	session := open(t, "domain.cell=0.015625")
	for _, edit := range []sim.Edit{wall(0), set("delta", "0.004"), wall(0.5), set("speed", "1-(u+v)^2")} {
		runOn(session, 3)
		session.SetPaused(false)
		session.Edit(edit)
	}
	f := runOn(session, 3)
	again := simtest.At(t, simtest.Start(t, f.Scenario, live.Options{Threads: 1}), f.Time)
	if len(f.Scenario.Edits) != 6 || !reflect.DeepEqual(again.Groups, f.Groups) {
		t.Errorf("the replay of %d edits differs", len(f.Scenario.Edits))
	}
}

func TestSyncLeavesNoFrameToComeWhilePaused(t *testing.T) {
	session := open(t, "domain.cell=0.05")
	runOn(session, 2)
	_, before := session.Sync()
	session.Close()
	if _, after := session.Latest(); after.Serial != before.Serial {
		t.Errorf("frame %d came after frame %d", after.Serial, before.Serial)
	}
}

func TestUndoAndRedoTakeWholeGestures(t *testing.T) {
	session := open(t, "domain.cell=0.05")
	before := slices.Clone(runOn(session, 2).Groups[0])
	session.Begin()
	session.Edit(wall(0))
	session.Edit(wall(0.5))
	after := slices.Clone(runOn(session, 2).Groups[0])

	session.Undo()
	if f, status := session.Sync(); !slices.Equal(f.Groups[0], before) || slices.Max(f.Floor.Cells) != 0 || status.Revision != 0 || status.CanUndo {
		t.Errorf("undo left %d edits, and %+v", len(f.Scenario.Edits), status)
	}
	session.Redo()
	if f, status := session.Sync(); !slices.Equal(f.Groups[0], after) || len(f.Scenario.Edits) != 4 || status.CanRedo {
		t.Errorf("redo left %d edits, and %+v", len(f.Scenario.Edits), status)
	}
}

func TestRestartKeepsWhatWasPaintedAndTuned(t *testing.T) {
	session := open(t, "domain.cell=0.05")
	runOn(session, 2)
	session.Edit(wall(0))
	session.Edit(set("epsilon", "0.02"))
	session.Restart()
	if f, _ := session.Sync(); f.Time != 0 || slices.Max(f.Floor.Cells) != sim.CellWall || f.Scenario.Value("epsilon") != "0.02" {
		t.Errorf("restarted as %+v at t = %g", f.Scenario, f.Time)
	}
	session.Edit(sim.Edit{Paint: &sim.Paint{Kind: sim.PaintFloor}})
	session.RestartFrom(0.1, 0.2)
	f, _ := session.Sync()
	simtest.Within(t, "people", f.People.Present, 1.19, 1.21)
}

func TestARefusedEditChangesNothing(t *testing.T) {
	session := open(t, "domain.cell=0.05")
	session.Edit(set("speed", "1 - "))
	if f, status := session.Sync(); status.Err == nil || status.Revision != 0 || status.Paused || f.Current.Value("speed") != "1 - u - v" {
		t.Errorf("%+v", status)
	}
}

// BenchmarkEdit is the time from a brush stroke to the frame that shows it, with the solver flat out.
func BenchmarkEdit(b *testing.B) {
	session := open(b)
	session.SetSpeed(1000)
	for i := 0; b.Loop(); i++ {
		time.Sleep(time.Millisecond)
		session.Begin()
		session.Edit(wall(float64(i%20)/10 - 1))
		session.Sync()
	}
}

// BenchmarkPace is how many times its pace the opening scenario could run at, frames included.
func BenchmarkPace(b *testing.B) {
	session := open(b)
	session.SetSpeed(1000)
	for b.Loop() {
		time.Sleep(time.Second / 60)
		session.Latest()
	}
	f, _ := session.Sync()
	b.ReportMetric(f.Time/f.Scenario.Pace/b.Elapsed().Seconds(), "×pace")
}

func TestASessionOnTheCallersClockKeepsExactlyToIt(t *testing.T) {
	play := func(dawdle time.Duration) *sim.Frame {
		var now time.Duration
		s := simtest.Gallery(t, "crossing", "domain.cell=0.0625")
		session, err := live.Open(s, live.Options{Clock: &now})
		if err != nil {
			t.Fatal(err)
		}
		defer session.Close()
		for i := range 4 {
			now += time.Second // far more than a session makes up on the real clock
			f, status := session.Latest()
			if due := now.Seconds() * s.Pace; math.Abs(f.Time-status.Ahead-due) > 1e-9 || status.Kept != 1 {
				t.Fatalf("at %v it shows t = %g less %g, not %g", now, f.Time, status.Ahead, due)
			}
			time.Sleep(dawdle)
			session.Edit(wall(0.2 * float64(i)))
		}
		f, _ := session.Results()
		return f
	}
	if quick, slow := play(0), play(20*time.Millisecond); !reflect.DeepEqual(quick.Groups, slow.Groups) {
		t.Error("the run depends on how long its user takes")
	}
}
