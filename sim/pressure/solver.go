package pressure

import (
	"image"

	"throng/sim"
	"throng/sim/internal/active"
	"throng/sim/internal/crew"
	"throng/sim/internal/crowd"
	"throng/sim/internal/doors"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/internal/formula"
	"throng/sim/internal/route"
)

// fluid is the crowd at one stage. Its velocity follows from the rest.
type fluid struct {
	rho                *field.Field
	momentum, velocity [2]*field.Field

	// stencils is what the flux along each axis reads: density, momentum along and across, and velocity along.
	stencils [2][4][]float32
}

func newFluid(g sim.Grid) fluid {
	f := fluid{rho: field.New(g), momentum: [2]*field.Field{field.New(g), field.New(g)}, velocity: [2]*field.Field{field.New(g), field.New(g)}}
	for axis := range f.stencils {
		f.stencils[axis] = [4][]float32{f.rho.Data(), f.momentum[axis].Data(), f.momentum[1-axis].Data(), f.velocity[axis].Data()}
	}
	return f
}

type solver struct {
	*engine.World
	settings
	boundary

	now, first, second fluid
	crowd              crowd.Crowd // of now
	active             *active.Map
	derived            bool    // the map, the velocity and the pushing are those of now
	fastest            float64 // its largest |u| + |v|

	// gain is the change in rho since the step began, before rounding; the stages update it in place. carry is
	// what rounding left over from the last step, or a steady flow would leak: its changes are too small for float32.
	gain, carry *field.Field

	steering *route.Steering
	guide    *route.Guide // its only one
	inlets   doors.Rule

	pushing pushing
	zones   slowZones
	records records

	arriving []float32 // the speeds at one inlet
	workers  []*worker
	stage    stage
	stageJob crew.Job
}

// settings are the parameters, as the scheme uses them.
type settings struct {
	sound, tau, mass, onset, full, switchWidth float32

	speed                speedLaw
	discomfort, capacity *formula.Program
}

func newSolver(w *engine.World) *solver {
	g := w.Grid
	s := &solver{
		World: w, now: newFluid(g), first: newFluid(g), second: newFluid(g), gain: field.New(g), carry: field.New(g), boundary: newBoundary(g),
		steering: route.NewSteering(w, 1), records: newRecords(g),
	}
	s.crowd.Groups, s.active = []*field.Field{s.now.rho}, active.New(g)
	for range w.Crew.Size() {
		s.workers = append(s.workers, newWorker(g.Cols, w.Form))
	}
	s.steering.Costs, s.steering.Interval, s.steering.Crowd = s.findCosts, g.Cell/replanSpeed, s.active
	s.guide = s.steering.Guides[0]
	s.inlets = doors.Rule{Gate: doorway{s}.gateFloor, OwnsEdges: true}
	s.pushing = newPushing(w, &s.settings, s.steering, s.workers[0])
	s.stageJob = s.stageRows
	return s
}

func (s *solver) Tune() {
	number := func(key string) float32 { return float32(s.Number(key)) }
	compile := func(key string, most float32) *formula.Program {
		return formula.MustParse(s.Formula(key)).Program(s.Number, 0, most, "rho")
	}
	s.settings = settings{
		sound: number("c0"), tau: number("tau"), mass: number("mass"), onset: number("rho0"), full: number("rho_max"),
		switchWidth: number("switch_width"), discomfort: compile("discomfort", 1e3), capacity: compile("push", 1e5),
		speed: newSpeedLaw(compile("speed", topSpeed), &s.workers[0].machine),
	}
	s.crowd.Full, s.crowd.Most = s.full, s.full
	s.steering.Planner().ThirdOrder = s.Choice("sweeps") == "3"
	s.records.flows = flowBins{} // means over two settings would show neither
}

func (s *solver) Pour(group int, cells []int32, density []float32) crowd.Poured {
	defer s.carryMomentum(cells)()
	return s.crowd.Pour(s.Floor, group, cells, density)
}

// Vacate first spreads people thinly, since a ring packed to ρₘ would start a pressure wave of its own.
func (s *solver) Vacate(cells []int32) []int32 {
	defer s.carryMomentum(cells)()
	gently := s.crowd
	gently.Most = 0.7 * s.full
	for _, cell := range cells {
		gently.Most = max(gently.Most, *s.now.rho.At(cell)+s.full/20)
	}
	gently.Vacate(s.Floor, cells)
	return s.crowd.Vacate(s.Floor, cells)
}

func (s *solver) Thin(cells []int32, factors []float32) {
	for i, cell := range cells {
		for _, f := range s.conserved() {
			*f.At(cell) *= factors[i]
		}
	}
}

// carryMomentum returns a function that takes away the momentum of whoever has been removed from the
// cells since. Whoever is added starts at rest.
func (s *solver) carryMomentum(cells []int32) func() {
	before := make([]float32, len(cells))
	for i, cell := range cells {
		before[i] = *s.now.rho.At(cell)
	}
	return func() {
		for i, cell := range cells {
			if after := *s.now.rho.At(cell); after < before[i] {
				for _, f := range [3]*field.Field{s.now.momentum[0], s.now.momentum[1], s.carry} {
					*f.At(cell) *= after / before[i]
				}
			}
		}
	}
}

func (s *solver) Prepare(edited engine.Edited) {
	if edited.Floor {
		s.survey()
	}
	if edited.Any() {
		s.active.Reset()
		s.derived = false
	}
	if !s.derived {
		s.remap()
	}
	s.steering.Renew(edited)
	if !s.derived {
		s.findVelocity()
		s.pushing.push(s.now.rho)
		s.derived = true
	}
}

// remap brings to rest the traces that a crowd has left behind. They stay until people come by again.
func (s *solver) remap() {
	s.active.Renew(s.crowd.Groups, vacuum, s.Doors.Inlets, func(r image.Rectangle) {
		s.gain.Clear(r)
		s.carry.Clear(r)
		for _, f := range [3]*fluid{&s.now, &s.first, &s.second} {
			f.rho.Copy(s.now.rho, r)
			for _, moving := range [4]*field.Field{f.momentum[0], f.momentum[1], f.velocity[0], f.velocity[1]} {
				moving.Clear(r)
			}
			for j := r.Min.Y; j < r.Max.Y; j++ {
				s.setGhosts(f, r, j)
			}
		}
	})
}

func (s *solver) survey() {
	v := newSurveyor(s.World, s.now.rho)
	s.boundary.survey(v)
	s.pushing.survey()
	s.zones = surveySlowZones(v)
}

func (s *solver) People(int) float64 { return s.crowd.People(s.Floor, 0) }

func (s *solver) Peak() float64 { return float64(s.active.Max(s.now.rho)) }

func (s *solver) conserved() [4]*field.Field {
	return [4]*field.Field{s.now.rho, s.carry, s.now.momentum[0], s.now.momentum[1]}
}

type state struct {
	conserved [4][]float32
	routes    route.Saved
	records   records
}

func (st *state) Bytes() int { return 4*7*len(st.conserved[0]) + st.routes.Bytes() }

func (s *solver) Save() engine.State {
	st := &state{routes: s.steering.Save(), records: s.records.clone()}
	for i, f := range s.conserved() {
		st.conserved[i] = f.Dense(nil)
	}
	return st
}

func (s *solver) Load(saved engine.State) {
	st := saved.(*state)
	for i, f := range s.conserved() {
		f.SetDense(st.conserved[i])
	}
	s.records, s.derived = st.records.clone(), false
	s.active.Reset()
	s.survey()
	s.steering.Load(st.routes)
}

var _ engine.Cutter = (*solver)(nil)
