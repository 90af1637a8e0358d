package twophase

import (
	"image"
	"math"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
)

const (
	replanCells = 2    // routes that mind the crowd are renewed each time a free walker passes this many cells
	crawl       = 0.02 // the speed that a route assumes for a jam
)

// findCosts makes a cell cost 1 + w·(V_free/V − 1), which at w = 1 is the travel time of Hughes (2002).
// A cut cell costs the more the less floor it has, or everyone would make for the sliver at a door's corner.
func (s *solver) findCosts(group int, r image.Rectangle, costs []float32) {
	s.expand()
	l := s.laws[group]
	free := max(l.top, 1e-6)
	for j := r.Min.Y; j < r.Max.Y; j++ {
		cost := costs[j*s.Grid.Cols+r.Min.X:][:r.Dx()]
		s.workers[0].machine.Run(l.program, cost, s.now[0].Span(r, j), s.now[1].Span(r, j))
		for i, speed := range cost {
			cost[i] = 1 + s.routeWeight*(1/max(speed/free, crawl)-1)
		}
	}
	for _, cut := range s.Open.Cuts {
		if image.Pt(int(cut.Cell)%s.Grid.Cols, int(cut.Cell)/s.Grid.Cols).In(r) {
			costs[cut.Cell] /= float32(math.Sqrt(float64(cut.Share)))
		}
	}
}

// projectOntoFaces gives each face the mean direction of its two cells.
func (s *solver) projectOntoFaces() {
	n, rows := s.Grid.Cols, s.Grid.Rows
	wrapsX, wrapsY := s.Grid.Edges[sim.Left] == sim.EdgePeriodic, s.Grid.Edges[sim.Bottom] == sim.EdgePeriodic
	var reach [2]float32
	for g, guide := range s.guides {
		s.direction[g].X.Fill(func(j int, faces []float32) {
			cells := s.workers[0].spare[0]
			copy(cells[1:], guide.X[j*n:][:n])
			field.WrapEnds(cells, cells, n, wrapsX)
			reach[0] = max(reach[0], project(faces, cells, cells[1:], s.Open.X.Row(j), s.haste[g]))
			if s.levels != nil {
				copy(cells[1:], s.levels[j*n:][:n])
				field.WrapEnds(cells, cells, n, wrapsX)
				s.hinder(faces, cells, cells[1:])
			}
		})
		s.direction[g].Y.Fill(func(j int, faces []float32) {
			below, above := field.StandIn(j-1, rows, wrapsY), field.StandIn(j, rows, wrapsY)
			reach[1] = max(reach[1], project(faces, guide.Y[below*n:], guide.Y[above*n:], s.Open.Y.Row(j), s.haste[g]))
			if s.levels != nil {
				s.hinder(faces, s.levels[below*n:], s.levels[above*n:])
			}
		})
	}
	if s.forest != nil {
		s.forest.epoch++
	}
	s.reach = 2 * float64(reach[0]+reach[1])
}

// hinder gives each direction in a row of faces the level of the cell that it leaves, so that a slow zone takes its
// exact time to cross.
func (s *solver) hinder(faces, before, after []float32) {
	(&kernel.SlowedFlux{Flux: faces, LevelL: before, LevelR: after}).Run(s.Form, len(faces))
}

// project fills one row of faces from the cells before and after them, and gives the largest size among them.
func project(faces, before, after, open []float32, haste float32) (largest float32) {
	before, after, open = before[:len(faces)], after[:len(faces)], open[:len(faces)]
	for i := range faces {
		d := (before[i] + after[i]) * haste / 4 * open[i]
		faces[i] = d
		if d > largest || -d > largest {
			largest = max(d, -d)
		}
	}
	return largest
}
