package stage

import (
	"fmt"
	"image/color"
	"slices"

	"throng/app/internal/panel"
	"throng/app/internal/work"
	"throng/render"
	"throng/sim"
)

// warnings tell the user what is amiss with the run.
type warnings struct {
	folded []string   // those that show only as badges
	told   sim.Remark // the last one
}

// show stacks them over the top of the floor, or above it where there is room. A warning that has been
// read can be folded into a badge.
func (w *warnings) show(ui *panel.UI, floor, area render.Rect, m work.Moment) {
	w.tellRemark(ui, m.Frame.Remarks)
	area = area.Inset(14, 0)
	if floor.Y-area.Y < 60 {
		area.Y = floor.Y + 8
	}
	if m.Err != nil {
		showWarning(ui, &area, "Stopped: "+m.Err.Error()+".", ui.Theme.Error)
	}
	badges := floor.Inset(8, 8)
	badges = badges.Cut(sim.Top, 28)
	for i, text := range m.Frame.Warnings {
		id := panel.ID(fmt.Sprint("warning/", i))
		if at := slices.Index(w.folded, text); at >= 0 {
			badge := badges.Cut(sim.Left, 30).Inset(1, 0)
			ui.Cover(badge, ui.Theme.Warning)
			if ui.Button(id, badge, panel.Face{Icon: panel.IconWarning, Look: panel.Quiet, Tip: text}) {
				w.folded = slices.Delete(w.folded, at, at+1)
			}
			continue
		}
		corner := showWarning(ui, &area, text, ui.Theme.Warning)
		if ui.Button(id, corner, panel.Face{Icon: panel.IconClose, Look: panel.Quiet, Tip: "Fold this away"}) {
			w.folded = append(w.folded, text)
		}
	}
}

func (w *warnings) tellRemark(ui *panel.UI, remarks []sim.Remark) {
	if len(remarks) > 0 && remarks[len(remarks)-1] != w.told {
		w.told = remarks[len(remarks)-1]
		ui.Tell("%s", w.told.Text)
	}
}

// showWarning returns the corner that it leaves free for a button.
func showWarning(ui *panel.UI, area *render.Rect, text string, tone color.NRGBA) render.Rect {
	const margins = 68
	style := panel.Style(12, ui.Theme.Text)
	w, h := ui.Measure(text, style, min(area.W, 540)-margins)
	box := area.Cut(sim.Top, h+20).Inset((area.W-w-margins)/2, 3)
	ui.Card(box, tone)
	inner := box.Inset(10, 7)
	ui.Icon(panel.IconWarning, inner.Cut(sim.Left, 26).At(0.35, 0.5), 17, tone)
	inner.W -= 20
	ui.Paragraph(&inner, text, style)
	return render.Rect{X: box.X + box.W - 27, Y: box.Y + 3, W: 24, H: 24}
}
