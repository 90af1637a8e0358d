package walkers_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

// counterflowRing is a corridor 4 m wide whose ends are joined, with two opposed groups mixed at random.
func counterflowRing(t *testing.T, density float64, overrides ...string) *sim.Scenario {
	return simtest.Parse(t, fmt.Sprintf(`model = "walkers"
		until = 60
		domain = { x = [0, 16], y = [0, 4], cell = 0.2, edges = { left = "periodic", right = "periodic" } }
		group = [{ name = "east", heading = [1, 0] }, { name = "west", heading = [-1, 0] }]
		paint = [
			{ kind = "crowd", group = "east", people = %g, noise = 0.5, grain = 0.5 },
			{ kind = "crowd", group = "west", people = %[1]g, noise = 0.5, grain = 0.5 },
		]`, density*32), overrides...)
}

// progress is the mean speed at which the people of a counterflowRing get along it.
func progress(f *sim.Frame) float64 {
	var flux float64
	for g, way := range []float64{1, -1} {
		for _, sample := range f.Flow.Groups[g] {
			flux += way * sample.X
		}
	}
	side := float64(f.Flow.Stride) * f.Grid.Cell
	return flux * side * side / f.People.Present
}

// The speeds are the means of the Jülich two-way runs (doi 10.34735/ped.2009.14).
func TestCounterflowFormsLanesAndKeepsItsMeasuredSpeed(t *testing.T) {
	for density, measured := range map[float64]float64{0.5: 1.41, 1: 1.18, 1.5: 0.89, 2: 0.70, 2.5: 0.49, 3: 0.40} {
		t.Run(fmt.Sprint(density), func(t *testing.T) {
			t.Parallel()
			f := simtest.Finish(t, counterflowRing(t, density))
			simtest.Within(t, "speed", progress(f), 0.8*measured, 1.2*measured)
			simtest.Within(t, "lanes", simtest.Latest(t, f, "lanes"), 2, 4)
		})
	}
}

func TestNoSeedClogs(t *testing.T) {
	for seed := range 24 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			if seed >= 3 {
				simtest.Long(t)
			}
			t.Parallel()
			f := simtest.Finish(t, counterflowRing(t, 2, fmt.Sprint("seed=", seed+2)))
			simtest.Within(t, "speed", progress(f), 0.8*0.70, 1.2*0.70)
			simtest.Within(t, "lanes", simtest.Latest(t, f, "lanes"), 2, 4)
		})
	}
}

func TestPeopleKeepToTheSideThatTheyAreUsedTo(t *testing.T) {
	t.Parallel()
	for habit, least := range map[string]float64{"2": 0.9, "-2": 0} {
		s := counterflowRing(t, 0.5, "keep_right="+habit, "dodge=0")
		s.Until = 20
		f, onTheRight := simtest.Finish(t, s), 0.0
		for _, rho := range f.Groups[0][:f.Grid.Len()/2] {
			onTheRight += float64(rho) * f.Grid.Cell * f.Grid.Cell
		}
		simtest.Within(t, "H = "+habit+": share of those going east in the south half", onTheRight/16, least, least+0.1001)
	}
}

func TestLanesAreCounted(t *testing.T) {
	for name, c := range map[string]struct {
		headings   [2]string
		lane, ends string // the first is where the first group stands
		want       float64
	}{
		"mixed":             {[2]string{"1, 0", "-1, 0"}, "", "", 0},
		"head to head":      {[2]string{"1, 0", "-1, 0"}, "x < 4", "", 0},
		"going the one way": {[2]string{"1, 0", "1, 0"}, "y < 4", "", 0},
		"two":               {[2]string{"1, 0", "-1, 0"}, "y < 4", "", 2},
		"five upright":      {[2]string{"0, 1", "0, -1"}, "floor(x/1.6) % 2 == 0", "", 5},
		"behind a wall":     {[2]string{"1, 0", "-1, 0"}, "floor(y) % 2 == 0", `{ kind = "wall", rect = [0, 3.99, 8, 4.01] }`, 4},
	} {
		first, second := "", ""
		if c.lane != "" {
			first, second = fmt.Sprintf(", where = %q", c.lane), fmt.Sprintf(`, where = "not (%s)"`, c.lane)
		}
		f := simtest.At(t, simtest.Start(t, simtest.Parse(t, fmt.Sprintf(`model = "walkers"
			domain = { x = [0, 8], y = [0, 8], cell = 0.2 }
			group = [{ name = "a", heading = [%s] }, { name = "b", heading = [%s] }]
			paint = [{ kind = "crowd", group = "a", density = 1%s }, { kind = "crowd", group = "b", density = 1%s }, %s]`,
			c.headings[0], c.headings[1], first, second, c.ends)), live.Options{Threads: 1}), 0)
		simtest.Within(t, name, simtest.Latest(t, f, "lanes"), c.want, c.want)
	}
}

