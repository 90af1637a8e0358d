package panel

import (
	"strings"

	"throng/render"
	"throng/sim"
)

// Number is a named value that can be typed over.
type Number struct {
	Name, Unit   string
	Value, Least float64
}

// Number shows one in a row. It returns the value as it now is, and whether that was just typed.
func (u *UI) Number(id ID, row render.Rect, n Number) (value float64, changed bool) {
	if n.Unit != "" {
		u.Label(row.Cut(sim.Right, 18).Inset(2, 0), n.Unit, Style(SmallText, u.Theme.Muted))
	}
	shown := render.Format(n.Value, 4)
	box := row.Cut(sim.Right, 76).Inset(0, max(row.H-26, 0)/2)
	field := u.Field(id, box, Field{Text: shown, Number: true, Framed: true})
	u.Label(row, n.Name, Style(12.5, u.Theme.Text))
	if !field.Done || field.Text == shown {
		return n.Value, false
	}
	typed, ok := sim.Value(strings.Replace(field.Text, ",", ".", 1)).Float()
	if !ok || typed < n.Least {
		u.Tell("It stays at %s: %.20q is not a number, or is too small.", shown, field.Text)
		return n.Value, false
	}
	return typed, true
}
