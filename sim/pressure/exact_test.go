package pressure_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

// strip is a floor 100 m long and two cells wide, with a crowd heading along it.
func strip(t *testing.T, cell float64, edges, density string, overrides ...string) *sim.Scenario {
	return simtest.Parse(t, fmt.Sprintf(`model = "pressure"
		domain = { x = [-50, 50], y = [0, %g], cell = %g, edges = %q }
		group = [{ heading = [1, 0] }]
		paint = [{ kind = "crowd", density = %q }]`, 2*cell, cell, edges, density), overrides...)
}

// damBreak is the isothermal gas's density at x/t, from rest: a fan to the left and a shock to the right.
func damBreak(left, right, c, speed float64) float64 {
	lo, hi := right, left
	for range 60 {
		if middle := (lo + hi) / 2; math.Log(left/middle) > (middle-right)/math.Sqrt(middle*right) {
			lo = middle
		} else {
			hi = middle
		}
	}
	if speed > c*math.Sqrt(lo/right) {
		return right
	}
	return min(max(left*math.Exp(-1-speed/c), lo), left)
}

func TestIsothermalRiemannProblem(t *testing.T) {
	const until = 15
	errorAt := func(cell float64, kernel string, upright bool) float64 {
		s := strip(t, cell, "wall", "x < 0 ? 4 : 1", "tau=1e6")
		if upright {
			s.Domain.X, s.Domain.Y, s.Edits[0].Paint.Density = s.Domain.Y, s.Domain.X, "y < 0 ? 4 : 1"
		}
		f, sum := simtest.At(t, simtest.Start(t, s, live.Options{Kernel: kernel}), until), 0.0
		for i, rho := range f.Groups[0] {
			x := f.Grid.Centre(i).X
			if upright {
				x = f.Grid.Centre(i).Y
			}
			sum += math.Abs(float64(rho) - damBreak(4, 1, 1.2, x/until))
		}
		return sum / float64(f.Grid.Len())
	}
	coarse, fine := errorAt(0.5, "", false), errorAt(0.125, "", false)
	simtest.Within(t, "mean error at h = 0.125", fine, 0, 0.006)
	simtest.Within(t, "its fall from h = 0.5", coarse/fine, 3, 5)
	for _, kernel := range live.Kernels() {
		simtest.Within(t, kernel+" along y against the best along x", errorAt(0.5, kernel, true)/coarse, 0.999, 1.001)
	}
}

func TestSmallWavesGrowOnlyWhereTheLawIsSteeperThanSound(t *testing.T) {
	const rho, tau, k = 3.65, 0.61, 2 * math.Pi / 10
	steepness := 0.15 * rho * rho * 1.034 * math.Exp(-0.075*rho*rho) // ρ|f′| = 0.76
	for _, c := range []float64{0.66, 0.73, 0.79, 0.86} {
		s := strip(t, 0.125, "periodic", "3.65 + 0.005*sin(2*pi*x/10)", fmt.Sprint("c0=", c))
		run := simtest.Start(t, s, live.Options{})
		amplitude := func(time float64) float64 {
			f, sum := simtest.At(t, run, time), 0i
			for i, value := range f.Groups[0] {
				sum += complex(float64(value)-rho, 0) * cmplx.Rect(1, k*f.Grid.Centre(i).X)
			}
			return cmplx.Abs(sum)
		}
		rate := -math.Log(amplitude(10)/amplitude(50)) / 40
		// In the crowd's frame, σ² + σ/τ + c₀²k² − ik·ρ|f′|/τ = 0.
		theory := real(-1/(2*tau) + cmplx.Sqrt(complex(1/(4*tau*tau)-c*c*k*k, k*steepness/tau)))
		simtest.Within(t, fmt.Sprintf("c₀ = %g: growth over theory's %.4f/s", c, theory), rate/theory, 0.95, 1.05)
		curve := run.Frame().Diagram.Dispersion
		simtest.Within(t, "the plotted curve over theory", curve.Y[3]/theory, 0.93, 1.07) // k is its fourth sample
		if d := run.Frame().Diagram; (rate > 0) != (steepness > c) || d.Unstable[36] != (rate > 0) || d.Unstable[10] {
			t.Errorf("c₀ = %g: rate %g, shaded %v", c, rate, d.Unstable[36])
		}
	}
}

