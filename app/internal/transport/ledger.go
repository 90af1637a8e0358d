package transport

import (
	"fmt"
	"math"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

func showLedger(ui *panel.UI, row render.Rect, f *sim.Frame) {
	p, muted := f.People, panel.Style(12, ui.Theme.Muted)
	everyone, decimals, counted := p.Initial+p.Entered, 0, "people"
	tip := "People who were there or came in, who are here, and who went out. The three always add up."
	if f.Current.Model.Spec().Shares {
		counted = "area"
		tip += " They are counted as the floor area that they fill."
		if everyone != 0 {
			decimals = min(max(3-int(math.Log10(max(everyone, 1e-9))), 0), 5)
		}
	}
	if f.NotAdmitted >= math.Pow10(-decimals) {
		tip += fmt.Sprintf(" Full inlets could not let in another %.*f.", decimals, f.NotAdmitted)
	}
	ui.Tip(row, tip)
	ui.Label(row.Cut(sim.Left, 46), counted, muted)
	width := row.W
	for _, entry := range []struct {
		word          string
		people, share float64 // of the width
	}{{"in", everyone, 0.3}, {"here", max(p.Present, 0), 0.37}, {"out", p.Left, 0.33}} {
		cell := row.Cut(sim.Left, entry.share*width)
		cell.Cut(sim.Left, 5+ui.Label(cell, entry.word, muted))
		ui.Label(cell, fmt.Sprintf("%.*f", decimals, entry.people), panel.Style(12, ui.Theme.Text))
	}
}
