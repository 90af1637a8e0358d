// Package lesson plays a lesson against a work: it asks for a prediction, sets a task, runs the simulation
// until the outcome has come about, and explains.
package lesson

import (
	"slices"

	"throng/app/internal/work"
	"throng/scenarios"
	"throng/sim"
)

// Work is what a lesson can ask of the open work.
type Work interface {
	Moment() work.Moment
	Perform([]sim.Edit)
	Restart()
	Seek(t float64)
	SetSpeed(factor float64)
	SetPaused(bool)
	Hold()
	Dismiss()
}

// Window is what a lesson can ask of the other parts.
type Window interface {
	// Work is the open one, which Start replaces.
	Work() Work
	// Start compares the scenario with the one beside it, unless that is nil.
	Start(scenario, beside *sim.Scenario) error
	// Leave asks about unsaved edits before it goes on.
	Leave(then func())
	Report(title string, err error)
	OfferLessons()

	// ShowLesson and ShowControl bring them into view.
	ShowLesson()
	ShowControl(name string)
}

// Phase is how far a step has come.
type Phase int

// The phases, in their order.
const (
	Predicting Phase = iota
	Waiting          // paused, for the task to be begun
	Watching
	Explaining
)

// noPrediction is made in a step that asks for none.
const noPrediction = -1

// Player plays one lesson at a time.
type Player struct {
	window Window

	lesson    *scenarios.Lesson // or nil
	index     int
	phase     Phase
	predicted int
	compares  bool // the step that started the work gave it two sides
	revision  int  // of the work, when the task was set
}

// NewPlayer makes one that is not playing.
func NewPlayer(window Window) *Player { return &Player{window: window} }

// Play starts a lesson in place of the work.
func (p *Player) Play(l *scenarios.Lesson) {
	p.lesson = l
	p.beginStep(0)
}

// Stop leaves the lesson, and the work as it is.
func (p *Player) Stop() { p.lesson = nil }

// Playing reports whether there is a lesson. Step and Phase are only for then.
func (p *Player) Playing() bool { return p.lesson != nil }

// Step is the present one.
func (p *Player) Step() *scenarios.LessonStep { return &p.lesson.Steps[p.index] }

// Phase is that of the step.
func (p *Player) Phase() Phase { return p.phase }

// Control names what the step is about. It is empty if that is nothing, or there is no lesson.
func (p *Player) Control() string {
	if !p.Playing() {
		return ""
	}
	return p.Step().Control
}

// Pointing reports whether the user's eye should be drawn to the control now.
func (p *Player) Pointing() bool { return p.Playing() && (p.phase == Waiting || p.phase == Watching) }

func (p *Player) beginStep(index int) {
	p.index, p.phase = index, Predicting
	step := p.Step()
	if step.Scenario != nil {
		if err := p.window.Start(step.Scenario, step.Beside); err != nil {
			p.Stop()
			p.window.Report("This lesson cannot go on", err)
			return
		}
		p.window.Work().Seek(0)
		p.compares = step.Beside != nil
	}
	p.window.Work().SetSpeed(step.Speed)
	p.window.Work().Hold()
	p.window.ShowLesson()
	if len(step.Choices) == 0 {
		p.predict(noPrediction)
	}
}

func (p *Player) predict(choice int) {
	p.predicted, p.phase = choice, Waiting
	p.revision = p.window.Work().Moment().Revision
	p.window.ShowControl(p.Control())
}

// Follow runs the simulation once the task is begun, and pauses it at the outcome. Neither happens in
// the middle of a drag.
func (p *Player) Follow(m work.Moment, dragging bool) {
	if !p.Playing() {
		return
	}
	switch w := p.window.Work(); {
	case p.phase == Waiting && (len(p.Step().Edits) == 0 || !m.Paused || m.Revision != p.revision && !dragging):
		p.phase = Watching
		w.SetPaused(false)
	case p.phase == Watching && !dragging && p.reached(m):
		p.phase = Explaining
		w.Dismiss()
		w.SetPaused(true)
		p.window.ShowLesson()
	}
}

// reached reports whether the outcome has come about. Of a lesson's own two sides, it does not matter which is chosen.
func (p *Player) reached(m work.Moment) bool {
	step := p.Step()
	if p.compares && m.IsSplit() {
		return allHold(step.Outcome, m.Of(work.A)) && allHold(step.BesideOutcome, m.Of(work.B))
	}
	return allHold(step.Outcome, m.Frame)
}

func allHold(conditions []scenarios.Condition, f *sim.Frame) bool {
	return !slices.ContainsFunc(conditions, func(c scenarios.Condition) bool { return !c.Holds(f) })
}

func (p *Player) doTask() {
	w, step := p.window.Work(), p.Step()
	w.Perform(step.Edits)
	if step.Restart {
		w.Restart()
	}
	w.SetPaused(false)
}

func (p *Player) onLastStep() bool { return p.index == len(p.lesson.Steps)-1 }

func (p *Player) nextStep() {
	switch next := p.index + 1; {
	case p.onLastStep():
		p.Stop()
		p.window.OfferLessons()
	case p.lesson.Steps[next].Scenario != nil && p.phase == Explaining:
		p.window.Leave(func() { p.beginStep(next) })
	default:
		p.beginStep(next)
	}
}
