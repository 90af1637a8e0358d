package engine

import (
	"fmt"
	"slices"

	"throng/sim"
	"throng/sim/internal/floor"
	"throng/sim/internal/survey"
)

// inspection is what is amiss with the present floor.
type inspection struct {
	floor    *floor.Floor // that the rest is about
	flaws    []sim.Flaw
	cutOff   []bool
	warnings []string
}

func (r *Run) inspect(frame *sim.Frame) {
	in, w := &r.inspection, &r.world
	if in.floor != w.Floor && r.scenario.Plan != nil {
		in.floor, in.warnings = w.Floor, slices.Clone(r.scenario.Plan.Warnings)
		marks, area, hasExit := survey.CutOff(w.Floor)
		in.cutOff = nil
		switch {
		case !hasExit:
			in.warnings = append(in.warnings, "The plan has no exit. Paint one.")
		case area >= 1:
			at := w.Grid.Centre(slices.Index(marks, true))
			in.cutOff, in.warnings = marks, append(in.warnings, fmt.Sprintf(
				"%.0f m² of floor, such as at (%.1f, %.1f), has no route out. Erase a wall, or paint an exit there.", area, at.X, at.Y))
		}
	}
	frame.Flaws, frame.CutOff, frame.Warnings = in.flaws, in.cutOff, append(frame.Warnings, in.warnings...)
}
