package tools

import (
	"fmt"
	"slices"
	"unicode"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// The rail's widths.
const (
	SlimRail = 42  // one column of tools
	WideRail = 122 // the least that holds the chosen tool's options too
)

const railMargin = 8

// ShowRail draws the tools in as many columns as fit. A wide rail has the chosen one's options under them.
func (b *Box) ShowRail(ui *panel.UI, area render.Rect, f *sim.Frame) {
	const optionsHeight, labelledHeight, mostHeight, plainHeight = 250, 36, 46, 32
	tools, wide := b.suited(f), area.W >= WideRail
	columns, room := max(int(area.W/SlimRail), 1), area.H-4
	if wide {
		room -= optionsHeight
	}
	rows := float64((len(tools) + columns - 1) / columns)
	height := min(room/rows, mostHeight)
	labelled := height >= labelledHeight
	if !labelled {
		height = min((area.H-4)/rows, plainHeight)
	}
	area.Cut(sim.Top, 3)
	for some := range slices.Chunk(tools, columns) {
		row := area.Cut(sim.Top, height).Inset(1, 0).Moved(-0.5, 0)
		width := row.W / float64(columns)
		for _, t := range some {
			if ui.Button(t.button(), row.Cut(sim.Left, width).Inset(0.5, 0.5), t.face(t == b.chosen, labelled)) {
				b.choose(t)
			}
		}
	}
	if !wide {
		return
	}
	rule := area.Cut(sim.Top, 13).Inset(railMargin, 0)
	ui.Rule(&rule)
	ui.Scroll("rail", area, railMargin, &b.chosen.scroll, func(area *render.Rect) {
		area.Cut(sim.Right, 3) // clear of the scroll bar
		b.showOptions(rail{ui: ui, area: area, frame: f, box: b})
		area.Cut(sim.Top, railMargin)
	})
}

func (b *Box) showOptions(r rail) {
	if b.chosen.drawing != nil {
		b.chosen.drawing.options(r)
	}
	if b.chosen.options != nil {
		b.chosen.options(r)
	}
}

// ShowOptions cuts the chosen tool's options off the top of an area, under its name. It may have none.
func (b *Box) ShowOptions(ui *panel.UI, area *render.Rect, f *sim.Frame) {
	if b.chosen.drawing == nil && b.chosen.options == nil {
		return
	}
	area.Cut(sim.Top, 4)
	heading := *area
	heading = ui.Heading(&heading, b.chosen.name+" tool")
	if b.chosen.drawing == nil {
		area.Cut(sim.Top, heading.H)
	}
	b.showOptions(rail{ui: ui, area: area, frame: f, box: b, indent: heading.X - area.X})
	area.Cut(sim.Top, 4)
}

// PinOptions is ShowOptions for an area that does not scroll. They scroll themselves if they would take much of it.
func (b *Box) PinOptions(ui *panel.UI, area *render.Rect, f *sim.Frame) {
	const mostShare = 0.55
	room, scroll := *area, &b.chosen.scroll
	room.H *= mostShare
	ui.Scroll("rail", room, panel.Gutter, scroll, func(area *render.Rect) { b.ShowOptions(ui, area, f) })
	if height := min(scroll.Height(), room.H); height > 0 {
		area.Cut(sim.Top, height)
		ui.Canvas.Fill(area.Cut(sim.Top, 1), 0, render.Fade(ui.Theme.Border, 0.7))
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
	ui    *panel.UI
	area  *render.Rect
	frame *sim.Frame
	box   *Box

	indent float64 // of the row of forms, which shares its line with a heading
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
	var row render.Rect
	for g, group := range groups {
		face := panel.Face{Label: group.Name, Dot: render.GroupColor(g), Look: panel.When(r.box.kit.group == g && !allChosen), Left: true}
		width := r.area.W / 2
		if r.ui.ButtonWidth(face) > width {
			width = r.area.W
		}
		if row.W < width-1 {
			row = r.area.Cut(sim.Top, panel.RowHeight).Inset(0, 1)
		}
		if r.ui.Button(panel.ID("brush/group/"+group.Name), row.Cut(sim.Left, width), face) {
			r.box.chooseGroup(g)
		}
	}
}
