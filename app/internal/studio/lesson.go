package studio

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"throng/app/internal/files"
	"throng/app/internal/panel"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

// lesson is one in progress.
type lesson struct {
	*scenarios.Lesson
	index     int
	stage     stage
	predicted int
	revision  int // of the work, when the task was set
}

type stage int

const (
	predicting stage = iota
	waiting          // paused, for the task to be begun
	watching
	explaining
)

func (l *lesson) step() *scenarios.LessonStep { return &l.Steps[l.index] }

// Teach starts a lesson in place of the work.
func (s *Studio) Teach(l *scenarios.Lesson) {
	s.lesson, s.dialog = &lesson{Lesson: l}, nil
	s.beginStep(0)
}

func (s *Studio) beginStep(index int) {
	l := s.lesson
	l.index, l.stage = index, predicting
	if scenario := l.step().Scenario; scenario != nil {
		if err := s.start(scenario, "lesson", ""); err != nil {
			s.lesson = nil
			s.report("This lesson cannot go on", err)
			return
		}
		s.session.Seek(0)
	}
	s.session.SetSpeed(l.step().Speed)
	if s.controls = (panel.Scroll{}); len(l.step().Choices) == 0 {
		s.predict(-1)
	}
	s.sync()
}

func (s *Studio) predict(choice int) {
	l := s.lesson
	l.predicted, l.revision, l.stage = choice, s.status.Revision, waiting
	id, _ := s.lessonControl()
	if tab, isChart := strings.CutPrefix(string(id), "chart/"); isChart {
		s.chart = tab
	}
	if param, _ := s.frame.Current.Model.Spec().Param(l.step().Control); param.Advanced {
		s.advanced = true
	}
	s.ui.Reveal(id)
}

// lessonControl is the widget that the step is about, and how far its name stands above it.
func (s *Studio) lessonControl() (id panel.ID, above float64) {
	name := s.lesson.step().Control
	for _, param := range controlsOf(s.frame.Current) {
		if param.Key == name && param.Kind != sim.ChoiceParam {
			return paramID(param), 23
		} else if param.Key == name {
			return paramID(param), 0
		}
	}
	for _, t := range s.tools() {
		if strings.EqualFold(t.name, name) {
			return panel.ID("tool/" + t.name), 0
		}
	}
	for _, c := range s.charts() {
		if strings.EqualFold(c.title, name) {
			return panel.ID("chart/" + c.title), 0
		}
	}
	return panel.ID(name), 0
}

// followLesson runs the simulation once the task is begun, and pauses it at the outcome.
func (s *Studio) followLesson(in *panel.Input) {
	switch l := s.lesson; {
	case l == nil:
	case l.stage == waiting && (len(l.step().Edits) == 0 || !s.status.Paused || s.status.Revision != l.revision && in.Down == [3]bool{}):
		l.stage = watching
		s.session.SetPaused(false)
	case l.stage == watching && in.Down == [3]bool{} && !slices.ContainsFunc(l.step().Outcome, func(c scenarios.Condition) bool { return !c.Holds(s.frame) }):
		l.stage, s.saved, s.controls = explaining, s.status.Revision, panel.Scroll{}
		s.session.SetPaused(true)
	}
}

