package twophase

import (
	"image"
	"math"

	"throng/sim/internal/blur"
	"throng/sim/internal/crew"
	"throng/sim/internal/crowd"
	"throng/sim/internal/engine"
	"throng/sim/internal/route"
	"throng/sim/internal/slow"
)

type solver struct {
	streams
	mapped bool // active is fitted to now

	steering *route.Steering
	reach    float64 // the largest |aᵢ·dᵢ·n| on x faces plus that on y faces

	blur      *blur.Blur
	blurStale bool
	loadJob   crew.Job

	full    *fullGrid
	forest  *forest // nil on the full grid
	doorway *doorway
	theory  theory
}

func newSolver(w *engine.World) *solver {
	s := &solver{steering: route.NewSteering(w, 2)}
	s.init(w, s.steering.Guides)
	s.full, s.doorway, s.theory = newFullGrid(&s.streams), newDoorway(&s.streams), theory{streams: &s.streams}
	s.steering.Costs, s.loadJob = s.findCosts, s.loadRows
	return s
}

func (s *solver) Tune() {
	s.expand() // with the limits that the leaves were computed under
	s.blurStale = s.blurStale || s.sight != s.Number("sight")
	s.epsilon, s.delta, s.sight = s.Number("epsilon"), s.Number("delta"), s.Number("sight")
	s.haste = [2]float32{float32(s.Number("a1")), float32(s.Number("a2"))}
	s.half, s.routeWeight = float32(s.Number("order")-1)/2, float32(s.Number("route_weight"))
	s.signed, s.adaptive, s.tolerance = s.Choice("signed") == "true", s.Choice("adaptive") == "true", s.Number("tolerance")
	s.fixedExits = s.Choice("exits") == "fixed"

	machine := &s.workers[0].machine
	s.laws[0] = newLaw(s.laws[0], s.Formula("speed"), s.signed, s.Number, machine)
	if s.Formula("speed_v") == s.laws[0].text {
		s.laws[1] = s.laws[0]
	} else {
		s.laws[1] = newLaw(s.laws[1], s.Formula("speed_v"), s.signed, s.Number, machine)
	}
	s.top, s.slope = max(s.laws[0].top, s.laws[1].top), max(s.laws[0].slope, s.laws[1].slope)
	s.room = 0.5 / max(s.slope, 1e-6)
	s.steering.Interval = 0
	if s.routeWeight > 0 {
		s.steering.Interval = replanCells * s.Grid.Cell
	}
	s.crowd.Full = 2
	if s.laws[0].vanishes && s.laws[1].vanishes {
		s.crowd.Full = 1
	}
}

func (s *solver) Pour(group int, cells []int32, density []float32) crowd.Poured {
	s.expand()
	return s.crowd.Pour(s.Floor, group, cells, density)
}

func (s *solver) Vacate(cells []int32) []int32 {
	s.expand()
	return s.crowd.Vacate(s.Floor, cells)
}

func (s *solver) Prepare(edited engine.Edited) {
	s.blurStale = s.blurStale || edited.Floor
	s.levels = slow.On(s.Floor)
	s.regrow(edited)
	if s.steering.Renew(edited) {
		s.projectOntoFaces()
	}
	if edited.Any() {
		s.active.Reset()
		s.carry.clear() // an edit may empty a cell, or follow a step that was taken back
	}
	// The blur behind δ and the adaptive grid use all of the scratch fields.
	if (edited.Any() || !s.mapped) && s.delta == 0 && s.forest == nil {
		s.active.Renew(s.now[:], math.SmallestNonzeroFloat32, s.Doors.Inlets, func(r image.Rectangle) {
			for g := range s.now {
				s.middle[g].Clear(r)
				s.next[g].Clear(r)
			}
		})
	}
	s.mapped = true
}

func (s *solver) People(group int) float64 {
	s.expand()
	return s.active.Sum(s.now[group]) * s.Grid.Cell * s.Grid.Cell
}

func (s *solver) Peak() float64 {
	s.expand()
	var peak float32
	for j := range s.Grid.Rows {
		v := s.now[1].Row(j)
		for i, u := range s.now[0].Row(j) {
			if u+v[i] > peak {
				peak = u + v[i]
			}
		}
	}
	return float64(peak)
}

type state struct {
	density, carry [2][]float32
	routes         route.Saved
	forest         *forestState
}

func (st *state) Bytes() int {
	grids := 4
	if st.forest != nil {
		grids = 8 // with its coarser levels, which can add a third, and its own carry
	}
	return 4*grids*len(st.density[0]) + st.routes.Bytes()
}

func (s *solver) Save() engine.State {
	st := &state{routes: s.steering.Save(), forest: s.forest.save()}
	for g := range s.now {
		st.density[g], st.carry[g] = s.now[g].Dense(nil), s.carry[g].Dense(nil)
	}
	return st
}

func (s *solver) Load(saved engine.State) {
	st := saved.(*state)
	for g := range s.now {
		s.now[g].SetDense(st.density[g])
		s.carry[g].SetDense(st.carry[g])
	}
	s.blurStale, s.mapped = true, false
	s.active.Reset()
	s.levels = slow.On(s.Floor)
	s.loadForest(st.forest)
	s.steering.Load(st.routes)
	s.projectOntoFaces()
}
