package dialogs

import (
	"math"

	"throng/app/internal/panel"
	"throng/app/internal/starts"
	"throng/render"
	"throng/sim"
)

const amountHeight = 30

// amount is a number that a new floor is made from.
type amount struct {
	id              panel.ID
	name, unit, tip string
	chosen          *float64 // 0 while it is left to suit the floor
	value           float64  // what it comes to
	span            panel.Range
	whole           bool // on the slider
}

func (a amount) text() string { return render.Format(a.value, 6) }

// amounts lists those of the chosen start.
func (c *Creator) amounts() []amount {
	chosen, filled, unit := &c.choices, c.choices.Filled(), c.choices.Model.Spec().LengthUnit
	sides := panel.Range{Min: 2, Max: 500, Log: true}
	list := []amount{
		{id: "new/width", name: "Width", unit: unit, tip: "From left to right.", chosen: &chosen.Width, value: filled.Width, span: sides},
		{id: "new/height", name: "Height", unit: unit, tip: "From bottom to top.", chosen: &chosen.Height, value: filled.Height, span: sides},
	}
	switch chosen.Kind {
	case starts.Room:
		return append(list, amount{
			id: "new/people", name: "People", tip: "How many are in the room at the start.",
			chosen: &chosen.People, value: filled.People, span: panel.Range{Min: 1, Max: max(filled.MostPeople(), 2), Log: true}, whole: true,
		}, amount{
			id: "new/door", name: "Door", unit: unit, tip: "The width of the door, which is in the right wall.",
			chosen: &chosen.Door, value: filled.Door, span: panel.Range{Min: 0.4, Max: max(filled.Height, 1), Log: true},
		})
	case starts.Corridor, starts.Crossing:
		return append(list, amount{
			id: "new/flow", name: "People", unit: "/s", tip: "How many come in at each inlet every second.",
			chosen: &chosen.Flow, value: filled.Flow, span: panel.Range{Min: 0.1, Max: max(2*filled.Height, 1), Log: true},
		})
	}
	return list
}

// showAmounts takes all fields before any slider, so that Tab goes from one number to the next.
func (c *Creator) showAmounts(ui *panel.UI, area render.Rect) {
	amounts := c.amounts()
	tracks := make([]render.Rect, len(amounts))
	for i, a := range amounts {
		row := area.Cut(sim.Top, amountHeight).Inset(0, 2)
		name := row.Cut(sim.Left, 64)
		ui.Label(name, a.name, panel.Style(12.5, ui.Theme.Text))
		ui.Tip(name, a.tip)
		ui.Label(row.Cut(sim.Right, 22).Inset(4, 0), a.unit, panel.Style(panel.SmallText, ui.Theme.Muted))
		c.showTyped(ui, row.Cut(sim.Right, 76), a)
		tracks[i] = row.Inset(6, 0)
	}
	for i, a := range amounts {
		drag := ui.Slider(a.id+"/slider", tracks[i], a.value, a.span)
		if !drag.Changed {
			continue
		}
		delete(c.mistyped, a.id)
		*a.chosen = drag.Value
		if a.whole {
			*a.chosen = math.Round(drag.Value)
		}
	}
}

// showTyped takes each key as it comes, so that the sketch follows.
func (c *Creator) showTyped(ui *panel.UI, box render.Rect, a amount) {
	field := panel.Field{Text: a.text(), Number: true, Framed: true}
	if text, found := c.mistyped[a.id]; found {
		field.Text, field.Faulty = text, true
	}
	typed := ui.Field(a.id, box, field)
	if !typed.Changed {
		return
	}
	value, ok := panel.ReadNumber(typed.Text)
	if !ok || value <= 0 {
		c.mistyped[a.id] = typed.Text
		return
	}
	delete(c.mistyped, a.id)
	*a.chosen = value
}
