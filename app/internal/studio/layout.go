package studio

import (
	"throng/render"
	"throng/sim"
)

const (
	barHeight     = 44
	railWidth     = 122
	controlsWidth = 296
	tabsHeight    = 36
	gutter        = 12
	floorChrome   = tabsHeight + 64 // the tabs, the legend and their margins
)

// showWork lays out the window. The plots go beside or below the floor, whichever leaves it larger,
// or in a small window among the controls.
func (s *Studio) showWork() {
	area := s.ui.Canvas.Bounds()
	top, bottom := area.Cut(sim.Top, barHeight), area.Cut(sim.Bottom, barHeight)
	rail, controls := area.Cut(sim.Left, railWidth), area.Cut(sim.Right, controlsWidth)
	for _, r := range []render.Rect{top, bottom, rail, controls} {
		s.ui.Canvas.Fill(r, 0, s.ui.Theme.Panel)
	}
	for _, line := range []render.Rect{
		{Y: area.Y - 1, W: top.W, H: 1}, {Y: bottom.Y, W: top.W, H: 1},
		{X: area.X - 1, Y: area.Y, W: 1, H: area.H}, {X: controls.X, Y: area.Y, W: 1, H: area.H},
	} {
		s.ui.Canvas.Fill(line, 0, render.Fade(s.ui.Theme.Border, 0.7))
	}

	size := s.frame.Grid.Size()
	fit := func(w, h float64) float64 { return min((w-2*gutter)/size.X, (h-floorChrome)/size.Y) }
	plotsWidth, plotsHeight := min(max(0.3*area.W, 276), 400), min(max(0.34*area.H, 220), 320)
	beside, below := fit(area.W-plotsWidth, area.H), fit(area.W, area.H-plotsHeight)
	var plots render.Rect
	switch {
	case s.frame.Grid.Rows == 1 && area.W > 2.4*plotsWidth:
		plots = area.Cut(sim.Right, plotsWidth)
	case s.frame.Grid.Rows == 1:
	case max(beside, below) < 0.66*fit(area.W, area.H):
	case beside >= below:
		plots = area.Cut(sim.Right, plotsWidth)
	default:
		spare := area.H - floorChrome - below*size.Y
		plots = area.Cut(sim.Bottom, min(max(plotsHeight, spare-2*gutter), 340))
		plots.Cut(sim.Left, gutter)
	}

	s.showFloor(area)
	if plots.W > 0 {
		plots.Cut(sim.Right, gutter)
		s.showPlots(plots.Inset(0, 6))
	}
	s.showRail(rail)
	s.showControls(controls, plots.W == 0)
	s.showTransport(bottom.Inset(gutter, 7))
	s.showTopBar(top.Inset(gutter, 7)) // last, because it can replace the work
}
