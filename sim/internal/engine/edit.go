package engine

import (
	"fmt"
	"slices"

	"throng/sim"
	"throng/sim/internal/crowd"
	"throng/sim/internal/floor"
	"throng/sim/internal/formula"
	"throng/sim/internal/measure"
)

const keptRemarks = 20

// Edit applies an edit now, and writes it into the scenario at the present time.
func (r *Run) Edit(edit sim.Edit) error {
	edit.At = r.world.Time
	if err := r.scenario.Check(edit); err != nil {
		return err
	}
	r.scenario = r.scenario.Clone()
	if r.applied > 0 && supersedes(edit, r.scenario.Edits[r.applied-1]) {
		r.applied--
		r.scenario.Edits[r.applied] = edit
	} else {
		r.scenario.Edits = slices.Insert(r.scenario.Edits, r.applied, edit)
	}
	r.applyDue()
	return nil
}

// supersedes reports whether an edit leaves no trace of the one before, as when a slider is dragged
// during a pause.
func supersedes(edit, before sim.Edit) bool {
	a, b := edit.Change, before.Change
	return edit.At == before.At && a != nil && b != nil && a.Group == b.Group && (a.Course == nil) == (b.Course == nil) &&
		slices.EqualFunc(a.Settings, b.Settings, func(x, y sim.Setting) bool { return x.Key == y.Key })
}

// Cancel takes some of the edits that are still to come out of the scenario.
func (r *Run) Cancel(unwanted func(sim.Edit) bool) {
	if slices.ContainsFunc(r.scenario.Edits[r.applied:], unwanted) {
		r.scenario = r.scenario.Clone()
		r.scenario.Edits = r.scenario.Edits[:r.applied+len(slices.DeleteFunc(r.scenario.Edits[r.applied:], unwanted))]
	}
}

// Declare adds a slider.
func (r *Run) Declare(slider sim.Slider) error {
	scenario, current := r.scenario.Clone(), r.world.Current.Clone()
	scenario.Sliders, current.Sliders = append(scenario.Sliders, slider), append(current.Sliders, slider)
	if err := current.Validate(); err != nil {
		return err
	}
	r.scenario, r.world.Current = scenario, current
	return nil
}

func (r *Run) applyDue() {
	for ; r.applied < len(r.scenario.Edits) && r.scenario.Edits[r.applied].At <= r.world.Time; r.applied++ {
		edit := r.scenario.Edits[r.applied]
		if edit.Paint != nil {
			r.paint(edit.Paint)
			continue
		}
		r.world.Current = r.world.Current.Clone()
		r.world.Current.Apply(edit.Change)
		r.edited.Settings = true
		r.solver.Tune()
	}
}

func (r *Run) remark(format string, args ...any) {
	kept := r.remarks[max(0, len(r.remarks)+1-keptRemarks):]
	r.remarks = append(slices.Clip(kept), sim.Remark{At: r.world.Time, Text: fmt.Sprintf(format, args...)})
}

func (r *Run) paint(p *sim.Paint) {
	w := &r.world
	if p.Name != "" {
		r.ownFloor().LayLine(sim.Line{Name: p.Name, Points: p.Shape.Points})
		return
	}
	cells := floor.Covered(w.Grid, p, w.Number)
	if len(cells) == 0 && p.Shape.Kind != sim.ShapeStroke {
		r.remark("A paint of kind %s covers no cell. Check that its %s lies inside the domain.", p.Kind, p.Shape.Kind)
	}
	group := max(0, w.Current.GroupIndex(p.Group))
	if r.mesher != nil && p.Kind != sim.PaintCrowd {
		r.mesher.Loosen()
	}
	if layer, ok := w.Current.Model.Spec().Layer(p.Kind); ok {
		r.ownFloor().LayLevel(layer, w.Floor.Walkable(cells), p, w.Number)
		return
	}
	switch p.Kind {
	case sim.PaintCrowd:
		r.pour(p, group, w.Floor.Walkable(cells))
	case sim.PaintWall:
		r.build(w.Floor.Walkable(cells))
	case sim.PaintFloor:
		r.ownFloor().Lay(cells, 0)
	case sim.PaintInlet:
		r.ownFloor().LayInlet(cells, group, p)
	case sim.PaintExit:
		for g := range w.Current.Groups {
			if p.Group == "" || g == group {
				r.ownFloor().LayExit(cells, g, p)
			}
		}
	}
}

// ownFloor returns the floor, ready to be painted.
func (r *Run) ownFloor() *floor.Floor {
	if !r.ownsFloor {
		r.world.Floor, r.ownsFloor = r.world.Floor.Clone(), true
	}
	r.edited.Floor = true
	return r.world.Floor
}

// build makes wall of all the cells whose people can be moved.
func (r *Run) build(cells []int32) {
	if stuck := r.solver.Vacate(cells); len(stuck) > 0 {
		cells = slices.DeleteFunc(cells, func(cell int32) bool {
			_, found := slices.BinarySearch(stuck, cell)
			return found
		})
		r.remark("Part of a wall was not built, because the people there have no room to go to. Erase some of the crowd first.")
	}
	r.ownFloor().Lay(cells, sim.CellWall)
	r.edited.Crowd = true
}

func (r *Run) pour(p *sim.Paint, group int, cells []int32) {
	w := &r.world
	area := w.Grid.Cell * w.Grid.Cell
	shape := formula.Function(func(_, _, _ float64) float64 { return 1 })
	if p.Density != "" {
		shape = formula.MustParse(string(p.Density)).Function(w.Number, "x", "y")
	}
	var dots []float64
	if p.Shape.Dots && p.People != "" {
		dots = floor.DotShares(w.Grid, p.Shape, cells)
	}
	density, asked := make([]float32, len(cells)), 0.0
	for i, cell := range cells {
		centre := w.Grid.Centre(int(cell))
		density[i] = float32(floor.Amount(shape(centre.X, centre.Y, 0)) * floor.Noise(w.Grid, p, w.Current.Seed, group, cell))
		if dots != nil {
			density[i] *= float32(dots[i])
		}
		asked += float64(density[i]) * area
	}
	people, counted := p.People.Float()
	if counted {
		for i := range density {
			density[i] = float32(float64(density[i]) * people / asked)
		}
		asked = people
	}
	poured, shaped := crowd.Poured{}, false
	if r.mesher != nil && p.Shape.Kind != sim.ShapeStroke {
		poured, shaped = r.mesher.PourShape(floor.Polygons(p.Shape, w.Grid.Cell), people, cells, density)
	}
	if !shaped {
		poured = r.solver.Pour(group, cells, density)
	}
	r.ledger.Add(&measure.Tally{Entered: poured.Added * area, Left: poured.Removed * area})
	r.edited.Crowd = true
	if refused := poured.Refused * area; refused > asked/200 && p.Shape.Kind != sim.ShapeStroke {
		r.remark("%.0f%% of a crowd of group %s did not fit and was left out. Lower its density or give it more floor.",
			100*refused/asked, w.Current.Groups[group].Name)
	}
}
