package work_test

import (
	"slices"
	"testing"

	"throng/app/internal/work"
	"throng/app/internal/work/worktest"
	"throng/scenarios"
	"throng/sim"
)

func wallAt(x, y float64) sim.Edit {
	return sim.Edit{Paint: &sim.Paint{Kind: sim.PaintWall, Shape: sim.Shape{Kind: sim.ShapeCircle, Numbers: []float64{x, y, 0.2}}}}
}

// Three frames circulate, so a call that took a new one would soon have the solver write over the moment's.
func TestAMomentStaysWholeUntilTheNextRefresh(t *testing.T) {
	desk := worktest.Desk(t, "crossing", "domain.cell=0.05")
	w := desk.Work()
	m := w.Moment()
	before := slices.Clone(m.Frame.Groups[0])
	for name, call := range map[string]func() error{
		"WouldLose":    func() error { w.WouldLose(); return nil },
		"Record":       func() error { w.Record(); return nil },
		"FromTheStart": func() error { w.FromTheStart(); return nil },
		"Results":      func() error { w.Results(); return nil },
		"SaveTo":       func() error { _, err := desk.SaveTo(desk.NewFile("", ".toml")); return err },
		"Replay": func() error {
			runs, err := w.Replay(0)
			if err == nil {
				runs[work.A].Close()
			}
			return err
		},
	} {
		for range 3 {
			w.Edit(wallAt(0, 0))
			w.Step()
			if err := call(); err != nil {
				t.Fatal(err)
			}
		}
		if m.Frame.Time != 0 || !slices.Equal(m.Frame.Groups[0], before) {
			t.Fatalf("%s let the frame be written over", name)
		}
	}
	if err := desk.Remake(func(s *sim.Scenario) (*sim.Scenario, error) { return s, nil }); err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(m.Frame.Groups[0], before) {
		t.Error("a remake spoiled the frame")
	}
}

func TestSavingAndLeavingKnowOfEditsThatNoFrameShowsYet(t *testing.T) {
	desk := worktest.Desk(t, "crossing", "domain.cell=0.05")
	w := desk.Work()
	edits := len(w.Opened().Edits)
	w.Edit(wallAt(0, 0))
	if w.Unsaved() || !w.WouldLose() {
		t.Errorf("the old moment is unsaved: %v; leaving would lose work: %v", w.Unsaved(), w.WouldLose())
	}
	w.Split()
	w.Edit(wallAt(0.5, 0.5))
	path := desk.NewFile("", ".toml")
	otherPath, err := desk.SaveTo(path)
	if err != nil || w.WouldLose() || w.Refresh().Revision == 0 || w.Unsaved() {
		t.Fatal("the work is not saved", err)
	}
	for path, want := range map[string]int{path: edits + 2, otherPath: edits + 1} {
		if saved, err := scenarios.Load(path); err != nil || len(saved.Edits) != want {
			t.Errorf("%s does not hold %d edits: %v", path, want, err)
		}
	}
}

func TestTheNextMomentShowsAChoiceASliderAndAHold(t *testing.T) {
	w := worktest.Desk(t, "crossing").Work()
	w.Split()
	w.SetPaused(false)
	for i := range 20 {
		side := work.Side(i % 2)
		w.Choose(side)
		if m := w.Refresh(); m.Chosen() != side || m.Of(side) != m.Frame || m.Of(side.Other()) != m.Other {
			t.Fatalf("side %v is chosen, not %v", m.Chosen(), side)
		}
	}
	w.Declare(sim.Slider{Name: "b", Value: 1, Max: 2})
	if w.Refresh().Frame.Current.Value("b") != "1" {
		t.Error("the slider is missing")
	}
	w.Hold()
	if !w.Refresh().Paused {
		t.Error("it is not paused")
	}
}

func TestAFailedRemakeLeavesTheWork(t *testing.T) {
	desk := worktest.Desk(t, "crossing", "domain.cell=0.05")
	w := desk.Work()
	err := desk.Remake(func(s *sim.Scenario) (*sim.Scenario, error) {
		s.Domain.Cell = -1
		return s, nil
	})
	if err == nil || desk.Work() != w || worktest.Seek(w, 0.1).Frame.Time < 0.1 {
		t.Errorf("the old work does not go on after %v", err)
	}
}
