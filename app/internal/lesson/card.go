package lesson

import (
	"cmp"
	"fmt"
	"image/color"

	"throng/app/internal/panel"
	"throng/render"
	"throng/sim"
)

// Show cuts the lesson's card off the top of an area.
func (p *Player) Show(ui *panel.UI, area *render.Rect) {
	closed := p.showHeading(ui, area.Cut(sim.Top, 26))
	c, step := card{ui, area}, p.Step()
	switch p.phase {
	case Predicting:
		c.say(step.Text)
		c.stress(step.Ask, ui.Theme.Text)
		p.showChoices(ui, area)
	case Waiting, Watching:
		if p.predicted == noPrediction {
			c.say(step.Text)
		} else {
			c.write("You predict: "+step.Choices[p.predicted], panel.Style(12, ui.Theme.Muted))
		}
		c.stress(cmp.Or(step.Task, "Watch the floor."), ui.Theme.Text)
		p.showButtons(ui, area.Cut(sim.Top, 30))
	case Explaining:
		if p.predicted == step.Answer {
			c.stress("As you predicted. "+panel.Sentence(step.Choices[step.Answer]), ui.Theme.Accent)
		} else if p.predicted != noPrediction {
			c.stress("Not what you predicted. "+panel.Sentence(step.Choices[step.Answer]), ui.Theme.Warning)
		}
		c.say(step.Then)
		p.showButtons(ui, area.Cut(sim.Top, 30))
	}
	ui.Rule(area)
	if closed {
		p.Stop()
	}
}

func (p *Player) showHeading(ui *panel.UI, row render.Rect) (closed bool) {
	closed = ui.Button("lesson/close", row.Cut(sim.Right, 22).Inset(0, 2), panel.Face{Icon: panel.IconClose, Look: panel.Quiet, Tip: "Leave the lesson"})
	ui.Label(row.Cut(sim.Right, 44), fmt.Sprintf("%d of %d", p.index+1, len(p.lesson.Steps)), panel.Style(panel.SmallText, ui.Theme.Muted))
	ui.Label(row, p.lesson.Title, render.Style{Size: 12.5, Color: ui.Theme.Accent, Bold: true})
	return closed
}

func (p *Player) showChoices(ui *panel.UI, area *render.Rect) {
	for i, choice := range p.Step().Choices {
		id := panel.ID(fmt.Sprint("lesson/choice/", i))
		if ui.Button(id, area.Cut(sim.Top, 32).Inset(0, 2), panel.Face{Label: choice, Tip: choice, Left: true}) {
			p.predict(i)
		}
	}
}

func (p *Player) showButtons(ui *panel.UI, row render.Rect) {
	next := panel.Face{Label: "Skip", Look: panel.Quiet}
	switch {
	case p.phase == Explaining && p.onLastStep():
		next = panel.Face{Label: "Finish", Look: panel.Primary}
	case p.phase == Explaining:
		next = panel.Face{Label: "Next", Look: panel.Primary}
	case len(p.Step().Edits) > 0:
		if ui.ButtonIn("lesson/do", &row, sim.Left, panel.Face{Label: "Do it for me"}) {
			p.doTask()
		}
	}
	if ui.ButtonIn("lesson/next", &row, sim.Right, next) {
		p.nextStep()
	}
}

// card writes paragraphs, and leaves out the empty ones.
type card struct {
	ui   *panel.UI
	area *render.Rect
}

func (c card) write(text string, style render.Style) {
	if text != "" {
		c.ui.Paragraph(c.area, text, style)
		c.area.Cut(sim.Top, 7)
	}
}

func (c card) say(text string) { c.write(text, panel.Style(12.5, c.ui.Theme.Text)) }

func (c card) stress(text string, ink color.NRGBA) {
	c.write(text, render.Style{Size: 12.5, Color: ink, Bold: true})
}
