package simtest

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/kernel"
	"throng/sim/live"
)

// Contract is what every model must do, whatever its equations.
type Contract struct {
	Model   string
	Params  string  // in TOML
	Cells   float64 // along the floor; 30 if left out
	Size    float64 // the side of a square floor
	Density float64 // of a crowd that walks freely
	Cross   float64 // the time in which such a crowd walks across that floor

	Balance  float64                // the most that the ledger may be out
	Formulas []sim.Value            // troublesome ones, for the random test
	Bounds   func(*sim.Frame) error // the model's own invariants
	Excuse   string                 // in the error of a step that may rightly be refused
	Steady   bool                   // its steps allocate nothing
	Skipping float64                // the most that skipping empty floor may change a result; 0 if the model skips none

	hindered bool // the busy floor has slow zones too, and its group goes round the walls
}

// Run tests the contract.
func (c Contract) Run(t *testing.T) {
	for name, test := range map[string]func(*testing.T){
		"RandomEdits": c.randomEdits, "Replay": c.replay, "Threads": c.threads, "Kernels": c.kernels, "ThinWalls": c.thinWalls,
		"SealedRoom": c.sealedRoom, "Reroute": c.reroute, "WallMovesPeople": c.wallMovesPeople, "FullInletWaits": c.fullInletWaits,
		"RoutesGoRound": c.routesGoRound, "RepaintingKeepsPeople": c.repaintingKeepsPeople,
		"MeasuresARing": c.measuresARing, "MeasuresPassersBy": c.measuresPassersBy, "MeasuresCounterflow": c.measuresCounterflow,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t)
		})
	}
	if c.Skipping > 0 {
		t.Run("Skipping", c.skipping)
	}
	if c.Steady {
		t.Run("NoAllocation", c.noAllocation)
	}
	if slices.Contains(c.room(t).Model.Spec().Paints, sim.PaintSlow) {
		hindered := c
		hindered.hindered = true
		t.Run("HinderedReplay", hindered.replay)
		t.Run("HinderedThreads", hindered.threads)
		if c.Steady {
			t.Run("HinderedNoAllocation", hindered.noAllocation)
		}
	}
}

// room is a walled square floor. In its paints, lengths are given in tenths of the side.
func (c Contract) room(t testing.TB, paints ...sim.Paint) *sim.Scenario {
	s := Parse(t, fmt.Sprintf("model = %q\nuntil = %g\n[domain]\nx = [0, %g]\ny = [0, %[3]g]\ncell = %g\n[params]\n%s",
		c.Model, c.Cross, c.Size, c.Size/cmp.Or(c.Cells, 30), c.Params))
	for _, p := range paints {
		s.Edits = append(s.Edits, c.edit(0, p))
	}
	return s
}

func (c Contract) edit(crossings float64, p sim.Paint) sim.Edit {
	p.Shape.Numbers, p.Shape.Points = slices.Clone(p.Shape.Numbers), slices.Clone(p.Shape.Points)
	for i := range p.Shape.Numbers {
		p.Shape.Numbers[i] *= c.Size / 10
	}
	for i, at := range p.Shape.Points {
		p.Shape.Points[i] = sim.Point{X: at.X * c.Size / 10, Y: at.Y * c.Size / 10}
	}
	if p.Shape.Width *= c.Size / 10; p.Density == "" && (p.Kind == sim.PaintCrowd || p.Kind == sim.PaintInlet) {
		p.Density = sim.Number(c.Density)
	}
	return sim.Edit{At: crossings * c.Cross, Paint: &p}
}

func rect(kind sim.PaintKind, corners ...float64) sim.Paint {
	return sim.Paint{Kind: kind, Shape: sim.Shape{Kind: sim.ShapeRect, Numbers: corners}}
}

func door(kind sim.PaintKind, side sim.Side, span ...float64) sim.Paint {
	return sim.Paint{Kind: kind, Shape: sim.Shape{Kind: sim.ShapeEdge, Side: side, Numbers: span}}
}

