package mixture

import (
	"cmp"
	"slices"

	"throng/sim"
	"throng/sim/internal/crowd"
	"throng/sim/internal/doors"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/internal/route"
	"throng/sim/mixture/internal/squeeze"
)

// faces holds a value for the face left of each cell, and for the face under it.
type faces [2]field.Ringed

func newFaces(g sim.Grid) faces { return faces{field.NewRinged(g), field.NewRinged(g)} }

// phase is one group. Those that the scenario lacks share one set of empty fields.
type phase struct {
	fraction, carry field.Ringed
	direction, flux faces
	rise            field.Ringed
	guide           *route.Guide
	speed           float32
}

type solver struct {
	*engine.World
	settings
	walls
	slowZones
	outlets []outlet

	all    [sim.MaxGroups]phase
	groups []phase // of all, those in the scenario
	crowd  crowd.Crowd
	exited [sim.MaxGroups]float64

	velocity, trial, force faces
	void                   field.Ringed
	squeeze                *squeeze.Solver
	steering               *route.Steering
	inlets                 doors.Rule

	fastest  float32 // the largest outflow of a cell
	nominal  float64 // the step that the velocity is advanced by
	axis     int     // of the pass in progress
	rate     float32 // and its Δt/h
	peaks    []float32
	jobs     jobs
	gradient float64 // turns the solver's potential into a pressure
}

type settings struct {
	tau, nu, slowdown, drift, swap float32
	published                      bool
}

func newSolver(w *engine.World) *solver {
	g := w.Grid
	s := &solver{
		World: w, velocity: newFaces(g), trial: newFaces(g), force: newFaces(g), walls: newWalls(g),
		void: field.NewRinged(g), peaks: make([]float32, w.Crew.Size()),
	}
	s.groups, s.crowd = s.all[:len(w.Current.Groups)], crowd.Crowd{Full: 1, Most: 1}
	for i := range s.all {
		if i > len(s.groups) {
			s.all[i] = s.all[i-1]
			continue
		}
		s.all[i] = phase{
			fraction: field.NewRinged(g), carry: field.NewRinged(g), rise: field.NewRinged(g),
			direction: newFaces(g), flux: newFaces(g),
		}
	}
	s.steering, s.inlets = route.NewSteering(w, len(s.groups)), doorway{s}.inletRule()
	for i, p := range s.groups {
		s.groups[i].guide = s.steering.Guides[i]
		s.crowd.Groups = append(s.crowd.Groups, p.fraction.Field)
	}
	s.squeeze = squeeze.New(g, s.open, w.Form, w.Crew)
	s.bindJobs()
	return s
}

func (s *solver) Tune() {
	number := func(key string) float32 { return float32(s.Number(key)) }
	s.settings = settings{number("tau"), number("nu"), number("slowdown"), number("drift"), number("swap"), s.Choice("closures") == "published"}
	if s.published {
		s.slowdown, s.drift, s.swap = 1, 0.01, 0
	}
	for g, group := range s.Current.Groups {
		speed, _ := cmp.Or(group.Value("free_speed"), s.Current.Value("free_speed")).Float()
		s.groups[g].speed = float32(speed)
	}
}

func (s *solver) Pour(group int, cells []int32, density []float32) crowd.Poured {
	s.groups[group].forget(cells)
	return s.crowd.Pour(s.Floor, group, cells, density)
}

func (s *solver) Vacate(cells []int32) []int32 {
	for _, p := range s.groups {
		p.forget(cells)
	}
	return s.crowd.Vacate(s.Floor, cells)
}

func (s *solver) Thin(cells []int32, factors []float32) {
	for _, p := range s.groups {
		p.forget(cells)
		for i, cell := range cells {
			*p.fraction.At(cell) *= factors[i]
		}
	}
}

// forget drops the rounding that some cells carry.
func (p *phase) forget(cells []int32) {
	for _, cell := range cells {
		*p.carry.At(cell) = 0
	}
}

func (s *solver) Prepare(edited engine.Edited) {
	if edited.Floor {
		s.survey()
	}
	if s.steering.Renew(edited) {
		s.projectOntoFaces()
	}
}

// projectOntoFaces gives each face the mean direction of its two cells.
func (s *solver) projectOntoFaces() {
	passable := [2]*field.Table{s.Open.Passable.X, s.Open.Passable.Y}
	for g, p := range s.groups {
		parts := [2][]float32{p.guide.X, p.guide.Y}
		for axis, part := range parts {
			p.rise.SetDense(part)
			p.rise.Ring()
			for j := range s.Grid.Rows + axis {
				before, after, out := p.rise.Flat(axis-1, j-axis), p.rise.Flat(0, j), p.direction[axis].Flat(0, j)
				for i, open := range passable[axis].Row(j) {
					out[i] = (before[i] + after[i]) / 2 * open
				}
			}
		}
		for i := range s.outlets {
			if o := &s.outlets[i]; o.shares[g] > 0 {
				*o.in(p.direction) = parts[o.axis][o.cell]
			}
		}
	}
}

func (s *solver) People(group int) float64 { return s.crowd.People(s.Floor, group) }

func (s *solver) Peak() float64 { return float64(s.findVoid()) }

type state struct {
	fields   [][]float32
	routes   route.Saved
	exited   [sim.MaxGroups]float64
	fastest  float32
	gradient float64
}

func (st *state) Bytes() int { return 4*len(st.fields)*len(st.fields[0]) + st.routes.Bytes() }

func (s *solver) stateFields() []field.Ringed {
	fields := []field.Ringed{s.velocity[0], s.velocity[1], s.squeeze.Pressure}
	for _, p := range s.groups {
		fields = append(fields, p.fraction, p.carry)
	}
	return fields
}

func (s *solver) Save() engine.State {
	st := &state{routes: s.steering.Save(), exited: s.exited, fastest: s.fastest, gradient: s.gradient}
	for _, f := range s.stateFields() {
		st.fields = append(st.fields, slices.Clone(f.Data()))
	}
	return st
}

func (s *solver) Load(saved engine.State) {
	st := saved.(*state)
	for i, f := range s.stateFields() {
		copy(f.Data(), st.fields[i])
	}
	s.exited, s.fastest, s.gradient = st.exited, st.fastest, st.gradient
	s.survey()
	s.steering.Load(st.routes)
	s.projectOntoFaces()
}

var _ engine.Cutter = (*solver)(nil)
