package studio

import (
	"image/color"
	"strings"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

func (s *Studio) open(d dialog) {
	s.ui.Blur()
	s.dialog = d
}

// sheet dims the window, draws a dialog's frame, and returns the room inside it. Escape and its close
// button dismiss the dialog.
func (s *Studio) sheet(title string, width, height float64) render.Rect {
	ui := &s.ui
	bounds := ui.Canvas.Bounds()
	ui.Canvas.Fill(bounds, 0, color.NRGBA{A: 150})
	box := bounds.Inset(max(bounds.W-width, 32)/2, max(bounds.H-height, 32)/2)
	ui.Card(box, ui.Theme.Border)
	area := box.Inset(20, 16)
	top := area.Cut(sim.Top, panel.RowHeight)
	if ui.ButtonIn("dialog/close", &top, sim.Right, panel.Face{Icon: panel.IconClose, Look: panel.Quiet}) || ui.In.Hit(panel.KeyEscape) {
		s.dialog = nil
	}
	ui.Label(top, title, render.Style{Size: 16, Color: ui.Theme.Text, Bold: true})
	area.Cut(sim.Top, 10)
	return area
}

// question is a message with a few answers. Enter gives the first.
type question struct {
	title, text string
	answers     []answer
}

type answer struct {
	label string
	do    func() // may be nil
}

func (q *question) show(s *Studio) {
	const width = 480
	ui, style := &s.ui, panel.Style(panel.BodyText, s.ui.Theme.Text)
	_, height := ui.Measure(q.text, style, width-40)
	area := s.sheet(q.title, width, height+122)
	row := area.Cut(sim.Bottom, 32)
	ui.Paragraph(&area, q.text, style)
	for i, a := range q.answers {
		face := panel.Face{Label: a.label}
		if i == 0 {
			face.Look = panel.Primary
		}
		r := row.Cut(sim.Right, max(ui.ButtonWidth(face)+12, 80))
		if row.Cut(sim.Right, 8); ui.Button(panel.ID("dialog/"+a.label), r, face) || i == 0 && ui.In.Hit(panel.KeyEnter) {
			if s.dialog = nil; a.do != nil {
				a.do()
			}
		}
	}
}

// report shows an error, and then goes back to the dialog that was open.
func (s *Studio) report(title string, err error) {
	before := s.dialog
	s.open(&question{title, sentence(err.Error()), []answer{{"OK", func() { s.dialog = before }}}})
}

// askNumber shows a number that can be typed over, and reports a new one.
func (s *Studio) askNumber(row render.Rect, id panel.ID, name, unit string, value, least float64) (typed float64, changed bool) {
	ui, shown := &s.ui, render.Format(value, 4)
	if unit != "" {
		ui.Label(row.Cut(sim.Right, 18).Inset(2, 0), unit, panel.Style(panel.SmallText, ui.Theme.Muted))
	}
	field := ui.Field(id, row.Cut(sim.Right, 76).Inset(0, max(row.H-26, 0)/2), panel.Field{Text: shown, Number: true, Framed: true})
	if ui.Label(row, name, panel.Style(12.5, ui.Theme.Text)); !field.Done || field.Text == shown {
		return value, false
	}
	typed, ok := sim.Value(strings.Replace(field.Text, ",", ".", 1)).Float()
	if ok && typed >= least {
		return typed, true
	}
	s.tell("It stays at %s: %.20q is not a number, or is too small.", shown, field.Text)
	return value, false
}
