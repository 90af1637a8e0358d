package studio

import (
	"throng/render"
	"throng/sim"
)

const (
	barHeight      = 44
	timelineHeight = 14
	railWidth      = 122
	controlsWidth  = 296
	tabsHeight     = 36
	gutter         = 12
	floorChrome    = tabsHeight + 64 // the tabs, the legend and their margins
)

// showWork lays out the window, in the order that Tab goes through it.
func (s *Studio) showWork() {
	area := s.ui.Canvas.Bounds()
	top, bottom := area.Cut(sim.Top, barHeight), area.Cut(sim.Bottom, barHeight+timelineHeight)
	widths := map[bool][2]float64{false: {railWidth, controlsWidth}, true: {84, 262}}[s.prefs.Presenting]
	rail, controls := area.Cut(sim.Left, widths[0]), area.Cut(sim.Right, widths[1])
	for _, r := range []render.Rect{top, bottom, rail, controls} {
		s.ui.Canvas.Fill(r, 0, s.ui.Theme.Panel)
	}
	for _, line := range []render.Rect{
		{Y: area.Y - 1, W: top.W, H: 1}, {Y: bottom.Y, W: top.W, H: 1},
		{X: area.X - 1, Y: area.Y, W: 1, H: area.H}, {X: controls.X, Y: area.Y, W: 1, H: area.H},
	} {
		s.ui.Canvas.Fill(line, 0, render.Fade(s.ui.Theme.Border, 0.7))
	}

	s.showTopBar(top.Inset(gutter, 7))
	s.showRail(rail)
	if s.prefs.Equations {
		room := area.Inset(gutter, 8)
		room = room.Cut(sim.Top, min(s.equations.Height(&s.ui.Canvas, s.frame.Current, room.W), 0.45*area.H))
		s.equations.Draw(&s.ui.Canvas, room, s.ui.Theme)
		area.Cut(sim.Top, room.H)
		s.ui.Rule(&area)
	}
	if s.prefs.Presenting {
		s.showFloor(area)
		s.showPresented(controls)
	} else {
		plots := s.cutPlots(&area)
		if s.showFloor(area); plots.W > 0 {
			plots.Cut(sim.Right, gutter)
			s.showPlots(plots.Inset(0, 6))
		}
		s.showControls(controls, plots.W == 0)
	}
	s.showTimeline(bottom.Cut(sim.Top, timelineHeight+4).Inset(gutter, 0).Moved(0, 2))
	s.showTransport(bottom.Inset(gutter, 5).Moved(0, -1))
	if l := s.lesson; l != nil && (l.stage == waiting || l.stage == watching) {
		s.ui.Spotlight(s.lessonControl())
	}
}

// cutPlots takes the room for the plots from beside or below the floor, whichever leaves it larger. In a
// small window it takes none, and they go among the controls.
func (s *Studio) cutPlots(area *render.Rect) (plots render.Rect) {
	size := s.frame.Grid.Size()
	fit := func(w, h float64) float64 {
		if scale, _ := sideBySide(size, w-gutter, h-tabsHeight-20); s.status.Other != nil {
			return scale
		}
		return min((w-2*gutter)/size.X, (h-floorChrome)/size.Y)
	}
	plotsWidth, plotsHeight := min(max(0.3*area.W, 276), 400), min(max(0.34*area.H, 220), 320)
	beside, below := fit(area.W-plotsWidth, area.H), fit(area.W, area.H-plotsHeight)
	switch {
	case s.frame.Grid.Rows == 1 && area.W > 2.4*plotsWidth:
		plots = area.Cut(sim.Right, plotsWidth)
	case s.frame.Grid.Rows == 1:
	case max(beside, below) < 0.66*fit(area.W, area.H) && (s.status.Other == nil && s.lesson == nil || area.H < 480):
	case beside >= below:
		plots = area.Cut(sim.Right, plotsWidth)
	default:
		spare := area.H - floorChrome - below*size.Y
		if s.status.Other != nil {
			spare = 0
		}
		plots = area.Cut(sim.Bottom, min(max(plotsHeight, spare-2*gutter), 340))
		plots.Cut(sim.Left, gutter)
	}

	return plots
}
