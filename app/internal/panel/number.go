package panel

import (
	"cmp"
	"strings"

	"throng/render"
	"throng/sim"
)

// Number is a named value that can be typed over.
type Number struct {
	Name, Unit   string
	Value, Least float64
	Digits       int // that are shown; 0 for four
}

// Number shows one in a row. It returns the value as it now is, and whether that was just typed.
func (u *UI) Number(id ID, row render.Rect, n Number) (value float64, changed bool) {
	if n.Unit != "" {
		u.Label(row.Cut(sim.Right, 18).Inset(2, 0), n.Unit, Style(SmallText, u.Theme.Muted))
	}
	shown := render.Format(n.Value, cmp.Or(n.Digits, 4))
	width := min(max(row.W-u.Canvas.Width(n.Name, Style(12.5, u.Theme.Text))-4, 52), 76)
	box := row.Cut(sim.Right, width).Inset(0, max(row.H-26, 0)/2)
	field := u.Field(id, box, Field{Text: shown, Number: true, Framed: true})
	u.Label(row, n.Name, Style(12.5, u.Theme.Text))
	if !field.Done || field.Text == shown {
		return n.Value, false
	}
	typed, ok := ReadNumber(field.Text)
	if !ok || typed < n.Least {
		u.Tell("It stays at %s: %.20q is not a number, or is too small.", shown, field.Text)
		return n.Value, false
	}
	return typed, true
}

// ReadNumber takes a finite number with a decimal point or comma.
func ReadNumber(text string) (float64, bool) {
	return sim.Value(strings.Replace(text, ",", ".", 1)).Float()
}

// NumberBeingTyped is what stands in a field so far, if it has the keyboard and that is a number.
func (u *UI) NumberBeingTyped(id ID) (float64, bool) {
	if u.focus.id != id {
		return 0, false
	}
	return ReadNumber(string(u.focus.editor.text))
}
