package live_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

// torus is an even crowd of two streams on a floor without edges. With u = 0.3 and v = 0.1, both walk at 0.6.
func torus(t *testing.T, u, v, paints string, overrides ...string) *sim.Scenario {
	t.Helper()
	return simtest.Parse(t, fmt.Sprintf(`model = "twophase"
		until = 0.5
		domain = { x = [0, 1], y = [0, 1], cell = 0.015625, edges = "periodic" }
		group = [{ name = "u", heading = %s }, { name = "v", heading = %s }]
		paint = [{ kind = "crowd", group = "u", density = 0.3 }, { kind = "crowd", group = "v", density = 0.1 }, %s]`, u, v, paints), overrides...)
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	simtest.Within(t, what, got, want-tolerance, want+tolerance)
}

func TestOpposedStreamsAreMeasuredExactly(t *testing.T) {
	for _, adaptive := range []string{"adaptive=false", "adaptive=true"} {
		f := simtest.Finish(t, torus(t, "[3, 4]", "[-3, -4]", `{ kind = "area", name = "a", circle = [0.4, 0.5, 0.21] },
			{ kind = "line", name = "all", points = [[0.5, 0], [0.5, 1]] }, { kind = "line", name = "v", group = "v", points = [[0.5, 0], [0.5, 1]] }`, adaptive))
		all, v := f.Counts[0], f.Counts[1]
		near(t, "density", f.Areas[0].Density, 0.4, 1e-6)
		near(t, "speed", f.Areas[0].Speed, 0.6, 1e-6)
		near(t, "the last speed", simtest.Latest(t, f, "speed_a"), 0.6, 1e-6)
		near(t, "forward flow", all.Forward.Flow, 0.3*0.6*0.6, 1e-6)
		near(t, "backward flow", all.Backward.Flow, 0.1*0.6*0.6, 1e-6)
		near(t, "net count", simtest.Latest(t, f, "line_all"), 0.2*0.6*0.6*0.5, 1e-6)
		near(t, "count of v", v.Count, -0.1*0.6*0.6*0.5, 1e-6)
		near(t, "forward count of v", v.Forward.Count, 0, 0)
	}
}

// On the grid these lines are staircases, which a stream that runs along them passes both ways.
func TestWalkingAlongALineIsNoCrossing(t *testing.T) {
	for _, way := range [][2]float64{{32, 32}, {40, 16}, {-7, 31}, {45, -1}} {
		heading, back := fmt.Sprintf("[%g, %g]", way[0], way[1]), fmt.Sprintf("[%g, %g]", -way[0], -way[1])
		line := fmt.Sprintf(`{ kind = "line", name = "l", points = [[0.25, 0.25], [%g, %g]] }`, 0.25+way[0]/64, 0.25+way[1]/64)
		crossed := simtest.Finish(t, torus(t, heading, back, line)).Counts[0]
		near(t, "crossings along "+heading, crossed.Forward.Count+crossed.Backward.Count, 0, 1e-7)
	}
}

func TestOneGroupCrossesALineBothWays(t *testing.T) {
	f := simtest.Finish(t, torus(t, `["y < 0.5 ? 1 : -1", 0]`, "[0, 1]", `{ kind = "line", name = "l", group = "u", points = [[0.5, 0], [0.52, 1]] }`))
	near(t, "forward", f.Counts[0].Forward.Count, 0.3*0.6*0.5*0.5, 1e-4)
	near(t, "backward", f.Counts[0].Backward.Count, 0.3*0.6*0.5*0.5, 1e-4)
}

// The crowd walks to a wall or a target and stands there, while its scheme goes on working.
func TestAStandingCrowdCrossesNothing(t *testing.T) {
	for model, density := range map[string]float64{"pressure": 2, "lagrangian": 1, "mixture": 0.4, "twophase": 0.4} {
		run := simtest.Start(t, simtest.Parse(t, fmt.Sprintf(`model = %q
			domain = { x = [0, 8], y = [0, 8], cell = 0.5 }
			group = [{ name = "g", target = [4, 4] }]
			paint = [{ kind = "crowd", circle = [4, 4, 3], density = %g }, { kind = "area", name = "a", rect = [3, 3, 5, 5] },
				{ kind = "line", name = "l", points = [[3.1, 0], [5.9, 8]] }]`, model, density)), live.Options{Threads: 1})
		before := simtest.At(t, run, 40).Counts[0]
		f := simtest.At(t, run, 60)
		crossings := f.Counts[0].Forward.Count + f.Counts[0].Backward.Count - before.Forward.Count - before.Backward.Count
		near(t, model+": crossings for each person", crossings/f.People.Present, 0, 0.01)
		near(t, model+": speed", f.AreasNow[0].Speed, 0, 0.02)
	}
}

func TestAnAreaKeepsAnyShape(t *testing.T) {
	for shape, size := range map[string]float64{
		`rect = [0.103, 0.2, 0.51, 0.777]`: 0.407 * 0.577,
		`rect = [0.5, 0.5, 3, 3]`:          0.25,
		`ellipse = [0.5, 0.5, 0.3, 0.1]`:   math.Pi * 0.03,
		`wkt = "POLYGON ((0 0, 1 0, 0 1, 0 0), (0.1 0.1, 0.3 0.1, 0.3 0.3, 0.1 0.3, 0.1 0.1))"`: 0.46,
		`points = [[0.2, 0.2], [0.8, 0.2], [0.8, 0.8]], width = 0.125`:                          0.15 + (1.25*math.Pi-1)/256,
		`where = "abs(hypot(x - 0.5, y - 0.5) - 0.3) < 0.1"`:                                    math.Pi * 0.12,
		`edge = "left"`: 1.0 / 64,
		`at = 0`:        1,
	} {
		f := simtest.At(t, simtest.Start(t, torus(t, "[1, 0]", "[0, 1]", `{ kind = "area", name = "a", `+shape+` }`), live.Options{}), 0.02)
		area := f.Floor.Areas[0]
		near(t, shape+": size", area.Size/size, 1, 0.01)
		near(t, shape+": density", f.Areas[0].Density, 0.4, 1e-6)
		near(t, shape+": speed", f.Areas[0].Speed, 0.6, 1e-6)
		near(t, shape+": size within the outlines", outlined(area.Outlines)/size, 1, 0.04)
	}
}

