package engine

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/crowd"
	"throng/sim/internal/floor"
	"throng/sim/internal/formula"
	"throng/sim/internal/measure"
	"throng/sim/internal/stencil"
)

func (r *Run) paint(p *sim.Paint) {
	w := &r.world
	if p.Name != "" {
		r.paintNamed(p)
		return
	}
	if r.mesher != nil && p.Kind != sim.PaintCrowd {
		r.mesher.Loosen()
	}
	group := max(0, w.Current.GroupIndex(p.Group))
	layer, isLayer := w.Current.Model.Spec().Layer(p.Kind)
	switch {
	case isLayer:
		r.ownFloor().LayLevel(layer, r.under(p), p, w.Number)
	case p.Kind == sim.PaintCrowd:
		r.pour(p, group, r.under(p))
	default:
		r.draw(p, group)
	}
}

// paintNamed lays a counting line or a measuring area, or erases those of a name.
func (r *Run) paintNamed(p *sim.Paint) {
	w, f := &r.world, r.ownFloor()
	switch p.Kind {
	case sim.PaintLine:
		line := sim.Line{Name: p.Name, Points: p.Shape.Points}
		if p.Group != "" {
			line.Group = w.Current.Groups[w.Current.GroupIndex(p.Group)].Name
		}
		f.LayLine(line)
	case sim.PaintArea:
		dots := floor.Sketch(w.Grid, p.Shape, w.Number)
		r.checkCovers(p, dots.Cells)
		outlines, exact := floor.Outlines(w.Grid, p.Shape, dots)
		if !exact {
			r.remark("The outline of the area %s is too intricate to follow. It is measured as given, but drawn and compared as the rectangle around it.", p.Name)
		}
		f.LayArea(sim.Area{Name: p.Name, Outlines: outlines}, dots)
	default:
		f.LayLine(sim.Line{Name: p.Name})
		f.LayArea(sim.Area{Name: p.Name}, stencil.Stencil{})
	}
}

// under lists the cells of floor under a paint that fills whole cells.
func (r *Run) under(p *sim.Paint) []int32 {
	w := &r.world
	covered := floor.Covered(w.Grid, p.Shape, w.Number)
	r.checkCovers(p, covered)
	return w.Floor.Under(covered, func() stencil.Stencil { return floor.Sketch(w.Grid, p.Shape, w.Number) })
}

func (r *Run) checkCovers(p *sim.Paint, cells []int32) {
	if len(cells) == 0 && p.Shape.Kind != sim.ShapeStroke {
		r.remark("A paint of kind %s covers no cell. Check that its %s lies inside the domain.", p.Kind, p.Shape.Kind)
	}
}

// draw lays a paint that keeps its outline: a wall, bare floor, an inlet or an exit.
func (r *Run) draw(p *sim.Paint, group int) {
	w, f := &r.world, r.ownFloor()
	trace := floor.Trace
	if p.Kind == sim.PaintInlet || p.Kind == sim.PaintExit {
		trace = floor.Sketch
	}
	dots := trace(w.Grid, p.Shape, w.Number)
	r.checkCovers(p, dots.Cells)
	dots = r.redrawWalls(dots, p.Kind == sim.PaintWall)
	switch p.Kind {
	case sim.PaintWall:
		f.EraseDoors(dots)
	case sim.PaintFloor:
		f.EraseDoors(dots)
		f.EraseLayers(floor.Covered(w.Grid, p.Shape, w.Number))
	case sim.PaintInlet:
		f.LayInlet(dots, group, p)
	case sim.PaintExit:
		for g := range w.Current.Groups {
			if p.Group == "" || g == group {
				f.LayExit(dots, g, p)
			}
		}
	default:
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

// redrawWalls makes some dots wall, or clears them of wall, wherever the people in the way can be moved. It
// returns the dots that it has done.
func (r *Run) redrawWalls(dots stencil.Stencil, wall bool) stencil.Stencil {
	f, asked := r.ownFloor(), len(dots.Cells)
	draft := f.Draft(dots, wall)
	for len(draft.Doomed) > 0 {
		r.edited.Crowd = true
		stuck := r.solver.Vacate(draft.Doomed)
		if len(stuck) == 0 {
			break
		}
		dots = spare(dots, stuck, f.Grid)
		draft = f.Draft(dots, wall)
	}
	if len(dots.Cells) < asked {
		r.remark("Part of a wall was not built, because the people there have no room to go to. Erase some of the crowd first.")
	}
	if len(draft.Widened) > 0 {
		r.edited.Crowd = true
		r.cutter.Thin(draft.Widened, draft.Thinning)
	}
	f.Redraw(draft)
	return dots
}

// spare takes out of a stencil the cells that must stay as they are, or failing that, their neighbours.
func spare(dots stencil.Stencil, cells []int32, g sim.Grid) stencil.Stencil {
	if slices.ContainsFunc(cells, dots.Has) {
		return dots.Outside(cells)
	}
	var around []int32
	for _, cell := range cells {
		for side := range sim.Side(4) {
			around = append(around, int32(g.Beside(int(cell), side)))
		}
	}
	slices.Sort(around)
	return dots.Outside(around)
}

// paintedDensity is what a crowd paint asks for in each cell, and the number of people that this makes.
func (r *Run) paintedDensity(p *sim.Paint, group int, cells []int32) (density []float32, people float64) {
	w, f := &r.world, r.world.Floor
	shape := formula.Function(func(_, _, _ float64) float64 { return 1 })
	if p.Density != "" {
		shape = formula.MustParse(string(p.Density)).Function(w.Number, "x", "y")
	}
	var dots []float64
	if p.Shape.Dots && p.People != "" {
		dots = floor.DotShares(w.Grid, p.Shape, cells)
	}
	density = make([]float32, len(cells))
	for i, cell := range cells {
		at := f.Middle(cell)
		density[i] = float32(floor.Amount(shape(at.X, at.Y, 0)) * floor.Noise(w.Grid, p, w.Current.Seed, group, cell))
		if dots != nil {
			density[i] *= float32(dots[i])
		}
		if f.IsCut(cell) { // it gets as many people as its ground would hold
			density[i] *= f.Ground(cell).Share() / f.Volume(cell)
		}
		people += float64(density[i]) * float64(f.Volume(cell)) * w.Grid.Cell * w.Grid.Cell
	}
	return density, people
}

func (r *Run) pour(p *sim.Paint, group int, cells []int32) {
	w := &r.world
	hollows := w.Floor.Hollows()
	if roomy := func(cell int32) bool { return !hollows[cell] }; slices.ContainsFunc(cells, roomy) {
		cells = slices.DeleteFunc(cells, func(cell int32) bool { return hollows[cell] })
	}
	density, asked := r.paintedDensity(p, group, cells)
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
	area := w.Grid.Cell * w.Grid.Cell
	r.ledger.Add(&measure.Tally{Entered: poured.Added * area, Left: poured.Removed * area})
	r.edited.Crowd = true
	if refused := poured.Refused * area; refused > asked/200 && p.Shape.Kind != sim.ShapeStroke {
		r.remark("%.0f%% of a crowd of group %s did not fit and was left out. Lower its density or give it more floor.",
			100*refused/asked, w.Current.Groups[group].Name)
	}
}
