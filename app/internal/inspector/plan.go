package inspector

import (
	"fmt"
	"slices"
	"strings"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

const markedLength = "Marked length"

func planID(name string) panel.ID { return panel.ID("plan/" + name) }

// planSection sets how a floor plan is read.
type planSection struct {
	window      Window
	instruments *work.Instruments
	backdrop    *bool
}

// replan restarts with the plan read by other settings. A cell of 0 lets the reader choose.
func (p planSection) replan(source sim.PlanSource, cell float64) {
	p.window.Remake(func(start *sim.Scenario) (*sim.Scenario, error) { return scenarios.Replan(start, source, cell) })
}

func (p planSection) show(ui *panel.UI, area *render.Rect, f *sim.Frame) {
	plan := f.Scenario.Plan
	ui.Heading(area, "Floor plan")
	ui.Paragraph(area, strings.Join(plan.Notes, " "), panel.Style(12, ui.Theme.Muted))
	area.Cut(sim.Top, 4)
	p.showScale(ui, area, plan)
	if cell, changed := askLength(ui, area, "Cell", "Smaller cells keep narrow doors open, and are slower.", f.Grid.Cell); changed {
		p.replan(plan.PlanSource, cell)
	}
	p.showModel(ui, area, f.Current.Model)
	if plan.Pixels != nil && tickBox(ui, area, planID("backdrop"), "Keep the picture as a backdrop", *p.backdrop) {
		*p.backdrop = !*p.backdrop
	}
	p.showWallLayers(ui, area, plan)
	ui.Rule(area)
}

// askLength shows a length that can be typed over, and reports a new one.
func askLength(ui *panel.UI, area *render.Rect, name, tip string, value float64) (typed float64, changed bool) {
	row := area.Cut(sim.Top, 24)
	ui.Tip(row, tip)
	return ui.Number(planID(name), row, panel.Number{Name: name, Unit: "m", Value: value, Least: 1e-9})
}

func tickBox(ui *panel.UI, area *render.Rect, id panel.ID, label string, on bool) (clicked bool) {
	face := panel.Face{Icon: panel.Checkbox(on), Label: label, Look: panel.Quiet, Left: true}
	return ui.Button(id, area.Cut(sim.Top, 24).Inset(-6, 0), face)
}

func (p planSection) showScale(ui *panel.UI, area *render.Rect, plan *sim.Plan) {
	name, tip, length := "Width", "Type the true width, or mark a known length with the Scale tool.", plan.High.X-plan.Low.X
	if ruler := p.instruments.Ruler; ruler != nil {
		name, tip, length = markedLength, "Type how long the marked line really is.", ruler.Length()
	}
	if typed, changed := askLength(ui, area, name, tip, length); changed {
		source := plan.PlanSource
		source.Scale = plan.Unit * typed / length
		p.replan(source, 0)
	}
}

func (p planSection) showWallLayers(ui *panel.UI, area *render.Rect, plan *sim.Plan) {
	var walls []string
	for _, layer := range plan.Choices {
		if len(plan.Layers) == 0 || slices.ContainsFunc(plan.Layers, func(l string) bool { return strings.EqualFold(l, layer) }) {
			walls = append(walls, layer)
		}
	}
	for _, layer := range plan.Choices {
		source, at := plan.PlanSource, slices.Index(walls, layer)
		if !tickBox(ui, area, planID("layer/"+layer), fmt.Sprintf("Layer %s is wall", layer), at >= 0) {
			continue
		}
		switch {
		case at < 0:
			source.Layers = append(slices.Clone(walls), layer)
			p.replan(source, 0)
		case len(walls) == 1:
			ui.Tell("At least one layer must be wall.")
		default:
			source.Layers = slices.Delete(slices.Clone(walls), at, at+1)
			p.replan(source, 0)
		}
	}
}

func (p planSection) showModel(ui *panel.UI, area *render.Rect, model sim.Model) {
	row, models := area.Cut(sim.Top, 32).Inset(0, 3), scenarios.Models()
	var items []panel.Item
	for _, m := range models {
		items = append(items, panel.Item{Label: m.Spec().Title})
	}
	current := slices.IndexFunc(models, func(m sim.Model) bool { return m.Spec().Name == model.Spec().Name })
	picked, ok := ui.Dropdown(planID("model"), row.Cut(sim.Right, 190), current, items)
	ui.Label(row, "Model", panel.Style(12.5, ui.Theme.Text))
	if ok && picked != current {
		p.window.Remake(inModel(models[picked]))
	}
}

// inModel moves a plan to another model. It is read again, so that its notes are those of that model.
func inModel(model sim.Model) work.Rework {
	return func(start *sim.Scenario) (*sim.Scenario, error) {
		s, err := scenarios.InModel(start, model)
		if err != nil {
			return nil, err
		}
		return scenarios.Replan(s, s.Plan.PlanSource, s.Domain.Cell)
	}
}
