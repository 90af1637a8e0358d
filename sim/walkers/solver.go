package walkers

import (
	"cmp"
	"image"

	"throng/sim"
	"throng/sim/internal/active"
	"throng/sim/internal/crowd"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
	"throng/sim/internal/route"
)

// trace is the density below which the flux kernel moves nobody.
const trace = 1e-7

// group is one kind of walker.
type group struct {
	law   speedLaw
	guide *route.Guide

	rho, next field.Ringed
	carry     field.Ringed // what rounding has left over, without which a steady flow would leak
	memory    field.Ringed // r, the density that its people are used to

	// These are as they were when people last looked around.
	seen  field.Ringed
	speed field.Ringed
	wish  [2]field.Ringed
}

type solver struct {
	*engine.World
	settings
	ground

	groups           []group
	total, nextTotal field.Ringed
	peak             float64 // no cell's total is higher
	crowd            crowd.Crowd
	active           *active.Map
	mapped           bool // the map is that of the present crowd
	occupied         [1]*field.Field

	steering *route.Steering
	sight    *sight
	stepper  *stepper
	doorway  *doorway
	motion   *motion
	workers  []*worker

	highest field.Ringed // each cell's density
}

// settings are the parameters, as the scheme uses them.
type settings struct {
	beta, dodge, keepRight, oncoming, ahead, press, swap, routeWeight, doorGain, full float32

	memory float64
}

func newSolver(w *engine.World) *solver {
	g, count := w.Grid, len(w.Current.Groups)
	blank := func() field.Ringed { return field.NewRinged(g) }
	s := &solver{
		World: w, ground: newGround(g), total: blank(), nextTotal: blank(), highest: blank(),
		active: active.New(g), steering: route.NewSteering(w, count),
	}
	for _, guide := range s.steering.Guides {
		p := group{
			guide: guide, rho: blank(), next: blank(), carry: blank(), memory: blank(),
			seen: blank(), speed: blank(), wish: [2]field.Ringed{blank(), blank()},
		}
		s.groups, s.crowd.Groups = append(s.groups, p), append(s.crowd.Groups, p.rho.Field)
	}
	for range w.Crew.Size() {
		s.workers = append(s.workers, newWorker(g, count, w.Form))
	}
	s.sight, s.stepper, s.doorway, s.motion = newSight(s), newStepper(s), newDoorway(s), newMotion(s)
	s.steering.Costs, s.steering.Crowd = s.sight.findCosts, s.active
	return s
}

func (s *solver) Tune() {
	number := func(key string) float32 { return float32(s.Number(key)) }
	s.settings = settings{
		beta: number("beta"), dodge: number("dodge"), keepRight: number("keep_right"), ahead: number("ahead"), press: number("press"),
		swap: number("swap"), routeWeight: number("route_weight"), doorGain: number("door_gain"), full: number("rho_max"),
		oncoming: number("oncoming"), memory: s.Number("memory"),
	}
	for g, declared := range s.Current.Groups {
		text := cmp.Or(string(declared.Value("speed")), s.Formula("speed"))
		s.groups[g].law = newSpeedLaw(text, s.Number, s.full, &s.workers[0].machine)
	}
	s.crowd.Full, s.crowd.Most = s.full, s.full
	s.steering.Interval = 0
	if s.routeWeight > 0 {
		s.steering.Interval = routeInterval
	}
}

func (s *solver) Pour(group int, cells []int32, density []float32) crowd.Poured {
	for _, cell := range cells {
		*s.groups[group].carry.At(cell) = 0
	}
	return s.crowd.Pour(s.Floor, group, cells, density)
}

func (s *solver) Vacate(cells []int32) []int32 { return s.crowd.Vacate(s.Floor, cells) }

func (s *solver) Thin(cells []int32, factors []float32) {
	for _, p := range s.groups {
		for i, cell := range cells {
			*p.rho.At(cell) *= factors[i]
		}
	}
}

func (s *solver) Prepare(edited engine.Edited) {
	if edited.Floor {
		s.survey(s.World)
	}
	if edited.Floor || edited.Settings {
		s.sight.blur.Set(s.Number("sight"), s.Open)
	}
	if edited.Any() {
		s.takeStock()
	}
	s.remap()
	if edited.Any() || s.sight.isDue() {
		s.sight.lookAround(edited)
	}
}

// takeStock follows any change to the densities that was not a step.
func (s *solver) takeStock() {
	for j := range s.Grid.Rows {
		total := s.total.Row(j)
		clear(total)
		for _, p := range s.groups {
			s.add(total, p.rho.Row(j))
		}
	}
	s.setGhosts()
	s.active.Reset()
	s.mapped, s.peak = false, s.Peak()
}

func (s *solver) add(sum, row []float32) {
	(&kernel.Plane{X: sum, Y: row, A: 1, B: 1, Out: sum}).Run(s.Form, len(sum))
}

// setGhosts carries the densities on past the edges that are not walls.
func (s *solver) setGhosts() {
	if s.Grid.Edges == [4]sim.Edge{} {
		return
	}
	s.total.Ring()
	for _, p := range s.groups {
		p.rho.Ring()
	}
}

// remap brings to rest the traces that a crowd has left behind. They stay until people come by again.
func (s *solver) remap() {
	if s.mapped {
		return
	}
	s.mapped, s.occupied[0] = true, s.total.Field
	s.active.Renew(s.occupied[:], trace, s.Doors.Inlets, func(r image.Rectangle) {
		s.nextTotal.Copy(s.total.Field, r)
		s.sight.seen.Clear(r)
		for _, p := range s.groups {
			p.next.Copy(p.rho.Field, r)
			for _, f := range [...]field.Ringed{p.carry, p.memory, p.speed, p.wish[0], p.wish[1]} {
				f.Clear(r)
			}
		}
	})
}

// eachSpan visits the occupied parts of a band of rows, as a crew's job is given it.
func (s *solver) eachSpan(from, to int, visit func(r image.Rectangle)) {
	band := s.active.Band(from, to)
	for _, r := range s.active.Rects {
		if r = r.Intersect(band); !r.Empty() {
			visit(r)
		}
	}
}

func (s *solver) People(group int) float64 { return s.crowd.People(s.Floor, group) }

func (s *solver) Peak() float64 {
	var peak float32
	s.active.Each(func(r image.Rectangle, j int) {
		peak = max(peak, (&kernel.HighestOf{A: s.total.Span(r, j)}).Run(s.Form, r.Dx()))
	})
	return float64(peak)
}

var _ engine.Cutter = (*solver)(nil)
