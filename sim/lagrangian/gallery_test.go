package lagrangian_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

func finish(t *testing.T, name string, overrides ...string) *sim.Frame {
	t.Helper()
	f := simtest.Finish(t, simtest.Gallery(t, name, overrides...))
	if err := wholeMesh(f); err != nil || simtest.Imbalance(f.People) > 1e-9 {
		t.Fatal(err, f.People)
	}
	return f
}

func centroid(m *sim.Mesh, t sim.Triangle) sim.Point {
	a, b, c := m.Vertices[t.Corners[0]].At, m.Vertices[t.Corners[1]].At, m.Vertices[t.Corners[2]].At
	return sim.Point{X: (a.X + b.X + c.X) / 3, Y: (a.Y + b.Y + c.Y) / 3}
}

// remeshed is the share of people in triangles that were ever remeshed.
func remeshed(f *sim.Frame) (share float64) {
	for _, t := range f.Mesh.Triangles {
		if t.Remeshed >= 0 {
			share += t.People / f.People.Present
		}
	}
	return share
}

// exactJam is the density at 60 s, by kinematic wave theory.
func exactJam(x float64) float64 {
	switch {
	case x < -80+0.1444*60 || x > 1.3*60:
		return 0
	case x < -0.4333*60:
		return 4.05
	}
	return 1.35
}

// wholeError is ∫|ρ − exact| over the people, where the density lies and also where it should.
func wholeError(pieces func(visit func(from, to, density float64))) (sum float64) {
	const step = 0.01
	profile := make([]float64, int(220/step))
	pieces(func(from, to, density float64) {
		for i := int((from + 100) / step); i < int((to+100)/step); i++ {
			profile[i] += density
		}
	})
	for i, density := range profile {
		sum += math.Abs(density-exactJam((float64(i)+0.5)*step-100)) * step
	}
	return sum / (80 * 4.05)
}

// meshProfile cuts the mesh along several lines, to compare it with a one-dimensional solution.
func meshProfile(m *sim.Mesh) func(visit func(from, to, density float64)) {
	return func(visit func(from, to, density float64)) {
		const lines = 30
		for line := range lines {
			y := 11.25 * (float64(line) + 0.43) / lines
			for _, t := range m.Triangles {
				var xs []float64
				for k := range 3 {
					if a, b := m.Vertices[t.Corners[k]].At, m.Vertices[t.Corners[(k+1)%3]].At; (a.Y < y) != (b.Y < y) {
						xs = append(xs, a.X+(b.X-a.X)*(y-a.Y)/(b.Y-a.Y))
					}
				}
				if len(xs) == 2 {
					visit(slices.Min(xs), slices.Max(xs), t.People/t.Area/lines)
				}
			}
		}
	}
}

// godunov solves the jam on a fixed grid of square cells, of which count cover the 158 m that people visit.
func godunov(count int) func(visit func(from, to, density float64)) {
	h := 80 / math.Round(80/math.Sqrt(158*11.25/float64(count)))
	rho := make([]float64, int(180/h))
	for i := range int(math.Round(80 / h)) {
		rho[i] = 4.05
	}
	steps := math.Ceil(60 * 1.3 / (0.9 * h))
	for range int(steps) {
		in := 0.0
		for i := range len(rho) - 1 {
			out := min(1.3*rho[i], 1.3*1.35, 1.3/3*(5.4-rho[i+1]))
			rho[i], in = rho[i]+60/steps/h*(in-out), out
		}
	}
	return func(visit func(from, to, density float64)) {
		for i, density := range rho {
			visit(float64(i)*h-80, float64(i+1)*h-80, density)
		}
	}
}

