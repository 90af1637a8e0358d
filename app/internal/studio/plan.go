package studio

import (
	"fmt"
	"slices"
	"strings"

	"throng/app/internal/panel"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

// replan restarts with the plan read by other settings, once this frame is drawn.
func (s *Studio) replan(source sim.PlanSource, cell float64) {
	s.later = func() { s.remake(scenarios.Replan(s.fromTheStart(), source, cell)) }
}

func (s *Studio) markLength(at sim.Point, released bool) {
	if s.dragged(at) {
		if s.marked = []sim.Point{s.brush.start, level(s.brush.start, at)}; released {
			s.controls = panel.Scroll{}
			s.ui.Focus("plan/Marked length", render.Format(gap(s.marked[0], s.marked[1]), 4))
		}
	}
}

// askLength shows a length that can be typed over, and reports a new one.
func (s *Studio) askLength(area *render.Rect, name, tip string, value float64) (typed float64, changed bool) {
	row := area.Cut(sim.Top, 24)
	s.ui.Tip(row, tip)
	return s.askNumber(row, panel.ID("plan/"+name), name, "m", value, 1e-9)
}

func (s *Studio) showPlan(area *render.Rect) {
	ui, plan := &s.ui, s.frame.Scenario.Plan
	source, width := plan.PlanSource, plan.High.X-plan.Low.X
	ui.Heading(area, "Floor plan")
	ui.Paragraph(area, strings.Join(plan.Notes, " "), panel.Style(12, ui.Theme.Muted))
	area.Cut(sim.Top, 4)
	name, tip, length := "Width", "Type the true width, or mark a known length with the Scale tool.", width
	if s.marked != nil {
		name, tip, length = "Marked length", "Type how long the marked line really is.", gap(s.marked[0], s.marked[1])
	}
	if typed, changed := s.askLength(area, name, tip, length); changed {
		source.Scale = plan.Unit * typed / length
		s.replan(source, 0)
	}
	if cell, changed := s.askLength(area, "Cell", "Smaller cells keep narrow doors open, and are slower.", s.frame.Grid.Cell); changed {
		s.replan(source, cell)
	}
	s.showPlanModel(area)
	tick := func(id, label string, on bool) bool {
		return ui.Button(panel.ID("plan/"+id), area.Cut(sim.Top, 24).Inset(-6, 0), panel.Face{Icon: panel.Checkbox(on), Label: label, Look: panel.Quiet, Left: true})
	}
	if plan.Pixels != nil && tick("backdrop", "Keep the picture as a backdrop", s.picture.Backdrop) {
		s.picture.Backdrop = !s.picture.Backdrop
	}
	walls := slices.DeleteFunc(slices.Clone(plan.Choices), func(layer string) bool {
		return len(plan.Layers) > 0 && !slices.ContainsFunc(plan.Layers, func(l string) bool { return strings.EqualFold(l, layer) })
	})
	for _, layer := range plan.Choices {
		at := slices.Index(walls, layer)
		switch {
		case !tick("layer/"+layer, fmt.Sprintf("Layer %s is wall", layer), at >= 0):
		case at < 0:
			source.Layers = append(slices.Clone(walls), layer)
			s.replan(source, 0)
		case len(walls) == 1:
			s.tell("At least one layer must be wall.")
		default:
			source.Layers = slices.Delete(slices.Clone(walls), at, at+1)
			s.replan(source, 0)
		}
	}
	ui.Rule(area)
}

// showPlanModel moves a plan to another model, with its walls, exits and lines: densities do not carry over.
func (s *Studio) showPlanModel(area *render.Rect) {
	row, models := area.Cut(sim.Top, 32).Inset(0, 3), scenarios.Models()
	var items []panel.Item
	for _, model := range models {
		items = append(items, panel.Item{Label: model.Spec().Title})
	}
	current := slices.IndexFunc(models, func(m sim.Model) bool { return m.Spec().Name == s.frame.Current.Model.Spec().Name })
	picked, ok := s.ui.Dropdown("plan/model", row.Cut(sim.Right, 150), current, items)
	if s.ui.Label(row, "Model", panel.Style(12.5, s.ui.Theme.Text)); !ok || picked == current {
		return
	}
	s.later = func() {
		next := s.fromTheStart()
		next.Model, next.Params, next.Sliders, next.Groups = models[picked], nil, nil, []sim.Group{{Name: next.Groups[0].Name}}
		next.Edits = slices.DeleteFunc(next.Edits, func(e sim.Edit) bool {
			return e.Paint == nil || e.Paint.Density+e.Paint.People+e.Paint.Flow != "" || next.Check(e) != nil
		})
		source := next.Plan.PlanSource
		source.Density = 0
		s.leave(func() { s.remake(scenarios.Replan(next, source, next.Domain.Cell)) })
	}
}
