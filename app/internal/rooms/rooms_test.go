package rooms

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"throng/app/internal/shapes"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

func frameOf(t testing.TB, name, text string) *sim.Frame {
	t.Helper()
	s, err := scenarios.Read(name, strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	run, err := live.Start(s, live.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	return run.Frame()
}

// hallWith has walls of the given shapes, and bare floor for those that start with a minus.
func hallWith(t testing.TB, paints ...string) *sim.Frame {
	text := "format = 1\nmodel = 'pressure'\ndomain = { x = [0, 20], y = [0, 10], cell = 0.25 }\n"
	for _, shape := range paints {
		kind := "wall"
		if rest, bare := strings.CutPrefix(shape, "-"); bare {
			kind, shape = "floor", rest
		}
		text += fmt.Sprintf("[[paint]]\nkind = %q\n%s\n", kind, shape)
	}
	return frameOf(t, "hall", text)
}

func desks() (paints []string) {
	for x := 1.5; x < 11; x += 1.5 {
		for y := 0.7; y < 9; y += 1.85 {
			paints = append(paints, fmt.Sprintf("rect = [%g, %g, %g, %g]", x, y, x+0.6, y+1.2))
		}
	}
	return paints
}

// school has a corridor from y = 4 to 6, three rooms below it and a hall above it.
func school(t testing.TB) *sim.Frame {
	return hallWith(t, "rect = [0, 3.75, 20, 4]", "rect = [0, 6, 20, 6.25]", "rect = [3, 0, 3.25, 4]", "rect = [12, 0, 12.25, 4]",
		"-rect = [1, 3.7, 1.9, 4.1]", "-rect = [5, 3.7, 6.2, 4.1]", "-rect = [9, 3.7, 10.2, 4.1]", "-rect = [15, 3.7, 16.2, 4.1]",
		"-rect = [5, 5.9, 6.2, 6.3]", "-rect = [15, 5.9, 16.2, 6.3]")
}

func TestRoomsThatAreRectangles(t *testing.T) {
	partition := []string{"rect = [12, 0, 12.25, 4]", "rect = [12, 5.2, 12.25, 10]"}
	threeDoors := hallWith(t, "rect = [12, 0, 12.25, 1]", "rect = [12, 2, 12.25, 4]", "rect = [12, 5, 12.25, 7]", "rect = [12, 8, 12.25, 10]")
	passage := hallWith(t, "rect = [6, 0, 14, 4]", "rect = [6, 6, 14, 10]")
	for name, c := range map[string]struct {
		f    *sim.Frame
		at   sim.Point
		want [4]float64
	}{
		"bare floor":        {hallWith(t), sim.Point{X: 1, Y: 1}, [4]float64{0, 0, 20, 10}},
		"desks":             {hallWith(t, append(desks(), partition...)...), sim.Point{X: 2.5, Y: 5}, [4]float64{0, 0, 12, 10}},
		"by the door":       {hallWith(t, partition...), sim.Point{X: 12.6, Y: 4.6}, [4]float64{12.25, 0, 20, 10}},
		"a great pillar":    {hallWith(t, "circle = [10, 5, 3.5]"), sim.Point{X: 2, Y: 2}, [4]float64{0, 0, 20, 10}},
		"benches":           {hallWith(t, "rect = [5, 1, 5.4, 9]", "rect = [6.4, 1, 6.8, 9]"), sim.Point{X: 6, Y: 5}, [4]float64{0, 0, 20, 10}},
		"three doors":       {threeDoors, sim.Point{X: 2, Y: 2}, [4]float64{0, 0, 12, 10}},
		"corridor":          {school(t), sim.Point{X: 2, Y: 5}, [4]float64{0, 4, 20, 6}},
		"office":            {school(t), sim.Point{X: 1, Y: 1}, [4]float64{0, 0, 3, 3.75}},
		"two doors":         {school(t), sim.Point{X: 11, Y: 1}, [4]float64{3.25, 0, 12, 3.75}},
		"before a passage":  {passage, sim.Point{X: 2, Y: 2}, [4]float64{0, 0, 6, 10}},
		"a passage, itself": {passage, sim.Point{X: 8, Y: 5}, [4]float64{6.1, 4, 13.9, 6}},
	} {
		room, _ := new(Finder).At(c.f, c.at)
		if room.Kind != sim.ShapeRect {
			t.Errorf("%s: %.300s", name, room.Text)
			continue
		}
		for i, want := range c.want {
			if math.Abs(room.Numbers[i]-want) > 0.3 || c.f != passage && room.Numbers[i] != want {
				t.Errorf("%s: %v, not %v", name, room.Numbers, c.want)
			}
		}
	}
}

func TestRoomsOfOtherShapes(t *testing.T) {
	plan := frameOf(t, "plan.wkt", `GEOMETRYCOLLECTION (POLYGON ((0 0, 24 0, 24 6, 12 6, 12 14, 0 14, 0 0)),
		LINESTRING (16 0, 16 2), LINESTRING (16 3, 16 6), LINESTRING (3 3, 5 3, 5 4, 3 4, 3 3))`)
	for name, c := range map[string]struct {
		f           *sim.Frame
		at, outside sim.Point
		area        float64
	}{
		"slanted wall":  {hallWith(t, "points = [[6, 0], [14, 10]]\nwidth = 0.01", "-circle = [10, 5, 0.6]"), sim.Point{X: 2, Y: 5}, sim.Point{X: 10.5, Y: 4.6}, 100},
		"round room":    {hallWith(t, "circle = [10, 5, 4.2]", "-circle = [10, 5, 4]", "-rect = [13, 4.5, 15, 5.5]"), sim.Point{X: 10, Y: 5}, sim.Point{X: 13.5, Y: 8.5}, 16 * math.Pi},
		"around a room": {hallWith(t, "rect = [8, 3, 12, 7]", "-rect = [8.2, 3.2, 11.8, 6.8]", "-rect = [7, 4, 9, 5]"), sim.Point{X: 2, Y: 5}, sim.Point{X: 10, Y: 5}, -1},
		"plan":          {plan, sim.Point{X: 2, Y: 10}, sim.Point{X: 4, Y: 3.5}, 12*14 + 4*6 - 2},
	} {
		room, _ := new(Finder).At(c.f, c.at)
		figure := shapes.Of(room, c.f.Grid)
		if room.Kind != sim.ShapeWKT || c.area > 0 && math.Abs(figure.Area()/c.area-1) > 0.03 || figure.Distance(c.outside) == 0 || figure.Distance(c.at) > 0 {
			t.Errorf("%s: %.1f m² in %v %.300s", name, figure.Area(), room.Numbers, room.Text)
		}
	}
}

func TestThereIsNoRoomInAWallOrOffTheFloor(t *testing.T) {
	for _, at := range []sim.Point{{X: 10, Y: 6.1}, {X: -1, Y: 5}, {X: 20.01, Y: 5}} {
		if room, found := new(Finder).At(school(t), at); found {
			t.Errorf("at %v: %v", at, room)
		}
	}
}

func BenchmarkAt(b *testing.B) {
	f := hallWith(b, desks()...)
	for b.Loop() {
		new(Finder).At(f, sim.Point{X: 1, Y: 1})
	}
}