func TestDissolvingJam(t *testing.T) {
	simtest.Long(t)
	t.Parallel()
	most := 0.12
	for _, cell := range []string{"2", "1", "0.5"} {
		f := finish(t, "dissolving-jam", "domain.cell="+cell)
		count := len(f.Mesh.Triangles)
		simtest.Within(t, fmt.Sprint("E with ", count, " triangles"), f.Exact.Error, 0.01, most)
		most = 0.85 * f.Exact.Error
		// The front is smeared. A sharp one here would leave as many people above the critical density.
		tail, excess := 0.0, 0.0
		for _, triangle := range f.Mesh.Triangles {
			tail, excess = min(tail, f.Mesh.Vertices[triangle.Corners[0]].At.X), excess+max(triangle.People-1.35*triangle.Area, 0)
		}
		simtest.Within(t, "front", tail+excess/(2.7*11.25), -27.5, -24.5)
		simtest.Within(t, "people", f.People.Initial, 3644.9, 3645.1)
		simtest.Within(t, "share remeshed", remeshed(f), 0, 0)
		t.Logf("over the whole floor: mesh %.3f, fixed grid %.3f", wholeError(meshProfile(f.Mesh)), wholeError(godunov(count)))
	}
}

func TestGathering(t *testing.T) {
	t.Parallel()
	check := func(beta, radius, most float64, cell string) float64 {
		f := finish(t, "gathering", fmt.Sprint("beta=", beta), "domain.cell="+cell)
		squares := 0.0
		for _, triangle := range f.Mesh.Triangles {
			p := centroid(f.Mesh, triangle)
			squares += triangle.People * (p.X*p.X + p.Y*p.Y)
		}
		name := fmt.Sprintf("β = %g, %d triangles: ", beta, len(f.Mesh.Triangles))
		simtest.Within(t, name+"E", f.Exact.Error, 0, most)
		simtest.Within(t, name+"radius over R", math.Sqrt(squares/f.People.Present/0.3)/radius, 0.98, 1.02)
		simtest.Within(t, name+"mean speed", simtest.Latest(t, f, "mean_speed"), 0, 0.03)
		return f.Exact.Error
	}
	for beta, radius := range map[float64]float64{5: 17.16, 20: 27.24, 40: 34.32, 80: 43.24} {
		check(beta, radius, 0.05, "2.5")
	}
	check(10, 21.62, check(10, 21.62, check(10, 21.62, 0.05, "5"), "2.5"), "1.25")
}

func TestCorner(t *testing.T) {
	t.Parallel()
	f := finish(t, "corner")
	simtest.Within(t, "people", f.People.Present, 378, 383)
	simtest.Within(t, "share past the corner", simtest.People(f, func(p sim.Point) bool { return p.X > 0 && p.Y < 0 })/f.People.Present, 0.9, 1.0001)
}

func TestPillars(t *testing.T) {
	t.Parallel()
	run := simtest.Start(t, simtest.Gallery(t, "pillars"), live.Options{})
	before := simtest.At(t, run, 70).People.Left
	f, kept := simtest.At(t, run, 80), 0.0
	if err := wholeMesh(f); err != nil {
		t.Fatal(err)
	}
	for _, triangle := range f.Mesh.Triangles {
		if triangle.Remeshed < 79 {
			kept += triangle.People
		}
	}
	simtest.Within(t, "share not remeshed in the last second", kept/f.People.Present, 0.6, 1)
	simtest.Within(t, "flow out over the door's capacity", (f.People.Left-before)/10/(8*1.755), 0.8, 1.25)
	simtest.Within(t, "peak density", run.Summary().MaxDensity, 1.35, 5.6)
}

func TestThePublishedScheme(t *testing.T) {
	t.Parallel()
	run := simtest.Start(t, simtest.Gallery(t, "dissolving-jam", "scheme=published"), live.Options{})
	err := run.Advance(t.Context(), 60, nil)
	f := run.Frame()
	if err == nil || !strings.Contains(err.Error(), "flip") || !slices.ContainsFunc(f.Mesh.Triangles, func(t sim.Triangle) bool { return t.Flipped }) {
		t.Errorf("no flipped triangle was marked: %v", err)
	}
	simtest.Within(t, "time of the flip", f.Time, 0.2, 60)
	simtest.Within(t, "imbalance", simtest.Imbalance(f.People), 0, 1e-9)

	// On a coarse mesh it gets near the cone before anything flips.
	cone := simtest.Start(t, simtest.Gallery(t, "gathering", "scheme=published", "step=0.1", "domain.cell=5", "beta=20"), live.Options{})
	simtest.Within(t, "E of the cone at 15 s", simtest.At(t, cone, 15).Exact.Error, 0, 0.15)
}
