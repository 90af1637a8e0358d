package eikonal

import (
	"math"

	"throng/sim"
	"throng/sim/internal/field"
)

const (
	settled    = 2e-5 // of a cell's cost: the mean change at which the sweeps stop
	mostSweeps = 48   // beside a kink they may never settle
)

// refine sweeps with WENO differences (Zhang, Zhao and Qian, 2006), starting from first-order values.
func (s *Solver) refine(phi, cost []float32) {
	g := s.grid
	cols, rows := around(g.Cols, 1, g.Edges[sim.Left]), around(g.Rows, g.Cols, g.Edges[sim.Bottom])
	closed := s.closedSides()
	for sweep := range mostSweeps {
		var change, cells float32
		for j := range g.Rows {
			if sweep&2 != 0 {
				j = g.Rows - 1 - j
			}
			for i := range g.Cols {
				if (sweep+1)&2 != 0 {
					i = g.Cols - 1 - i
				}
				cell := j*g.Cols + i
				if cost[cell] == 0 || phi[cell] == Far {
					continue
				}
				across, up := &cols[i], &rows[j]
				if closed != nil {
					cutX, cutY := cutShort(*across, j*g.Cols, closed, sim.Left), cutShort(*up, i, closed, sim.Bottom)
					across, up = &cutX, &cutY
				}
				a, nearX := upwind(phi, j*g.Cols, across, cost[cell])
				b, nearY := upwind(phi, i, up, cost[cell])
				// Staying above a neighbour leaves no pit for a route to end in.
				value := max(arrive(a, b, cost[cell]), lower(nearX, nearY)+cost[cell]/8)
				change, cells = change+max(value-phi[cell], phi[cell]-value)/cost[cell], cells+1
				phi[cell] = value
			}
		}
		if sweep >= 3 && change <= settled*cells {
			return
		}
	}
}

// around lists, for each index along an axis, the offsets of the five cells centred on it: −1 past an edge.
func around(n, step int, edge sim.Edge) [][5]int {
	stencils := make([][5]int, n)
	for i := range stencils {
		for k := range 5 {
			at := i + k - 2
			if stencils[i][k] = -1; edge == sim.EdgePeriodic || at >= 0 && at < n {
				stencils[i][k] = step * field.StandIn(at, n, true)
			}
		}
	}
	return stencils
}

// cutShort takes out of a stencil the cells behind a thin wall. Its first cells lie towards the low side.
func cutShort(stencil [5]int, base int, closed [][4]bool, low sim.Side) [5]int {
	for step := 1; step <= 2; step++ {
		if from := stencil[3-step]; from < 0 || closed[base+from][low] {
			stencil[2-step] = -1
		}
		if from := stencil[1+step]; from < 0 || closed[base+from][low+1] {
			stencil[2+step] = -1
		}
	}
	return stencil
}

// upwind gives the value that stands in for the lower neighbour along an axis, and that neighbour's own.
func upwind(phi []float32, base int, stencil *[5]int, cost float32) (value, nearest float32) {
	v := [5]float32{Far, Far, Far, Far, Far}
	for k, offset := range stencil {
		if offset >= 0 {
			v[k] = phi[base+offset]
		}
	}
	return lower(behind(v[0], v[1], v[2], v[3], cost), behind(v[4], v[3], v[2], v[1], cost)), lower(v[1], v[3])
}

// behind is here less the WENO slope on the side of near. It is first-order beside a wall or a source.
func behind(far, near, here, ahead, cost float32) float32 {
	if near == Far || far == Far || near == 0 {
		return near
	}
	weight, central := float32(1), float32(0)
	if ahead < Far {
		back, middle := (here-2*near+far)/cost, (ahead-2*here+near)/cost
		ratio := (1e-3 + back*back) / (1e-3 + middle*middle)
		weight, central = 1/(1+2*ratio*ratio), (ahead-near)/2
	}
	return max(here-(1-weight)*central-weight*(3*here-4*near+far)/2, 0)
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
