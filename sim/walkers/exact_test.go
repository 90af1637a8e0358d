package walkers_test

import (
	"fmt"
	"math"
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

func brisk(rho float64) float64 { return (1.45 + 0.27*rho*rho) / (1 + 0.27*rho*rho*rho) }

func near(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	simtest.Within(t, what, got, want*(1-share), want*(1+share))
}

const torus = `domain = { x = [0, 6], y = [0, 4], cell = 0.25, edges = { left = "periodic", right = "periodic", bottom = "periodic", top = "periodic" } }`

func TestEachGroupOfAnEvenCrowdWalksByItsOwnLaw(t *testing.T) {
	s := simtest.Parse(t, `model = "walkers"
		`+torus+`
		params = { swap = 0 }
		sliders = { slow = { value = 0.6, min = 0, max = 2 } }
		group = [{ name = "brisk", heading = [3, 4] }, { name = "own", heading = [3, 4], speed = "slow*(1 - rho/5)" }]
		paint = [{ kind = "crowd", group = "brisk", density = 1.2 }, { kind = "crowd", group = "own", density = 0.8 }]`)
	s.Edits = append(s.Edits, sim.Edit{At: 1.5, Change: &sim.Change{Settings: []sim.Setting{{Key: "slow", Value: "1.5"}}}})
	run := simtest.Start(t, s, live.Options{Threads: 1})
	check := func(f *sim.Frame, own float64) {
		near(t, "the first group's flux along x", f.Flow.Groups[0][0].X, 0.6*1.2*brisk(2), 1e-5)
		near(t, "the second's along y", f.Flow.Groups[1][0].Y, 0.8*0.8*own, 1e-5)
		near(t, "the mean speed", float64(f.Fields[0][17]), (1.2*brisk(2)+0.8*own)/2, 1e-5)
		near(t, "people who see 2 /m²", f.Speeds.People[20], 48, 1e-5)
		near(t, "their speed", f.Speeds.Walked[20], (1.2*brisk(2)+0.8*own)/2, 1e-5)
		near(t, "the second's law", f.Speeds.Laws[1][20], own, 1e-5)
	}
	check(simtest.At(t, run, 1), 0.36)
	check(simtest.At(t, run, 2), 0.9)
}

// Without sight, memory or spreading, the model is Lighthill and Whitham's.
func TestAShockAndAFanMatchTheirExactSolutions(t *testing.T) {
	exact := func(x float64) float64 { // at t = 5, for V = 1 − ρ/4
		const shock, fan = 6 + 5*(1-(0.5+3)/4.0), 14
		if x < shock {
			return 0.5
		}
		return min(max(2*(1-(x-fan)/5), 0.5), 3)
	}
	var errors []float64
	for _, cell := range []float64{0.1, 0.025} {
		f := simtest.Finish(t, simtest.Parse(t, fmt.Sprintf(`model = "walkers"
			until = 5
			domain = { x = [0, 24], y = [0, %g], cell = %[1]g, edges = { left = "open", right = "open" } }
			params = { speed = "1 - rho/4", beta = 0, sight = 0, ahead = %[1]g, press = 0 }
			group = [{ heading = [1, 0] }]
			paint = [{ kind = "crowd", density = "x > 6 and x < 14 ? 3 : 0.5" }]`, cell)))
		off := 0.0
		for i, rho := range f.Groups[0] {
			off += math.Abs(float64(rho)-exact(f.Grid.Centre(i).X)) / 32 * cell
		}
		errors = append(errors, off)
	}
	simtest.Within(t, "error on the fine grid", errors[1], 0, 0.01)
	simtest.Within(t, "against the coarse one", errors[1]/errors[0], 0, 0.5)
}

// People stand still where β∇ρ = e, so n of them for each metre of wall pile up to √(2n/β).
func TestACrowdAgainstAWallIsARamp(t *testing.T) {
	f := simtest.Finish(t, simtest.Parse(t, `model = "walkers"
		until = 40
		domain = { x = [0, 6], y = [0, 1], cell = 0.125 }
		params = { beta = 0.5 }
		group = [{ heading = [1, 0] }]
		paint = [{ kind = "crowd", people = 4 }]`))
	for cell, rho := range f.Groups[0][:f.Grid.Cols] {
		if want := max(4-(6-f.Grid.Centre(cell).X)/0.5, 0); math.Abs(float64(rho)-want) > 0.01 {
			t.Errorf("the density in column %d is %g, want %g", cell, rho, want)
		}
	}
}

func TestTheMemoryOfACrushFades(t *testing.T) {
	run := simtest.Start(t, simtest.Parse(t, `model = "walkers"
		`+torus+`
		params = { press = 0.4, memory = 3 }
		group = [{ heading = [1, 0] }]
		paint = [{ kind = "crowd", density = 4 }, { at = 30, kind = "crowd", density = 2 }]`), live.Options{Threads: 1})
	near(t, "speed in the crush", float64(simtest.At(t, run, 29).Fields[0][0]), brisk(4), 1e-4)
	for _, since := range []float64{0.5, 3, 6, 25} {
		speed := float64(simtest.At(t, run, 30+since).Fields[0][0])
		near(t, fmt.Sprintf("speed %g s later", since), speed, brisk(2-0.4*(4-2)*math.Exp(-since/3)), 0.02)
	}
}

func TestNobodySeesThroughAWall(t *testing.T) {
	f := simtest.Finish(t, simtest.Parse(t, `model = "walkers"
		until = 3
		domain = { x = [0, 6], y = [0, 4], cell = 0.25, edges = { left = "periodic", right = "periodic" } }
		params = { sight = 1.5 }
		group = [{ name = "few", heading = [1, 0] }, { name = "many", heading = [-1, 0] }]
		paint = [
			{ kind = "wall", rect = [0, 1.99, 6, 2.01] },
			{ kind = "crowd", group = "few", rect = [0, 0, 6, 2], density = 0.5 }, { kind = "crowd", group = "many", rect = [0, 2, 6, 4], density = 4 },
		]`))
	beside, _ := f.Grid.Locate(sim.Point{X: 3, Y: 1.9})
	near(t, "speed beside the wall", float64(f.Fields[0][beside]), brisk(0.5), 0.005)
	near(t, "density there", float64(f.Felt(0, beside)), 0.5, 0.005)
}

func TestOncomingPeopleSlowAnEvenCrowdMore(t *testing.T) {
	for heading, against := range map[string]float64{"1, 0": 0, "0, 1": 0.5, "-1, 0": 1} {
		f := simtest.Finish(t, simtest.Parse(t, `model = "walkers"
			until = 0.5
			`+torus+`
			params = { swap = 0, keep_right = 0, oncoming = 2 }
			group = [{ name = "a", heading = [1, 0] }, { name = "b", heading = [`+heading+`] }]
			paint = [{ kind = "crowd", group = "a", density = 0.4 }, { kind = "crowd", group = "b", density = 0.6 }]`))
		near(t, "flux against "+heading, f.Flow.Groups[0][0].X, 0.4*brisk(1+2*against*0.6/3), 1e-5)
	}
}

func TestPackedGroupsSwapAtTheirRate(t *testing.T) {
	f := simtest.Finish(t, simtest.Parse(t, `model = "walkers"
		until = 1
		`+torus+`
		params = { swap = 0.35, keep_right = 0 }
		group = [{ name = "a", heading = [1, 0] }, { name = "b", heading = [-1, 0] }]
		paint = [{ kind = "crowd", group = "a", density = 3 }, { kind = "crowd", group = "b", density = 4 }]`))
	near(t, "the one's flux", f.Flow.Groups[0][0].X, 0.35/7*3*4, 1e-5)
	near(t, "the other's", -f.Flow.Groups[1][0].X, 0.35/7*3*4, 1e-5)
}
