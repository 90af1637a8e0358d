package stage

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// showMaps offers the colour maps as swatches, the view's own first, and reports a choice.
func showMaps(ui *panel.UI, area *render.Rect, scale render.ColorScale, present string) (name string, chosen bool) {
	const across, height = 4, 40
	for names := range slices.Chunk(append([]string{""}, sim.ColorMaps()...), across) {
		row := area.Cut(sim.Top, height).Inset(-4, 0)
		width := row.W / across
		for _, offered := range names {
			if showSwatch(ui, row.Cut(sim.Left, width), scale, offered, offered == present) {
				name, chosen = offered, true
			}
		}
	}
	return name, chosen
}

func showSwatch(ui *panel.UI, r render.Rect, scale render.ColorScale, name string, selected bool) (clicked bool) {
	word, tip := cmp.Or(name, "usual"), "Its lightness follows the value, so it reads in grey and to the colour-blind."
	switch name {
	case "":
		tip = "The view's own colours."
	case "diverging":
		tip = "For signed values: blue below 0, and red above. In a range without 0, about its middle."
	}
	clicked = ui.Button(panel.ID("options/map/"+word), r, panel.Face{Look: panel.When(selected), Tip: tip})
	inner := r.Inset(5, 5)
	colours := inner.Cut(sim.Top, 14)
	scale.DrawMap(&ui.Canvas, colours, name)
	ui.Canvas.Border(colours.Inset(-1, -1), 0, 1, ui.Theme.Border)
	style := render.Style{Size: 11, Color: ui.Theme.Muted, Align: 0.5}
	if selected {
		style.Color = ui.Theme.Accent
	}
	ui.Label(inner.Moved(0, 2).Inset(-4, 0), strings.ToUpper(word[:1])+word[1:], style)
	return clicked
}

// showRange lets the ends of the colour map be typed, or left to the view.
func showRange(ui *panel.UI, row render.Rect, scale render.ColorScale, view *sim.View, s *sim.Scenario) {
	row = row.Inset(0, 1)
	words, ends := panel.Style(12.5, ui.Theme.Text), &view.Shading.Range
	for end, name := range [2]string{"Range", "to"} {
		row.Cut(sim.Left, 5+ui.Label(row, name, words))
		box, shown := row.Cut(sim.Left, 63), render.Format(scale.Range()[end], 5)
		row.Cut(sim.Left, 5)
		ui.Tip(box, [2]string{"The value at the low end of the colour map.", "The value at the high end of the colour map."}[end])
		typed := ui.Field([2]panel.ID{"options/from", "options/to"}[end], box, panel.Field{Text: shown, Number: true, Framed: true})
		if !typed.Done || typed.Text == shown {
			continue
		}
		value, ok := panel.ReadNumber(strings.Replace(typed.Text, "−", "-", 1))
		wanted := sim.View{Shading: sim.Shading{Range: withEnd(scale.Range(), end, value)}}
		if fault := s.CheckView(wanted); !ok {
			ui.Tell("It stays at %s: %.20q is not a number.", shown, typed.Text)
		} else if fault != nil {
			ui.Tell("It stays at %s: the range %s.", shown, fault.Cause)
		} else {
			*ends = wanted.Shading.Range
		}
	}
	if ends[0] != ends[1] && ui.Button("options/range/reset", row, resetFace("Go back to the view's own range")) {
		*ends = [2]float64{}
	}
}

func showFit(ui *panel.UI, row *render.Rect, scale render.ColorScale, ends *[2]float64) {
	if !ui.ButtonIn("options/fit", row, sim.Right, panel.Face{Label: "Fit the range", Tip: "Span the values that are now on the floor."}) {
		return
	}
	if fitted, found := scale.Fitted(); found {
		*ends = fitted
	} else {
		ui.Tell("There is no range to fit: the view is the same all over the floor.")
	}
}

// withEnd moves one end of a range. If that passes the other end, it pushes it along.
func withEnd(ends [2]float64, end int, value float64) [2]float64 {
	length := max(ends[1]-ends[0], math.Abs(value))
	switch {
	case end == 0 && value >= ends[1]:
		return [2]float64{value, value + length}
	case end == 1 && value <= ends[0]:
		return [2]float64{value - length, value}
	}
	ends[end] = value
	return ends
}
