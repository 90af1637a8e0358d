package twophase_test

import (
	"fmt"
	"math"
	"testing"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/floor"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

// reference is the second-order scheme for V = 1−u−v in plain float64, with a true Gaussian for sight.
type reference struct {
	grid                  sim.Grid
	faces                 floor.Faces
	direction             [2][2]float64 // by group, then axis
	epsilon, delta, sight float64
}

type densities [2][]float64

// open is the share of a cell's low (far = 0) or high (far = 1) face.
func (r *reference) open(cell, axis, far int) float64 {
	return float64(r.faces.At(cell%r.grid.Cols, cell/r.grid.Cols, sim.Side(2*axis+far)))
}

func facesAround(g sim.Grid, wall sim.Shape) floor.Faces {
	f, open := floor.New(g, floor.CutFaces), floor.NewOpenings(g)
	f.Redraw(f.Draft(floor.Trace(g, wall, nil), true))
	f.Open(open)
	return open.Faces
}

func (r *reference) blur(q []float64) []float64 {
	reach := int(5 * r.sight / r.grid.Cell)
	for axis := range 2 {
		out := make([]float64, len(q))
		for cell := range q {
			sum, total, low, high := q[cell], 1.0, cell, cell
			for i := 1; i <= reach; i++ {
				low, high = r.grid.Beside(low, sim.Side(2*axis)), r.grid.Beside(high, sim.Side(2*axis+1))
				weight := math.Exp(-math.Pow(float64(i)*r.grid.Cell/r.sight, 2) / 2)
				sum, total = sum+weight*(q[low]+q[high]), total+2*weight
			}
			out[cell] = sum / total
		}
		q = out
	}
	return q
}

// face gives both densities on a cell's high (sign 1) or low (sign −1) face.
func (r *reference) face(q densities, cell, axis int, sign float64) (value [2]float64) {
	low, high := r.grid.Beside(cell, sim.Side(2*axis)), r.grid.Beside(cell, sim.Side(2*axis+1))
	var p [2]float64
	for g := range p {
		if a, b := q[g][cell]-q[g][low], q[g][high]-q[g][cell]; a*b > 0 {
			p[g] = math.Copysign(min(math.Abs(a), math.Abs(b)), a) / 2
		}
	}
	scale := min(r.open(cell, axis, 0)*r.open(cell, axis, 1), max(1-q[0][cell]-q[1][cell], 0)/2/(math.Abs(p[0]+p[1])+1e-20))
	return [2]float64{q[0][cell] + sign*scale*p[0], q[1][cell] + sign*scale*p[1]}
}

func (r *reference) euler(q, seen densities, dt float64) densities {
	next, h := densities{append([]float64(nil), q[0]...), append([]float64(nil), q[1]...)}, r.grid.Cell
	gate := func(x float64) float64 { return min(max(x/0.1, 0), 1) }
	for a := range r.grid.Len() {
		for axis := range 2 {
			b := r.grid.Beside(a, sim.Side(2*axis+1))
			left, right := r.face(q, a, axis, 1), r.face(q, b, axis, -1)
			speedL, speedR := max(1-left[0]-left[1], 0), max(1-right[0]-right[1], 0)
			wave := max(math.Abs(r.direction[0][axis]), math.Abs(r.direction[1][axis])) * max(speedL, speedR, 1-speedL, 1-speedR)
			for g := range q {
				flux := (r.direction[g][axis]*(left[g]*speedL+right[g]*speedR)-wave*(right[g]-left[g]))/2 - r.epsilon*(q[g][b]-q[g][a])/h
				push, giver, taker := r.delta*(seen[1-g][a]-seen[1-g][b])/h, a, b
				if push < 0 {
					giver, taker = b, a
				}
				flux += push * gate(q[g][giver]) * gate(1-q[0][taker]-q[1][taker])
				flux *= r.open(a, axis, 1)
				next[g][a] -= dt / h * flux
				next[g][b] += dt / h * flux
			}
		}
	}
	return next
}

func (r *reference) step(q densities, dt float64) {
	seen := densities{r.blur(q[0]), r.blur(q[1])}
	twice := r.euler(r.euler(q, seen, dt), seen, dt)
	for g := range q {
		for cell := range q[g] {
			q[g][cell] = (q[g][cell] + twice[g][cell]) / 2
		}
	}
}

// follow takes the same steps with the solver and the reference, and returns both ends.
func follow(t *testing.T, s *sim.Scenario, kernel string, r reference) (*sim.Frame, densities) {
	t.Helper()
	run, err := engine.Start(s, kernel, 1)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	var f sim.Frame
	run.Publish(&f)
	r.grid, r.faces = f.Grid, facesAround(f.Grid, s.Edits[0].Paint.Shape)
	var q densities
	for g := range q {
		for _, density := range f.Groups[g] {
			q[g] = append(q[g], float64(density))
		}
	}
	for run.Time() < s.Until {
		before := run.Time()
		if err := run.Step(s.Until); err != nil {
			t.Fatal(err)
		}
		r.step(q, run.Time()-before)
	}
	run.Publish(&f)
	return &f, q
}

func TestEveryKernelAgreesWithPlainFloat64(t *testing.T) {
	for _, c := range []struct {
		name, edges, wall       string
		delta, sight, tolerance float64
	}{
		{"periodic", "periodic", "0", 0, 0, 2e-6},
		{"walls", "wall", "hypot(x-0.9, y-0.5) < 0.2", 0.004, 0, 2e-6},
		{"sight", "periodic", "0", 0.02, 0.1, 1e-3}, // our blur is within 1% of a Gaussian
	} {
		s := simtest.Parse(t, fmt.Sprintf(`model = "twophase"
			until = 0.3
			domain = { x = [0, 1.85], y = [0, 1.15], cell = 0.05, edges = %q }
			params = { epsilon = 0.005, delta = %g, sight = %g }
			group = [{ name = "a", heading = [3, 4] }, { name = "b", heading = [-4, 3] }]
			paint = [{ kind = "wall", where = %q }, { kind = "crowd", group = "a", density = 0.4, noise = 0.4, grain = 0.2 },
				{ kind = "crowd", group = "b", density = 0.3, noise = 0.4, grain = 0.15 }]`, c.edges, c.delta, c.sight, c.wall))
		for _, kernel := range live.Kernels() {
			f, q := follow(t, s, kernel, reference{direction: [2][2]float64{{0.6, 0.8}, {-0.8, 0.6}}, epsilon: 0.005, delta: c.delta, sight: c.sight})
			worst := 0.0
			for g := range q {
				for cell, want := range q[g] {
					worst = max(worst, math.Abs(float64(f.Groups[g][cell])-want))
				}
			}
			simtest.Within(t, c.name+" on "+kernel, worst, 0, c.tolerance)
		}
	}
}

// A factor inside abs() changes no value here, but keeps a law off the fused kernels.
func TestFusedLawsMatchTheGeneralPath(t *testing.T) {
	for _, law := range []string{"(1-u-v)*%s(1-0.3*u*v)", "1-u-v-%s(u*v)", "(1-u)*%s(1-v)", "0.2+(1-u)*%s(1-0.5*v)", "0.7*%s(1-u-v)"} {
		for _, kernel := range live.Kernels() {
			at := func(function string) *sim.Frame {
				s := simtest.Gallery(t, "crossing", "domain.cell=0.03", "speed="+fmt.Sprintf(law, function))
				return simtest.At(t, simtest.Start(t, s, live.Options{Threads: 1, Kernel: kernel}), 0.3)
			}
			simtest.Within(t, fmt.Sprintf(law, "")+" on "+kernel, simtest.Distance(at(""), at("abs")), 0, 1e-5)
		}
	}
}