func stroke(kind sim.PaintKind, name string, x0, y0, x1, y1 float64) sim.Paint {
	return sim.Paint{Kind: kind, Name: name, Shape: sim.Shape{Kind: sim.ShapeStroke, Points: []sim.Point{{X: x0, Y: y0}, {X: x1, Y: y1}}}}
}

func (c Contract) check(f *sim.Frame) error {
	if imbalance := Imbalance(f.People); !(imbalance <= c.Balance) {
		return fmt.Errorf("people are out of balance by %g: %+v", imbalance, f.People)
	}
	onGrid := People(f, func(sim.Point) bool { return true })
	if math.Abs(onGrid-f.People.Present) > 1e-5*(f.People.Initial+f.People.Entered)+1e-12 {
		return fmt.Errorf("the densities hold %g people, and the ledger %g", onGrid, f.People.Present)
	}
	for i, field := range slices.Concat(f.Groups, f.Fields) {
		// Rounding scales with the pile, where a formula lets a floor overfill without limit.
		least := -1e-6 * max(1, float64(slices.Max(field))/f.Current.Model.Spec().Density.Max)
		for cell, value := range field {
			inWall := f.Floor.Cells[cell]&sim.CellWall != 0 && value != 0
			if x := float64(value); math.IsNaN(x) || math.IsInf(x, 0) || i < len(f.Groups) && (x < least || inWall) {
				return fmt.Errorf("field %d is %g at %v (in a wall: %v; largest %g)", i, value, f.Grid.Centre(cell), inWall, slices.Max(field))
			}
		}
	}
	if err := checkMeasured(f); err != nil {
		return err
	}
	if c.Bounds != nil {
		return c.Bounds(f)
	}
	return nil
}

func (c Contract) at(t *testing.T, run *live.Run, crossings float64) *sim.Frame {
	t.Helper()
	f := At(t, run, crossings*c.Cross)
	if err := c.check(f); err != nil {
		t.Fatal(err)
	}
	return f
}

// drained runs a floor with no inlet until it is empty, or for some crossings at most.
func (c Contract) drained(t *testing.T, s *sim.Scenario, crossings float64) *sim.Frame {
	t.Helper()
	f := Drain(t, Start(t, s, live.Options{Threads: 1}), crossings*c.Cross)
	if err := c.check(f); err != nil {
		t.Fatal(err)
	}
	return f
}

// busy has something of everything.
func (c Contract) busy(t testing.TB) *sim.Scenario {
	crowd := rect(sim.PaintCrowd, 1, 1, 5, 9)
	crowd.Noise = 0.2
	s := c.room(t, crowd, rect(sim.PaintWall, 6, 3, 7, 7), stroke(sim.PaintWall, "", 2, 9.6, 5.5, 6.1), door(sim.PaintInlet, sim.Left, 2, 8),
		door(sim.PaintExit, sim.Right, 4.1, 6), rect(sim.PaintExit, 8.1, 8.2, 9.5, 9.1), stroke(sim.PaintLine, "middle", 5, 0, 5, 10),
		area("hall", 0, 5.1, 6.5, 8.3))
	if c.hindered {
		s.Groups[0].Course = sim.Course{Heading: [2]sim.Value{"1", "0.2"}, Around: true}
		s.Edits = append(s.Edits, c.edit(0, rect(sim.PaintSlow, 3, 0, 10, 5)))
	}
	return s
}

func same(a, b *sim.Frame) bool {
	return a.Time == b.Time && a.Steps == b.Steps && a.People == b.People && reflect.DeepEqual(a.Groups, b.Groups) && reflect.DeepEqual(a.Fields, b.Fields) &&
		slices.Equal(a.Counts, b.Counts) && slices.Equal(a.Areas, b.Areas) && slices.Equal(a.AreasNow, b.AreasNow) &&
		reflect.DeepEqual(a.Doors, b.Doors)
}

