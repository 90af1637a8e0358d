package compare

import (
	"math"
	"slices"
	"strings"
	"testing"

	"throng/app/internal/compare/comparetest"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

func read(t *testing.T, text string) *sim.Scenario {
	t.Helper()
	s, err := scenarios.Read("corridor.toml", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func runTo(t *testing.T, s *sim.Scenario, until float64) *sim.Frame {
	t.Helper()
	run, err := live.Start(s, live.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	if err := run.Advance(t.Context(), until, nil); err != nil {
		t.Fatal(err)
	}
	return run.Frame()
}

func near(got, want, share float64) bool { return math.Abs(got-want) <= share*math.Abs(want) }

// counterflow has people on the whole floor at its first frame: twice as many who go east as west.
func counterflow() (east, west scenarios.Trajectories) {
	return comparetest.Stream{From: 0, To: 10, Speed: 1, Flow: 1, People: 20, Start: -8}.Tracks(),
		comparetest.Stream{From: 10, To: 0, Speed: 1, Flow: 0.5, People: 10, Start: -8}.Tracks()
}

func TestAnAreaIsMeasuredWithoutSwayAndOnlyWhileAnyoneIsInside(t *testing.T) {
	// The sway alone would make these paths over 20% longer.
	tracks := comparetest.Stream{From: 0, To: 10, Speed: 0.5, Flow: 1, People: 40, Start: 30}.Tracks()
	f := runTo(t, read(t, comparetest.OneWay+comparetest.Area), 0)
	got := Measure(tracks, f).Beside(f).Areas[0].Measured
	const density = 40 * 8 / (39.0 + 8) / 4 // each is inside for 8 s, and the last comes 39 s after the first
	if !near(got.Speed, 0.5, 0.01) || !near(got.Density, density, 0.01) {
		t.Errorf("%+v, not a density of %.3f at 0.5 m/s", got, density)
	}
}

func TestAHoleIsNoPartOfAnArea(t *testing.T) {
	box := func(x0, y0, x1, y1 float64) []sim.Point {
		return []sim.Point{{X: x0, Y: y0}, {X: x1, Y: y0}, {X: x1, Y: y1}, {X: x0, Y: y1}}
	}
	slowInTheHole := scenarios.Track{{Time: 0}, {Time: 4, At: sim.Point{X: 8}}, {Time: 44, At: sim.Point{X: 12}}, {Time: 48, At: sim.Point{X: 20}}}
	got := measureArea(scenarios.Trajectories{slowInTheHole}, [][]sim.Point{box(1, -2, 19, 2), box(7, -1, 13, 1)}).summary(60)
	if !near(got.Speed, 2, 0.01) || !near(got.Density, 1.0/60, 0.01) {
		t.Errorf("%+v", got)
	}
}

func TestALineWithAGroupCountsItsOwnTracks(t *testing.T) {
	east, west := counterflow()
	routes := comparetest.TwoWay + comparetest.FirstLine + "group = \"west\"\n" + comparetest.SecondLine
	steered := func(courses string) string {
		return strings.Replace(routes, `{ name = "east" }, { name = "west" }`, courses, 1)
	}
	for name, text := range map[string]string{
		"routes":      routes,
		"formulas":    steered(`{ name = "east", heading = ["1+y", 0] }, { name = "west", heading = ["-1-x", 0] }`),
		"targets":     steered(`{ name = "west", target = [0, 0.5] }, { name = "east", target = [10, 0.5] }`),
		"two streams": strings.Replace(routes, "mixture", "twophase", 1),
	} {
		f := runTo(t, read(t, text), 0)
		c := Measure(slices.Concat(east, west), f).Beside(f)
		own, all := c.Lines[0], c.Lines[1]
		if own.Measured.Forward.Count != 0 || own.Measured.Backward.Count != 10 || own.IsTwoWay() {
			t.Errorf("%s: the group's line has %+v", name, own.Measured)
		}
		if !all.IsTwoWay() || all.Streams[Forward].Name() != "second →" || !near(all.Measured.Backward.Flow, 0.5, 0.15) {
			t.Errorf("%s: the line for all has %+v", name, all.Measured)
		}
		if notes := strings.Join(c.Notes, "\n"); !strings.Contains(notes, "guessed") || !strings.Contains(notes, "10 to west") || strings.Contains(notes, "alike") {
			t.Errorf("%s: %s", name, notes)
		}
	}

	f := runTo(t, read(t, steered(`{ name = "east", heading = [1, 0] }, { name = "west", heading = [1, 0] }`)), 0)
	if notes := Measure(east, f).Beside(f).Notes; !strings.Contains(strings.Join(notes, ""), "20 of the 20 tracks suit several groups alike") {
		t.Errorf("groups that go the same way: %q", notes)
	}
}

func TestTheFirstFrameIsSharedOutAndSharesAreConverted(t *testing.T) {
	east, west := counterflow()
	tracks := slices.Concat(west, east)
	farLine := strings.ReplaceAll(comparetest.FirstLine, "3", "9")
	s, notes := FirstFrame(tracks, read(t, comparetest.TwoWay+farLine+comparetest.Area))
	if len(notes) != 1 {
		t.Errorf("notes: %q", notes)
	}
	start := runTo(t, s, 0)
	for g, want := range []int{len(east.At(0)), len(west.At(0))} {
		present := series(start, "present_"+s.Groups[g].Name, 1/sim.Footprint).Y[0]
		if !near(present, float64(want), 0.01) {
			t.Errorf("%s starts with %g people, not %d", s.Groups[g].Name, present, want)
		}
	}

	f := runTo(t, s, 30)
	c := Measure(tracks, f).Beside(f)
	forward := c.Lines[0].Streams[Forward]
	if curve := forward.Counts.Simulated.Y; !near(forward.Simulated.Count, 8, 0.1) || !near(curve[len(curve)-1], 8, 0.1) {
		t.Errorf("of 8 people, %+v crossed", forward.Simulated)
	}
	if !near(c.Areas[0].Simulated.Density, 5.4*f.Areas[0].Density, 1e-9) || f.Areas[0].Density == 0 || !strings.Contains(c.Notes[0], "converted") {
		t.Errorf("%+v from %+v, with %q", c.Areas[0].Simulated, f.Areas[0], c.Notes)
	}
	var curves []string
	for _, row := range c.Figure().Table()[1:] {
		curves = append(curves, row[0])
	}
	want := "first →|first →, measured|first ←|first ←, measured|first|first, measured|middle density|middle density, measured|middle speed|middle speed, measured"
	if got := strings.Join(slices.Compact(curves), "|"); got != want {
		t.Errorf("the table has %s", got)
	}
}
