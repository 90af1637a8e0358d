package lesson

import (
	"bytes"
	"cmp"
	"fmt"

	"throng/app/internal/panel"
	"throng/scenarios"
	"throng/sim"
)

// builtinAfter is the built-in lesson that follows another, or nil.
func builtinAfter(l *scenarios.Lesson) *scenarios.Lesson {
	if l.Text == nil {
		return nil
	}
	found := false
	for _, name := range scenarios.Lessons() {
		other, err := scenarios.LoadLesson(name)
		if found || err != nil { // the list of lessons, which is offered in its place, reports the error
			return other
		}
		found = bytes.Equal(other.Text, l.Text)
	}
	return nil
}

func (p *Player) showRecap(c card) {
	theme := c.ui.Theme
	for i, step := range p.lesson.Steps {
		c.line(fmt.Sprintf("%d. %s", i+1, cmp.Or(step.Ask, step.Task, step.Text, "Watch the floor.")), theme.Muted)
		switch r := p.records[i]; {
		case !r.seen:
			c.line("Skipped.", theme.Text)
		case r.predicted == noPrediction:
			c.line(step.Then, theme.Text)
		case r.predicted == step.Answer:
			c.line("As you predicted: "+panel.Sentence(step.Choices[step.Answer]), theme.Accent)
		default:
			c.line("You predicted: "+panel.Sentence(step.Choices[r.predicted]), theme.Warning)
			c.line("In fact: "+panel.Sentence(step.Choices[step.Answer]), theme.Text)
		}
		c.area.Cut(sim.Top, paragraphGap)
	}
	c.stress(p.lesson.Point, theme.Text)
	p.showWaysOn(c)
}

func (p *Player) showWaysOn(c card) {
	onward := panel.Face{Label: "More lessons", Look: panel.Primary}
	if p.following != nil {
		onward.Label, onward.Tip = "Next lesson", p.following.Title
	}
	row := c.row()
	goesBack := c.ui.ButtonIn("lesson/back", &row, sim.Left, backFace())
	plays := c.ui.ButtonIn("lesson/play", &row, sim.Left, panel.Face{Label: "Play on", Tip: "Leave the lesson, and keep this floor"})
	goesOn := c.ui.ButtonIn("lesson/onward", &row, sim.Right, onward)
	switch {
	case goesOn && p.following != nil:
		p.leave(func() { p.Play(p.following) })
	case goesOn:
		p.window.OfferLessons()
	case goesBack:
		p.back()
	case plays:
		p.Stop()
		p.window.Work().SetSpeed(1)
		p.window.Work().SetPaused(false)
	}
}
