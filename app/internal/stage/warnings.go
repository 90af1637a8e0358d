package stage

import (
	"fmt"
	"image/color"
	"slices"
	"strings"
	"unicode"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// warnings tell the user what is amiss with the run.
type warnings struct {
	folded []string   // the gists of those that the user has made badges
	opened string     // that of the last badge to be clicked, which shows whatever the room
	told   sim.Remark // the last one
	cards  int        // drawn so far in this pass
}

// show stacks them over the top of the floor, or above it where there is room. A warning that has been
// read can be folded into a badge, and those that would hide the middle of the floor start as badges.
func (w *warnings) show(ui *panel.UI, floor, area render.Rect, m work.Moment) {
	const usualHeight = 60
	w.tellRemark(ui, m.Frame.Remarks)
	w.cards = 0
	area = area.Inset(14, 0)
	if floor.Y-area.Y < usualHeight {
		area.Y = floor.Y + 8
	}
	if m.Err != nil {
		w.showCard(ui, &area, "Stopped: "+m.Err.Error()+".", ui.Theme.Error)
	}
	badges := floor.Inset(8, 8)
	badges = badges.Cut(sim.Bottom, 28)
	for i, text := range m.Frame.Warnings {
		id, key := panel.ID(fmt.Sprint("warning/", i)), gist(text)
		hasRoom := w.cards == 0 || area.Y+usualHeight < floor.At(0, 0.5).Y || key == w.opened
		if hasRoom && !slices.Contains(w.folded, key) {
			corner := w.showCard(ui, &area, text, ui.Theme.Warning)
			if ui.Button(id, corner, panel.Face{Icon: panel.IconClose, Look: panel.Quiet, Tip: "Fold this away"}) {
				w.folded = append(w.folded, key)
			}
			continue
		}
		badge := badges.Cut(sim.Left, 30).Inset(1, 0)
		ui.Cover(badge, ui.Theme.Warning)
		if ui.Button(id, badge, panel.Face{Icon: panel.IconWarning, Look: panel.Quiet, Tip: text}) {
			w.folded = slices.DeleteFunc(w.folded, func(folded string) bool { return folded == key })
			w.opened = key
		}
	}
}

// gist is a warning without its numbers, so that it stays folded while a count in it rises.
func gist(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) || r == '.' {
			return -1
		}
		return r
	}, text)
}

func (w *warnings) tellRemark(ui *panel.UI, remarks []sim.Remark) {
	if len(remarks) > 0 && remarks[len(remarks)-1] != w.told {
		w.told = remarks[len(remarks)-1]
		ui.Tell("%s", w.told.Text)
	}
}

// placesFor lists where a card that starts in the middle of an area's top could go: sideways first, and then down.
func placesFor(box, area render.Rect) []render.Rect {
	const step = 12
	places, slack := []render.Rect{box}, (area.W-box.W)/2
	for ; box.Y+box.H <= area.Y+area.H; box.Y += step {
		for _, share := range [...]float64{0, -0.5, 0.5, -1, 1} {
			places = append(places, box.Moved(share*slack, 0))
		}
	}
	return places
}

// showCard returns the corner that it leaves free for a button.
func (w *warnings) showCard(ui *panel.UI, area *render.Rect, text string, tone color.NRGBA) render.Rect {
	const margins = 68
	style := panel.Style(12, ui.Theme.Text)
	width, height := ui.Measure(text, style, min(area.W, 540)-margins)
	top := *area
	box := ui.Room.Clearest(placesFor(top.Cut(sim.Top, height+20).Inset((area.W-width-margins)/2, 3), *area))
	area.Cut(sim.Top, box.Y+box.H+3-area.Y)
	ui.Room.Clear = append(ui.Room.Clear, box)
	w.cards++
	ui.Card(box, tone)
	inner := box.Inset(10, 7)
	ui.Icon(panel.IconWarning, inner.Cut(sim.Left, 26).At(0.35, 0.5), 17, tone)
	inner.W -= 20
	ui.Paragraph(&inner, text, style)
	return render.Rect{X: box.X + box.W - 27, Y: box.Y + 3, W: 24, H: 24}
}
