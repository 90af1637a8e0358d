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
	paint sim.PaintKind // what the model must accept, if anything
	tip   string
	// place follows a press on the floor. It is nil for a brush.
	place func(s *Studio, at sim.Point, released bool)
	suits func(*sim.Frame) bool // nil if it suits all
	chart string                // the one that shows what it measures
}

func allTools() []tool {
	return []tool{
		{name: "Wall", icon: panel.IconWall, key: 'w', paint: sim.PaintWall, tip: "Drag to build a wall; whoever stands there steps aside. Shift draws straight, the right button erases."},
		{name: "Erase", icon: panel.IconErase, key: 'e', paint: sim.PaintFloor, tip: "Drag to erase walls, inlets, exits and panic, or people."},
		{name: "Crowd", icon: panel.IconCrowd, key: 'c', paint: sim.PaintCrowd, tip: "Drag to add people of one group. The right button removes everyone under the brush."},
		{name: "Inlet", icon: panel.IconInlet, key: 'i', paint: sim.PaintInlet, tip: "Paint floor where a group keeps arriving. It waits while there is no room."},
		{name: "Exit", icon: panel.IconExit, key: 'x', paint: sim.PaintExit, tip: "Paint floor where people leave. Only groups on the quickest route seek it out."},
		{name: "Aim", icon: panel.IconAim, key: 'a', place: (*Studio).aim, tip: "Drag to turn a group's heading, or click to give it a target."},
		{name: "Panic", icon: panel.IconPanic, key: 'p', paint: sim.PaintPanic, tip: "Paint where people panic. They push wherever they are denser than ρ₀."},
		{
			name: "Line", icon: panel.IconLine, key: 'l', paint: sim.PaintLine, place: (*Studio).placeLine, chart: linesChart,
			tip: "Drag a line that counts who crosses it. The right button erases one.",
		},
		{
			name: "Probe", icon: panel.IconProbe, key: 'o', place: (*Studio).placeProbe, chart: probeChart,
			tip: "Click a spot to plot its values over time. The right button removes the probe.",
		},
		{
			name: "Section", icon: panel.IconSection, key: 's', place: (*Studio).placeSection, chart: sectionChart,
			tip: "Drag a line to plot the fields along it. The right button removes it.",
		},
		{name: "Zoom", icon: panel.IconZoom, key: 'z', place: (*Studio).magnify, tip: "Click to zoom in, and drag to pan. The wheel and two fingers do the same with any tool."},
		{
			name: "Follow", icon: panel.IconFollow, key: 'm', place: (*Studio).follow, suits: func(f *sim.Frame) bool { return f.Mesh != nil },
			tip: "Click a triangle to follow it. Click a vertex, or drag across many, for trails. The right button forgets them all.",
		},
		{
			name: "Scale", icon: panel.IconScale, key: 'k', place: (*Studio).markLength, suits: func(f *sim.Frame) bool { return f.Scenario.Plan != nil },
			tip: "Drag along something whose length you know, and type that length.",
		},
	}
}

// tools lists those that the open model takes.
func (w *work) tools() []tool {
	paints := w.frame.Current.Model.Spec().Paints
	return slices.DeleteFunc(allTools(), func(t tool) bool {
		return t.paint != "" && !slices.Contains(paints, t.paint) || t.suits != nil && !t.suits(w.frame)
	})
}

// brush is the chosen tool with its settings, and the stroke in progress.
type brush struct {
	tool
	size, zone, density float64 // zone is the size for panic
	level               float64 // of panic
	soft                bool
	group               int
	sharedExit          bool // exits are for all groups
	erasesPeople        bool

	button      panel.Button
	start, last sim.Point // on the floor; when panning, last is on the canvas
	marked      bool      // this stroke has painted something
}

func newBrush(s *sim.Scenario) brush {
	b := brush{tool: allTools()[0], density: s.Model.Spec().BrushDensity, sharedExit: true, level: 1, soft: true}
	span := brushRange(s.Domain.Grid())
	b.size, _ = sim.Value(render.Format(max(span.Max/9, span.Min), 1)).Float()
	b.zone, _ = sim.Value(render.Format(span.Max/2, 1)).Float()
	return b
}

func (b *brush) width() *float64 {
	if b.paint == sim.PaintPanic {
		return &b.zone
	}
	return &b.size
}

func brushRange(g sim.Grid) panel.Range {
	if g.Rows == 1 {
		return panel.Range{Min: g.Cell, Max: max(g.Size().X/3, 4*g.Cell), Log: true}
	}
	return panel.Range{Min: g.Cell, Max: max(math.Sqrt(g.Size().X*g.Size().Y)/3, 4*g.Cell), Log: true}
}

func (s *Studio) showRail(area render.Rect) {
	ui, b, spec := &s.ui, &s.brush, s.frame.Current.Model.Spec()
	area = area.Inset(8, 8)
	height := 50.0
	if s.prefs.Presenting || area.H < 480 {
		height = 34
	}
	for pair := range slices.Chunk(s.tools(), 2) {
		row := area.Cut(sim.Top, height)
		for _, t := range pair {
			face := panel.Face{Icon: t.icon, Label: t.name, Stacked: true, Look: panel.When(b.name == t.name), Tip: t.tip + " (" + string(t.key-'a'+'A') + ")"}
			if height < 50 {
				face.Label, face.Stacked, face.Tip = "", false, t.name+". "+face.Tip
			}
			if ui.Button(panel.ID("tool/"+t.name), row.Cut(sim.Left, area.W/2).Inset(1, 1), face) {
				s.pickTool(t.key)
			}
		}
	}
	ui.Rule(&area)
	if b.place == nil {
		s.brushSlider(&area, "Size", spec.LengthUnit, b.width(), brushRange(s.frame.Grid), "The brush's width. [ and ] change it too.")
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
	case sim.PaintPanic:
		s.brushSlider(&area, "Level", "", &b.level, panel.Range{Min: 0.05, Max: 1}, "How much people panic here, at the maximum density.")
		face := panel.Face{Label: "Soft edge", Icon: panel.Checkbox(b.soft), Look: panel.When(b.soft), Left: true, Tip: "Fade out towards the brush's rim."}
		b.soft = b.soft != ui.Button("brush/soft", area.Cut(sim.Top, panel.RowHeight), face)
	case "":
		if b.key == 'a' {
			s.groupChoices(&area, false)
		}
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
	if !s.prefs.Presenting {
		ui.Label(label, render.Format(*value, 2)+unit, render.Style{Size: 12, Color: ui.Theme.Text, Align: 1})
	}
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