// replay edits a run by hand, with frames and a detour through a snapshot, then saves and reruns it.
func (c Contract) replay(t *testing.T) {
	run, err := engine.Start(c.busy(t), "", 1)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	var frame sim.Frame
	steps := func(n int) {
		for range n {
			if err := run.Step(math.Inf(1)); err != nil {
				t.Fatal(err)
			}
			run.Publish(&frame)
		}
	}
	first := frame.Scenario
	for i, p := range []sim.Paint{rect(sim.PaintWall, 2, 4, 3, 8), rect(sim.PaintCrowd, 7, 7, 9, 9), rect(sim.PaintFloor, 6, 3, 7, 5), rect(sim.PaintExit, 1, 1, 2, 2)} {
		steps(7 + i)
		before := run.Snapshot()
		if err := run.Edit(c.edit(0, rect(sim.PaintWall, 4, 0, 5, 10))); err != nil {
			t.Fatal(err)
		}
		if c.hindered {
			if err := run.Edit(c.edit(0, rect(sim.PaintSlow, 0, 4, 5, 10))); err != nil {
				t.Fatal(err)
			}
		}
		steps(5)
		run.Restore(before)
		steps(i)
		if err := run.Edit(c.edit(0, p)); err != nil {
			t.Fatal(err)
		}
	}
	steps(20)
	saved, err := scenarios.Read("saved", bytes.NewReader(scenarios.Marshal(frame.Scenario)))
	if err != nil || frame.Scenario == first {
		t.Fatal("the edits were not recorded", err)
	}
	if again := At(t, Start(t, saved, live.Options{Threads: 1}), frame.Time); !same(again, &frame) {
		t.Errorf("the replay differs: %d steps and %+v, against %d and %+v", again.Steps, again.People, frame.Steps, frame.People)
	}
}

func (c Contract) threads(t *testing.T) {
	s := c.busy(t)
	s.Domain.Cell = c.Size / 152
	var frames []*sim.Frame
	counts, crossings := []int{1, 2, 5}, 0.01
	if testing.Short() { // enough for the race detector
		counts, crossings = []int{1, 5}, 0.004
	}
	for _, threads := range counts {
		frames = append(frames, c.at(t, Start(t, s, live.Options{Threads: threads}), crossings))
		if last := frames[len(frames)-1]; !same(last, frames[0]) || Latest(t, last, "line_middle") != Latest(t, frames[0], "line_middle") {
			t.Errorf("%d threads differ from one", threads)
		}
	}
}

// noAllocation takes the least of a few runs. The count is of the whole process, but only what the
// steps allocate comes back in every one.
func (c Contract) noAllocation(t *testing.T) {
	least := math.Inf(1)
	for try := 0; try < 5 && least > 0; try++ {
		run, err := engine.Start(c.busy(t), "", 1)
		if err != nil {
			t.Fatal(err)
		}
		least = min(least, testing.AllocsPerRun(1, func() {
			for range 50 {
				_ = run.Step(math.Inf(1)) // other tests see to errors
			}
		}))
		run.Close()
	}
	if least > 0 {
		t.Errorf("50 steps allocated %g times", least)
	}
}

// kernels holds each vector form against the portable one, over a whole run.
func (c Contract) kernels(t *testing.T) {
	portable := c.at(t, Start(t, c.busy(t), live.Options{Threads: 1, Kernel: "portable"}), 0.1)
	for _, form := range kernel.Supported()[1:] { // the first is the portable one
		f := c.at(t, Start(t, c.busy(t), live.Options{Threads: 1, Kernel: form.String()}), 0.1)
		Within(t, form.String()+" against portable", Distance(f, portable), 0, 1e-4)
	}
}

