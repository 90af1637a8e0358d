package tools

import (
	"fmt"
	"slices"
	"unicode"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// ShowRail draws the tools in three columns, and under them the chosen one's options, which scroll if they must.
func (b *Box) ShowRail(ui *panel.UI, area render.Rect, f *sim.Frame, presenting bool) {
	const columns, margin, optionsHeight, labelsWidth = 3, 8, 250, 150
	area.Cut(sim.Top, margin)
	tools := b.suited(f)
	height, labelled := 48.0, true
	if rows := (len(tools) + columns - 1) / columns; presenting || area.W < labelsWidth || area.H < height*float64(rows)+optionsHeight {
		height, labelled = 34, false
	}
	for some := range slices.Chunk(tools, columns) {
		row := area.Cut(sim.Top, height).Inset(margin-2, 0)
		width := row.W / columns
		for _, t := range some {
			if ui.Button(t.button(), row.Cut(sim.Left, width).Inset(1, 1), t.face(t == b.chosen, labelled)) {
				b.choose(t)
			}
		}
	}
	rule := area.Cut(sim.Top, 13).Inset(margin, 0)
	ui.Rule(&rule)
	ui.Scroll("rail", area, margin, &b.chosen.scroll, func(area *render.Rect) {
		area.Cut(sim.Right, 3) // clear of the scroll bar
		r := rail{ui: ui, area: area, frame: f, box: b}
		if b.chosen.drawing != nil {
			b.chosen.drawing.options(r)
		}
		if b.chosen.options != nil {
			b.chosen.options(r)
		}
		area.Cut(sim.Top, margin)
	})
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
	ui    *panel.UI
	area  *render.Rect
	frame *sim.Frame
	box   *Box
}

// choice is one of several.
func (r rail) choice(label string, chosen bool) (clicked bool) {
	face := panel.Face{Label: label, Look: panel.When(chosen), Left: true}
	return r.ui.Button(panel.ID("brush/"+label), r.area.Cut(sim.Top, panel.RowHeight).Inset(0, 1), face)
}

func (r rail) checkbox(id panel.ID, label string, on *bool, tip string) {
	face := panel.Face{Label: label, Icon: panel.Checkbox(*on), Look: panel.When(*on), Left: true, Tip: tip}
	if r.ui.Button(id, r.area.Cut(sim.Top, panel.RowHeight+4).Inset(0, 2), face) {
		*on = !*on
	}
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
