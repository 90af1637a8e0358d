package studio

import (
	"throng/app/internal/inspector"
	"throng/app/internal/panel"
	"throng/app/internal/prefs"
	"throng/render"
	"throng/sim"
)

// panes folds and resizes the parts around the floor.
type panes struct {
	*prefs.Panes
	layout    *layout // of the last pass
	inspector *inspector.Inspector
}

func (s *Studio) panes() panes { return panes{&s.prefs.Panes, &s.layout, s.parts.inspector} }

// showDividers lets the edges be dragged.
func (p panes) showDividers(ui *panel.UI) {
	divide := func(id panel.ID, pane render.Rect, side sim.Side, size *float64) {
		if pane.W == 0 {
			return
		}
		if dragged, changed := ui.Divider(id, pane, side); changed {
			*size = dragged
		}
	}
	l := p.layout
	divide("edge/tools", l.rail, sim.Right, &p.ToolsWidth)
	column := l.panel
	switch l.chartsPlace {
	case besideFloor:
		divide("edge/charts", l.charts, sim.Left, &p.ChartsWidth)
	case underFloor:
		divide("edge/charts", l.charts, sim.Top, &p.ChartsHeight)
	case inPanel:
		divide("edge/charts", l.charts, sim.Top, &p.ChartsDocked)
		column.H += l.charts.H
	}
	divide("edge/panel", column, sim.Left, &p.PanelWidth)
}

func (p panes) toggleTools() { p.ToolsFolded = !p.ToolsFolded }

func (p panes) togglePanel() { p.PanelFolded = !p.PanelFolded }

func (p panes) toggleCharts() {
	if p.layout.charts.W > 0 {
		p.ChartsFolded = true
		return
	}
	p.unfoldCharts()
	if p.layout.chartsPlace == inPanel {
		p.inspector.ShowTab(inspector.ModelTab)
	}
}

// unfoldCharts unfolds the panel too, if that is where they are.
func (p panes) unfoldCharts() {
	p.ChartsFolded = false
	if p.layout.chartsPlace == inPanel {
		p.PanelFolded = false
	}
}

// switchesWidth is the room that showSwitches needs.
const switchesWidth = 3 * 28

// showSwitches draws a button for each part, which folds it away or brings it back.
func (p panes) showSwitches(ui *panel.UI, row render.Rect) {
	show := func(name, key string, pane render.Rect, icon panel.Icon, toggle func()) {
		face := panel.Face{Icon: icon, Look: panel.Quiet, Tip: "Show the " + name}
		if pane.W > 0 {
			face.Look, face.Tip = panel.Selected, "Fold the "+name+" away"
		}
		face.Tip += " (" + key + "). 0 leaves only the floor."
		if ui.Button(panel.ID("fold/"+name), row.Cut(sim.Left, switchesWidth/3).Inset(1, 0), face) {
			toggle()
		}
	}
	show("tools", "7", p.layout.rail, iconRail, p.toggleTools)
	show("charts", "8", p.layout.charts, iconCharts, p.toggleCharts)
	show("panel", "9", p.layout.panel, iconPanel, p.togglePanel)
}

// iconRail is a window with a bar on its left.
func iconRail(p panel.Pen) {
	p.Loop(-8.5, -7, 8.5, -7, 8.5, 7, -8.5, 7)
	p.Fill(-8.5, -7, -4, -7, -4, 7, -8.5, 7)
}

// iconCharts is a curve over its axes.
func iconCharts(p panel.Pen) {
	p.Line(-8, -7.5, -8, 7, 8.5, 7)
	p.Line(-4.5, 2.5, -1, -3, 2.5, 0.5, 7.5, -6)
}

// iconPanel is a window with a column on its right.
func iconPanel(p panel.Pen) {
	p.Loop(-8.5, -7, 8.5, -7, 8.5, 7, -8.5, 7)
	p.Fill(2, -7, 8.5, -7, 8.5, 7, 2, 7)
}
