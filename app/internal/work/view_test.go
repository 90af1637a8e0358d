package work_test

import (
	"path/filepath"
	"testing"

	"throng/app/internal/prefs"
	"throng/app/internal/setup"
	"throng/app/internal/work"
	"throng/app/internal/work/worktest"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/twophase"
)

func change(t *testing.T, desk *work.Desk, change setup.Change) {
	t.Helper()
	err := desk.Remake(func(s *sim.Scenario) (*sim.Scenario, error) {
		_, err := change.Apply(s)
		return s, err
	})
	if err != nil {
		t.Fatal(err)
	}
	desk.Work().Sync()
}

func TestAViewIsSavedButIsNoEdit(t *testing.T) {
	desk := worktest.Desk(t, "room", "domain.cell=0.5")
	w := desk.Work()
	until := worktest.Seek(w, 1).Frame.Scenario.Until
	w.View = sim.View{Show: "speed", Arrows: true}
	if w.WouldLose() {
		t.Error("a view counts as an edit")
	}
	path := filepath.Join(desk.Folder, "own.toml")
	if _, err := desk.SaveTo(path); err != nil {
		t.Fatal(err)
	}
	if s, err := scenarios.Load(path); err != nil || s.View != w.View || s.Until != until {
		t.Errorf("it was saved as %+v: %v", s, err)
	}
}

func TestTheLastViewIsRecovered(t *testing.T) {
	desk, store := worktest.Desk(t, "room", "domain.cell=0.5"), frozenStore{}
	w, autosave := desk.Work(), work.Recall(store, &prefs.Preferences{})
	change(t, desk, setup.Seed(2))
	w.View = sim.View{Show: "speed", Relief: sim.Relief{Shown: true, Turn: 20}}
	if _, err := autosave.Rescue(w, false); err != nil {
		t.Fatal(err)
	}
	if err := desk.Restore(work.Recall(store, &prefs.Preferences{}).Offered()[0], work.A); err != nil || desk.Work().View != w.View {
		t.Errorf("it came back as %+v: %v", desk.Work().View, err)
	}
}

func TestAViewFollowsTheSetUp(t *testing.T) {
	desk := worktest.Desk(t, "head-on", "domain.cell=0.5")
	w := desk.Work()
	expect := func(after, show string) {
		t.Helper()
		w.Sync()
		if w.View.Show != show || !w.View.Arrows {
			t.Errorf("after %s the view is %+v, not %q with arrows", after, w.View, show)
		}
	}
	second := "group-" + w.Opened().Groups[1].Name
	w.View = sim.View{Show: second, Arrows: true}
	w.Restart()
	expect("a restart", second)
	change(t, desk, setup.RenameGroup(1, "late"))
	expect("a new name", "group-late")
	w.Undo()
	expect("undoing that", second)
	w.View.Show = "pressure"
	change(t, desk, setup.Model(twophase.New()))
	expect("a change of model", "")
	w.Undo()
	expect("undoing that", "pressure")
	w.Redo()
	expect("doing it again", "")
}
