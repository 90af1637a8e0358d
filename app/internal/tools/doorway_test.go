package tools

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"throng/app/internal/shapes"
	"throng/app/internal/walls"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

const hall = "format = 1\nmodel = 'pressure'\ndomain = { x = [0, 20], y = [0, 10], cell = 0.25 }\n"

func wall(shape string) string { return "[[paint]]\nkind = 'wall'\n" + shape + "\n" }

func read(t *testing.T, name, text string) *sim.Scenario {
	t.Helper()
	s, err := scenarios.Read(name, strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func frameOf(t *testing.T, s *sim.Scenario, paints ...sim.Paint) *sim.Frame {
	t.Helper()
	s = s.Clone()
	for _, p := range paints {
		s.Edits = append(s.Edits, sim.Edit{Paint: &p})
	}
	run, err := live.Start(s, live.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	return run.Frame()
}

// clearWidth is the longest piece of a straight line that has no wall within some distance of it.
func clearWidth(f *sim.Frame, from, to sim.Point, beside float64) (width float64) {
	const step = 0.005
	dots, length := walls.Of(f), shapes.Distance(from, to)
	dx, dy := (to.X-from.X)/length, (to.Y-from.Y)/length
	for u, run := 0.0, 0.0; u < length; u += step {
		free := true
		for v := -beside; v <= beside && free; v += step {
			free = !dots.At(sim.Point{X: from.X + u*dx - v*dy, Y: from.Y + u*dy + v*dx})
		}
		run += step
		if !free {
			run = 0
		}
		width = max(width, run)
	}
	return width
}

func TestADoorIsAsWideAsTypedAtAnyAngleAndThickness(t *testing.T) {
	for _, thickness := range []float64{0.001, 0.2, 1.5} {
		for _, degrees := range []float64{0, 3, 22, 45, 70, 90, 118, 160} {
			sin, cos := math.Sincos(degrees * math.Pi / 180)
			from, to := sim.Point{X: 10 - 4*cos, Y: 5 - 4*sin}, sim.Point{X: 10 + 4*cos, Y: 5 + 4*sin}
			s := read(t, "hall", hall+wall(fmt.Sprintf("points = [[%f, %f], [%f, %f]]\nwidth = %g", from.X, from.Y, to.X, to.Y, thickness)))
			door, err := doorAt(frameOf(t, s), sim.Point{X: 10 + cos - 0.12*sin, Y: 5 + sin + 0.12*cos}, 1.2, 0.3)
			if err != nil {
				t.Errorf("%g thick at %g°: %v", thickness, degrees, err)
				continue
			}
			gap, middle := clearWidth(frameOf(t, s, door), from, to, 1), shapes.Midway(door.Shape.Points[0], door.Shape.Points[1])
			if !shapes.IsDoor(&door) || math.Abs(gap-1.2) > 0.04 || door.Shape.Width > thickness+0.12 || shapes.Distance(middle, sim.Point{X: 10 + cos, Y: 5 + sin}) > 0.04 {
				t.Errorf("%g thick at %g°: a gap of %.3f from %+v", thickness, degrees, gap, door.Shape)
			}
		}
	}
}

func TestADoorKeepsClearOfAWallThatMeetsItsOwn(t *testing.T) {
	s := read(t, "hall", hall+wall("rect = [9.9, 0, 10.1, 10]")+wall("rect = [10, 5, 20, 5.2]"))
	for _, at := range []sim.Point{{X: 10, Y: 4.8}, {X: 9.85, Y: 5.1}, {X: 10, Y: 5.4}} {
		door, err := doorAt(frameOf(t, s), at, 1.2, 0.3)
		if err != nil {
			t.Fatal(at, err)
		}
		f := frameOf(t, s, door)
		if gap := clearWidth(f, sim.Point{X: 10}, sim.Point{X: 10, Y: 10}, 0.3); math.Abs(gap-1.2) > 0.03 {
			t.Errorf("at %v: a gap of %g", at, gap)
		}
		for _, y := range []float64{5.02, 5.18} {
			if notch := clearWidth(f, sim.Point{X: 9.92, Y: y}, sim.Point{X: 19, Y: y}, 0); notch > 0 {
				t.Errorf("at %v: a notch of %g", at, notch)
			}
		}
	}
}

func TestADoorInAPlansOuterWallIsAnExit(t *testing.T) {
	s := read(t, "wing.wkt", "POLYGON ((0 0, 20 0, 20 5, 8 5, 4 12, 0 12, 0 0))")
	for _, at := range []sim.Point{{X: 14, Y: 4.9}, {X: 14, Y: 5.4}, {X: 6, Y: 8.5}, {X: 10, Y: 0.05}, {X: 19.95, Y: 4.9}} {
		door, err := doorAt(frameOf(t, s), at, 1.2, 0.3)
		if err != nil {
			t.Errorf("at %v: %v", at, err)
			continue
		}
		f := frameOf(t, s, door)
		if size := shapes.Size(door.Shape, f.Grid, "m"); door.Kind != sim.PaintExit || size != "1.2 m" || shapes.Of(door.Shape, f.Grid).Distance(at) > 0.3 {
			t.Errorf("at %v: %s of %+v", at, size, door)
		}
		if cell, _ := f.Grid.Locate(sim.Point{X: 2, Y: 2}); f.CutOff != nil && f.CutOff[cell] {
			t.Errorf("at %v: no way out by %+v", at, door)
		}
	}
}

func TestADoorCutsBothLinesOfAPlansWall(t *testing.T) {
	s := read(t, "two.wkt", "GEOMETRYCOLLECTION (POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0)), LINESTRING (10 0, 10 10), LINESTRING (10.3 0, 10.3 10))")
	for _, x := range []float64{9.9, 10.15, 10.4} {
		door, err := doorAt(frameOf(t, s), sim.Point{X: x, Y: 4}, 0.9, 0.3)
		if err != nil {
			t.Fatal(err)
		}
		if gap := clearWidth(frameOf(t, s, door), sim.Point{X: 10, Y: 1}, sim.Point{X: 10, Y: 9}, 1); math.Abs(gap-0.9) > 0.03 {
			t.Errorf("from x = %g: a gap of %g by %+v", x, gap, door)
		}
	}
}

func TestADoorNeedsAWallThatIsLongEnough(t *testing.T) {
	f := frameOf(t, read(t, "hall", hall+wall("rect = [5, 5, 5.8, 5.2]")+wall("rect = [1, 0, 1.2, 3]")))
	for at, want := range map[sim.Point]string{{X: 12, Y: 5}: "no wall here", {X: 5.4, Y: 5.1}: "which is 0.8", {X: 0.5, Y: 0.05}: "which is 1 m"} {
		if door, err := doorAt(f, at, 1.2, 0.3); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("at %v: %+v, %v", at, door, err)
		}
	}
}

func TestADoorGoesStraightThroughABlock(t *testing.T) {
	f := frameOf(t, read(t, "hall", hall+wall("rect = [10, 0, 12.5, 5]")))
	for _, at := range []sim.Point{{X: 9.9, Y: 4.8}, {X: 10.3, Y: 4.7}, {X: 11, Y: 5.1}, {X: 11.2, Y: 2}} {
		door, err := doorAt(f, at, 1.2, 0.3)
		if err != nil || !shapes.IsDoor(&door) || door.Shape.Points[0].X != door.Shape.Points[1].X || math.Abs(door.Shape.Points[0].X-11.25) > 0.015 {
			t.Errorf("at %v: %+v, %v", at, door, err)
		}
	}
}
