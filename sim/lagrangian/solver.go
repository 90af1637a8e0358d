package lagrangian

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/crew"
	"throng/sim/internal/engine"
	"throng/sim/internal/formula"
	"throng/sim/internal/measure"
	"throng/sim/internal/route"
	"throng/sim/internal/slow"
	"throng/sim/lagrangian/internal/mesh"
)

type vec = mesh.Vec

// solver measures lengths in cells, as the mesh does, so its densities are people in a cell.
type solver struct {
	*engine.World
	state
	settings
	scale

	steering *route.Steering // on the shortest routes: β alone minds the crowd
	guide    *route.Guide    // its only one
	levels   slow.Levels
	counter  counter
	machine  formula.Machine

	jobs               struct{ measure, aim, strain crew.Job }
	worst              []strain // for each thread
	shapes             []mesh.Measures
	unsound            []bool
	sums               []sums // for each vertex
	ahead, speed       []float32
	active             []int32 // the triangles with any people
	flux               []vec   // for each cell
	gains              []float64
	flipped            int32 // the triangle that stops the published scheme, or −1
	doubtful, renumber []int32
	densest            int // the triangle that Peak last found
}

// state is what cannot be derived.
type state struct {
	mesh *mesh.Mesh
	// halves are the people on the grid's half cells, for as long as the mesh is just that. While
	// loose, the mesh is yet to be laid on them.
	halves   []float64
	loose    bool
	lastStep float64
	renewAt  float64 // when the published scheme finds new velocities
	tracks   tracks
}

type settings struct {
	beta, step float64
	published  bool
	law        law
	target     *vec
}

func newSolver(w *engine.World) *solver {
	s := &solver{World: w, steering: route.NewSteering(w, 1), machine: formula.Machine{Form: w.Form}, flipped: -1}
	s.scale, s.guide = scale{vec(w.Grid.Origin), w.Grid.Cell}, s.steering.Guides[0]
	s.counter = counter{World: w, scale: s.scale, way: s.way}
	s.state = state{mesh: &mesh.Mesh{Grid: w.Grid, Moved: s.counter.moved}, halves: make([]float64, 2*w.Grid.Len()), loose: true}
	s.jobs.measure, s.jobs.aim, s.jobs.strain, s.worst = s.measureSome, s.aim, s.strainSome, make([]strain, w.Crew.Size())
	return s
}

func (s *solver) Tune() {
	s.settings = settings{
		beta: s.Number("beta") / (s.area() * s.Grid.Cell), step: s.Number("step"), published: s.Choice("scheme") == "published",
		law: newLaw(formula.MustParse(s.Formula("speed")).Program(s.Number, 0, topSpeed, "rho"), &s.machine),
	}
	if target := s.Current.Groups[0].Course.Target; target != nil {
		s.target = new(s.toCells(*target))
	}
	s.renewAt = 0
}

func (s *solver) Prepare(edited engine.Edited) {
	s.lay()
	s.levels = slow.On(s.Floor)
	s.steering.Renew(edited)
	if edited.Floor || edited.Settings {
		s.counter.readLines()
	}
	if edited.Any() {
		s.renewAt, s.flipped = 0, -1
	}
}

// way is e at a place: of length 1, or 0 where there is nowhere to go.
func (s *solver) way(at vec) vec {
	g, sum := s.guide, vec{}
	switch {
	case s.target != nil && !g.Bent:
		sum = s.target.Minus(at)
	case g.Uniform:
		return vec{X: float64(g.X[0]), Y: float64(g.Y[0])}
	default: // between the four nearest centres
		col, row := int(at.X+0.5), int(at.Y+0.5)
		right, up := at.X+0.5-float64(col), at.Y+0.5-float64(row)
		for j, weight := range [2]float64{1 - up, up} {
			start := min(max(row-1+j, 0), s.Grid.Rows-1) * s.Grid.Cols
			a, b := start+max(col-1, 0), start+min(col, s.Grid.Cols-1)
			sum.X += weight * ((1-right)*float64(g.X[a]) + right*float64(g.X[b]))
			sum.Y += weight * ((1-right)*float64(g.Y[a]) + right*float64(g.Y[b]))
		}
	}
	return sum.Times(1 / mesh.Larger(sum.Length(), 0.1))
}

func (s *solver) People(int) float64 { return s.mesh.People() }

func (s *solver) Peak() (peak float64) {
	v := s.mesh.Vertices
	for i := range s.mesh.Triangles {
		if t := &s.mesh.Triangles[i]; t.People > 0 {
			p, q, r := v[t.Corners[0]].At, v[t.Corners[1]].At, v[t.Corners[2]].At
			if twice := q.Minus(p).Cross(r.Minus(p)); !(2*t.People <= peak*twice) {
				peak, s.densest = max(peak, 2*t.People/twice), i
			}
		}
	}
	return peak / s.area()
}

func (st *state) Bytes() int {
	return 96*len(st.mesh.Vertices) + 48*len(st.mesh.Triangles) + 8*len(st.halves)
}

func (st *state) clone() *state {
	c := *st
	c.mesh, c.halves, c.tracks.paths = st.mesh.Clone(), slices.Clone(st.halves), slices.Clone(st.tracks.paths)
	for i, path := range c.tracks.paths {
		c.tracks.paths[i] = sim.Path{X: slices.Clip(path.X), Y: slices.Clip(path.Y)}
	}
	return &c
}

// snapshot is the state, with that of the solver's parts.
type snapshot struct {
	*state
	crossed []measure.Crossed
	routes  route.Saved
}

func (s *solver) Save() engine.State {
	return snapshot{s.clone(), slices.Clone(s.counter.crossed), s.steering.Save()}
}

func (s *solver) Load(saved engine.State) {
	st := saved.(snapshot)
	s.state, s.flipped = *st.clone(), -1
	s.mesh.Moved = s.counter.moved
	s.levels = slow.On(s.Floor)
	s.steering.Load(st.routes)
	s.counter.crossed = slices.Clone(st.crossed)
	s.counter.readLines()
}

var _ engine.Mesher = (*solver)(nil)
