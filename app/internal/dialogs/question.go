package dialogs

import (
	"throng/app/internal/panel"
	"throng/sim"
)

// question is a message with a few answers. Enter gives the first.
type question struct {
	title, text string
	answers     []answer
}

type answer struct {
	label string
	do    func() // may be nil
}

func cancel() answer { return answer{label: "Cancel"} }

func (m *Modal) ask(title, text string, answers ...answer) { m.open(&question{title, text, answers}) }

func (q *question) show(m *Modal) {
	const width = 480
	ui, style := m.ui, panel.Style(panel.BodyText, m.ui.Theme.Text)
	_, height := ui.Measure(q.text, style, width-40)
	area := m.sheet(q.title, width, height+122)
	row := area.Cut(sim.Bottom, 32)
	ui.Paragraph(&area, q.text, style)
	for i, a := range q.answers {
		face := panel.Face{Label: a.label}
		if i == 0 {
			face.Look = panel.Primary
		}
		place := row.Cut(sim.Right, max(ui.ButtonWidth(face)+12, 80))
		row.Cut(sim.Right, 8)
		if ui.Button(panel.ID("dialog/"+a.label), place, face) || i == 0 && ui.In.Hit(panel.KeyEnter) {
			m.Close()
			if a.do != nil {
				a.do()
			}
		}
	}
}
