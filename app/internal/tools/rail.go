package tools

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// ShowRail draws the tools in two columns, and under them the chosen one's options.
func (b *Box) ShowRail(ui *panel.UI, area render.Rect, f *sim.Frame, presenting bool) {
	area = area.Inset(8, 8)
	const optionsHeight = 230
	tools := b.suited(f)
	height, labelled := 50.0, true
	if presenting || area.H < height*float64((len(tools)+1)/2)+optionsHeight {
		height, labelled = 34, false
	}
	for pair := range slices.Chunk(tools, 2) {
		row := area.Cut(sim.Top, height)
		for _, t := range pair {
			if ui.Button(t.button(), row.Cut(sim.Left, area.W/2).Inset(1, 1), t.face(t == b.chosen, labelled)) {
				b.choose(t)
			}
		}
	}
	ui.Rule(&area)
	r := rail{ui: ui, area: &area, frame: f, box: b, presenting: presenting}
	if brush := b.chosen.brush; brush != nil {
		r.slider("Size", b.kit.spec.LengthUnit, brush.size, sizeRange(f.Grid), "The brush's width. [ and ] change it too.")
	}
	if b.chosen.options != nil {
		b.chosen.options(r)
	}
}

func (t *tool) face(chosen, labelled bool) panel.Face {
	face := panel.Face{Icon: t.icon, Look: panel.When(chosen), Tip: t.tip}
	if t.key != 0 {
		face.Tip += fmt.Sprintf(" (%c)", unicode.ToUpper(t.key))
	}
	if labelled {
		face.Label, face.Stacked = t.name, true
	} else {
		face.Tip = t.name + ". " + face.Tip
	}
	return face
}

// rail is the room for a tool's options, each of which cuts its row off the top.
type rail struct {
	ui         *panel.UI
	area       *render.Rect
	frame      *sim.Frame
	box        *Box
	presenting bool
}

func (r rail) slider(name, unit string, value *float64, span panel.Range, tip string) {
	ui, room := r.ui, r.area.Cut(sim.Top, 46)
	ui.Tip(room, tip)
	label := room.Cut(sim.Top, 20).Inset(4, 0)
	ui.Label(label, name, panel.Style(12, ui.Theme.Muted))
	if !r.presenting {
		ui.Label(label, strings.TrimSpace(render.Format(*value, 2)+" "+unit), render.Style{Size: 12, Color: ui.Theme.Text, Align: 1})
	}
	*value = ui.Slider(panel.ID("brush/"+name), room.Cut(sim.Top, 20), *value, span).Value
}

// choice is one of several.
func (r rail) choice(label string, chosen bool) (clicked bool) {
	face := panel.Face{Label: label, Look: panel.When(chosen), Left: true}
	return r.ui.Button(panel.ID("brush/"+label), r.area.Cut(sim.Top, panel.RowHeight).Inset(0, 1), face)
}

// groupsOrAll is groups for a tool that can also work on all of them.
func (r rail) groupsOrAll(all *bool) {
	if len(r.frame.Groups) > 1 && r.choice("All groups", *all) {
		*all = true
	}
	r.groups(*all)
}

// groups offers them if there are several. The chosen one is marked unless the tool is working on all.
func (r rail) groups(allChosen bool) {
	groups := r.frame.Current.Groups
	if len(groups) == 1 {
		return
	}
	for g, group := range groups {
		face := panel.Face{Label: group.Name, Dot: render.GroupColor(g), Look: panel.When(r.box.kit.group == g && !allChosen), Left: true}
		if r.ui.Button(panel.ID("brush/group/"+group.Name), r.area.Cut(sim.Top, panel.RowHeight).Inset(0, 1), face) {
			r.box.chooseGroup(g)
		}
	}
}
