package survey_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

func opening(t *testing.T, s *sim.Scenario) *sim.Frame {
	return simtest.Start(t, s, live.Options{Threads: 1}).Frame()
}

func TestAChangedWidthIsToldAtAnyAngle(t *testing.T) {
	for want, room := range map[string]simtest.Room{
		"narrows a door of 0.99 m":               {Model: "lagrangian", Depth: 0.5, Angle: 45},
		"widens a door of 0.81 m":                {Model: "lagrangian", Depth: 0.5, Width: 0.8},
		"closes a door of 0.047 m":               {Model: "pressure", Depth: 0.3, Width: 0.05, Shift: sim.Point{Y: 0.007}},
		"narrows a door of 0.98 m":               {Model: "mixture", Way: simtest.ByPassage, Depth: 0.005, Angle: 33, Shift: sim.Point{X: 0.03, Y: 0.1}},
		"is too coarse for the width of an exit": {Model: "pressure", Way: simtest.ByPatch, Depth: 0.05, Width: 0.05, Angle: 20},
	} {
		f := opening(t, room.Scenario(t))
		if len(f.Flaws) == 0 || !strings.Contains(f.Warnings[0], "The grid "+want) {
			t.Errorf("%+v: %q, want %q", room, f.Warnings, want)
			continue
		}
		door := room.At(6, 3)
		if away := math.Hypot(f.Flaws[0].At.X-door.X, f.Flaws[0].At.Y-door.Y); away > 0.6 && room.Way != simtest.ByPassage {
			t.Errorf("%+v: the flaw is %g m from the door", room, away)
		}
	}
}

func TestAWidthThatIsKeptIsNotTold(t *testing.T) {
	for _, way := range []simtest.Way{simtest.ByDoor, simtest.ByPassage, simtest.ByPatch, simtest.ByNiche} {
		for angle := 0.0; angle < 360; angle += 11 {
			room := simtest.Room{Model: "pressure", Way: way, Depth: 0.4, Angle: angle, Shift: sim.Point{X: angle / 100}}
			if f := opening(t, room.Scenario(t)); len(f.Flaws) > 0 {
				t.Errorf("%+v: %v", room, f.Flaws)
			}
		}
	}
	for _, name := range scenarios.Gallery() {
		if f := opening(t, simtest.Gallery(t, name)); len(f.Flaws) > 0 {
			t.Errorf("%s: %v", name, f.Flaws)
		}
	}
}

func TestFlawsFollowThePainting(t *testing.T) {
	run, err := engine.Start(simtest.Parse(t, `model = "lagrangian"
		domain = { x = [0, 60], y = [0, 10], cell = 0.5 }`), "", 1)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	var f sim.Frame
	for _, step := range []struct {
		kind    sim.PaintKind
		corners []float64
		flaws   int
	}{
		{sim.PaintWall, []float64{5, 0, 6, 10}, 0}, {sim.PaintFloor, []float64{5, 4.3, 6, 5.7}, 1},
		{sim.PaintWall, []float64{50, 1.3, 51, 10}, 2}, {sim.PaintFloor, []float64{5, 4, 6, 6}, 1},
	} {
		if err := run.Edit(sim.Edit{Paint: &sim.Paint{Kind: step.kind, Shape: sim.Shape{Kind: sim.ShapeRect, Numbers: step.corners}}}); err != nil {
			t.Fatal(err)
		}
		run.Publish(&f)
		if afresh := opening(t, f.Scenario).Flaws; len(f.Flaws) != step.flaws || !reflect.DeepEqual(f.Flaws, afresh) {
			t.Errorf("after %+v: %v, and afresh %v", step, f.Flaws, afresh)
		}
	}
}
