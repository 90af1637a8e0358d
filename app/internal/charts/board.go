package charts

import (
	"cmp"
	"slices"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

const headingHeight = 24

// Board is the charts of one work.
type Board struct {
	charts []chart
	front  ID   // of the tabs
	listed []ID // those that had no room for a tab in the last pass, and are in the list that ends the row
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
		suits := (c.suits == nil || c.suits(s.Frame)) && (c.place != comparing || s.IsSplit())
		wanted := c.filled == nil || c.id == b.front || c.filled(s)
		if suits && wanted && slices.Contains(places, c.place) {
			charts = append(charts, c)
		}
	}
	return charts
}

// lead is the chart ahead of the tabs, or nil.
func (b *Board) lead(s Scene) *chart {
	if leads := b.offered(s, comparing, leading, squareLead); len(leads) > 0 {
		return leads[0]
	}
	return nil
}

// tabs lists the charts that have one.
func (b *Board) tabs(s Scene) []*chart {
	if s.IsSplit() {
		return append(b.offered(s, inTab), b.offered(s, leading, squareLead)...)
	}
	return b.offered(s, inTab)
}

func (c *chart) tab() panel.Tab {
	name := cmp.Or(c.brief, c.title)
	return panel.Tab{Key: name, Label: name, Tip: c.tip}
}

// Tab is the widget that brings a chart forward, if the scene has that tab.
func (b *Board) Tab(s Scene, id ID) (panel.ID, bool) {
	for _, c := range b.tabs(s) {
		if c.id == id && slices.Contains(b.listed, id) {
			return "chart", true
		}
		if c.id == id {
			return panel.ID("chart/" + c.tab().Key), true
		}
	}
	return "", false
}

// Figures is every chart that a scene has, ready to be saved.
func (b *Board) Figures(s Scene) (figures []render.Figure) {
	for _, c := range b.offered(s, inTab, comparing, leading, squareLead, exportOnly) {
		figures = append(figures, c.content.figure(c.title, s))
	}
	return figures
}

// Has reports whether a scene has a chart.
func (b *Board) Has(s Scene, id ID) bool {
	return slices.ContainsFunc(b.offered(s, inTab, comparing, leading, squareLead), func(c *chart) bool { return c.id == id })
}

// Show shares out a column or a strip between the leading chart and the tabs. Where only one chart fits, the leading one
// is the first tab. A comparison's results are left out if they are shown apart.
func (b *Board) Show(ui *panel.UI, area render.Rect, s Scene, resultsApart bool) {
	const twoHigh, twoWide = 470, 540
	lead, tabs := b.lead(s), b.tabs(s)
	switch {
	case lead == nil || resultsApart:
	case area.H > area.W && area.H >= twoHigh || area.H <= area.W && area.W >= twoWide:
		lead.content.draw(ui, cutLead(ui, &area, lead.place, s), lead.title, s)
	default:
		tabs = slices.Insert(tabs, 0, lead)
	}
	area.H = min(area.H, 1.7*area.W)
	b.showTabs(ui, area, s, tabs)
}

func cutLead(ui *panel.UI, area *render.Rect, place place, s Scene) render.Rect {
	if area.H > area.W {
		height := min(area.W+headingHeight+14, 0.6*area.H)
		if place == comparing {
			height = min(ResultsHeight(&ui.Canvas, area.W, s), 0.5*area.H)
		}
		room := area.Cut(sim.Top, height)
		area.Cut(sim.Top, panel.Gutter)
		return room
	}
	width := 0.4 * area.W
	switch place {
	case squareLead:
		width = min(area.H-headingHeight, area.W/2)
	case comparing:
		width = min(max(width, 310), area.W/2)
	default:
	}
	room := area.Cut(sim.Left, width)
	area.Cut(sim.Left, 2*panel.Gutter)
	return room
}

// ShowResults draws those of a comparison by themselves.
func (b *Board) ShowResults(ui *panel.UI, area render.Rect, s Scene) {
	for _, c := range b.offered(s, comparing) {
		c.content.draw(ui, area, c.title, s)
	}
}

func (b *Board) showTabs(ui *panel.UI, area render.Rect, s Scene, charts []*chart) {
	chosen := 0
	var tabs []panel.Tab
	for i, c := range charts {
		tab := c.tab()
		if _, ofBoth := c.content.(curves); (c.place == inTab || c.place == leading) && !ofBoth { // it has no heading that could name its side
			tab.Label = ofChosenSide(tab.Label, s)
		}
		tabs = append(tabs, tab)
		if c.id == b.front {
			chosen = i
		}
	}
	front := charts[ui.Tabs("chart", area.Cut(sim.Top, headingHeight-2), chosen, tabs)]
	if front != charts[chosen] || !b.Has(s, b.front) { // one that leads stays asked for, in case it becomes a tab
		b.front = front.id
	}
	b.listed = b.listed[:0]
	for _, c := range charts {
		if _, shown := ui.Find(panel.ID("chart/" + c.tab().Key)); !shown {
			b.listed = append(b.listed, c.id)
		}
	}
	area.Cut(sim.Top, 3)
	title := front.title
	if front.place == leading { // its tab names it
		title = ""
	}
	front.content.draw(ui, area, title, s)
}
