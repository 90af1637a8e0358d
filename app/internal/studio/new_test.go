package studio

import (
	"fmt"
	"math"
	"testing"

	"throng/app/internal/panel"
	"throng/app/internal/tools"
	"throng/scenarios"
	"throng/sim"
)

// overtype replaces what stands in a field, and leaves the keyboard there.
func (u *user) overtype(id panel.ID, text string) {
	u.t.Helper()
	u.click(id)
	u.press("a")
	u.write(text)
}

func TestAClassroomIsMadeFromTheKeyboardAlone(t *testing.T) {
	u := sit(t, "gate", "domain.cell=0.25")
	u.press("n")
	u.write("20")
	u.press(panel.KeyTab)
	u.write("10")
	u.press(panel.KeyTab)
	u.write("60")
	u.press(panel.KeyEnter)
	s := u.frame.Scenario
	u.expect(!u.modal.IsOpen() && !u.status.Paused && u.parts.tools.Chosen() == tools.Select, "a floor that moves, and the Select tool")
	u.expect(s.Model.Spec().Name == "walkers" && s.Title == "New room" && s.About == "" && !u.work().Unsaved(), "a fresh scenario")
	u.expect(u.frame.Grid.Size() == sim.Point{X: 20, Y: 10} && math.Abs(u.frame.People.Initial-60) < 1e-3, "60 people on 20 × 10 m")
	u.seek(35)
	u.expect(u.frame.ClearedAt != nil && *u.frame.ClearedAt > 20 && u.reads("cleared at"), "a door of 1.2 m that they pass in 20 to 35 s")
}

func TestNewIsReachedByButtonCardAndAltN(t *testing.T) {
	u := sit(t, "empty", coarse)
	u.in.Keys, u.in.Text, u.in.Alt = []panel.Key{"n"}, []rune("n"), true // as a browser sends it
	u.tick()
	u.in.Alt = false
	u.expect(u.sees("new/create"), "New, not the lessons")
	u.press(panel.KeyEscape)
	u.click("gallery")
	u.click("gallery/new")
	for _, model := range scenarios.Models() {
		u.expect(u.reads(model.Spec().Purpose) && model.Spec().Purpose != "", "what "+model.Spec().Name+" is good for")
	}
	u.click("new/model/pressure")
	u.click("new/start/corridor")
	u.expect(u.reads("the corridor is one-way"), "a word on the one group")
	u.overtype("new/flow", "1,5")
	u.click("new/create")
	u.seek(2)
	u.expect(len(u.frame.Groups) == 1 && math.Abs(u.frame.People.Entered-1.5*u.frame.Time) < 0.01, fmt.Sprint("1.5 people a second, not ", u.frame.People))

	u.click("new")
	u.click("new/start/empty")
	u.drag(panel.LeftButton, u.at("new/width/slider", 0, 0.5))
	u.click("new/create")
	u.expect(u.frame.Grid.Size().X == 2 && len(u.frame.Scenario.Edits) == 0 && u.parts.tools.Chosen() != tools.Select, "a bare floor, sized without typing")
}

func TestNewRefusesWhatCannotBeAndLosesNothing(t *testing.T) {
	u := sit(t, "empty", coarse)
	u.work().Describe("Mine", "", 1, 1)
	u.click("new")
	refuses := func(id panel.ID, text, message, mended string) {
		t.Helper()
		u.overtype(id, text)
		u.press(panel.KeyEnter)
		u.click("new/create")
		u.expect(u.sees("new/create") && u.reads(message), message+", in: "+u.text())
		u.overtype(id, mended)
	}
	refuses("new/width", "90000", "sides must be from 1 m to 5000 m, not 90000 m", "5")
	refuses("new/height", "tall", "Height needs a number above 0, not “tall”", "4")
	refuses("new/people", "109", "A crowd of 109 does not fit: this room holds 108", "108")
	refuses("new/door", "4.5", "A door of 4.5 m does not fit in a wall of 4 m", "0.9")
	u.press(panel.KeyEnter)
	u.click("dialog/Cancel")
	u.expect(u.frame.Scenario.Title == "Mine", "the unsaved work")
	u.click("new")
	u.click("new/create")
	u.click("dialog/Discard")
	door := u.frame.Scenario.Edits[0].Paint.Shape
	u.expect(math.Abs(u.frame.People.Initial-108) < 0.01 && door.Numbers[0] == 1.55 && door.Numbers[1] == 2.45, "all that was typed before")
}
