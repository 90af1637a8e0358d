package studio

import (
	"math"

	"throng/app/internal/charts"
	"throng/app/internal/inspector"
	"throng/app/internal/panel"
	"throng/app/internal/stage"
	"throng/app/internal/transport"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

const (
	topBarHeight = 44

	railWidth, narrowRailWidth              = 156, 122
	inspectorWidth, presentedInspectorWidth = 296, 262

	// The least room, in canvas units, that the layout works in.
	leastWidth, leastHeight = 800, 500
)

// zoom enlarges everything in a large window, and by the chosen text size as far as it fits.
func (s *Studio) zoom(in panel.Input) float64 {
	width, height := float64(in.Width)/in.Scale, float64(in.Height)/in.Scale
	natural := max(1, math.Floor(8*min(width/1440, height/810))/8)
	return max(min(natural*s.prefs.TextSize(), width/leastWidth, height/leastHeight), 0.1)
}

// layout is the window's rectangles.
type layout struct{ top, bottom, rail, middle, inspector render.Rect }

func newLayout(window render.Rect, presenting bool) layout {
	var l layout
	l.top, l.bottom = window.Cut(sim.Top, topBarHeight), window.Cut(sim.Bottom, transport.Height)
	switch {
	case presenting:
		l.rail, l.inspector = window.Cut(sim.Left, narrowRailWidth), window.Cut(sim.Right, presentedInspectorWidth)
	case window.W < 1000:
		l.rail, l.inspector = window.Cut(sim.Left, narrowRailWidth), window.Cut(sim.Right, inspectorWidth)
	default:
		l.rail, l.inspector = window.Cut(sim.Left, railWidth), window.Cut(sim.Right, inspectorWidth)
	}
	l.middle = window
	return l
}

func (l layout) drawPanels(ui *panel.UI) {
	for _, r := range []render.Rect{l.top, l.bottom, l.rail, l.inspector} {
		ui.Canvas.Fill(r, 0, ui.Theme.Panel)
	}
	for _, line := range []render.Rect{
		{Y: l.middle.Y - 1, W: l.top.W, H: 1},
		{Y: l.bottom.Y, W: l.top.W, H: 1},
		{X: l.middle.X - 1, Y: l.middle.Y, W: 1, H: l.middle.H},
		{X: l.inspector.X, Y: l.middle.Y, W: 1, H: l.middle.H},
	} {
		ui.Canvas.Fill(line, 0, render.Fade(ui.Theme.Border, 0.7))
	}
}

// showParts is one pass over them, in the order that Tab goes through them. If a part has the work
// replaced, the pass still ends with the parts and the moment that it began with.
func (s *Studio) showParts() {
	ui, p, presenting := &s.ui, s.parts, s.prefs.Presenting
	m := p.work.Moment()
	p.drawn = m.Serial
	p.fitTools()
	p.charts.Observe(p.chartScene())
	s.lesson.Follow(m, !ui.In.Released())

	l := newLayout(ui.Canvas.Bounds(), presenting)
	l.drawPanels(ui)
	s.showTopBar(l.top.Inset(panel.Gutter, 7))
	p.tools.ShowRail(ui, l.rail, m.Frame, presenting)
	if s.prefs.Equations {
		p.showEquations(ui, &l.middle)
	}
	if presenting {
		s.showPresented(p, l)
	} else {
		s.showWorking(p, l)
	}
	p.transport.Show(ui, l.bottom, m, s.rate.perSecond)
	p.stage.ShowOptions(ui, m.Frame)
	if s.lesson.Pointing() {
		ui.Spotlight(p.control(s.lesson.Control()))
	}
}

func (p *parts) showEquations(ui *panel.UI, area *render.Rect) {
	room := area.Inset(panel.Gutter, 8)
	room = room.Cut(sim.Top, min(p.equations.Height(&ui.Canvas, p.frame().Current, room.W), 0.45*area.H))
	p.equations.Draw(&ui.Canvas, room, ui.Theme)
	area.Cut(sim.Top, room.H)
	ui.Rule(area)
}

func (s *Studio) lessonGuest() inspector.Guests {
	if !s.lesson.Playing() {
		return inspector.Guests{}
	}
	return inspector.Guests{Lesson: func(area *render.Rect) { s.lesson.Show(&s.ui, area) }}
}

func (s *Studio) showWorking(p *parts, l layout) {
	ui := &s.ui
	showCharts := func(area render.Rect) { p.charts.Show(ui, area, p.chartScene()) }
	chartsRoom := cutCharts(&l.middle, p.work.Moment(), s.lesson.Playing())
	p.stage.Show(ui, l.middle, p.stageScene(false), p.tools)
	guests := s.lessonGuest()
	if chartsRoom.W > 0 {
		chartsRoom.Cut(sim.Right, panel.Gutter)
		showCharts(chartsRoom.Inset(0, 6))
	} else {
		guests.Charts = showCharts
	}
	p.inspector.Show(ui, l.inspector, p.frame(), guests)
}

func (s *Studio) showPresented(p *parts, l layout) {
	ui, taught := &s.ui, s.lesson.Control()
	resultsRoom := p.cutResults(ui, &l)
	p.stage.Show(ui, l.middle, p.stageScene(true), p.tools)
	p.charts.ShowResults(ui, resultsRoom, p.chartScene())
	guests := s.lessonGuest()
	guests.Charts = func(area render.Rect) { p.charts.ShowOne(ui, area, p.chartScene(), charts.ID(taught)) }
	p.inspector.ShowChosen(ui, l.inspector, p.frame(), guests, func(param sim.Param) bool {
		return param.Key == taught || s.prefs.Presents(p.frame().Current.Model.Spec(), param.Key)
	})
}

// cutResults takes the room for a presented comparison's results from under the floors if they can spare it, and
// else from above the controls.
func (p *parts) cutResults(ui *panel.UI, l *layout) render.Rect {
	const margin = 10
	m, middle := p.work.Moment(), &l.middle
	if !m.IsSplit() {
		return render.Rect{}
	}
	costly := stage.Scale(m, middle.W, middle.H-charts.ResultsStripHeight) < 0.75*stage.Scale(m, middle.W, middle.H)
	if !costly && middle.W-2*margin >= charts.ResultsStripWidth {
		return middle.Cut(sim.Bottom, charts.ResultsStripHeight).Inset(margin, 0)
	}
	height := min(charts.ResultsHeight(&ui.Canvas, l.inspector.W-2*margin, p.chartScene())+8, 0.5*l.inspector.H)
	return l.inspector.Cut(sim.Top, height).Inset(margin, 4)
}

// cutCharts takes the room for the charts from beside or below the floor, whichever leaves it larger. In a
// small window it takes none, and they go among the controls.
func cutCharts(area *render.Rect, m work.Moment, inLesson bool) render.Rect {
	width, height := min(max(0.3*area.W, 276), 400), min(max(0.34*area.H, 220), 320)
	if stage.IsLine(m) {
		if area.W > 2.4*width {
			return area.Cut(sim.Right, width)
		}
		return render.Rect{}
	}
	beside, below := stage.Scale(m, area.W-width, area.H), stage.Scale(m, area.W, area.H-height)
	costly := max(beside, below) < 0.66*stage.Scale(m, area.W, area.H)
	needed := (m.IsSplit() || inLesson) && area.H >= 480
	if costly && !needed {
		return render.Rect{}
	}
	if beside >= below {
		return area.Cut(sim.Right, width)
	}
	if !m.IsSplit() {
		spare := area.H - stage.Chrome - below*m.Frame.Grid.Size().Y
		height = min(max(height, spare-2*panel.Gutter), 340)
	}
	strip := area.Cut(sim.Bottom, height)
	strip.Cut(sim.Left, panel.Gutter)
	return strip
}
