package engine

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/floor"
	"throng/sim/internal/stencil"
	"throng/sim/internal/survey"
)

// layPlan comes before all edits. The plan's exits serve every group, and its crowds are the first group.
func (r *Run) layPlan(plan *sim.Plan) {
	w, f := &r.world, r.world.Floor
	f.Redraw(f.Draft(survey.Walls(w.Grid, plan), true))
	for _, exit := range survey.Exits(w.Grid, plan) {
		onGround := func(cell int32) bool { return !exit.At(cell).And(f.Ground(cell)).Empty() }
		if !slices.ContainsFunc(exit.Cells, onGround) { // else it must not breach the wall behind it
			f.Redraw(f.Draft(exit, false))
		}
		for g := range w.Current.Groups {
			f.LayExit(exit, g, &sim.Paint{})
		}
	}
	crowds := survey.Polygons(plan.Crowds)
	cells := f.Under(floor.CoveredBy(w.Grid, crowds), func() stencil.Stencil { return stencil.Of(w.Grid, crowds) })
	if len(cells) > 0 {
		r.pour(&sim.Paint{Kind: sim.PaintCrowd, Density: sim.Number(plan.Density)}, 0, cells)
	}
}
