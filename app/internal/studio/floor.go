package studio

import (
	"fmt"
	"math"
	"strings"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

func (s *Studio) showFloor(area render.Rect) {
	ui, camera := &s.ui, &s.picture.Camera
	area = area.Inset(gutter/2, 0)
	s.showViews(area.Cut(sim.Top, tabsHeight).Inset(gutter/2, 0))
	readout := area.Cut(sim.Bottom, 20).Inset(gutter/2, 0)
	if s.picture.Beside = nil; s.status.Other != nil {
		area = s.showSides(area)
	}
	s.picture.Draw(&ui.Canvas, area, s.frame, ui.Theme)

	shown := camera.Shown()
	reach := shown.Inset(-gutter/2, -gutter/2) // a stroke may start just outside, to meet the edge
	s.showWarnings(shown, area)
	if camera.Zoomed() {
		corner := shown.Inset(8, 8)
		if row := corner.Cut(sim.Bottom, panel.RowHeight); ui.ButtonIn("fit", &row, sim.Right, panel.Face{Label: "Show all", Tip: "Zoom out (F)"}) {
			*camera = render.Camera{}
			return
		}
	}
	t := ui.Surface("floor", reach, panel.LeftButton, panel.RightButton, panel.MiddleButton)
	ui.Canvas.Within(reach, func() {
		s.showInstruments()
		s.showFollowed()
		s.useTool(t)
	})
	if t.Hover && ui.In.Wheel != 0 {
		camera.Zoom(ui.In.Pointer, math.Pow(panel.WheelStep, min(max(ui.In.Wheel, -5), 5)))
	}

	at := camera.ToFloor(ui.In.Pointer)
	cell, inside := s.frame.Grid.Locate(at)
	if readout.Y -= 3; s.frame.Grid.Rows > 1 && s.status.Other == nil {
		readout.Y = min(readout.Y, shown.Y+shown.H+47)
	}
	style := render.Style{Size: panel.SmallText, Color: ui.Theme.Muted, Align: 0.5}
	if s.hover = -1; t.Hover && inside {
		s.hover, style.Color = cell, ui.Theme.Text
		ui.Label(readout, s.describeCell(at, cell), style)
	} else if !s.prefs.Presenting {
		ui.Label(readout, "Left button paints  ·  right erases  ·  Shift draws straight  ·  wheel zooms", style)
	}
}

func (s *Studio) showViews(row render.Rect) {
	ui, p := &s.ui, &s.picture
	row.Cut(sim.Top, 7)
	row = row.Cut(sim.Top, 26)
	toggle := func(name, tip string, on *bool) {
		if !s.prefs.Presenting && ui.ButtonIn(panel.ID("overlay/"+name), &row, sim.Right, panel.Face{Label: name, Icon: panel.Checkbox(*on), Look: panel.When(*on), Tip: tip}) {
			*on = !*on
		}
	}
	if leaves := !p.NoLeaves; s.frame.Tree != nil {
		toggle("Leaves", "Outline the adaptive grid's blocks of 16 × 16 cells, the finest in yellow.", &leaves)
		p.NoLeaves = !leaves
	}
	if s.frame.Phase != nil && s.frame.Grid.Rows > 1 {
		toggle("Elliptic", "Tint the cells whose state lies in the elliptic region.", &p.Elliptic)
	}
	if meshed := !p.Gridded; s.frame.Mesh != nil {
		toggle("Arrows", "Show the vertices' velocities.", &p.Arrows)
		toggle("Mesh", "Show the triangles, or their people shared out over the grid. A triangle flashes when it is remeshed.", &meshed)
		p.Gridded = !meshed
	} else if s.frame.Grid.Rows > 1 {
		toggle("Arrows", "Show each group's flow, density times velocity.", &p.Arrows)
	}

	if spec := s.frame.Current.Model.Spec(); render.Overlay(s.frame.Current) >= 0 && p.View == 0 {
		flare := !p.NoFlare
		toggle(spec.Fields[render.Overlay(s.frame.Current)].Name, "Lay it over the density, in red to yellow.", &flare)
		p.NoFlare = !flare
	}
	if render.Velocity(s.frame.Current) >= 0 {
		toggle("Streaks", "Show specks that ride on the shared velocity.", &p.Streaks)
	}
	var tabs []panel.Tab
	for _, view := range render.Views(s.frame.Current) {
		tabs = append(tabs, panel.Tab{Key: view.Key, Label: view.Name, Tip: view.Help})
	}
	p.View = ui.Tabs("view", row, p.View, tabs)
}

func (s *Studio) describeCell(at sim.Point, cell int) string {
	f, spec := s.frame, s.frame.Current.Model.Spec()
	decimals := max(0, int(math.Ceil(-math.Log10(f.Grid.Cell))))
	rounded := func(x float64) float64 { return math.Round(x*math.Pow10(decimals))/math.Pow10(decimals) + 0 } // never −0
	parts := []string{fmt.Sprintf("x %.*f  y %.*f %s", decimals, rounded(at.X), decimals, rounded(at.Y), spec.LengthUnit)}
	if f.Floor.Cells[cell]&sim.CellWall != 0 {
		return parts[0] + "  ·  wall"
	}
	reading := func(name string, value float32, unit string) string {
		switch {
		case value < -0.5:
			return "no route"
		case spec.LengthUnit == "" || strings.Contains(unit, " "): // no unit, only a remark on its scale
			return fmt.Sprintf("%s %.3f", name, max(value, 0))
		case value >= 20:
			return fmt.Sprintf("%s %.0f %s", name, value, unit)
		}
		return fmt.Sprintf("%s %.2f %s", name, max(value, 0), unit)
	}
	for g, group := range f.Groups {
		name := f.Current.Groups[g].Name
		if g < len(spec.Symbols) {
			name = spec.Symbols[g]
		}
		if len(f.Groups) == 1 && len(spec.Symbols) == 0 {
			name = strings.ToLower(spec.Density.Name)
		}
		if len(f.Groups) <= 2 || group[cell] >= 0.0005 {
			parts = append(parts, reading(name, group[cell], spec.Density.Unit))
		}
	}
	for i, view := range render.Views(f.Current) {
		overlaid := s.picture.View == 0 && render.Overlay(s.frame.Current) >= 0 && view.Key == spec.Fields[render.Overlay(s.frame.Current)].Key
		if view.Key == "speed" || overlaid || i > 0 && i == s.picture.View && !strings.HasPrefix(view.Key, "group") {
			parts = append(parts, reading(strings.ToLower(view.Name), view.Value(f, cell), view.Unit))
		}
	}
	if f.Phase != nil && f.Phase.Elliptic[cell] {
		parts = append(parts, "elliptic")
	}
	return strings.Join(parts, "  ·  ")
}