func TestPushingBuildsUpLinearlyIntoAnEvenCrowd(t *testing.T) {
	for _, sweeps := range []string{"sweeps=1", "sweeps=3"} {
		s := strip(t, 0.25, "periodic", "6", sweeps)
		s.Edits = append(s.Edits, sim.Edit{Paint: &sim.Paint{Kind: sim.PaintPanic, Level: "0.4", Shape: sim.Shape{Kind: sim.ShapeWhere, Text: "abs(x) < 5"}}})
		f := simtest.Start(t, s, live.Options{}).Frame()
		// Panic is 0.4 × ½ and k(6) = 600, over the 5 m to the middle.
		simtest.Within(t, "P₂ in the middle", float64(slices.Max(field(f, "pressure"))), 594, 606)
		simtest.Within(t, "total pressure there", float64(slices.Max(field(f, "total_pressure")))-60*1.44*6, 594, 606)
	}
}

func TestPushingDoesNotActThroughAWall(t *testing.T) {
	left := func(otherSide string) []float32 {
		s := strip(t, 0.5, "wall", "x < 0.25 ? 5.5 : "+otherSide)
		wall := sim.Paint{Kind: sim.PaintWall, Shape: sim.Shape{Kind: sim.ShapeRect, Numbers: []float64{0.2, 0, 0.3, 1}}}
		zone := sim.Paint{Kind: sim.PaintPanic, Shape: sim.Shape{Kind: sim.ShapeWhere, Text: "abs(x) < 5"}}
		s.Edits = append([]sim.Edit{{Paint: &wall}, {Paint: &zone}}, s.Edits...)
		f := simtest.At(t, simtest.Start(t, s, live.Options{}), 0.05) // one step, so that its length is the same
		return slices.Concat(f.Groups[0][:100], field(f, "pressure")[:100])
	}
	if alone := left("0"); !slices.Equal(alone, left("6.5")) || alone[199] == 0 {
		t.Error("the crowd behind the wall made a difference, or nobody pushed")
	}
}

func TestAnInletDeliversItsFlow(t *testing.T) {
	for _, shape := range []string{`edge = "left"`, `edge = "bottom", span = [2, 5]`, `circle = [5, 5, 2]`} {
		for _, edges := range []string{"wall", "open", "periodic"} {
			s := simtest.Parse(t, fmt.Sprintf(`model = "pressure"
				until = 10
				domain = { x = [0, 30], y = [0, 10], cell = 0.5, edges = %q }
				paint = [{ kind = "exit", edge = "right" }, { kind = "inlet", flow = "0.2*t", %s }]`, edges, shape))
			people := simtest.Finish(t, s).People
			if simtest.Within(t, "imbalance", simtest.Imbalance(people), 0, 1e-5); edges != "open" { // which lets in more
				simtest.Within(t, shape+", "+edges+": entered", people.Entered, 9.999, 10.001)
			}
		}
	}
}

// With no wish to walk, an even crowd is at rest against walls of any shape.
func TestSlantedWallsDoNotStirACrowdAtRest(t *testing.T) {
	f := simtest.Finish(t, simtest.Parse(t, `model = "pressure"
		until = 60
		domain = { x = [0, 8], y = [0, 6], cell = 0.25 }
		params = { speed = "0" }
		paint = [
			{ kind = "wall", circle = [2.1, 3, 1.2] }, { kind = "wall", points = [[4, 1], [7, 4.6]], width = 0.03 },
			{ kind = "crowd", density = 2 },
		]`))
	simtest.Within(t, "highest speed", float64(slices.Max(field(f, "speed"))), 0, 1e-3)
	for cell, flags := range f.Floor.Cells {
		if felt := f.Felt(0, cell); flags == 0 && math.Abs(float64(felt)-2) > 0.02 {
			t.Fatalf("the density is %g at %v", felt, f.Grid.Centre(cell))
		}
	}
}
