package charts

import (
	"slices"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

const headingHeight = 24

// Board is the charts of one work.
type Board struct {
	charts []chart
	front  ID // of the tabs
}

// New makes a board with the first tab in front.
func New(w Work) *Board { return &Board{charts: all(w)} }

// Front is the tab that is shown.
func (b *Board) Front() ID { return b.front }

// BringForward shows a tab, even one that has nothing in it yet.
func (b *Board) BringForward(id ID) { b.front = id }

// Observe lets the charts that keep a history add to it.
func (b *Board) Observe(s Scene) {
	for _, c := range b.charts {
		if c.observe != nil {
			c.observe(s)
		}
	}
}

// offered lists the charts that a scene has in some places.
func (b *Board) offered(s Scene, places ...place) (charts []*chart) {
	for i := range b.charts {
		c := &b.charts[i]
		suits := c.suits == nil || c.suits(s.Frame)
		wanted := c.filled == nil || c.id == b.front || c.filled(s)
		if suits && wanted && slices.Contains(places, c.place) {
			charts = append(charts, c)
		}
	}
	return charts
}

// lead is the chart ahead of the tabs, or nil.
func (b *Board) lead(s Scene) *chart {
	if leads := b.offered(s, leading, squareLead); len(leads) > 0 {
		return leads[0]
	}
	return nil
}

// Tab is the widget that brings a chart forward, if the scene has that tab.
func (b *Board) Tab(s Scene, id ID) (panel.ID, bool) {
	for _, c := range b.offered(s, inTab) {
		if c.id == id {
			return panel.ID("chart/" + c.title), true
		}
	}
	return "", false
}

// Figures is every chart that a scene has, ready to be saved.
func (b *Board) Figures(s Scene) (figures []render.Figure) {
	for _, c := range b.offered(s, inTab, leading, squareLead, exportOnly) {
		figures = append(figures, c.content.figure(c.title, s))
	}
	return figures
}

// Show shares out a column or a strip between the leading chart and the tabs.
func (b *Board) Show(ui *panel.UI, area render.Rect, s Scene) {
	cramped := s.IsSplit() && area.H > area.W && area.H < 560 // the curves of both sides come first
	if lead := b.lead(s); lead != nil && !cramped {
		lead.content.draw(ui, cutLead(&area, lead.place, s), lead.title, s)
	}
	area.H = min(area.H, 1.7*area.W)
	b.showTabs(ui, area, s)
}

func cutLead(area *render.Rect, place place, s Scene) render.Rect {
	if area.H > area.W {
		share := 0.6
		if s.IsSplit() {
			share = 0.45
		}
		room := area.Cut(sim.Top, min(area.W+headingHeight+14, share*area.H))
		area.Cut(sim.Top, panel.Gutter)
		return room
	}
	width := 0.4 * area.W
	if place == squareLead {
		width = min(area.H-headingHeight, area.W/2)
	}
	room := area.Cut(sim.Left, width)
	area.Cut(sim.Left, 2*panel.Gutter)
	return room
}

// ShowOne is for where only one chart fits: the leading one if that is asked for, and else the tabs.
func (b *Board) ShowOne(ui *panel.UI, area render.Rect, s Scene, asked ID) {
	if lead := b.lead(s); lead != nil && lead.id == asked {
		lead.content.draw(ui, area, lead.title, s)
		return
	}
	area.H = min(area.H, 300)
	b.showTabs(ui, area, s)
}

func (b *Board) showTabs(ui *panel.UI, area render.Rect, s Scene) {
	charts, chosen := b.offered(s, inTab), 0
	var tabs []panel.Tab
	for i, c := range charts {
		tabs = append(tabs, panel.Tab{Key: c.title, Label: c.title, Tip: c.tip})
		if c.id == b.front {
			chosen = i
		}
	}
	front := charts[ui.Tabs("chart", area.Cut(sim.Top, headingHeight-2), chosen, tabs)]
	b.front = front.id
	area.Cut(sim.Top, 5)
	front.content.draw(ui, area, front.title, s)
}
