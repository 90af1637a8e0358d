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
	c := card{ui, area}
	switch p.phase {
	case Predicting:
		p.showQuestion(c)
	case Waiting, Watching:
		p.showTask(c)
	case Explaining:
		p.showExplanation(c)
	case Recapping:
		p.showRecap(c)
	}
	ui.Rule(area)
	if closed {
		p.Stop()
	}
}

func (p *Player) showHeading(ui *panel.UI, row render.Rect) (closed bool) {
	closed = ui.Button("lesson/close", row.Cut(sim.Right, 22).Inset(0, 2), panel.Face{Icon: panel.IconClose, Look: panel.Quiet, Tip: "Leave the lesson"})
	progress := fmt.Sprintf("%d of %d", p.index+1, len(p.lesson.Steps))
	if p.phase == Recapping {
		progress = "Recap"
	}
	ui.Label(row.Cut(sim.Right, 44), progress, panel.Style(panel.SmallText, ui.Theme.Muted))
	ui.Label(row, p.lesson.Title, render.Style{Size: 12.5, Color: ui.Theme.Accent, Bold: true})
	return closed
}

func (p *Player) showQuestion(c card) {
	step := p.Step()
	c.say(step.Text)
	c.stress(step.Ask, c.ui.Theme.Text)
	for i, choice := range step.Choices {
		if c.choice(panel.ID(fmt.Sprint("lesson/choice/", i)), choice) {
			p.record().predicted = i
			p.setTask()
		}
	}
	if p.index > 0 {
		row := c.row()
		if c.ui.ButtonIn("lesson/back", &row, sim.Left, backFace()) {
			p.back()
		}
	}
}

func (p *Player) showTask(c card) {
	step, theme := p.Step(), c.ui.Theme
	if predicted := p.record().predicted; predicted == noPrediction {
		c.say(step.Text)
	} else {
		c.write("You predict: "+step.Choices[predicted], panel.Style(12, theme.Muted))
	}
	c.stress(cmp.Or(step.Task, "Watch the floor."), theme.Text)
	var remedy func()
	switch {
	case p.skipping:
		c.say("The next step goes on from this one, so it is being run for you.")
	case p.attempt == nil:
		c.say("Returning to the start of this step…")
	case p.help.seen != "":
		remedy = p.showHelp(c)
	}
	p.showButtons(c)
	if remedy != nil {
		remedy()
	}
}

// showHelp returns the remedy that was clicked, or nil.
func (p *Player) showHelp(c card) (remedy func()) {
	h := p.help
	c.write(h.seen, panel.Style(12.5, c.ui.Theme.Warning))
	c.say(h.try)
	row := c.row()
	c.area.Cut(sim.Top, 4)
	if h.canUndo && c.ui.ButtonIn("lesson/undo", &row, sim.Left, panel.Face{Label: "Undo"}) {
		remedy = p.undo
	}
	if h.missed && c.ui.ButtonIn("lesson/again", &row, sim.Left, panel.Face{Label: "Start again"}) {
		remedy = p.startAgain
	}
	if h.canRun && c.ui.ButtonIn("lesson/run", &row, sim.Left, panel.Face{Label: "Run on"}) {
		p.window.Work().SetPaused(false)
	}
	return remedy
}

func (p *Player) showExplanation(c card) {
	step, theme := p.Step(), c.ui.Theme
	if predicted := p.record().predicted; predicted == step.Answer {
		c.stress("As you predicted. "+panel.Sentence(step.Choices[step.Answer]), theme.Accent)
	} else if predicted != noPrediction {
		c.stress("Not what you predicted. "+panel.Sentence(step.Choices[step.Answer]), theme.Warning)
	}
	c.say(step.Then)
	c.write(p.help.seen, panel.Style(12, theme.Warning))
	p.showButtons(c)
}

func backFace() panel.Face { return panel.Face{Label: "Back", Look: panel.Quiet} }

func (p *Player) showButtons(c card) {
	next := panel.Face{Label: "Skip", Look: panel.Quiet}
	switch {
	case p.phase == Explaining && p.onLastStep():
		next = panel.Face{Label: "Recap", Look: panel.Primary}
	case p.phase == Explaining:
		next = panel.Face{Label: "Next", Look: panel.Primary}
	}
	row, canDo := c.row(), p.phase != Explaining && !p.skipping && len(p.Step().Edits) > 0
	goesBack := p.index > 0 && c.ui.ButtonIn("lesson/back", &row, sim.Left, backFace())
	does := canDo && c.ui.ButtonIn("lesson/do", &row, sim.Left, panel.Face{Label: "Do it for me"})
	goesOn := c.ui.ButtonIn("lesson/next", &row, sim.Right, next)
	switch {
	case goesBack:
		p.back()
	case does:
		p.doTask()
	case goesOn:
		p.next()
	}
}

// card writes paragraphs, and leaves out the empty ones.
type card struct {
	ui   *panel.UI
	area *render.Rect
}

const paragraphGap = 7

func (c card) write(text string, style render.Style) {
	if text != "" {
		c.ui.Paragraph(c.area, text, style)
		c.area.Cut(sim.Top, paragraphGap)
	}
}

func (c card) say(text string) { c.write(text, panel.Style(12.5, c.ui.Theme.Text)) }

func (c card) stress(text string, ink color.NRGBA) {
	c.write(text, render.Style{Size: 12.5, Color: ink, Bold: true})
}

// line is a small paragraph with no gap below it.
func (c card) line(text string, ink color.NRGBA) { c.ui.Paragraph(c.area, text, panel.Style(12, ink)) }

// row is for buttons.
func (c card) row() render.Rect { return c.area.Cut(sim.Top, 28) }

// choice is a button that is as tall as its text needs, so that no answer is cut short.
func (c card) choice(id panel.ID, text string) (clicked bool) {
	const padX, padY = 8, 5
	style := panel.Style(12.5, c.ui.Theme.Text)
	_, height := c.ui.Measure(text, style, c.area.W-2*padX)
	box := c.area.Cut(sim.Top, height+2*padY)
	c.area.Cut(sim.Top, 4)
	clicked = c.ui.Button(id, box, panel.Face{})
	inner := box.Inset(padX, padY)
	c.ui.Paragraph(&inner, text, style)
	return clicked
}
