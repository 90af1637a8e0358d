package engine

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/crowd"
	"throng/sim/internal/floor"
	"throng/sim/internal/formula"
	"throng/sim/internal/measure"
)

// paintedDensity is what a crowd paint asks for in each cell, and the number of people that this makes.
func (r painter) paintedDensity(p *sim.Paint, group int, cells []int32) (density []float32, people float64) {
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

func (r painter) pour(p *sim.Paint, group int, cells []int32) {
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
