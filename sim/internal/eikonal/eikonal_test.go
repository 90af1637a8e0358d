package eikonal_test

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"throng/sim"
	"throng/sim/internal/eikonal"
	"throng/sim/internal/kernel"
	"throng/sim/internal/simtest"
)

// meanError solves on the unit square, with n cells a side and the first centre at the origin.
func meanError(n int, third bool, edges sim.Edge, exact, slope func(x, y float64) float64) float64 {
	h := 1 / float64(n)
	g := sim.Grid{Origin: sim.Point{X: -h / 2, Y: -h / 2}, Cell: h, Cols: n, Rows: n, Edges: [4]sim.Edge{sim.Bottom: edges, sim.Top: edges}}
	phi, cost := make([]float32, g.Len()), make([]float32, g.Len())
	for cell := range cost {
		if p := g.Centre(cell); exact(p.X, p.Y) > 1e-9 {
			cost[cell] = float32(h * slope(p.X, p.Y))
		}
	}
	solver := eikonal.New(g, slices.Max(kernel.Supported()))
	solver.ThirdOrder = third
	solver.Solve(phi, cost)
	sum := 0.0
	for cell, value := range phi {
		p := g.Centre(cell)
		sum += math.Abs(float64(value) - exact(p.X, p.Y))
	}
	return sum / float64(g.Len())
}

func TestPointSource(t *testing.T) {
	distance := func(x, y float64) float64 { return math.Hypot(x-0.5, y-0.5) }
	errorAt := func(n int, third bool) float64 {
		return meanError(n, third, sim.EdgeWall, distance, func(_, _ float64) float64 { return 1 })
	}
	simtest.Within(t, "first-order error at 128²", errorAt(128, false), 0, 0.008)
	simtest.Within(t, "its fall from 64²", errorAt(64, false)/errorAt(128, false), 1.5, 2)
	simtest.Within(t, "third-order error at 128²", errorAt(128, true), 0, errorAt(128, false)/2)
}

func TestOrderOnASmoothSolution(t *testing.T) {
	bend := func(y float64) float64 { return 0.2 + 0.05*math.Sin(2*math.Pi*y) }
	exact := func(x, y float64) float64 { return x + bend(y)*x*x*x*x }
	slope := func(x, y float64) float64 {
		return math.Hypot(1+4*bend(y)*x*x*x, 0.1*math.Pi*math.Cos(2*math.Pi*y)*x*x*x*x)
	}
	order := func(third bool) float64 {
		return math.Log2(meanError(20, third, sim.EdgePeriodic, exact, slope) / meanError(40, third, sim.EdgePeriodic, exact, slope))
	}
	simtest.Within(t, "order of the first-order sweeps", order(false), 0.9, 1.1)
	simtest.Within(t, "order of the third-order sweeps", order(true), 2.8, 5)
}

// TestEveryCellMeetsItsEquation solves random mazes with every kind of edge, reusing the solver.
func TestEveryCellMeetsItsEquation(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		x, y := sim.Edge(random.IntN(3)), sim.Edge(random.IntN(3))
		g := sim.Grid{Cell: 1, Cols: 1 + random.IntN(30), Rows: 1 + random.IntN(30), Edges: [4]sim.Edge{x, x, y, y}}
		solver := eikonal.New(g, slices.Max(kernel.Supported()))
		phi, cost := make([]float32, g.Len()), make([]float32, g.Len())
		for _, sources := range []float32{0.01, 0.99, 0.1} {
			for cell := range cost {
				if cost[cell] = 1 + 5*random.Float32(); random.Float32() < sources {
					cost[cell] = 0
				} else if random.IntN(4) == 0 {
					cost[cell] = eikonal.Far
				}
			}
			solver.Solve(phi, cost)
			for cell, c := range cost {
				lowest := func(side sim.Side) float32 {
					return min(phi[g.Beside(cell, side)], phi[g.Beside(cell, side+1)], phi[cell])
				}
				a, b := lowest(sim.Left), lowest(sim.Bottom)
				slope := math.Hypot(float64(phi[cell]-a), float64(phi[cell]-b))
				if c == eikonal.Far && phi[cell] != c || c < eikonal.Far && min(a, b) < eikonal.Far && math.Abs(slope-float64(c)) > 0.003*float64(c) {
					t.Fatalf("%+v: cell %d of cost %g has slope %g", g, cell, c, slope)
				}
			}
		}
	}
}

func TestABoxSolvedAgainMatchesAFreshSolution(t *testing.T) {
	g := sim.Grid{Cell: 1, Cols: 90, Rows: 60}
	solver, box := eikonal.New(g, slices.Max(kernel.Supported())), image.Rect(30, 10, 70, 50)
	amended, fresh, cost := make([]float32, g.Len()), make([]float32, g.Len()), make([]float32, g.Len())
	for cell := range cost {
		cost[cell] = min(float32(cell%g.Cols), 1)
	}
	solver.Solve(amended, cost)
	for cell := range cost {
		if p := g.Centre(cell); math.Hypot(p.X-50, p.Y-30) < 6 {
			cost[cell] = 4
		}
	}
	solver.SolveWithin(amended, cost, box)
	solver.Solve(fresh, cost)
	for cell, want := range fresh {
		if image.Pt(cell%g.Cols, cell/g.Cols).In(box) && math.Abs(float64(amended[cell]-want)) > 0.01 {
			t.Fatalf("%g at %v, want %g", amended[cell], g.Centre(cell), want)
		}
	}
	simtest.Within(t, "cost at the heart of the crowd, which was 50", float64(amended[30*g.Cols+50]), 60, 70)
}
