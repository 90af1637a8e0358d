package work_test

import (
	"reflect"
	"slices"
	"testing"

	"throng/app/internal/prefs"
	"throng/app/internal/work"
	"throng/app/internal/work/worktest"
	"throng/sim"
)

func TestBothSidesComeBackToTheBit(t *testing.T) {
	for name, c := range map[string]struct {
		cell, key, value string
		leg              float64
	}{
		"crossing": {"0.05", "delta", "0.01", 0.1},
		"room":     {"0.5", "speed", "0.5*exp(-0.075*rho^2)", 1},
		"four-way": {"0.5", "", "", 0.5},
		"corner":   {"4", "", "", 0.1},
	} {
		for _, story := range []string{"edited", "restarted", "rewound"} {
			t.Run(name+" "+story, func(t *testing.T) {
				w := worktest.Desk(t, name, "domain.cell="+c.cell).Work()
				domain := w.Opened().Domain
				paint := func(kind sim.PaintKind, share float64) sim.Edit {
					x, y := domain.X[0]+share*(domain.X[1]-domain.X[0]), (domain.Y[0]+domain.Y[1])/2
					p := &sim.Paint{Kind: kind, Shape: sim.Shape{Kind: sim.ShapeRect, Numbers: []float64{x, y, x + 2*domain.Cell, y + 2*domain.Cell}}}
					if kind == sim.PaintCrowd {
						p.Group, p.Density, p.Noise = w.Opened().Groups[0].Name, "0.2", 0.1
					}
					return sim.Edit{Paint: p}
				}
				edit := func(side work.Side, legs float64, edits ...sim.Edit) {
					worktest.Seek(w, legs*c.leg)
					w.Choose(side)
					w.Perform(edits)
					if err := w.Sync().Err; err != nil {
						t.Fatal(err)
					}
				}
				edit(work.A, 1, paint(sim.PaintWall, 0.2))
				w.Split()
				edit(work.B, 2, paint(sim.PaintWall, 0.4), paint(sim.PaintCrowd, 0.6))
				if c.key != "" {
					w.Declare(sim.Slider{Name: "mine", Value: 1, Max: 2})
					aim := &sim.Change{Group: w.Opened().Groups[0].Name, Course: &sim.Course{Heading: [2]sim.Value{"1", "1"}}}
					edit(work.B, 3, work.Set(c.key, sim.Value(c.value)), sim.Edit{Change: aim})
				}
				switch story {
				case "restarted":
					w.Restart()
				case "rewound":
					edit(work.B, 0.5, paint(sim.PaintWall, 0.3))
				}
				edit(work.A, 4, paint(sim.PaintWall, 0.7))
				worktest.Seek(w, 5*c.leg)

				store := frozenStore{}
				if _, err := work.Recall(store, &prefs.Preferences{}).Rescue(w, false); err != nil {
					t.Fatal(err)
				}
				want := w.Moment()
				stored := work.Recall(store, &prefs.Preferences{}).Offered()[0]
				desk := &work.Desk{}
				if err := desk.RestoreBoth(stored); err != nil {
					t.Fatal(err)
				}
				defer desk.Close()
				got := worktest.Arrive(desk.Work())
				if !got.IsSplit() || got.Chosen() != work.A {
					t.Fatalf("the sides are %v", got.Sides())
				}
				for _, side := range want.Sides() {
					got, want := got.Of(side), want.Of(side)
					if !reflect.DeepEqual(got.Scenario.Edits, want.Scenario.Edits) {
						t.Errorf("side %v has %d edits, for %d", side, len(got.Scenario.Edits), len(want.Scenario.Edits))
					}
					if got.Time != want.Time || !slices.Equal(got.Groups[0], want.Groups[0]) {
						t.Errorf("side %v at t = %g is not as it was at %g", side, got.Time, want.Time)
					}
					if !reflect.DeepEqual(got.People, want.People) {
						t.Errorf("side %v counts %+v, for %+v", side, got.People, want.People)
					}
				}
			})
		}
	}
}
