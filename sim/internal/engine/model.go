package engine

import (
	"slices"

	"throng/sim"
)

// Model is what a sim.Model must also do to be run.
type Model interface {
	sim.Model
	NewSolver(*World) Solver
}

type model struct {
	spec      sim.Spec
	newSolver func(*World) Solver
}

// NewModel joins a declaration to its solver. The declaration's Paints leave out its layers, which are
// added here, ahead of the counting line.
func NewModel(spec sim.Spec, newSolver func(*World) Solver) Model {
	for _, layer := range spec.Layers {
		at := slices.Index(spec.Paints, sim.PaintLine)
		if at < 0 {
			at = len(spec.Paints)
		}
		spec.Paints = slices.Insert(slices.Clone(spec.Paints), at, layer.Kind)
	}
	return &model{spec, newSolver}
}

func (m *model) Spec() *sim.Spec { return &m.spec }

func (m *model) NewSolver(w *World) Solver { return m.newSolver(w) }
