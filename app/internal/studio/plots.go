package studio

import (
	"math"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

const plotChrome = 24 // a plot's heading

// showPlots shares out a column or a strip: the phase plane stays square, and the series gets the rest.
func (s *Studio) showPlots(area render.Rect) {
	var first func(render.Rect)
	share := map[bool]float64{true: 0.6, false: 0.45}[s.status.Other == nil]
	switch f := s.frame; {
	case f.Phase != nil:
		first = s.showPhase
	case f.Diagram != nil:
		first = s.showDiagram
	case f.Exact != nil:
		first = s.showExact
	}
	switch {
	case first == nil, s.status.Other != nil && area.H > area.W && area.H < 560: // the shared curves come first
	case area.H > area.W:
		first(area.Cut(sim.Top, min(area.W+plotChrome+14, share*area.H)))
		area.Cut(sim.Top, gutter)
	case s.frame.Phase != nil:
		first(area.Cut(sim.Left, min(area.H-plotChrome, area.W/2)))
		area.Cut(sim.Left, 2*gutter)
	default:
		first(area.Cut(sim.Left, 0.4*area.W))
		area.Cut(sim.Left, 2*gutter)
	}
	area.H = min(area.H, 1.7*area.W)
	s.showCharts(area)
}

func (s *Studio) showPhase(area render.Rect) {
	ui, f := &s.ui, s.frame
	heading := area
	heading.H = plotChrome
	ui.Heading(&area, s.ofSide("Phase plane"))
	ui.Tip(heading, "Every cell is a dot at its two densities. In the shaded, elliptic region an even crowd would be unstable without diffusion; inside the yellow line it is with it. A green line is the region for counterflow. Click a state to restart from it.")
	s.phase.Draw(&ui.Canvas, area, f, ui.Theme)

	note := render.Style{Size: panel.SmallText, Color: ui.Theme.Muted, Align: 1}
	if s.dragStates() {
		ui.Label(heading, "drag L or R", note)
		return
	}
	t := ui.Surface("phase", s.phase.Box())
	if !t.Hover {
		ui.Label(heading, "click a state to restart from it", note)
		if s.hover >= 0 {
			state := [2]float64{}
			for g, group := range f.Groups {
				state[g] = float64(group[s.hover])
			}
			s.phase.Mark(&ui.Canvas, sim.Point{X: state[0], Y: state[1]})
		}
		return
	}
	state, size := s.phase.State(ui.In.Pointer), f.Phase.RegimeSize
	state = sim.Point{X: math.Round(100*state.X) / 100, Y: math.Round(100*state.Y) / 100}
	index := func(x float64) int { return min(int(x*float64(size)), size-1) }
	if f.Phase.Regimes[index(state.Y)*size+index(state.X)] == sim.Jammed && state.X+state.Y > 1 {
		ui.Label(heading, "more than a full floor", note)
		return
	}
	ui.Cursor, note.Color = panel.CursorCross, ui.Theme.Accent
	ui.Label(heading, "restart from ("+render.Format(state.X, 2)+", "+render.Format(state.Y, 2)+")", note)
	if s.phase.Mark(&ui.Canvas, state); t.Clicked {
		s.session.RestartFrom(state.X, state.Y)
	}
}

func (s *Studio) showDiagram(area render.Rect) {
	s.ui.Tip(area, "The line is the flow of an even crowd. The dots are means over all cells since the last change of a parameter. "+
		"In a shaded range, small waves grow.")
	s.ui.Heading(&area, s.ofSide("Flow against density"))
	plot := render.DiagramPlot(s.frame)
	plot.Draw(&s.ui.Canvas, area, s.ui.Theme)
}

func (s *Studio) showExact(area render.Rect) {
	s.ui.Tip(area, "The error is the number of people out of place, over all people. It is shown for as long as the exact solution applies.")
	s.ui.Heading(&area, s.ofSide(s.frame.Exact.Title))
	plot := render.ExactPlot(s.frame, s.ui.Theme)
	plot.Draw(&s.ui.Canvas, area, s.ui.Theme)
}
