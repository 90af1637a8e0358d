package panel

import (
	"throng/render"
	"throng/sim"
)

// Tab is one of several things to show.
type Tab struct{ Key, Label, Tip string }

// Tabs lays out as many tabs as fit a row, and lists the rest under a last one. It returns the chosen one.
func (u *UI) Tabs(id ID, row render.Rect, chosen int, tabs []Tab) int {
	width := func(label string) float64 { return u.ButtonWidth(Face{Label: label}) + 3 }
	fitting, used := len(tabs), 0.0
	for _, tab := range tabs {
		used += width(tab.Label)
	}
	more := Face{Icon: IconDown, Label: "More", Look: Quiet}
	for room := row.W + 3; used > room && fitting > 0; room = row.W - u.ButtonWidth(more) {
		fitting--
		used -= width(tabs[fitting].Label)
		if fitting == chosen {
			more.Label, more.Tip, more.Look = tabs[chosen].Label, tabs[chosen].Tip, Selected
		}
	}
	picked := chosen
	for i, tab := range tabs[:fitting] {
		if u.ButtonIn(id+"/"+ID(tab.Key), &row, sim.Left, Face{Label: tab.Label, Tip: tab.Tip, Look: When(i == chosen)}) {
			picked = i
		}
	}
	if fitting < len(tabs) {
		var items []Item
		for _, tab := range tabs[fitting:] {
			items = append(items, Item{Label: tab.Label})
		}
		anchor := row.Cut(sim.Left, u.ButtonWidth(more))
		if i, ok := u.Menu(id, anchor, u.Button(id, anchor, more), chosen-fitting, items); ok {
			picked = fitting + i
		}
	}
	return picked
}
