package dialogs

import (
	"math"
	"testing"
	"time"

	"throng/app/internal/panel"
	"throng/app/internal/prefs"
	"throng/app/internal/work/worktest"
)

type noLessons struct{ Window }

func (noLessons) EndLesson() {}

func TestATileOpensTheRunThatItShows(t *testing.T) {
	desk := worktest.Desk(t, "crossing", "domain.cell=0.05")
	s := NewSweeper(&Documents{Modal: NewModal(&panel.UI{}), Desk: desk, Window: noLessons{}}, &prefs.Preferences{})
	s.Open()
	s.setup.count = 2
	s.runs = startSweep(&s.setup)
	for s.Busy() {
		time.Sleep(5 * time.Millisecond)
		s.Collect()
	}
	want := s.runs.results[1].Summary
	s.openRun(1)
	worktest.Arrive(desk.Work())
	f, got := desk.Work().Results()
	if f.Current.Value("epsilon") != "0.001" || f.Current.Value("delta") != "0.03" || math.Abs(got.MaxDensity-want.MaxDensity) > 1e-3 {
		t.Errorf("the tile's run ended as %+v, and the one that opened as %+v with %v", want, got, f.Current.Params)
	}
}