func (c Contract) thinWalls(t *testing.T) {
	for name, wall := range map[string]sim.Paint{
		"hairline": rect(sim.PaintWall, 5.05, 0, 5.06, 10), "diagonal": stroke(sim.PaintWall, "", 0, 10, 10, 0),
	} {
		s := c.room(t, wall, rect(sim.PaintCrowd, 0, 0, 4, 4))
		s.Groups[0].Course.Heading = [2]sim.Value{"1", "0.8"}
		f := c.at(t, Start(t, s, live.Options{Threads: 1}), 1.5)
		if through := People(f, func(p sim.Point) bool { return p.X+p.Y > 1.03*c.Size && p.X > 0.54*c.Size }); through != 0 {
			t.Errorf("%g people passed a %s wall", through, name)
		}
		Within(t, "share that left the corner", People(f, func(p sim.Point) bool { return max(p.X, p.Y) > 0.4*c.Size })/f.People.Present, 0.3, 1.001)
	}
}

func cutOff(f *sim.Frame) bool {
	return slices.ContainsFunc(f.Warnings, func(w string) bool { return strings.Contains(w, "cut off") })
}

func (c Contract) sealedRoom(t *testing.T) {
	s := c.room(t, rect(sim.PaintWall, 5, 0, 5.4, 10), rect(sim.PaintCrowd, 1, 3, 4, 7), door(sim.PaintExit, sim.Right), stroke(sim.PaintLine, "hall", 7, 0, 7, 10))
	s.Edits = append(s.Edits, c.edit(1.01, rect(sim.PaintFloor, 5, 3, 5.4, 7)))
	run := Start(t, s, live.Options{Threads: 1})
	if f := c.at(t, run, 1); f.People.Left != 0 || !cutOff(f) {
		t.Errorf("sealed: %+v, warnings %q", f.People, f.Warnings)
	}
	f, summary := c.at(t, run, 12), run.Summary()
	if summary.ClearedAt == nil || cutOff(f) {
		t.Fatalf("opened: %+v, warnings %q", f.People, f.Warnings)
	}
	Within(t, "crossings to clear", *summary.ClearedAt/c.Cross, 1.4, 12)
	Within(t, "share counted", summary.Lines["hall"].Count/f.People.Initial, 0.995, 1.001)
}

func (c Contract) reroute(t *testing.T) {
	for _, closed := range []bool{false, true} {
		s := c.room(t, rect(sim.PaintCrowd, 6.5, 4, 8, 6), door(sim.PaintExit, sim.Right, 3, 7), door(sim.PaintExit, sim.Left, 3, 7), stroke(sim.PaintLine, "far", 2, 10, 2, 0))
		want := 0.0
		if closed {
			s.Edits, want = append(s.Edits, c.edit(0.02, door(sim.PaintWall, sim.Right))), 1
		}
		f := c.drained(t, s, 6)
		Within(t, "share that took the far door", Latest(t, f, "line_far")/f.People.Initial, want-0.1, want+0.1)
	}
}

func (c Contract) wallMovesPeople(t *testing.T) {
	s := c.room(t, rect(sim.PaintWall, 5, 0, 5.3, 10), rect(sim.PaintCrowd, 3, 3, 5, 7), rect(sim.PaintWall, 4, 2, 5, 8))
	f := c.at(t, Start(t, s, live.Options{Threads: 1}), 0)
	Within(t, "people kept", f.People.Present/(c.Density*0.08*c.Size*c.Size), 0.9999, 1.0001)
	Within(t, "share moved through the other wall", People(f, func(p sim.Point) bool { return p.X > c.Size/2 }), 0, 0)
}

func (c Contract) fullInletWaits(t *testing.T) {
	s := c.room(t, rect(sim.PaintWall, 2, 0, 10, 10), door(sim.PaintInlet, sim.Left))
	s.Groups[0].Course.Heading = [2]sim.Value{"1", "0"}
	run := Start(t, s, live.Options{Threads: 1})
	full := s.Model.Spec().Density.Max * 0.2 * c.Size * c.Size
	Within(t, "share of the closet filled", c.at(t, run, 8).People.Present/full, 0.6, 1.05)
}
