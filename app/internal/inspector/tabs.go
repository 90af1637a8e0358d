package inspector

import (
	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// Tab is a page of the panel.
type Tab int

// The pages.
const (
	ModelTab Tab = iota
	FloorTab
	SelectedTab
)

// ShowTab brings a page forward.
func (in *Inspector) ShowTab(tab Tab) { in.tab = tab }

// Tab is the page in front.
func (in *Inspector) Tab() Tab { return in.tab }

func (in *Inspector) showTabs(ui *panel.UI, r *render.Rect) {
	row := r.Cut(sim.Top, 34).Inset(8, 0)
	row.Cut(sim.Top, 6)
	in.tab = Tab(ui.Tabs("tab", row, int(in.tab), []panel.Tab{
		ModelTab:    {Key: "model", Label: "Model", Tip: "Tune the model as it runs"},
		FloorTab:    {Key: "floor", Label: "Floor", Tip: "The size, cells, edges, groups and model"},
		SelectedTab: {Key: "selected", Label: "Selected", Tip: "The numbers of what is on the floor"},
	}))
}
