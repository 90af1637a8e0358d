package starts

import (
	"bytes"
	"flag"
	"fmt"
	"math"
	"strings"
	"testing"

	"throng/app/internal/longtest"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

var sizes = flag.String("sizes", "10x8", "the floors of the long test; 200x8 and 500x500 take several minutes each")

// eachStart runs a test for all but the empty one, in every model.
func eachStart(t *testing.T, width, height float64, test func(*testing.T, Choices, *sim.Scenario)) {
	for _, model := range scenarios.Models() {
		for _, kind := range []Kind{Room, Corridor, Crossing} {
			t.Run(fmt.Sprintf("%gx%g/%s/%v", width, height, model.Spec().Name, kind), func(t *testing.T) {
				c := Choices{Model: model, Kind: kind, Width: width, Height: height}.Filled()
				s, err := c.Scenario()
				if err == nil {
					s, err = scenarios.Read("saved", bytes.NewReader(scenarios.Marshal(s)))
				}
				if err != nil {
					t.Fatal(err)
				}
				test(t, c, s)
			})
		}
	}
}

// start gives a function that advances a run, and returns its frame.
func start(t *testing.T, s *sim.Scenario) func(until float64) *sim.Frame {
	run, err := live.Start(s, live.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(run.Close)
	return func(until float64) *sim.Frame {
		if err := run.Advance(t.Context(), until, nil); err != nil {
			t.Fatal(err)
		}
		return run.Frame()
	}
}

func heads(c Choices, amount float64) float64 {
	if c.Model.Spec().Shares {
		return amount / sim.Footprint
	}
	return amount
}

func checkRoomClears(t *testing.T, c Choices, s *sim.Scenario) {
	advance := start(t, s)
	f := advance(0)
	if got := heads(c, f.People.Initial); math.Abs(got/c.People-1) > 0.002 {
		t.Errorf("%g people, not %g", got, c.People)
	}
	for f.ClearedAt == nil && f.Time < s.Until {
		f = advance(min(f.Time+s.Until/10, s.Until))
	}
	if f.ClearedAt == nil {
		t.Fatalf("not clear by %g: %+v", s.Until, f.People)
	}
	t.Logf("cell %g, cleared at %.0f of %g", s.Domain.Cell, *f.ClearedAt, s.Until)
}

// checkStreamsPass counts each group near its exit over the last third of the run. A corridor gets a pillar early on.
func checkStreamsPass(t *testing.T, c Choices, s *sim.Scenario) {
	w, h := c.Width, c.Height
	lines := map[string][]sim.Point{
		"east":  {{X: 0.85 * w}, {X: 0.85 * w, Y: h}},
		"west":  {{X: 0.15 * w, Y: h}, {X: 0.15 * w}},
		"north": {{X: w, Y: 0.85 * h}, {Y: 0.85 * h}},
	}
	for _, g := range s.Groups {
		paint(s, sim.Paint{Kind: sim.PaintLine, Name: g.Name, Group: g.Name, Shape: sim.Shape{Kind: sim.ShapeStroke, Points: lines[g.Name]}})
	}
	if c.Kind == Corridor {
		pillar := sim.Shape{Kind: sim.ShapeCircle, Numbers: []float64{w / 2, h / 2, min(w, h) / 8}}
		s.Edits = append(s.Edits, sim.Edit{At: s.Until / 5, Paint: &sim.Paint{Kind: sim.PaintWall, Shape: pillar}})
	}
	advance, want := start(t, s), c.Flow
	if c.Kind == Crossing && len(s.Groups) == 1 {
		want *= 2
	}
	before, after := advance(s.Until*2/3), advance(s.Until)
	for i, g := range s.Groups {
		flow := heads(c, after.Counts[i].Count-before.Counts[i].Count) / (after.Time - before.Time)
		t.Logf("cell %g, %s passes %.2f of its inflow", s.Domain.Cell, g.Name, flow/want)
		if math.Abs(flow/want-1) > 0.15 {
			t.Errorf("%s passes %.3g people a second, of %g that come", g.Name, flow, want)
		}
	}
	if len(after.Warnings) > 0 {
		t.Error(after.Warnings)
	}
}

func checkItGetsThrough(t *testing.T, c Choices, s *sim.Scenario) {
	if c.Kind == Room {
		checkRoomClears(t, c, s)
	} else {
		checkStreamsPass(t, c, s)
	}
}

func TestRoomsClearAndStreamsPass(t *testing.T) {
	eachStart(t, 3, 2, checkItGetsThrough)
	eachStart(t, 6, 4, checkItGetsThrough)
}

func TestRoomsClearAndStreamsPassOnLargeFloors(t *testing.T) {
	longtest.Mark(t)
	for size := range strings.SplitSeq(*sizes, ",") {
		var width, height float64
		if _, err := fmt.Sscanf(size, "%gx%g", &width, &height); err != nil {
			t.Fatal(size, err)
		}
		eachStart(t, width, height, checkItGetsThrough)
	}
}

func TestLargeFloorsKeepTheirSizeAndMoveAtOnce(t *testing.T) {
	moves := func(t *testing.T, c Choices, s *sim.Scenario) {
		f := start(t, s)(0.5)
		if size := f.Grid.Size(); math.Abs(size.X-c.Width)+math.Abs(size.Y-c.Height) > 1e-6 || f.Grid.Len() > 25_000 {
			t.Errorf("the grid is %+v", f.Grid)
		}
		east := 0.0
		for _, flux := range f.Flow.Groups[0] {
			east += flux.X
		}
		if c.Kind == Room && east <= 0 || c.Kind != Room && heads(c, f.People.Entered) < 0.49*c.Flow {
			t.Errorf("a flux of %g towards the door, and %+v", east, f.People)
		}
	}
	eachStart(t, 200, 8, moves)
	eachStart(t, 500, 500, moves)
}

func TestAFullRoomHoldsAllItsPeople(t *testing.T) {
	for _, model := range scenarios.Models() {
		c := Choices{Model: model, Kind: Room, Width: 7.33, Height: 4.1}
		c.People = c.MostPeople()
		s, err := c.Scenario()
		if err != nil {
			t.Fatal(err)
		}
		if got := heads(c, start(t, s)(0).People.Initial); math.Abs(got-c.People) > 0.1 {
			t.Errorf("%s holds %g of %g", model.Spec().Name, got, c.People)
		}
	}
}
