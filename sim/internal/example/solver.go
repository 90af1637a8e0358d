package example

import (
	"throng/sim"
	"throng/sim/internal/crowd"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
	"throng/sim/internal/measure"
	"throng/sim/internal/route"
)

type solver struct {
	*engine.World
	speed float32

	rho     *field.Field
	crowd   crowd.Crowd
	guide   *route.Guide
	planner *route.Planner
	flux    floor.Faces
}

func newSolver(w *engine.World) *solver {
	rho := field.New(w.Grid)
	return &solver{
		World: w, rho: rho, crowd: crowd.Crowd{Groups: []*field.Field{rho}, Full: jam, Most: jam},
		guide: route.NewGuide(w.Grid, w.Form), planner: route.NewPlanner(w.Grid, w.Form), flux: floor.NewFaces(w.Grid),
	}
}

func (s *solver) Tune() { s.speed = float32(s.Number("free_speed")) }

func (s *solver) Pour(group int, cells []int32, density []float32) crowd.Poured {
	return s.crowd.Pour(group, cells, density)
}

func (s *solver) Vacate(cells []int32) []int32 { return s.crowd.Vacate(s.Floor, cells) }

func (s *solver) Prepare(edited engine.Edited) {
	if course := s.Current.Groups[0].Course; edited.Any() && course.Routed() {
		s.planner.Shortest(s.guide, s.Floor, 0)
	} else if edited.Any() {
		s.guide.Aim(course, s.Number)
	}
}

// Limit lets no cell give, or take, more than it can through all four faces.
func (s *solver) Limit() float64 { return s.Grid.Cell / (4 * float64(s.speed)) }

// godunov is the flux between two cells: the less of what one can send and the other can take.
func (s *solver) godunov(low, high int, direction []float32) float32 {
	flow := func(rho float32) float32 { return s.speed * rho * (1 - rho/jam) }
	from, to, e := *s.rho.At(int32(low)), *s.rho.At(int32(high)), (direction[low]+direction[high])/2
	if e < 0 {
		from, to = to, from
	}
	return e * min(flow(min(from, jam/2)), flow(max(to, jam/2)))
}

func (s *solver) findFluxes(dt float64) {
	g := s.Grid
	cell := func(i, j int) int {
		return field.StandIn(j, g.Rows, g.Edges[sim.Bottom] == sim.EdgePeriodic)*g.Cols + field.StandIn(i, g.Cols, g.Edges[sim.Left] == sim.EdgePeriodic)
	}
	s.flux.X.Fill(func(j int, row []float32) {
		for i, open := range s.Open.X.Row(j) {
			row[i] = open * s.godunov(cell(i-1, j), cell(i, j), s.guide.X)
		}
		s.Meter.Read(0, j, 0, 0, row, dt*g.Cell)
	})
	s.flux.Y.Fill(func(j int, row []float32) {
		for i, open := range s.Open.Y.Row(j) {
			row[i] = open * s.godunov(cell(i, j-1), cell(i, j), s.guide.Y)
		}
		s.Meter.Read(1, j, 0, 0, row, dt*g.Cell)
	})
}

func (s *solver) Step(dt float64, tally *measure.Tally) float64 {
	s.findFluxes(dt)
	h := s.Grid.Cell
	for j := range s.Grid.Rows {
		row, across, below, above := s.rho.Row(j), s.flux.X.Row(j), s.flux.Y.Row(j), s.flux.Y.Row(j+1)
		for i := range row {
			row[i] -= float32(dt/h) * (across[i+1] - across[i] + above[i] - below[i])
		}
	}
	for _, cell := range s.Exits[0] {
		tally.Left += float64(*s.rho.At(cell)) * h * h
		*s.rho.At(cell) = 0
	}
	return s.Peak()
}

func (s *solver) People(int) float64 { return s.rho.Sum() * s.Grid.Cell * s.Grid.Cell }
func (s *solver) Peak() float64      { return float64(s.rho.Max()) }
func (s *solver) Measure([]float64)  {}

func (s *solver) Publish(frame *sim.Frame) {
	s.crowd.Publish(frame)
	s.WarnCutOff(frame, 0, s.guide.Stranded(s.rho))
}

type state []float32

func (st state) Bytes() int { return 4 * len(st) }

func (s *solver) Save() engine.State { return state(s.rho.Dense(nil)) }

func (s *solver) Load(saved engine.State) {
	s.rho.SetDense(saved.(state))
	s.Prepare(engine.Edited{Floor: true})
}
