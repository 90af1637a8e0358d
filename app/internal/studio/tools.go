package studio

import (
	"math"
	"slices"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// tool is what the left button does on the floor.
type tool struct {
	name  string
	icon  panel.Icon
	key   rune
	paint sim.PaintKind // empty for a tool that paints nothing
	tip   string
}

func allTools() []tool {
	return []tool{
		{"Wall", panel.IconWall, 'w', sim.PaintWall, "Drag to build a wall; whoever stands there steps aside. Shift draws straight, the right button erases."},
		{"Erase", panel.IconErase, 'e', sim.PaintFloor, "Drag to erase walls, inlets and exits, or people."},
		{"Crowd", panel.IconCrowd, 'c', sim.PaintCrowd, "Drag to add people of one group. The right button removes everyone under the brush."},
		{"Inlet", panel.IconInlet, 'i', sim.PaintInlet, "Paint floor where a group keeps arriving. It waits while there is no room."},
		{"Exit", panel.IconExit, 'x', sim.PaintExit, "Paint floor where people leave. Only groups on the quickest route seek it out."},
		{"Aim", panel.IconAim, 'a', "", "Drag to turn a group's heading, or click to give it a target."},
	}
}

// tools lists those that the open model takes.
func (w *work) tools() []tool {
	paints := w.frame.Current.Model.Spec().Paints
	return slices.DeleteFunc(allTools(), func(t tool) bool { return t.paint != "" && !slices.Contains(paints, t.paint) })
}

// brush is the chosen tool with its settings, and the stroke in progress.
type brush struct {
	tool
	size, density float64
	group         int
	sharedExit    bool // exits are for all groups
	erasesPeople  bool

	button      panel.Button
	start, last sim.Point // on the floor; when panning, last is on the canvas
	marked      bool      // this stroke has painted something
}

func newBrush(s *sim.Scenario) brush {
	b := brush{tool: allTools()[0], density: s.Model.Spec().BrushDensity, sharedExit: true}
	span := brushRange(s.Domain.Grid())
	b.size, _ = sim.Value(render.Format(max(span.Max/9, span.Min), 1)).Float()
	return b
}

func brushRange(g sim.Grid) panel.Range {
	return panel.Range{Min: g.Cell, Max: max(math.Sqrt(g.Size().X*g.Size().Y)/3, 4*g.Cell), Log: true}
}

func (s *Studio) showRail(area render.Rect) {
	ui, b, spec := &s.ui, &s.brush, s.frame.Current.Model.Spec()
	area = area.Inset(8, 8)
	for pair := range slices.Chunk(s.tools(), 2) {
		row := area.Cut(sim.Top, 52)
		for _, t := range pair {
			face := panel.Face{Icon: t.icon, Label: t.name, Stacked: true, Look: panel.When(b.name == t.name), Tip: t.tip + " (" + string(t.key-'a'+'A') + ")"}
			if ui.Button(panel.ID("tool/"+t.name), row.Cut(sim.Left, area.W/2).Inset(1, 1), face) {
				b.tool = t
			}
		}
	}
	ui.Rule(&area)
	if b.paint != "" {
		s.brushSlider(&area, "Size", spec.LengthUnit, &b.size, brushRange(s.frame.Grid), "The brush's width. [ and ] change it too.")
	}
	switch b.paint {
	case sim.PaintFloor:
		s.brushChoice(&area, "Ground", !b.erasesPeople, func() { b.erasesPeople = false })
		s.brushChoice(&area, "People", b.erasesPeople, func() { b.erasesPeople = true })
	case sim.PaintCrowd, sim.PaintInlet:
		s.brushSlider(&area, "Density", "", &b.density, panel.Range{Min: spec.Density.Max / 100, Max: spec.Density.Max},
			"The density to paint ("+spec.Density.Unit+"), as far as other groups leave room.")
		s.groupChoices(&area, false)
	case sim.PaintExit:
		s.groupChoices(&area, true)
	case "":
		s.groupChoices(&area, false)
	}
}

func (s *Studio) brushSlider(area *render.Rect, name, unit string, value *float64, span panel.Range, tip string) {
	ui, r := &s.ui, area.Cut(sim.Top, 46)
	ui.Tip(r, tip)
	label := r.Cut(sim.Top, 20).Inset(4, 0)
	ui.Label(label, name, panel.Style(12, ui.Theme.Muted))
	if unit != "" {
		unit = " " + unit
	}
	ui.Label(label, render.Format(*value, 2)+unit, render.Style{Size: 12, Color: ui.Theme.Text, Align: 1})
	*value = ui.Slider(panel.ID("brush/"+name), r.Cut(sim.Top, 20), *value, span).Value
}

func (s *Studio) brushChoice(area *render.Rect, label string, chosen bool, choose func()) {
	if s.ui.Button(panel.ID("brush/"+label), area.Cut(sim.Top, panel.RowHeight).Inset(0, 1), panel.Face{Label: label, Look: panel.When(chosen), Left: true}) {
		choose()
	}
}

func (s *Studio) groupChoices(area *render.Rect, forExit bool) {
	b, groups := &s.brush, s.frame.Current.Groups
	if len(groups) == 1 {
		return
	}
	all := forExit && b.sharedExit
	if forExit {
		s.brushChoice(area, "All groups", all, func() { b.sharedExit = true })
	}
	for g, group := range groups {
		face := panel.Face{Label: group.Name, Dot: render.GroupColor(g), Look: panel.When(b.group == g && !all), Left: true}
		if s.ui.Button(panel.ID("brush/group/"+group.Name), area.Cut(sim.Top, panel.RowHeight).Inset(0, 1), face) {
			b.choose(g)
		}
	}
}

func (b *brush) choose(group int) {
	b.group, b.sharedExit = group, b.sharedExit && b.paint != sim.PaintExit
}
