package stage

import (
	"slices"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// formulaKey is that of the view which a typed formula colours.
const formulaKey = "formula"

// toggle is a switch for a part of the view.
type toggle struct {
	name, tip string
	on        bool
	flip      func()
	pinned    bool // it stays in the row above the floor, however little room there is
	narrow    bool // it goes without its box
}

// flag is the toggle for a field that is true while the toggle is not as usual.
func flag(name, tip string, changed *bool, usual bool) toggle {
	return toggle{name: name, tip: tip, on: *changed != usual, flip: func() { *changed = !*changed }}
}

func (t toggle) face() panel.Face {
	face := panel.Face{Label: t.name, Look: panel.When(t.on), Tip: t.tip}
	if !t.narrow {
		face.Icon = panel.Checkbox(t.on)
	}
	return face
}

func (t toggle) show(ui *panel.UI, row *render.Rect) {
	if ui.ButtonIn(panel.ID("overlay/"+t.name), row, sim.Left, t.face()) {
		t.flip()
	}
}

// toggles lists those that a frame has for the row above the floor, from the left.
func (s *Stage) toggles(f *sim.Frame) (all []toggle) {
	v := s.view
	add := func(has bool, t toggle) {
		if has {
			all = append(all, t)
		}
	}
	arrowsTip := "Show each group's flow, density times velocity."
	if f.Has(sim.MeshOverlay) {
		arrowsTip = "Show the vertices' velocities."
	}
	relief := flag("Relief", "Show the view as a lit surface, whose height is its value.", &v.Relief.Shown, false)
	relief.pinned = true
	if field, ok := s.overlaidField(f); ok { // it comes and goes with the tab, so it stands where it moves no other
		name := f.Current.Model.Spec().Fields[field.Index].Name
		all = append(all, flag(name, "Lay it over the density, in red to yellow.", &v.NoPressure, true))
	}
	add(f.Grid.Rows > 1, s.peopleToggle(f))
	add(f.Has(sim.ArrowsOverlay), flag("Arrows", arrowsTip, &v.Arrows, false))
	add(f.Grid.Rows > 1, relief)
	const meshTip = "Show the triangles, or their people shared out over the grid. A triangle's sides light up when it is remeshed."
	const leavesTip = "Outline the adaptive grid's blocks of 16 × 16 cells, the finest most strongly."
	add(f.Has(sim.MeshOverlay), flag("Mesh", meshTip, &v.NoMesh, true))
	add(f.Has(sim.EllipticOverlay), flag("Elliptic", "Tint the cells whose state lies in the elliptic region.", &v.Elliptic, false))
	add(f.Has(sim.LeavesOverlay), flag("Leaves", leavesTip, &v.NoLeaves, true))
	add(f.Has(sim.StreaksOverlay), flag("Streaks", "Show specks that ride on the shared velocity.", &v.Streaks, false))
	return all
}

func (s *Stage) peopleToggle(f *sim.Frame) toggle {
	on, next := s.Shown(f).People.Shown == sim.On, sim.On
	if on {
		next = sim.Off
	}
	const tip = "Draw the crowd as walking figures. They illustrate its density and flow, and change no result."
	return toggle{name: "People", tip: tip, on: on, flip: func() { s.view.People.Shown = next }, pinned: true}
}

// overlaidField is the one that can be laid over the present view, if any can.
func (s *Stage) overlaidField(f *sim.Frame) (render.ViewID, bool) {
	if !f.Has(sim.PressureOverlay) || s.View(f).ID.Kind != render.TotalView {
		return render.ViewID{}, false
	}
	return render.ViewID{Kind: render.FieldView, Index: render.Overlay(f.Current)}, true
}

// showViews lays out the row above the floor. The switches for which it has no room go to the view's options.
func (s *Stage) showViews(ui *panel.UI, row render.Rect, scene Scene) {
	row.Cut(sim.Top, 7)
	row = row.Cut(sim.Top, 26)
	tabs, shown := s.tabs(scene.Frame)
	button := row.Cut(sim.Right, ui.ButtonWidth(optionsFace(false)))
	var toggles []toggle
	toggles, s.options.spilled = fitToggles(ui, s.toggles(scene.Frame), row.W-roomForTabs(ui, tabs), scene.Presenting)
	switches := row.Cut(sim.Right, togglesWidth(ui, toggles))
	row.Cut(sim.Right, buttonGap)
	if chosen := ui.Tabs("view", row, shown, tabs); chosen != shown {
		s.turnTo(scene.Frame, tabs[chosen].Key)
	}
	for _, t := range toggles {
		t.show(ui, &switches)
	}
	s.options.showButton(ui, button)
}

// buttonGap is what [panel.UI.ButtonIn] leaves after a button.
const buttonGap = 3

func togglesWidth(ui *panel.UI, toggles []toggle) (width float64) {
	for _, t := range toggles {
		width += ui.ButtonWidth(t.face()) + buttonGap
	}
	return width
}

// fitToggles keeps as many as fit a width, or only those that are pinned.
func fitToggles(ui *panel.UI, all []toggle, width float64, onlyPinned bool) (kept, spilled []toggle) {
	kept = slices.Clone(all)
	for i, t := range slices.Backward(all) {
		if !t.pinned && (onlyPinned || togglesWidth(ui, kept) > width) {
			kept, spilled = slices.Delete(kept, i, i+1), slices.Insert(spilled, 0, t)
		}
	}
	narrow := togglesWidth(ui, kept) > width
	for i := range kept {
		kept[i].narrow = narrow
	}
	return kept, spilled
}

// roomForTabs is the least that they need: all side by side, or else the longest at the head of their menu.
func roomForTabs(ui *panel.UI, tabs []panel.Tab) float64 {
	const least, most = 150, 190
	all, longest := 0.0, 0.0
	for _, tab := range tabs {
		all += ui.ButtonWidth(panel.Face{Label: tab.Label}) + buttonGap
		longest = max(longest, ui.ButtonWidth(panel.Face{Label: tab.Label, Icon: panel.IconDown}))
	}
	return min(all, max(longest, least), most) + buttonGap
}

// tabs lists a frame's views, and says which is shown. One that usually has no tab has one while it is shown.
func (s *Stage) tabs(f *sim.Frame) (tabs []panel.Tab, shown int) {
	views, chosen := render.Views(f.Current), s.View(f)
	formula := chosen
	if typed := s.view.Shading; chosen.ID.Kind != render.FormulaView && typed.Formula != "" {
		formula = render.ViewOf(sim.View{Show: formulaKey, Shading: typed}, f.Current)
	}
	if formula.ID.Kind == render.FormulaView {
		formula.Name, formula.Help = "Formula", formula.Name
		views = append(views, formula)
	}
	shown = slices.IndexFunc(views, func(v render.View) bool { return v.ID == chosen.ID })
	if shown < 0 {
		views, shown = append(views, chosen), len(views)
	}
	for _, view := range views {
		tabs = append(tabs, panel.Tab{Key: view.Key, Label: view.Name, Tip: view.Help})
	}
	return tabs, shown
}

// colouring is the part of a shading that suits one view only.
type colouring struct {
	colourMap string
	ends      [2]float64
}

// turnTo shows another view, with the map and the range that it last had.
func (s *Stage) turnTo(f *sim.Frame, key string) {
	if s.colourings == nil {
		s.colourings = map[string]colouring{}
	}
	shading := &s.view.Shading
	s.colourings[s.View(f).Key] = colouring{shading.Map, shading.Range}
	s.view.Show, shading.Map, shading.Range = key, s.colourings[key].colourMap, s.colourings[key].ends
}

// Shown is the view as the stage shows a frame in it: until the user says otherwise, with people wherever
// densities count them.
func (s *Stage) Shown(f *sim.Frame) sim.View {
	view := *s.view
	if view.People.Shown == sim.Usual && !f.Current.Model.Spec().Shares {
		view.People.Shown = sim.On
	}
	return view
}

// View is the one that is shown of a frame.
func (s *Stage) View(f *sim.Frame) render.View { return render.ViewOf(*s.view, f.Current) }

// NextView goes round a frame's views.
func (s *Stage) NextView(f *sim.Frame) {
	tabs, shown := s.tabs(f)
	s.turnTo(f, tabs[(shown+1)%len(tabs)].Key)
}
