package engine

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/floor"
	"throng/sim/internal/planpart"
	"throng/sim/internal/stencil"
	"throng/sim/internal/survey"
)

// planDrawing is what a plan puts under all paints. It is replaced rather than changed.
type planDrawing struct {
	taken []string // the IDs of the parts whose place a paint has taken
	walls stencil.Stencil
	exits []stencil.Stencil

	outlines func() planOutlines // nil without a plan
}

// layPlan comes before all edits. The plan's exits serve every group, and its crowds are the first group.
func (r painter) layPlan(plan *sim.Plan) {
	w, f := &r.world, r.world.Floor
	r.plan = planDrawing{walls: survey.Walls(w.Grid, plan), exits: survey.Exits(w.Grid, plan)}
	f.Redraw(f.Draft(r.plan.walls, true))
	for _, exit := range r.plan.exits {
		onGround := func(cell int32) bool { return !exit.At(cell).And(f.Ground(cell)).Empty() }
		if !slices.ContainsFunc(exit.Cells, onGround) { // else it must not breach the wall behind it
			f.Redraw(f.Draft(exit, false))
			r.plan.walls = r.plan.walls.Without(exit)
		}
		for g := range w.Current.Groups {
			f.LayExit(exit, g, &sim.Paint{})
		}
	}
	r.plan.outlines = r.plan.outlinesOf(w.Grid, plan)
	crowds := survey.Polygons(plan.Without(replacedCrowds(r.scenario)...).Crowds)
	cells := f.Under(floor.CoveredBy(w.Grid, crowds), func() stencil.Stencil { return stencil.Of(w.Grid, crowds) })
	if len(cells) > 0 {
		r.pour(&sim.Paint{Kind: sim.PaintCrowd, Density: sim.Number(plan.Density)}, 0, cells)
	}
}

// replacedCrowds lists the plan's crowds that a paint stands in for. People cannot be taken back, so those never come.
func replacedCrowds(s *sim.Scenario) (ids []string) {
	for _, edit := range s.Edits {
		if edit.Paint != nil && planpart.IsID(edit.Paint.ID, string(sim.PaintCrowd)) {
			ids = append(ids, edit.Paint.ID)
		}
	}
	return ids
}

// takeFromPlan leaves a part out of the plan's drawing, and returns the cells that this changes.
func (r painter) takeFromPlan(id string) (changed []int32) {
	old, g := r.plan, r.world.Grid
	if r.scenario.Plan == nil || slices.Contains(old.taken, id) {
		return nil
	}
	taken := append(slices.Clip(old.taken), id)
	rest := r.scenario.Plan.Without(taken...)
	r.plan = planDrawing{taken: taken, walls: survey.Walls(g, rest), exits: survey.Exits(g, rest)}
	var exitsBefore, exitsNow stencil.Stencil
	for _, exit := range old.exits {
		exitsBefore = exitsBefore.Or(exit)
	}
	for _, exit := range r.plan.exits {
		exitsNow = exitsNow.Or(exit)
		if exit.Without(exit.Without(old.walls)).Empty() { // it had breached its wall, or never lay in one
			r.plan.walls = r.plan.walls.Without(exit)
		}
	}
	r.plan.outlines = r.plan.outlinesOf(g, rest)
	return old.walls.Without(r.plan.walls).Or(r.plan.walls.Without(old.walls)).Or(exitsBefore.Without(exitsNow)).Cells
}