// stripeNormal is the direction in degrees of the strongest wave in the difference of two groups on a square floor,
// and the share of the greatest possible variance that the difference has.
func stripeNormal(f *sim.Frame) (degrees, contrast float64) {
	n := f.Grid.Cols
	fft, rows := fourier.NewCmplxFFT(n), make([][]complex128, n)
	var variance, most float64
	for j := range rows {
		rows[j] = make([]complex128, n)
		for i := range n {
			a, b := float64(f.Groups[0][j*n+i]), float64(f.Groups[1][j*n+i])
			rows[j][i], variance, most = complex(a-b, 0), variance+(a-b)*(a-b), most+(a+b)*(a+b)
		}
		fft.Coefficients(rows[j], rows[j])
	}
	column, strongest := make([]complex128, n), 0.0
	for i := range n {
		for j := range n {
			column[j] = rows[j][i]
		}
		for j, c := range fft.Coefficients(column, column) {
			if cmplx.Abs(c) > strongest && i+j > 0 {
				strongest, degrees = cmplx.Abs(c), math.Mod(math.Atan2(fft.Freq(j), fft.Freq(i))*180/math.Pi+360, 180)
			}
		}
	}
	return degrees, variance / most
}

// Mullick et al. (2022) found real people's stripes at right angles to the bisector.
func TestStripesLieAcrossTheBisector(t *testing.T) {
	for _, angle := range []float64{30, 60, 90, 120, 150} {
		t.Run(fmt.Sprint(angle), func(t *testing.T) {
			t.Parallel()
			sin, cos := math.Sincos(angle * math.Pi / 180)
			normal, contrast := stripeNormal(simtest.Finish(t, simtest.Parse(t, fmt.Sprintf(`model = "walkers"
				until = 30
				domain = { x = [0, 16], y = [0, 16], cell = 0.2, edges = { left = "periodic", right = "periodic", bottom = "periodic", top = "periodic" } }
				params = { keep_right = 0 }
				group = [{ name = "a", heading = [1, 0] }, { name = "b", heading = [%f, %f] }]
				paint = [
					{ kind = "crowd", group = "a", density = 0.5, noise = 0.5, grain = 0.5 },
					{ kind = "crowd", group = "b", density = 0.5, noise = 0.5, grain = 0.5 },
				]`, cos, sin))))
			simtest.Within(t, "the stripes' normal", normal, angle/2-10, angle/2+10)
			simtest.Within(t, "contrast", contrast, 0.2, 1)
		})
	}
}

func TestFourStreamsGetThroughAJunction(t *testing.T) {
	for flow, least := range map[float64]float64{1.5: 0.95, 2: 0.9} {
		t.Run(fmt.Sprint(flow), func(t *testing.T) {
			simtest.Long(t)
			t.Parallel()
			paints := `{ kind = "wall" }, { kind = "floor", rect = [-8, -2, 8, 2] }, { kind = "floor", rect = [-2, -8, 2, 8] },`
			for _, way := range [][2]sim.Side{{sim.Left, sim.Right}, {sim.Right, sim.Left}, {sim.Bottom, sim.Top}, {sim.Top, sim.Bottom}} {
				paints += fmt.Sprintf(`{ kind = "inlet", group = "%s", edge = "%[1]s", span = [-2, 2], flow = %[3]g, noise = 0.5, grain = 0.5 },
					{ kind = "exit", group = "%[1]s", edge = "%[2]s", span = [-2, 2] },`, way[0], way[1], flow)
			}
			run := simtest.Start(t, simtest.Parse(t, `model = "walkers"
				domain = { x = [-8, 8], y = [-8, 8], cell = 0.2 }
				group = [{ name = "left" }, { name = "right" }, { name = "bottom" }, { name = "top" }]
				paint = [`+paints+"]"), live.Options{Threads: 1})
			settled := simtest.At(t, run, 50).People.Left
			simtest.Within(t, "share that passes", (simtest.At(t, run, 150).People.Left-settled)/(4*flow*100), least, 1.02)
		})
	}
}
