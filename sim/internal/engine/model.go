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

// Declared gives a model that embeds it its Spec. It is plain data, so scenarios can be compared deeply.
type Declared struct{ spec *sim.Spec }

// Declare takes a Spec whose Paints leave out its layers, and adds those ahead of the counting line. A model that
// takes counting lines gets measuring areas too, since they need no more of it.
func Declare(spec sim.Spec) Declared {
	for _, layer := range spec.Layers {
		at := slices.Index(spec.Paints, sim.PaintLine)
		if at < 0 {
			at = len(spec.Paints)
		}
		spec.Paints = slices.Insert(slices.Clone(spec.Paints), at, layer.Kind)
	}
	if slices.Contains(spec.Paints, sim.PaintLine) && !slices.Contains(spec.Paints, sim.PaintArea) {
		spec.Paints = append(slices.Clip(spec.Paints), sim.PaintArea)
	}
	return Declared{&spec}
}

// Spec is the declaration.
func (d Declared) Spec() *sim.Spec { return d.spec }
