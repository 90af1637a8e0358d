package studio

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"throng/app/internal/panel"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

const foyer = `format = 1
title = "Foyer"
model = "walkers"
paint = [
  { kind = "crowd", rect = [1, 1, 4, 5], people = 24, noise = 0.5 },
  { kind = "exit", edge = "right", span = [2, 4] },
  { kind = "wall", circle = [10, 3, 0.5] },
  { kind = "line", name = "middle", points = [[6, 0], [6, 6]] },
]
change = [{ at = 50, heading = [0, 1], speed = "b" }]
domain = { x = [0, 12], y = [0, 6], cell = 0.5 }
sliders = { b = { value = 1, min = 0, max = 2 } }
`

// sitInFoyer opens a floor that is in no gallery, in a window tall enough for the whole Floor tab.
func sitInFoyer(t *testing.T) *user {
	t.Chdir(t.TempDir())
	s, err := scenarios.Read("foyer", strings.NewReader(foyer))
	if err != nil {
		t.Fatal(err)
	}
	u := sitWith(t, Host{}, s, "foyer")
	u.prefs.Dismissed = [3]bool{true, true, true}
	u.in.Height = 1000
	u.tick()
	u.click("tab/floor")
	return u
}

func (u *user) setField(id panel.ID, text string) {
	u.t.Helper()
	u.overtype(id, text)
	u.press(panel.KeyEnter)
}

func (u *user) pickItem(id panel.ID, item string) {
	u.t.Helper()
	u.click(id)
	u.click(id + "/" + panel.ID(item))
	u.tick()
}

// refused checks that a change was, and why.
func (u *user) refused(message string) {
	u.t.Helper()
	u.expect(u.reads("Nothing was changed") && u.reads(message), message+", in: "+u.text())
	u.click("dialog/OK")
}

func TestWordsAndTimesChangeWithoutARestart(t *testing.T) {
	u := sitInFoyer(t)
	u.prefs.Panes.PanelWidth = usualPanelWidth // in which the text has two lines
	u.tick()
	u.seek(1)
	u.setField("setup/title", "East foyer")
	const long = "People come from the left, and leave by the one door, which is two metres wide."
	u.overtype("setup/about", long)
	u.expect(slices.ContainsFunc(u.Canvas().Labels(), func(l render.Label) bool { return strings.HasSuffix(l.Text, "wide.") && len(l.Text) < 45 }), "wrapped text")
	u.in.Shift = true
	u.press(panel.KeyEnter)
	u.in.Shift = false
	u.write("End")
	u.in.Now += time.Second // no double click
	u.drag(panel.LeftButton, u.at("setup/about", 0.01, 0.15))
	u.write("24 ")
	u.press(panel.KeyHome)
	u.press(panel.KeyDown)
	u.press(panel.KeyDown)
	u.write("The ")
	u.setField("setup/until", "75")
	u.setField("setup/pace", "0")
	u.expect(u.reads("pace must be from"), "a refusal")
	u.setField("setup/pace", "3")
	s := u.frame.Scenario
	u.expect(s.Title == "East foyer" && s.About == "24 "+long+"\nThe End" && s.Until == 75 && s.Pace == 3, fmt.Sprintf("all four, not %q %q", s.Title, s.About))
	u.expect(u.frame.Time >= 1, "no restart")

	u.setField("speed/value", "7.5")
	u.setField("speed/value", "-1")
	u.expect(u.status.Speed == 2.5 && u.reads("The speed stays at 7.5× real time"), "a typed speed, which is 2.5 times the pace")
}

func TestTheFloorIsResizedAndUndone(t *testing.T) {
	u := sitInFoyer(t)
	u.setField("setup/width", "5")
	u.expect(u.frame.Grid.Cols == 10 && u.reads("kept in case it grows: 1 pillar and 1 counting line."), "a word on what is outside: "+u.text())
	u.press("z")
	u.in.Now += 6 * time.Second
	u.tick()
	u.expect(u.frame.Grid.Cols == 24 && u.reads("12 Width") && !u.reads("Outside"), "the tab as it was: "+u.text())

	u.click("setup/origin")
	u.setField("setup/origin/y", "-0.5")
	u.expect(u.frame.Scenario.Domain.Y == [2]float64{-0.5, 5.5}, "the same height from another origin")

	u.overtype("setup/cell", "0.25")
	u.expect(u.reads("1152 cells: about 8 times slower") && u.frame.Grid.Cell == 0.5, "the cost, before it is paid")
	u.press(panel.KeyEnter)
	u.expect(u.reads("48 × 24 = 1152 cells") && math.Abs(u.frame.People.Present-24) < 1e-3, "finer cells with the same people")
	u.overtype("setup/cell", "0.0001")
	u.expect(u.reads("7200 million cells: over the limit"), "a warning")
	u.press(panel.KeyEnter)
	u.refused("The cell 0.0001 gives 120000 × 60000 cells")
	u.click("setup/cell/coarser")
	u.expect(u.frame.Grid.Cell == 0.5, "cells twice as large")

	u.pickItem("setup/edge/top", "Periodic")
	u.expect(u.frame.Grid.Edges == [4]sim.Edge{sim.Bottom: sim.EdgePeriodic, sim.Top: sim.EdgePeriodic}, "a pair")
	u.pickItem("setup/edge/bottom", "Wall")
	u.pickItem("setup/edge/left", "Open")
	u.expect(u.frame.Grid.Edges == [4]sim.Edge{sim.Left: sim.EdgeOpen}, "one open edge")
}

