package studio

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"throng/app/internal/lesson"
	"throng/app/internal/panel"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

// playUntilTheOutcome goes on by half-seconds of the lesson's pace, so that a busy machine misses nothing.
func (u *user) playUntilTheOutcome() {
	u.t.Helper()
	step := u.lesson.Step()
	u.expect(!u.status.Paused || u.lesson.Phase() == lesson.Explaining || u.status.Err != nil, "that it runs by itself")
	for turn := 0; u.lesson.Phase() != lesson.Explaining; turn++ {
		u.expect(turn < 40, fmt.Sprint(step.Outcome, " within 20 s, not by t = ", u.frame.Time, u.status.Err))
		u.seek(u.frame.Time + u.frame.Scenario.Pace*step.Speed/2)
	}
}

// withoutTheTask reports whether a step's measured outcome would have come about by itself.
func withoutTheTask(t *testing.T, step *scenarios.LessonStep, s *sim.Scenario, until float64) bool {
	run, err := live.Start(s, live.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	if err := run.Advance(t.Context(), until, nil); err != nil {
		t.Fatal(err)
	}
	f := run.Frame()
	return !slices.ContainsFunc(step.Outcome, func(c scenarios.Condition) bool { return s.Value(c.Name) == "" && !c.Holds(f) })
}

func TestEveryLessonPlaysAndItsClaimsHold(t *testing.T) {
	for _, name := range scenarios.Lessons() {
		t.Run(name, func(t *testing.T) {
			u := sit(t, "empty")
			u.click("lessons")
			u.click(panel.ID("lessons/" + name))
			u.expect(u.lesson.Playing(), "a lesson")
			for ; u.lesson.Playing(); u.click("lesson/next") {
				step, before := u.lesson.Step(), u.frame.Scenario
				u.expect(u.status.Paused && u.lesson.Phase() == lesson.Predicting && step.Text != "" && step.Then != "", "a pause for the prediction")
				u.click(panel.ID(fmt.Sprint("lesson/choice/", step.Answer)))
				control, _ := u.parts.control(step.Control)
				u.at(control, 0, 0)
				if len(step.Edits) > 0 {
					u.expect(u.status.Paused && u.lesson.Phase() == lesson.Waiting, "a wait for the task")
					u.click("lesson/do")
				}
				u.playUntilTheOutcome()
				t.Logf("%v at t = %.3g", step.Outcome, u.frame.Time)
				u.expect(len(step.Edits) == 0 || !withoutTheTask(t, step, before, u.frame.Time), "that the task is the cause")
			}
		})
	}
}

func TestACopiedLessonCanBeEditedAndDoneByHand(t *testing.T) {
	u := sit(t, "empty")
	u.write("n")
	u.click("lessons/waves/copy")
	u.press(panel.KeyEscape)
	text, err := os.ReadFile("waves-lesson.toml")
	u.expect(err == nil, "a copy")
	u.drop("mine.toml", strings.Replace(string(text), "max_density <", "max_densty <", 1))
	u.expect(u.reads(`mine.toml:14: step.outcome: there is no reading "max_densty"; did you mean "max_density"`), u.text())
	u.click("dialog/OK")
	u.drop("mine.toml", "\ufeff"+strings.NewReplacer("\n", "\r\n", "Stop-and-go waves", "Mine", "outcome", "Outcome").Replace(string(text)))
	u.click("lesson/choice/1")
	u.click("lesson/next")
	u.click("lesson/choice/0")
	u.drag(panel.LeftButton, u.at("param/c0", 0.5, 0.5), u.at("param/c0", 0.1, 0.5))
	u.playUntilTheOutcome()
	u.expect(u.reads("2 of 3 Mine Not what you predicted") && u.status.Paused, "the second step, wrongly predicted")
}
