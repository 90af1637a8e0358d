package studio

import (
	"math"
	"slices"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

const plotChrome = 24 // a plot's heading

// showPlots shares out a column or a strip: the phase plane stays square, and the series gets the rest.
func (s *Studio) showPlots(area render.Rect) {
	if s.frame.Phase != nil {
		if area.H > area.W {
			s.showPhase(area.Cut(sim.Top, min(area.W+plotChrome+14, 0.62*area.H)))
			area.Cut(sim.Top, gutter)
		} else {
			s.showPhase(area.Cut(sim.Left, min(area.H-plotChrome, area.W/2)))
			area.Cut(sim.Left, 2*gutter)
		}
	}
	area.H = min(area.H, 1.1*area.W)
	s.showSeries(area)
}

func (s *Studio) showPhase(area render.Rect) {
	ui, f := &s.ui, s.frame
	heading := area
	heading.H = plotChrome
	ui.Heading(&area, "Phase plane")
	ui.Tip(heading, "Every cell is a dot at its two densities. In the shaded, elliptic region an even crowd is unstable, and patterns grow. Click a state to restart from it.")
	s.phase.Draw(&ui.Canvas, area, f, ui.Theme)

	note := render.Style{Size: panel.SmallText, Color: ui.Theme.Muted, Align: 1}
	t := ui.Sense("phase", s.phase.Box())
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

// chart is a set of curves that share an axis.
type chart struct {
	title string
	keys  []string
}

func (w *work) charts() []chart {
	var measures, lines []string
	for _, q := range w.frame.Current.Model.Spec().Measures {
		measures = append(measures, q.Key)
	}
	for _, line := range w.frame.Floor.Lines {
		lines = append(lines, "line_"+line.Name)
	}
	charts := []chart{{"Pattern", measures}, {"People", []string{"entered", "present", "left"}}, {"Lines", lines}}
	return slices.DeleteFunc(charts, func(c chart) bool { return len(c.keys) == 0 })
}

func (s *Studio) showSeries(area render.Rect) {
	ui, charts := &s.ui, s.charts()
	s.chart = min(s.chart, len(charts)-1)
	tabs := area
	tabs = tabs.Cut(sim.Top, plotChrome-2)
	ui.Heading(&area, "Over time")
	for i, c := range slices.Backward(charts) {
		if ui.ButtonIn(panel.ID("chart/"+c.title), &tabs, sim.Right, panel.Face{Label: c.title, Look: panel.When(i == s.chart)}) {
			s.chart = i
		}
	}
	area.Cut(sim.Top, 4)
	render.DrawSeries(&ui.Canvas, area, s.frame, charts[s.chart].keys, ui.Theme)
}