func (s *Studio) showLesson(area *render.Rect) {
	ui, l, step := &s.ui, s.lesson, s.lesson.step()
	text, bold := panel.Style(12.5, ui.Theme.Text), render.Style{Size: 12.5, Color: ui.Theme.Text, Bold: true}
	top := area.Cut(sim.Top, 26)
	if ui.Button("lesson/close", top.Cut(sim.Right, 22).Inset(0, 2), panel.Face{Icon: panel.IconClose, Look: panel.Quiet, Tip: "Leave the lesson"}) {
		s.later = func() { s.lesson = nil }
	}
	ui.Label(top.Cut(sim.Right, 44), fmt.Sprintf("%d of %d", l.index+1, len(l.Steps)), panel.Style(panel.SmallText, ui.Theme.Muted))
	ui.Label(top, l.Title, render.Style{Size: 12.5, Color: ui.Theme.Accent, Bold: true})
	say := func(words string, style render.Style) {
		if words != "" {
			ui.Paragraph(area, words, style)
			area.Cut(sim.Top, 7)
		}
	}
	switch l.stage {
	case predicting:
		say(step.Text, text)
		say(step.Ask, bold)
		for i, choice := range step.Choices {
			if ui.Button(panel.ID(fmt.Sprint("lesson/choice/", i)), area.Cut(sim.Top, 32).Inset(0, 2), panel.Face{Label: choice, Tip: choice, Left: true}) {
				s.later = func() { s.predict(i) }
			}
		}
	case explaining:
		if l.predicted == step.Answer {
			bold.Color = ui.Theme.Accent
			say("As you predicted. "+sentence(step.Choices[step.Answer]), bold)
		} else if l.predicted >= 0 {
			bold.Color = ui.Theme.Warning
			say("Not what you predicted. "+sentence(step.Choices[step.Answer]), bold)
		}
		say(step.Then, text)
		s.showLessonButtons(area.Cut(sim.Top, 30))
	default:
		if l.predicted < 0 {
			say(step.Text, text)
		} else {
			say("You predict: "+step.Choices[l.predicted], panel.Style(12, ui.Theme.Muted))
		}
		say(cmp.Or(step.Task, "Watch the floor."), bold)
		s.showLessonButtons(area.Cut(sim.Top, 30))
	}
	ui.Rule(area)
}

func (s *Studio) showLessonButtons(row render.Rect) {
	ui, l, step := &s.ui, s.lesson, s.lesson.step()
	next := panel.Face{Label: "Skip", Look: panel.Quiet}
	if l.stage == explaining {
		next = panel.Face{Label: "Next", Look: panel.Primary}
	} else if len(step.Edits) > 0 && ui.ButtonIn("lesson/do", &row, sim.Left, panel.Face{Label: "Do it for me"}) {
		for i, edit := range step.Edits {
			s.edit(i == 0, edit)
		}
		if s.drafts = nil; step.Restart {
			s.session.Restart()
		}
		s.session.SetPaused(false)
	}
	if l.index == len(l.Steps)-1 && l.stage == explaining {
		next.Label = "Finish"
	}
	if ui.ButtonIn("lesson/next", &row, sim.Right, next) {
		s.later = s.nextStep
	}
}

func (s *Studio) nextStep() {
	l := s.lesson
	switch next := l.index + 1; {
	case next == len(l.Steps):
		s.lesson = nil
		s.showLessons()
	case l.Steps[next].Scenario != nil && l.stage == explaining:
		s.leave(func() { s.beginStep(next) })
	default:
		s.session.SetPaused(true)
		s.beginStep(next)
	}
}

// lessonList offers the built-in lessons.
type lessonList []*scenarios.Lesson

func (s *Studio) showLessons() {
	var list lessonList
	for _, name := range scenarios.Lessons() {
		l, err := scenarios.LoadLesson(name)
		if err != nil {
			s.report("The lessons are damaged", err)
			return
		}
		list = append(list, l)
	}
	s.open(list)
}

func (list lessonList) show(s *Studio) {
	ui := &s.ui
	area := s.sheet("Lessons", 600, 100+56*float64(len(list)))
	ui.Label(area.Cut(sim.Bottom, 20), "A lesson is a text file. Save a copy, edit it, and open it like a scenario.", panel.Style(12, ui.Theme.Muted))
	for i, l := range list {
		name, row := scenarios.Lessons()[i], area.Cut(sim.Top, 56).Inset(0, 3)
		place := row.Cut(sim.Right, 40).Inset(3, 9)
		if ui.Button(panel.ID("lessons/"+name), row, panel.Face{}) {
			s.leave(func() { s.Teach(l) })
		}
		row = row.Inset(12, 5)
		ui.Label(row.Cut(sim.Top, 21), l.Title, render.Style{Size: 13.5, Color: ui.Theme.Text, Bold: true})
		ui.Label(row, l.About, panel.Style(12, ui.Theme.Muted))
		if ui.Button(panel.ID("lessons/"+name+"/copy"), place, panel.Face{Icon: panel.IconSave, Look: panel.Quiet, Tip: "Save a copy to edit"}) {
			path := files.Unused(s.folder, name+"-lesson", ".toml")
			s.wrote(path, files.Write(path, l.Text))
		}
	}
}
