package twophase

import (
	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
	"throng/sim/internal/kernel"
	"throng/sim/internal/route"
)

const (
	replanCells = 2    // routes that mind the crowd are renewed each time a free walker passes this many cells
	crawl       = 0.02 // the speed that a route assumes for a jam
)

// steering is where the groups walk.
type steering struct {
	guides   [2]*route.Guide
	planner  *route.Planner
	replanAt float64

	direction [2]floor.Faces // ½·aᵢ·dᵢ·n, and zero on closed faces
	reach     float64        // the largest |aᵢ·dᵢ·n| on x faces plus that on y faces
}

func newSteering(g sim.Grid, form kernel.Form) steering {
	return steering{
		guides:    [2]*route.Guide{route.NewGuide(g, form), route.NewGuide(g, form)},
		direction: [2]floor.Faces{floor.NewFaces(g), floor.NewFaces(g)},
	}
}

// steer renews the directions that edits or the passing of time have outdated.
func (s *solver) steer(edited engine.Edited) {
	mindsCrowd := s.routeWeight > 0 && (edited.Any() || s.Time >= s.replanAt)
	renewed := edited.Floor || edited.Settings
	for g, group := range s.Current.Groups {
		switch routed := group.Course.Routed(); {
		case routed && (mindsCrowd || edited.Floor || edited.Settings):
			s.plan(g)
			renewed = true
		case !routed && edited.Settings:
			s.guides[g].Aim(group.Course, s.Number)
		}
	}
	if mindsCrowd {
		s.replanAt = s.Time + replanCells*s.Grid.Cell
	}
	if renewed {
		s.projectOntoFaces()
	}
}

// resume restores the directions of a saved state.
func (s *solver) resume(st *state) {
	s.replanAt = st.replanAt
	for g, group := range s.Current.Groups {
		s.guides[g].Resume(group.Course, st.potential[g], s.Number)
	}
	s.projectOntoFaces()
}

// plan finds a group's quickest route. A cell costs 1 + w·(V_free/V − 1), which at w = 1 is the
// travel time of Hughes (2002).
func (s *solver) plan(group int) {
	if s.planner == nil {
		s.planner = route.NewPlanner(s.Grid, s.Form)
	}
	s.expand()
	l, n := s.laws[group], s.Grid.Cols
	free := max(l.top, 1e-6)
	for j := range s.Grid.Rows {
		cost := s.planner.Cost[j*n:][:n]
		s.workers[0].machine.Run(l.program, cost, s.now[0].Row(j), s.now[1].Row(j))
		for i, speed := range cost {
			cost[i] = 1 + s.routeWeight*(1/max(speed/free, crawl)-1)
		}
	}
	s.planner.Plan(s.guides[group], s.Floor, group)
}

// projectOntoFaces gives each face the mean direction of its two cells.
func (s *solver) projectOntoFaces() {
	n, rows := s.Grid.Cols, s.Grid.Rows
	wrapsX, wrapsY := s.Grid.Edges[sim.Left] == sim.EdgePeriodic, s.Grid.Edges[sim.Bottom] == sim.EdgePeriodic
	var reach [2]float32
	project := func(axis int, faces, before, after, open []float32, haste float32) {
		for i := range faces {
			d := (before[i] + after[i]) * haste / 4 * open[i]
			if faces[i] = d; d > reach[axis] || -d > reach[axis] {
				reach[axis] = max(d, -d)
			}
		}
	}
	for g, guide := range s.guides {
		s.direction[g].X.Fill(func(j int, faces []float32) {
			cells := s.workers[0].spare[0]
			copy(cells[1:], guide.X[j*n:][:n])
			field.WrapEnds(cells, cells, n, wrapsX)
			project(0, faces, cells, cells[1:], s.Open.X.Row(j), s.haste[g])
		})
		s.direction[g].Y.Fill(func(j int, faces []float32) {
			below, above := field.StandIn(j-1, rows, wrapsY), field.StandIn(j, rows, wrapsY)
			project(1, faces, guide.Y[below*n:], guide.Y[above*n:], s.Open.Y.Row(j), s.haste[g])
		})
	}
	if s.forest != nil {
		s.forest.epoch++
	}
	s.reach = 2 * float64(reach[0]+reach[1])
}
