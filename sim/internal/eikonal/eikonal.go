// Package eikonal solves |∇φ| = cost by fast sweeping (Zhao, 2005), visiting only the cells whose
// neighbours have changed (Bak, McLaughlin and Renzi, 2010).
package eikonal

import (
	"math"

	"throng/sim"
	"throng/sim/internal/field"
)

// Far is the cost of a wall, and the potential of a cell that no source reaches.
const Far float32 = 1e30

// Solver holds the work space for one grid.
type Solver struct {
	ThirdOrder bool // refine the first-order solution

	grid    sim.Grid
	due     []bool
	rowsDue []bool
}

// New makes a solver.
func New(g sim.Grid) *Solver {
	return &Solver{grid: g, due: make([]bool, g.Len()), rowsDue: make([]bool, g.Rows)}
}

// Solve fills phi from the cost of crossing each cell. A cell of cost 0 is a source, with φ = 0.
func (s *Solver) Solve(phi, cost []float32) {
	for i, c := range cost {
		phi[i], s.due[i] = Far, c > 0
		if c == 0 {
			phi[i] = 0
		}
	}
	for j := range s.rowsDue {
		s.rowsDue[j] = true
	}
	for sweep, busy := 0, true; busy; sweep++ {
		busy = false
		for j := range s.grid.Rows {
			if sweep&2 != 0 {
				j = s.grid.Rows - 1 - j
			}
			if s.rowsDue[j] {
				busy = true
				s.sweepRow(phi, cost, j, (sweep+1)&2 != 0)
			}
		}
	}
	if s.ThirdOrder {
		s.refine(phi, cost)
	}
}

// sweepRow updates the due cells of a row. At an edge a cell is its own neighbour, which can never
// lower it.
func (s *Solver) sweepRow(phi, cost []float32, j int, leftwards bool) {
	g := s.grid
	n, wraps := g.Cols, g.Edges[sim.Left] == sim.EdgePeriodic
	under, over := g.Beside(j*n, sim.Bottom), g.Beside(j*n, sim.Top)
	here, below, above := phi[j*n:][:n], phi[under:][:n], phi[over:][:n]
	due, dueBelow, dueAbove := s.due[j*n:][:n], s.due[under:][:n], s.due[over:][:n]
	cost = cost[j*n:][:n]
	changed := false
	for i := range n {
		if leftwards {
			i = n - 1 - i
		}
		if !due[i] {
			continue
		}
		due[i] = false
		left, right := i-1, i+1
		if i == 0 || i == n-1 {
			left, right = field.StandIn(left, n, wraps), field.StandIn(right, n, wraps)
		}
		if value := arrive(lower(here[left], here[right]), lower(below[i], above[i]), cost[i]); value < here[i] {
			here[i], changed = value, true
			due[left], due[right] = due[left] || here[left] > value, due[right] || here[right] > value
			dueBelow[i], dueAbove[i] = dueBelow[i] || below[i] > value, dueAbove[i] || above[i] > value
		}
	}
	if s.rowsDue[j] = changed; changed {
		s.rowsDue[under/n], s.rowsDue[over/n] = true, true
	}
}

// lower is the smaller of two potentials. They are never negative, so their bits compare alike.
func lower(a, b float32) float32 {
	return math.Float32frombits(min(math.Float32bits(a), math.Float32bits(b)))
}

// arrive is Godunov's upwind value of a cell whose lowest neighbours along the axes are a and b.
func arrive(a, b, cost float32) float32 {
	gap := a - b
	if value := lower(a, b) + cost; value <= a || value <= b || cost == Far {
		return value
	}
	return (a + b + float32(math.Sqrt(float64(2*cost*cost-gap*gap)))) / 2
}
