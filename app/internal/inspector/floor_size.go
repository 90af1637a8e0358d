package inspector

import (
	"fmt"
	"math"
	"strings"

	"throng/app/internal/panel"
	"throng/app/internal/setup"
	"throng/app/internal/shapes"
	"throng/app/internal/starts"
	"throng/render"
	"throng/sim"
)

// outside remembers what lies outside a scenario's floor, since finding it reads every shape.
type outside struct {
	of   *sim.Scenario
	text string
}

func (o *outside) in(s *sim.Scenario) string {
	if o.of != s {
		*o = outside{s, setup.Outside(s)}
	}
	return o.text
}

func (f form) showSize(run *sim.Scenario) {
	ui, d := f.ui, f.s.Domain
	heading := ui.Heading(f.area, "Size"+inUnit(f.s.Model.Spec().LengthUnit))
	fold := panel.Face{Icon: panel.IconRight, Label: "Origin", Look: panel.Quiet, Tip: "Where the lower left corner is."}
	if f.origin {
		fold.Icon = panel.IconDown
	}
	if ui.ButtonIn("setup/origin", &heading, sim.Right, fold) {
		f.origin = !f.origin
	}
	spans := [2][2]float64{d.X, d.Y}
	for axis, half := range halves(f.row()) {
		name, span := [2]string{"Width", "Height"}[axis], &spans[axis]
		n := panel.Number{Name: name, Value: shapes.Round(span[1] - span[0]), Least: 1e-9}
		const tip = "The right and top sides move. What is painted stays where it is."
		if size, ok := askNumber(ui, panel.ID("setup/"+strings.ToLower(name)), half, tip, n); ok {
			span[1] = span[0] + size
			f.remake(setup.Extent(spans[0], spans[1]))
		}
	}
	if f.origin {
		f.showOrigin(spans)
	}
	f.showCell()
	if text := f.outside.in(run); text != "" {
		f.remark(text)
	}
}

func (f form) showOrigin(spans [2][2]float64) {
	for axis, half := range halves(f.row()) {
		name, span := "xy"[axis:axis+1], &spans[axis]
		n := panel.Number{Name: name + " from", Value: span[0], Least: math.Inf(-1)}
		if from, ok := askNumber(f.ui, panel.ID("setup/origin/"+name), half, "The floor keeps its size, and what is painted stays where it is.", n); ok {
			*span = [2]float64{from, from + span[1] - span[0]}
			f.remake(setup.Extent(spans[0], spans[1]))
		}
	}
}

func (f form) showCell() {
	const id = "setup/cell"
	ui, d := f.ui, f.s.Domain
	line := f.row()
	steps := line.Cut(sim.Right, 124)
	line.Cut(sim.Right, 10)
	if cell, ok := askNumber(ui, id, line, "Smaller cells show more detail, and are slower.", panel.Number{Name: "Cell", Value: d.Cell, Least: 1e-9}); ok {
		f.remake(setup.Cell(cell))
	}
	step := func(key panel.ID, box render.Rect, label string, cell float64) {
		if ui.Button(id+"/"+key, box, panel.Face{Label: label, Tip: describeCells(d, cell) + "."}) {
			f.remake(setup.Cell(cell))
		}
	}
	step("finer", steps.Cut(sim.Left, 54), "Finer", d.Cell/2)
	step("coarser", steps.Cut(sim.Right, 70), "Coarser", d.Cell*2)

	cell, ink := d.Cell, ui.Theme.Muted
	if typed, ok := ui.NumberBeingTyped(id); ok && typed >= 1e-9 && render.Format(typed, 8) != render.Format(cell, 8) {
		cell, ink = typed, ui.Theme.Accent
	}
	ui.Label(f.area.Cut(sim.Top, 19), describeCells(d, cell), panel.Style(panel.SmallText, ink))
	size := d.Grid().Size()
	if max(math.Abs(d.X[1]-d.X[0]-size.X), math.Abs(d.Y[1]-d.Y[0]-size.Y)) > d.Cell/1000 {
		f.remark(fmt.Sprintf("In whole cells, the floor is %s × %s.", render.Format(size.X, 6), render.Format(size.Y, 6)))
	}
	f.offerQuickerCell()
}

// offerQuickerCell speaks up for a model that needs far larger cells than most, as after a change of model.
func (f form) offerQuickerCell() {
	d, spec := f.s.Domain, f.s.Model.Spec()
	cell := starts.Cell(spec, d.X[1]-d.X[0], d.Y[1]-d.Y[0])
	if d.Cell >= spec.NewFloor.Cell || cell < 2*d.Cell {
		return
	}
	face := panel.Face{Label: "This model is quicker with cells of " + render.Format(cell, 3), Tip: describeCells(d, cell) + "."}
	if f.ui.Button("setup/cell/quicker", f.row(), face) {
		f.remake(setup.Cell(cell))
	}
}

// describeCells counts those of a size on a floor, and weighs them against its own.
func describeCells(now sim.Domain, cell float64) string {
	d := setup.WithCell(now, cell)
	count := setup.Cells(d)
	text := render.Format(count, 3) + " cells"
	if count >= 1e6 {
		text = render.Format(count/1e6, 3) + " million cells"
	}
	switch cost := setup.Cost(now, d); {
	case count > sim.MaxCells:
		return text + fmt.Sprintf(": over the limit of %d million", sim.MaxCells/1_000_000)
	case cell == now.Cell:
		return fmt.Sprintf("%d × %d = %s", d.Grid().Cols, d.Grid().Rows, text)
	case cost >= 1:
		return text + ": about " + render.Format(cost, 2) + " times slower"
	default:
		return text + ": about " + render.Format(1/cost, 2) + " times faster"
	}
}

func (f form) showEdges() {
	const tip = "A wall stops people. At an open edge the floor goes on, and they walk off it. Periodic edges are joined: who leaves by one comes in by the other."
	ui := f.ui
	ui.Heading(f.area, "Edges")
	items := []panel.Item{sim.EdgeWall: {Label: "Wall"}, sim.EdgeOpen: {Label: "Open"}, sim.EdgePeriodic: {Label: "Periodic"}}
	names := [4]string{sim.Left: "Left", sim.Right: "Right", sim.Bottom: "Bottom", sim.Top: "Top"}
	for _, first := range []sim.Side{sim.Left, sim.Bottom} {
		for i, half := range f.pair(124) {
			side := first + sim.Side(i)
			edge := f.s.Domain.Edges[side]
			ui.Tip(half, tip)
			picked, ok := ui.Dropdown(panel.ID("setup/edge/"+side.String()), half.Cut(sim.Right, 80), int(edge), items)
			ui.Label(half, names[side], panel.Style(12.5, ui.Theme.Text))
			if ok && sim.Edge(picked) != edge {
				f.remake(setup.Edge(side, sim.Edge(picked)))
			}
		}
	}
}