// outlined samples how much of the unit square an odd number of rings surround.
func outlined(outlines [][]sim.Point) (size float64) {
	const across = 64
	var rings []orb.Ring
	for _, outline := range outlines {
		var ring orb.Ring
		for _, p := range outline {
			ring = append(ring, orb.Point{p.X, p.Y})
		}
		rings = append(rings, ring)
	}
	for i := range across * across {
		at, inside := orb.Point{(float64(i%across) + 0.47) / across, (float64(i/across) + 0.41) / across}, false
		for _, ring := range rings {
			inside = inside != planar.RingContains(ring, at)
		}
		if inside {
			size += 1.0 / (across * across)
		}
	}
	return size
}

func TestAnAreaLeavesOutWallsAndEmptyTime(t *testing.T) {
	run := simtest.Start(t, simtest.Parse(t, `model = "pressure"
		domain = { x = [0, 10], y = [0, 4], cell = 0.25, edges = { left = "periodic", right = "periodic" } }
		group = [{ name = "g", heading = [1, 0] }]
		paint = [{ kind = "area", name = "hall", rect = [2, 0, 6, 4] }, { kind = "area", name = "walled", rect = [2, 0, 6, 1] },
			{ kind = "wall", rect = [0, 0, 10, 1.0625] }, { kind = "crowd", at = 5, density = 1 }]`), live.Options{Threads: 1})
	f := simtest.At(t, run, 10)
	areas := run.Summary().Areas
	near(t, "size", f.Floor.Areas[0].Size, 4*2.9375, 0)
	near(t, "density", areas["hall"].Density, 1, 1e-5)
	if areas["hall"].Service != "D" || areas["walled"] != (sim.AreaSummary{Service: "A"}) {
		t.Errorf("the areas have %+v", areas)
	}
	if !slices.ContainsFunc(f.Warnings, func(w string) bool { return strings.Contains(w, "walled holds no floor") }) {
		t.Errorf("the warnings are %q", f.Warnings)
	}
}

func TestCurvesKeepTheirOrderAndWhatWasErased(t *testing.T) {
	s := torus(t, "[1, 0]", "[-1, 0]", `{ kind = "area", name = "a" }, { kind = "line", name = "k", points = [[0.5, 0], [0.5, 1]] },
		{ kind = "line", at = 0.25, name = "l", group = "v", points = [[0.5, 1], [0.5, 0]] }, { kind = "floor", at = 0.25, name = "a" }`)
	s, err := scenarios.Read("saved", strings.NewReader(string(scenarios.Marshal(s))))
	if err != nil {
		t.Fatal(err)
	}
	f := simtest.Finish(t, s)
	var keys []string
	for _, curve := range f.Series.Curves {
		keys = append(keys, curve.Key)
	}
	if got := strings.Join(keys, " "); !strings.HasSuffix(got, "segregation line_k line_l forward_k backward_k forward_l backward_l density_a speed_a") {
		t.Errorf("the curves are %s", got)
	}
	near(t, "backward_k", simtest.Latest(t, f, "backward_k"), 0.1*0.6*0.5, 1e-6)
	near(t, "forward_l", simtest.Latest(t, f, "forward_l"), 0.1*0.6*0.25, 1e-6)
	near(t, "the erased area's density now", simtest.Latest(t, f, "density_a"), 0, 0)
	near(t, "and its mean", f.Areas[0].Density, 0.4, 1e-6)
}

func TestAnIntricateAreaIsMeasuredAndSaysHowItIsDrawn(t *testing.T) {
	f := simtest.At(t, simtest.Start(t, torus(t, "[1, 0]", "[0, 1]", `{ kind = "area", name = "a", where = "sin(1500*x) > 0" }`), live.Options{}), 0)
	near(t, "size", f.Floor.Areas[0].Size, 0.5, 0.01)
	if len(f.Remarks) != 1 || !strings.Contains(f.Remarks[0].Text, "too intricate") || len(f.Floor.Areas[0].Outlines) != 1 {
		t.Errorf("the remarks are %v", f.Remarks)
	}
}

func TestBadLinesAndAreasAreRefused(t *testing.T) {
	for paint, want := range map[string]string{
		`kind = "area", rect = [0, 0, 1, 1]`:                                "paint.name",
		`kind = "area", name = "a/b"`:                                       "file name",
		`kind = "area", name = "a", group = "u"`:                            "does not apply",
		`kind = "area", name = "a", rect = [0, 0, 0, 1]`:                    "no width or no height",
		`kind = "area", name = "a", points = [[0, 0], [1, 0], [1, 1]]`:      "wkt polygon",
		`kind = "line", name = "l", group = "w", points = [[0, 0], [1, 1]]`: `no group "w"`,
	} {
		_, err := scenarios.Read("bad", strings.NewReader(`format = 1
			model = "twophase"
			domain = { x = [0, 1], y = [0, 1], cell = 0.1 }
			group = [{ name = "u" }]
			paint = [{ `+paint+` }]`))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", paint, err, want)
		}
	}
}
