package stage

import (
	"slices"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// overlay is a switch for something that is laid over the view.
type overlay struct {
	feature   sim.Feature
	name, tip string
	setting   *bool // in the view
	hides     bool  // the setting turns it off
}

// overlays lists, from the right, the switches that a frame could have.
func (s *Stage) overlays(f *sim.Frame) []overlay {
	p := s.view
	arrowsTip := "Show each group's flow, density times velocity."
	if f.Has(sim.MeshOverlay) {
		arrowsTip = "Show the vertices' velocities."
	}
	all := []overlay{
		{sim.LeavesOverlay, "Leaves", "Outline the adaptive grid's blocks of 16 × 16 cells, the finest in yellow.", &p.NoLeaves, true},
		{sim.EllipticOverlay, "Elliptic", "Tint the cells whose state lies in the elliptic region.", &p.Elliptic, false},
		{sim.ArrowsOverlay, "Arrows", arrowsTip, &p.Arrows, false},
		{sim.MeshOverlay, "Mesh", "Show the triangles, or their people shared out over the grid. A triangle flashes when it is remeshed.", &p.NoMesh, true},
	}
	if field, ok := s.overlaidField(f); ok {
		name := f.Current.Model.Spec().Fields[field.Index].Name
		all = append(all, overlay{sim.PressureOverlay, name, "Lay it over the density, in red to yellow.", &p.NoPressure, true})
	}
	return append(all, overlay{sim.StreaksOverlay, "Streaks", "Show specks that ride on the shared velocity.", &p.Streaks, false})
}

// overlaidField is the one that can be laid over the present view, if any can.
func (s *Stage) overlaidField(f *sim.Frame) (render.ViewID, bool) {
	if !f.Has(sim.PressureOverlay) || s.View(f).ID.Kind != render.TotalView {
		return render.ViewID{}, false
	}
	return render.ViewID{Kind: render.FieldView, Index: render.Overlay(f.Current)}, true
}

func (o overlay) show(ui *panel.UI, row *render.Rect) {
	on := *o.setting != o.hides
	face := panel.Face{Label: o.name, Icon: panel.Checkbox(on), Look: panel.When(on), Tip: o.tip}
	if ui.ButtonIn(panel.ID("overlay/"+o.name), row, sim.Right, face) {
		*o.setting = !*o.setting
	}
}

func (s *Stage) showViews(ui *panel.UI, row render.Rect, scene Scene) {
	row.Cut(sim.Top, 7)
	row = row.Cut(sim.Top, 26)
	if scene.Frame.Grid.Rows > 1 {
		relief := overlay{name: "Relief", tip: "Show the view as a lit surface, whose height is its value.", setting: &s.view.Relief.Shown}
		relief.show(ui, &row)
		people := s.Shown(scene.Frame).People.Shown == sim.On
		was := people
		overlay{name: "People", tip: "Draw the crowd as walking figures.", setting: &people}.show(ui, &row)
		if people != was {
			s.view.People.Shown = sim.Off
			if people {
				s.view.People.Shown = sim.On
			}
		}
	}
	for _, o := range s.overlays(scene.Frame) {
		if scene.Frame.Has(o.feature) && !scene.Presenting {
			o.show(ui, &row)
		}
	}
	var tabs []panel.Tab
	for _, view := range render.Views(scene.Frame.Current) {
		tabs = append(tabs, panel.Tab{Key: view.Key, Label: view.Name, Tip: view.Help})
	}
	shown := s.viewIndex(scene.Frame)
	if chosen := ui.Tabs("view", row, shown, tabs); chosen != shown {
		s.view.Show = tabs[chosen].Key
	}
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

// viewIndex finds the view that was asked for among a frame's. A frame that lacks it is shown in its usual one.
func (s *Stage) viewIndex(f *sim.Frame) int {
	return max(slices.IndexFunc(render.Views(f.Current), func(v render.View) bool { return v.Key == s.view.Show }), 0)
}

// NextView goes round a frame's views.
func (s *Stage) NextView(f *sim.Frame) {
	views := render.Views(f.Current)
	s.view.Show = views[(s.viewIndex(f)+1)%len(views)].Key
}
