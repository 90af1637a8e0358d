package twophase

import (
	"image"
	"math"
	"slices"

	"throng/sim/internal/active"
	"throng/sim/internal/blur"
	"throng/sim/internal/crew"
	"throng/sim/internal/crowd"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
)

// pair is a field for each group. With one group in the scenario, the second stays empty.
type pair [2]*field.Field

func (p pair) clear() {
	clear(p[0].Data())
	clear(p[1].Data())
}

type solver struct {
	*engine.World
	settings
	steering

	now, middle, next pair
	carry             pair        // what rounding has kept from now; without it a steady crowd leaks
	crowd             crowd.Crowd // of now
	active            *active.Map
	mapped            bool // active is fitted to now

	seen      pair // the groups blurred over sight; made when δ first rises above zero
	blur      *blur.Blur
	blurStale bool

	workers                    []*worker
	stage                      stage
	wrapJob, stageJob, loadJob crew.Job
	stageList                  [2]stage
	forest                     *forest // nil on the full grid
	counterflow, regimes       regimeTable
	growth                     growthTable
	doors                      doorway
}

// settings are the parameters, as the scheme uses them.
type settings struct {
	epsilon, delta, sight float64
	haste                 [2]float32
	half, room            float32 // as kernel.StreamSlopes takes them
	signed, adaptive      bool
	tolerance             float64
	routeWeight           float32

	laws       [2]*law // the same law twice, if both groups follow it
	top, slope float32 // over both laws
}

func newSolver(w *engine.World) *solver {
	s := &solver{World: w, steering: newSteering(w.Grid, w.Form), active: active.New(w.Grid)}
	for g := range s.now {
		s.now[g], s.middle[g], s.next[g], s.carry[g] = field.New(w.Grid), field.New(w.Grid), field.New(w.Grid), field.New(w.Grid)
	}
	s.crowd = crowd.Crowd{Groups: s.now[:], Most: 1}
	for range w.Crew.Size() {
		s.workers = append(s.workers, newWorker(w.Grid.Cols, w.Form))
	}
	s.wrapJob, s.stageJob, s.loadJob = s.wrapRows, s.stageRows, s.loadRows
	return s
}

func (s *solver) Tune() {
	s.expand() // with the limits that the leaves were computed under
	s.blurStale = s.blurStale || s.sight != s.Number("sight")
	s.epsilon, s.delta, s.sight = s.Number("epsilon"), s.Number("delta"), s.Number("sight")
	s.haste = [2]float32{float32(s.Number("a1")), float32(s.Number("a2"))}
	s.half, s.routeWeight = float32(s.Number("order")-1)/2, float32(s.Number("route_weight"))
	s.signed, s.adaptive, s.tolerance = s.Choice("signed") == "true", s.Choice("adaptive") == "true", s.Number("tolerance")

	machine := &s.workers[0].machine
	s.laws[0] = newLaw(s.laws[0], s.Formula("speed"), s.signed, s.Number, machine)
	if s.Formula("speed_v") == s.laws[0].text {
		s.laws[1] = s.laws[0]
	} else {
		s.laws[1] = newLaw(s.laws[1], s.Formula("speed_v"), s.signed, s.Number, machine)
	}
	s.top, s.slope = max(s.laws[0].top, s.laws[1].top), max(s.laws[0].slope, s.laws[1].slope)
	s.room = 0.5 / max(s.slope, 1e-6)
	if s.crowd.Full = 2; s.laws[0].vanishes && s.laws[1].vanishes {
		s.crowd.Full = 1
	}
}

func (s *solver) Pour(group int, cells []int32, density []float32) crowd.Poured {
	s.expand()
	return s.crowd.Pour(group, cells, density)
}

func (s *solver) Vacate(cells []int32) []int32 {
	s.expand()
	return s.crowd.Vacate(s.Floor, cells)
}

func (s *solver) Prepare(edited engine.Edited) {
	s.blurStale = s.blurStale || edited.Floor
	s.regrow(edited)
	s.steer(edited)
	if edited.Any() {
		s.active.Reset()
		s.carry.clear() // an edit may empty a cell, or follow a step that was taken back
	}
	// The blur behind δ and the adaptive grid use all of the scratch fields.
	if (edited.Any() || !s.mapped) && s.delta == 0 && s.forest == nil {
		s.active.Renew(s.now[:], math.SmallestNonzeroFloat32, s.Feeds, func(r image.Rectangle) {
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
	density, carry, potential [2][]float32
	replanAt                  float64
	forest                    *forestState
}

func (st *state) Bytes() int {
	grids := 4
	if st.forest != nil {
		grids = 8 // with its coarser levels, which can add a third, and its own carry
	}
	return 4 * (grids*len(st.density[0]) + len(st.potential[0]) + len(st.potential[1]))
}

func (s *solver) Save() engine.State {
	st := &state{replanAt: s.replanAt, forest: s.forest.save()}
	for g := range s.now {
		st.density[g], st.carry[g], st.potential[g] = s.now[g].Dense(nil), s.carry[g].Dense(nil), slices.Clone(s.guides[g].Potential)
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
	s.loadForest(st.forest)
	s.resume(st)
}
