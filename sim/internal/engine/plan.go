package engine

import (
	"fmt"
	"slices"

	"throng/sim"
	"throng/sim/internal/floor"
	"throng/sim/internal/survey"
)

// inspection is what is amiss with a plan on the present floor.
type inspection struct {
	doors    []sim.Flaw
	floor    *floor.Floor // that the rest is about
	cutOff   []bool
	warnings []string
}

// layPlan comes before all edits. The plan's exits serve every group, and its crowds are the first group.
func (r *Run) layPlan(plan *sim.Plan) {
	w := &r.world
	walls := survey.Walls(w.Grid, plan)
	w.Floor.Lay(survey.List(walls), sim.CellWall)
	exits := survey.Under(w.Grid, plan.Exits, plan)
	if inside := w.Floor.Walkable(slices.Clone(exits)); len(inside) > 0 && plan.Pixels == nil {
		exits = inside // a drawn exit must not breach the wall behind it
	}
	for g := range w.Current.Groups {
		w.Floor.LayExit(exits, g, &sim.Paint{})
	}
	for _, cell := range exits {
		walls[cell] = false
	}
	if cells := w.Floor.Walkable(survey.Under(w.Grid, plan.Crowds, nil)); len(cells) > 0 {
		r.pour(&sim.Paint{Kind: sim.PaintCrowd, Density: sim.Number(plan.Density)}, 0, cells)
	}
	r.inspection.doors = survey.Doors(w.Grid, plan, walls)
}

func (r *Run) inspect(frame *sim.Frame) {
	in, w := &r.inspection, &r.world
	if in.floor != w.Floor && r.scenario.Plan != nil {
		in.floor, in.warnings = w.Floor, slices.Clone(r.scenario.Plan.Warnings)
		if len(in.doors) > 0 {
			more := ""
			if len(in.doors) > 1 {
				more = fmt.Sprintf(", and harms %d more", len(in.doors)-1)
			}
			in.warnings = append(in.warnings, "The grid "+in.doors[0].Text+more+". Try a smaller cell.")
		}
		marks, count, hasExit := survey.CutOff(w.Floor)
		in.cutOff = nil
		switch area := float64(count) * w.Grid.Cell * w.Grid.Cell; {
		case !hasExit:
			in.warnings = append(in.warnings, "The plan has no exit. Paint one.")
		case area >= 1:
			at := w.Grid.Centre(slices.Index(marks, true))
			in.cutOff, in.warnings = marks, append(in.warnings, fmt.Sprintf(
				"%.0f m² of floor, such as at (%.1f, %.1f), has no route out. Erase a wall, or paint an exit there.", area, at.X, at.Y))
		}
	}
	frame.Flaws, frame.CutOff, frame.Warnings = in.doors, in.cutOff, append(frame.Warnings, in.warnings...)
}