func TestNewNoiseIsAnotherSeed(t *testing.T) {
	u := sitInFoyer(t)
	first := slices.Clone(u.frame.Groups[0])
	u.click("setup/noise")
	u.expect(!slices.Equal(first, u.frame.Groups[0]) && math.Abs(u.frame.People.Present-24) < 1e-3, "the same people elsewhere")
	u.setField("setup/seed", "1")
	u.expect(slices.Equal(first, u.frame.Groups[0]), "the first noise again")
}

func TestGroupsAreAddedRenamedAndRemoved(t *testing.T) {
	u := sitInFoyer(t)
	u.click("setup/group/add")
	u.click("setup/group/add")
	u.setField("setup/group/1", "Guests")
	edits := u.frame.Scenario.Edits
	u.expect(len(u.frame.Groups) == 3 && edits[0].Paint.Group == "Guests" && edits[1].Paint.Group == "", "the crowd's name, and an exit for all")
	u.expect(edits[4].Change.Group == "" && edits[4].Change.Settings[0].Value == "b" && edits[5].Change.Group == "Guests", "a speed for all, a turn for one")
	u.setField("setup/group/2", "guests")
	u.refused(`The name "guests" names two groups`)

	u.click("setup/group/1/remove")
	u.expect(u.reads("“Guests” was removed with 1 crowd and 1 timed change.") && u.frame.People.Present == 0, "a word on what went: "+u.text())
	u.press("z")
	u.expect(len(u.frame.Groups) == 3 && u.frame.People.Present > 23, "all back")

	u.pickItem("setup/model", "Moving mesh")
	u.expect(len(u.frame.Groups) == 1 && u.reads(`The group "group 3" was dropped`), "the notes of the other model")
	u.click("setup/group/add")
	u.refused("takes no more groups than 1")
}

func TestSlidersAreAddedBoundedAndRemoved(t *testing.T) {
	u := sitInFoyer(t)
	u.click("setup/slider/1/remove")
	u.refused("The slider b is used by the formula for walking speed")
	u.click("setup/slider/add")
	u.setField("setup/slider/2", "Rush")
	u.setField("setup/slider/2/label", "People a second")
	u.setField("setup/slider/2/max", "9")
	u.setField("setup/slider/2/min", "3")
	u.expect(u.frame.Current.Sliders[1] == sim.Slider{Name: "rush", Value: 3, Min: 3, Max: 9, Label: "People a second"}, fmt.Sprint(u.frame.Current.Sliders))
	u.setField("setup/slider/2/min", "10")
	u.refused("min must be below max")
	u.click("tab/model")
	u.expect(u.at("param/rush", 0, 0).Y < u.at("param/speed", 0, 0).Y, "a labelled slider at the head")
	u.click("tab/floor")
	u.click("setup/slider/2/remove")
	u.expect(len(u.frame.Current.Sliders) == 1, "one slider")
}

func TestTheTabShowsTheChosenSide(t *testing.T) {
	u := sitInFoyer(t)
	u.write("b")
	u.pickItem("setup/model", "Crowd pressure")
	u.setField("setup/height", "8")
	u.expect(u.reads("24 × 16 =") && u.status.Other.Grid.Rows == 12, "one side changed")
	u.work().Choose(u.work().Moment().Chosen().Other())
	u.tick()
	u.expect(u.reads("24 × 12 =") && u.reads("Walkers who look ahead Model"), "the other side's set-up")
}

func TestDirectionsAreTyped(t *testing.T) {
	u := sitInFoyer(t)
	course := func() sim.Course { return u.frame.Current.Groups[0].Course }
	u.click("tab/model")
	u.expect(!u.sees("course/crowd/around"), "no choice for a route, which always goes round")
	u.pickItem("course/crowd", "Heading")
	u.click("course/crowd/around")
	u.setField("course/crowd/angle", "-60")
	u.expect(course() == sim.Course{Heading: [2]sim.Value{"0.5", "-0.866025"}, Around: true} && u.reads("300°"), fmt.Sprint(course()))
	u.setField("course/crowd/y", "3 - y")
	u.expect(u.reads("“Go round walls” is now off") && !u.sees("course/crowd/around"), "a heading that varies, which cannot go round")
	u.setField("course/crowd/x", "1 +")
	u.expect(course().Heading == [2]sim.Value{"0.5", "3 - y"} && u.reads("The direction stays as it is"), "the good formula alone")
	u.pickItem("course/crowd", "Target")
	u.click("course/crowd/around")
	u.setField("course/crowd/x", "11.25")
	u.expect(*course().Target == sim.Point{X: 11.25, Y: 3} && course().Around, "a target, round walls")
	u.pickItem("course/crowd", "Quickest route")
	u.expect(course() == sim.Course{}, "a route")
}

func TestALessonComesInFrontOfTheFloorTab(t *testing.T) {
	u := sit(t, "empty", coarse)
	u.click("tab/floor")
	u.write("n")
	u.click("lessons/waves")
	u.click("lesson/choice/1")
	u.click("tab/floor")
	u.playUntilTheOutcome()
	u.click("lesson/next")
	u.click("lesson/choice/0")
	u.expect(u.lesson.Pointing() && u.sees("param/c0"), "the control to point at")
}

func TestTheFloorTabIsLegibleAtEverySize(t *testing.T) {
	u := sitInFoyer(t)
	u.click("setup/origin")
	u.checkTextAtEverySize("the Floor tab")
}
