package twophase

import (
	"throng/sim/internal/active"
	"throng/sim/internal/crowd"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
	"throng/sim/internal/kernel"
	"throng/sim/internal/route"
	"throng/sim/internal/slow"
)

// pair is a field for each group. With one group in the scenario, the second stays empty.
type pair [2]*field.Field

func (p pair) clear() {
	clear(p[0].Data())
	clear(p[1].Data())
}

// settings are the parameters, as the scheme uses them.
type settings struct {
	epsilon, delta, sight float64
	haste                 [2]float32
	half, room            float32 // as kernel.StreamSlopes takes them
	signed, adaptive      bool
	fixedExits            bool // they pass their group at speed 1
	tolerance             float64
	routeWeight           float32

	laws       [2]*law // the same law twice, if both groups follow it
	top, slope float32 // over both laws
}

// streams is the two groups on their floor: what the full grid, the adaptive one and the theory all work on.
type streams struct {
	*engine.World
	settings

	now, middle, next pair
	carry             pair        // what rounding has kept from now; without it a steady crowd leaks
	seen              pair        // the groups blurred over sight; made when δ first rises above zero
	crowd             crowd.Crowd // of now
	active            *active.Map

	guides    [2]*route.Guide
	direction [2]floor.Faces // ½·aᵢ·dᵢ·n, and zero on closed faces. In a slow zone it is that times the level
	levels    slow.Levels

	workers   []*worker
	stage     stage // the one in progress
	stageList [2]stage
}

func (s *streams) init(w *engine.World, guides []*route.Guide) {
	g := w.Grid
	s.World, s.active, s.guides = w, active.New(g), [2]*route.Guide(guides)
	for i := range s.now {
		s.now[i], s.middle[i], s.next[i], s.carry[i] = field.New(g), field.New(g), field.New(g), field.New(g)
		s.direction[i] = floor.NewFaces(g)
	}
	s.crowd = crowd.Crowd{Groups: s.now[:], Most: 1}
	for range w.Crew.Size() {
		s.workers = append(s.workers, newWorker(g.Cols, w.Form))
	}
}

// stage is one Runge–Kutta stage: to = now + weight·(from − now − rate·outflow(from)).
type stage struct {
	from, to     pair
	rate, weight float32
	predicts     bool    // it is the first of two, so from is now and the weight is 1
	people       float64 // who pass a face in this stage, for each unit of flux
}

func (s *streams) stages(dt float64) []stage {
	rate, people := float32(dt/s.Grid.Cell), dt*s.Grid.Cell
	if s.half == 0 {
		return append(s.stageList[:0], stage{from: s.now, to: s.next, rate: rate, weight: 1, people: people})
	}
	return append(s.stageList[:0],
		stage{from: s.now, to: s.middle, rate: rate, weight: 1, people: people / 2, predicts: true},
		stage{from: s.middle, to: s.next, rate: rate, weight: 0.5, people: people / 2})
}

// collectPeak returns the largest of the workers' peaks, NaN if any is, and resets them.
func (s *streams) collectPeak() float64 {
	var peak float32
	for _, w := range s.workers {
		peak, w.peak = max(peak, w.peak), 0
	}
	return float64(peak)
}

// second is the index under which the second group's speeds are kept: 0 if they are the first's.
func (s *streams) second() int {
	if s.laws[1] == s.laws[0] {
		return 0
	}
	return 1
}

// headroom is the speed that says how near a jam each cell is: the faster group's, or where speeds have
// a sign the most that the void allows. It may use spare, whose length it takes.
func (s *streams) headroom(spare, u, v, first, second []float32) []float32 {
	switch {
	case s.signed:
		k := kernel.PlaneWithin{X: u, Y: v, A: -s.slope, B: -s.slope, C: s.slope * s.crowd.Full, Hi: fastest * steepest, Out: spare}
		k.Run(s.Form, len(spare))
	case s.second() == 1:
		(&kernel.Max{X: first, Y: second, Out: spare}).Run(s.Form, len(spare))
	default:
		return first
	}
	return spare
}

// paces is speeds for the cells of row j from a column on, with the slow zones there.
func (s *streams) paces(first, j, n int) (u, v []float32) {
	u, v = s.speeds(s.workers[0], 0, s.now[0].From(first, j)[:n], s.now[1].From(first, j)[:n])
	s.levels.Scale(s.Form, u, j*s.Grid.Cols+first)
	if s.second() == 1 {
		s.levels.Scale(s.Form, v, j*s.Grid.Cols+first)
	}
	return u, v
}

// speeds evaluates both groups' velocity functions for a row of states, into two spare rows.
func (s *streams) speeds(w *worker, spare int, u, v []float32) (first, second []float32) {
	for g := range s.second() + 1 {
		w.machine.Run(s.laws[g].program, w.spare[spare+g][:len(u)], u, v)
	}
	return w.spare[spare][:len(u)], w.spare[spare+s.second()][:len(u)]
}
