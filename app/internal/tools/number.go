package tools

import (
	"strings"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// quantity names something that is typed in the rail.
type quantity struct {
	name, unit, tip string
	// picked is nil unless it is one of two ways to give an amount. Using it then picks it.
	picked *bool
}

func (q quantity) id() panel.ID { return panel.ID("brush/" + q.name) }

// number shows a slider with a box beside it, in which anything within some limits can be typed. It reports whether it was used.
func (r rail) number(q quantity, value *float64, span, limits panel.Range) (used bool) {
	row, used := r.heading(q)
	shown := render.Format(*value, 4)
	box := row.Cut(sim.Right, min(max(r.ui.Canvas.Width(shown, panel.Style(12.5, r.ui.Theme.Text))+16, 50), 0.7*row.W))
	row.Cut(sim.Right, 4)
	slid := r.ui.Slider(q.id(), row, *value, span)
	*value = slid.Value
	text, typed := r.typed(q, box, shown)
	if !typed || text == shown {
		return used || slid.Began || typed
	}
	x, ok := sim.Value(text).Float()
	if !ok || x < limits.Min || x > limits.Max {
		span := strings.TrimSpace(render.Format(limits.Min, 4) + " to " + render.Format(limits.Max, 4) + " " + q.unit)
		r.ui.Tell("%s stays at %s: %.20q is not a number from %s.", q.name, shown, text, span)
		return used
	}
	*value = x
	return true
}

// formula shows a box for a number or a formula, which check may refuse. It reports whether it was used.
func (r rail) formula(q quantity, value *sim.Value, check func(sim.Value) (fault string)) (used bool) {
	row, used := r.heading(q)
	text, typed := r.typed(q, row, string(*value))
	if !typed {
		return used
	}
	if fault := check(sim.Value(text)); fault != "" {
		r.ui.Tell("%s stays at %.40s. %s", q.name, *value, panel.Sentence(fault))
		return used
	}
	*value = sim.Value(text)
	return true
}

// heading writes a quantity's name and unit, and returns the row under them.
func (r rail) heading(q quantity) (row render.Rect, clicked bool) {
	ui, room := r.ui, r.area.Cut(sim.Top, 50)
	ui.Tip(room, q.tip)
	label, name := room.Cut(sim.Top, 20).Inset(2, 0), panel.Style(12, ui.Theme.Text)
	if q.picked != nil {
		clicked = ui.Sense(q.id()+"/pick", label).Clicked
		dot := label.Cut(sim.Left, 16).At(0.35, 0.5)
		if *q.picked {
			ui.Canvas.Disc(dot, 2.8, ui.Theme.Accent)
			ui.Canvas.Ring(dot, 5.2, 1.3, ui.Theme.Accent)
		} else {
			name.Color = ui.Theme.Muted
			ui.Canvas.Ring(dot, 5.2, 1.3, ui.Theme.Muted)
		}
	}
	label.Cut(sim.Left, 2+ui.Label(label, q.name, name))
	if unit := (render.Style{Size: 11, Color: ui.Theme.Muted, Align: 1}); ui.Canvas.Width(q.unit, unit) <= label.W { // else the tip has it
		ui.Label(label, q.unit, unit)
	}
	return room.Cut(sim.Top, 26), clicked
}

// typed reports the text of a box once it has been entered, or changed and left. A decimal comma is read as a point.
func (r rail) typed(q quantity, box render.Rect, shown string) (text string, done bool) {
	field := r.ui.Field(q.id()+"/value", box, panel.Field{Text: shown, Number: true, Framed: true})
	text = strings.TrimSpace(field.Text)
	pointed := strings.Replace(text, ",", ".", 1)
	if _, plain := sim.Value(pointed).Float(); plain {
		text = pointed
	}
	return text, field.Entered || field.Done && text != shown
}
