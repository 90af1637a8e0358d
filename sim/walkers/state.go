package walkers

import (
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/internal/route"
)

// state holds the crowd, and what its people made of it when they last looked around.
type state struct {
	fields [][]float32
	peak   float64
	looks  looks
	routes route.Saved
}

func (st *state) Bytes() int { return 4*len(st.fields)*len(st.fields[0]) + st.routes.Bytes() }

// kept lists the fields that cannot be derived.
func (s *solver) kept() []field.Ringed {
	fields := []field.Ringed{s.highest, s.sight.seen}
	for _, p := range s.groups {
		fields = append(fields, p.rho, p.carry, p.memory, p.speed, p.wish[0], p.wish[1])
	}
	return fields
}

func (s *solver) Save() engine.State {
	st := &state{peak: s.peak, looks: s.sight.looks, routes: s.steering.Save()}
	for _, f := range s.kept() {
		st.fields = append(st.fields, f.Dense(nil))
	}
	return st
}

func (s *solver) Load(saved engine.State) {
	st := saved.(*state)
	for i, f := range s.kept() {
		f.SetDense(st.fields[i])
	}
	s.survey(s.World)
	s.sight.blur.Set(s.Number("sight"), s.Open)
	s.sight.looks = st.looks
	s.sight.setGhosts()
	s.takeStock()
	s.peak = st.peak
	s.steering.Load(st.routes)
}
