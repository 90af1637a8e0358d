package studio

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"throng/app/internal/charts"
	"throng/app/internal/panel"
	"throng/app/internal/tools"
	"throng/app/internal/work"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

// comparedHall is in no gallery: 30 people in 10 × 6 m, with a door of 1.5 m, a counting line and a measuring area.
const comparedHall = `format = 1
title = "Hall"
model = "walkers"
until = 40
domain = { x = [0, 10], y = [0, 6], cell = 0.5 }
group = [{ name = "class" }]
paint = [
  { kind = "exit", edge = "right", span = [2, 3.5] },
  { kind = "crowd", rect = [1, 1, 6, 5], people = 30 },
  { kind = "line", name = "middle", points = [[7, 0], [7, 6]] },
  { kind = "area", name = "door", rect = [8, 2, 10, 4] },
]
`

func sitInHall(t *testing.T, overrides ...string) *user {
	t.Helper()
	t.Chdir(t.TempDir())
	s, err := scenarios.Read("hall.toml", strings.NewReader(comparedHall), overrides...)
	if err != nil {
		t.Fatal(err)
	}
	return sitWith(t, Host{}, s, "hall")
}

// remake asks for it as the inspector does.
func (u *user) remake(change func(s *sim.Scenario)) {
	u.t.Helper()
	requests{u.Studio}.Remake(func(s *sim.Scenario) (*sim.Scenario, error) {
		change(s)
		return s, nil
	})
	u.tick()
	u.expect(!u.modal.IsOpen(), "a remake, not "+u.text())
}

func (u *user) moveTo(model sim.Model) {
	u.t.Helper()
	requests{u.Studio}.Remake(func(s *sim.Scenario) (*sim.Scenario, error) { return scenarios.InModel(s, model) })
	u.tick()
	u.expect(!u.modal.IsOpen(), "another model, not "+u.text())
}

// addStaff gives the hall a second group, with nobody in it.
func addStaff(s *sim.Scenario) {
	s.Groups = append(s.Groups, sim.Group{Name: "staff"})
	for i, edit := range s.Edits {
		if edit.Paint.Kind == sim.PaintCrowd {
			s.Edits[i].Paint = new(*edit.Paint)
			s.Edits[i].Paint.Group = "class"
		}
	}
}

func modelNamed(name string) sim.Model {
	models := scenarios.Models()
	return models[slices.IndexFunc(models, func(m sim.Model) bool { return m.Spec().Name == name })]
}

// resultsFile exports the results, and gives each row's cells by its name.
func (u *user) resultsFile() map[string][]string {
	u.t.Helper()
	u.press("e")
	u.click("export/Results/csv")
	u.press(panel.KeyEscape)
	path := u.work().Name() + "-results.csv"
	text, err := os.ReadFile(path)
	u.expect(errors.Join(err, os.Remove(path)) == nil, path)
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	u.expect(err == nil, "a table")
	byName := map[string][]string{}
	for _, row := range rows {
		byName[row[0]] = row[1:]
	}
	return byName
}

func figureOf(cell string) float64 {
	if x, plain := sim.Value(cell).Float(); plain {
		return x
	}
	return math.NaN()
}

func TestAChangeOfSetUpIsUndoneToTheBit(t *testing.T) {
	u := sitInHall(t)
	u.seek(1)
	u.write("w")
	u.drag(panel.LeftButton, u.on(8, 5))
	u.seek(3)
	before, at, tab := slices.Clone(u.frame.Groups[0]), u.frame.Time, u.parts.inspector

	u.remake(func(s *sim.Scenario) {
		s.Domain.X[1], s.Domain.Cell = 12, 0.25
		addStaff(s)
	})
	u.expect(u.frame.Time == 0 && u.frame.Grid.Cols == 48 && len(u.frame.Groups) == 2 && u.wall(8, 5), "a restart that keeps the wall")
	u.expect(u.parts.inspector == tab && u.work().Unsaved() && len(u.work().Opened().Groups) == 2, "the same panel, and unsaved work")
	u.seek(1)
	after := slices.Clone(u.frame.Groups[0])
	u.write("c2") // a group that undo takes away

	u.press("z")
	u.expect(u.frame.Time == at && slices.Equal(u.frame.Groups[0], before) && len(u.work().Opened().Groups) == 1, "the earlier moment")
	u.press("y")
	u.expect(slices.Equal(u.frame.Groups[0], after), "the later one again")
	u.press("z")
	u.seek(0.5)
	u.expect(!u.wall(8, 5), "a timeline that still goes back to before the wall")
	u.seek(at)
	u.expect(slices.Equal(u.frame.Groups[0], before), "and on to the same fields")
	u.drag(panel.LeftButton, u.on(8, 0.5), u.on(9.5, 1.5))
	u.expect(u.parts.tools.Chosen() == tools.Crowd && u.status.Err == nil && u.frame.People.Entered > 0.1, "the same tool, for the only group")
}

func TestARefusedChangeOfSetUpLosesNothing(t *testing.T) {
	u := sitInHall(t)
	u.write("b")
	u.seek(2)
	before, revision := slices.Clone(u.frame.Groups[0]), u.status.Revision
	requests{u.Studio}.Remake(func(s *sim.Scenario) (*sim.Scenario, error) {
		s.Domain.Edges[sim.Left] = sim.EdgePeriodic
		return s, nil
	})
	u.tick()
	u.expect(u.reads("Nothing was changed") && u.reads("both be periodic") && !u.reads("Stopped"), u.text())
	u.expect(u.status.Revision == revision && u.status.Other.Time >= 2 && slices.Equal(u.frame.Groups[0], before), "both sides as they were")
}

func TestAValueCanBeResetAfterAChangeOfSetUp(t *testing.T) {
	u := sit(t, "crossing", coarse)
	opened := u.frame.Current.Value("epsilon")
	u.drag(panel.LeftButton, u.at("param/epsilon", 0.9, 0.5))
	tuned := u.frame.Current.Value("epsilon")
	u.remake(func(s *sim.Scenario) { s.Seed++ })
	u.expect(tuned != opened && u.frame.Current.Value("epsilon") == tuned, "the tuned value")
	u.click("param/epsilon/reset")
	u.expect(u.frame.Current.Value("epsilon") == opened, "the value that it opened with")
}

func TestDescribingNeitherRestartsNorChangesTheFields(t *testing.T) {
	u := sitInHall(t)
	u.seek(6)
	want := slices.Clone(u.frame.Groups[0])
	u.seek(2)
	u.write("b")
	at := u.frame.Time
	u.work().Describe("Room 4", "After the bell.", 90, 7)
	u.tick()
	a, b := u.status.Other.Current, u.frame.Current
	u.expect(u.frame.Time == at && a.Title == "Room 4" && b.About == "After the bell." && a.Until == 40 && b.Pace == 7, "no restart, and one title")
	u.seek(6)
	u.seek(5)
	u.seek(6)
	u.expect(slices.Equal(u.frame.Groups[0], want) && u.frame.Current.Title == "Room 4", "the same fields and the title after a rewind")
	u.press("s")
	u.press(panel.KeyEnter)
	saved, err := scenarios.Load("hall.toml")
	u.expect(err == nil && saved.Title == "Room 4" && saved.Until == 90 && saved.Pace == 7, "all four in the file")
	u.press("z")
	u.expect(u.frame.Current.Title == "Hall" && u.status.Other.Current.Title == "Hall" && u.frame.Time == at, "the old title")
}

func TestTheResultsShowWhatAWiderDoorGains(t *testing.T) {
	u := sitInHall(t)
	u.write("b")
	u.expect(u.reads("Time to clear") && u.reads("Peak density"), "the results at once")
	u.remake(func(s *sim.Scenario) {
		wider := *s.Edits[0].Paint
		wider.Shape.Numbers = []float64{1.5, 4.5}
		s.Edits[0].Paint = &wider
	})
	u.seek(40)
	a, b := u.status.Other, u.frame
	u.expect(u.reads("A:  exit 1.5 m") && u.reads("B:  exit 3 m"), u.text())
	u.expect(a.ClearedAt != nil && b.ClearedAt != nil && *b.ClearedAt < *a.ClearedAt-1, "that the wider door clears sooner")
	row := fmt.Sprintf("−%.1f %.1f %.1f Time to clear s", math.Round(10**a.ClearedAt)/10-math.Round(10**b.ClearedAt)/10, *b.ClearedAt, *a.ClearedAt)
	u.expect(u.reads(row), row+" in "+u.text())
	u.foldWarnings()
	u.checkTextAtEverySize("the results")

	file := u.resultsFile()
	u.expect(file["result"][2] == "B:  exit 3 m" && file["Flow out"][0] == "people/s", fmt.Sprint(file))
	for name, want := range map[string]float64{
		"Time to clear": *b.ClearedAt, "People out": b.People.Left, "middle flow": b.Counts[0].Flow,
		"door density": b.Areas[0].Density, "Peak density": b.Peaks.Density.Value,
	} {
		u.expect(math.Abs(figureOf(file[name][2])/want-1) < 1e-6, fmt.Sprint(name, " of ", want, ", not ", file[name]))
	}
	flow := figureOf(file["Flow out"][1])
	u.expect(flow > 30 / *a.ClearedAt && flow < 1.5*3 && figureOf(file["Flow out"][3]) > 0.3, fmt.Sprint("a door's flow, not ", file["Flow out"]))

	u.press(panel.KeyF5)
	u.foldWarnings()
	u.expect(u.reads(row) && u.textFaults() == nil, fmt.Sprint("the results when presenting: ", u.textFaults(), u.text()))
}

func TestAModelOfSharesIsComparedInPeople(t *testing.T) {
	u := sitInHall(t)
	u.write("b")
	u.moveTo(modelNamed("mixture"))
	u.seek(1)
	here := u.resultsFile()["People here"]
	u.expect(here[0] == "people" && math.Abs(figureOf(here[1])-30) < 0.1 && math.Abs(figureOf(here[2])-30) < 0.1, fmt.Sprint(here))
	u.expect(u.reads("B:  Mixture of fluids") && !u.reads("Mixture of fluids,") && u.reads("B counts a full floor as 5.4"), u.text())
	curves := u.curves("People")
	u.expect(len(curves) == 6 && math.Abs(curves[4].Y[0]-30) < 0.1, "both sides' curves in people")
}

func TestTheClickThatChoosesASidePaintsThere(t *testing.T) {
	u := sitInHall(t)
	u.write("b")
	u.moveTo(modelNamed("pressure"))
	u.remake(func(s *sim.Scenario) { s.Domain.X[1], s.Domain.Cell = 14, 0.25 })
	u.write("w")
	u.tick()
	onB, scale := u.on(12, 5), u.parts.stage.Camera().Scale()
	pillar := [2]sim.Point{u.on(11, 2), u.on(12, 2)}
	u.click("side/A")
	u.expect(math.Abs(u.parts.stage.Camera().Scale()/scale-1) < 1e-9, "both floors at one scale")
	onA := u.on(8, 1)
	u.drag(panel.LeftButton, onB)
	u.expect(u.status.Side == 1 && u.wall(12, 5) && u.sees("tool/Panic"), "a wall on B, and its tools")
	u.drag(panel.LeftButton, onA)
	u.expect(u.status.Side == 0 && u.wall(8, 1) && !u.sees("tool/Panic"), "a wall on A, and its tools")

	u.click("shape/Circle")
	u.drag(panel.LeftButton, pillar[0], pillar[1])
	last := u.frame.Scenario.Edits[len(u.frame.Scenario.Edits)-1].Paint
	u.expect(u.status.Side == 1 && last.Shape.Kind == sim.ShapeCircle, "the shape that was chosen on the other side")
	u.write("p")
	edits := len(u.status.Other.Scenario.Edits)
	u.drag(panel.LeftButton, onA)
	u.expect(u.status.Side == 0 && len(u.frame.Scenario.Edits) == edits && u.status.Err == nil, "nothing from a tool that A has not")
}

func TestInstrumentsOffASmallerFloorSaySo(t *testing.T) {
	u := sitInHall(t)
	u.write("s")
	u.drag(panel.LeftButton, u.on(8.5, 1), u.on(9.5, 5))
	u.write("o")
	u.drag(panel.LeftButton, u.on(9, 3))
	u.runTo(2)
	u.remake(func(s *sim.Scenario) { s.Domain.X[1] = 8 })
	u.expect(u.reads("The probe lies off"), u.text())
	u.write("s")
	u.expect(u.reads("The section lies off"), u.text())
	u.press("z")
	u.expect(len(u.curves("Probe")) > 0 && len(u.curves("Section")) > 0, "both again")
}

func TestSidesOfDifferentSetUpsAreSavedAndRecoveredWhole(t *testing.T) {
	u := sitInHall(t)
	store := &memoryStore{files: map[string][]byte{}}
	u = sitWith(t, Host{Store: store}, u.frame.Scenario, "hall")
	u.write("b")
	u.moveTo(modelNamed("mixture"))
	u.remake(func(s *sim.Scenario) { s.Domain.Y[1], s.Domain.Cell, s.Seed = 8, 1, 5 })
	u.seek(1)
	u.write("w")
	u.drag(panel.LeftButton, u.on(8, 7))
	u.seek(2.5)
	want := [2][]float32{slices.Clone(u.status.Other.Groups[0]), slices.Clone(u.frame.Groups[0])}
	u.Close()

	u = sitAt(t, Host{Store: store}, "empty")
	u.click("restore")
	u.arrive()
	u.expect(u.status.Side == 1 && reflect.DeepEqual(want, [2][]float32{u.status.Other.Groups[0], u.frame.Groups[0]}), "both sides' fields")
	u.expect(!u.status.CanUndo && u.work().Opened().Model.Spec().Name == "mixture" && u.wall(8, 7), "B's own set-up")

	u.press("s")
	u.press(panel.KeyEnter)
	b, errB := scenarios.Load("restored.toml")
	a, errA := scenarios.Load("restored-A.toml")
	u.expect(errors.Join(errA, errB) == nil && a.Model.Spec().Name == "walkers" && b.Domain.Cell == 1 && b.Seed == 5, "a file for each")
}

// goThroughEverything shows each view and each chart of the chosen side, and makes each figure's table.
func (u *user) goThroughEverything() {
	for range render.Views(u.frame.Current) {
		u.write("v")
	}
	ids := []charts.ID{
		charts.Phase, charts.Diagram, charts.Speeds, charts.Exact, charts.Measures, charts.People, charts.Waves, charts.Lines,
		charts.Areas, charts.Probe, charts.Section,
	}
	for _, id := range ids {
		u.parts.charts.BringForward(id)
		u.tick()
	}
	for _, figure := range u.parts.figures() {
		u.expect(len(figure.Table()) > 0, "a table of "+figure.Title)
	}
}

func TestEveryPairOfModelsShowsInEveryViewAndChart(t *testing.T) {
	models := scenarios.Models()
	for i, first := range models {
		for k, second := range models[i:] {
			t.Run(first.Spec().Name+" and "+second.Spec().Name, func(t *testing.T) {
				u := sitInHall(t, "domain.cell=1", "model="+first.Spec().Name)
				u.work().Instruments.Probe = &sim.Point{X: 3, Y: 3}
				u.work().Instruments.Section = &work.Segment{From: sim.Point{X: 1, Y: 3}, To: sim.Point{X: 9, Y: 3}}
				u.seek(0.2)
				u.write("b")
				u.moveTo(second)
				u.remake(func(s *sim.Scenario) {
					s.Domain.X[1], s.Domain.Cell = 12, 0.75
					if s.Model.Spec().Groups > 1 {
						addStaff(s)
					}
					if k == 0 && first.Spec().Name == "twophase" { // a line beside a floor
						s.Domain.Y = [2]float64{2, 2.75}
					}
				})
				u.seek(0.5)
				for _, side := range []panel.ID{"side/A", "side/B"} {
					u.click(side)
					u.in.Pointer = u.on(3, 2.5)
					u.goThroughEverything()
				}
				for range 3 {
					u.press("z")
				}
				u.expect(u.status.Other == nil && u.frame.Current.Model.Spec().Name == first.Spec().Name && u.status.Err == nil, "the lone run again")
				u.goThroughEverything()
			})
		}
	}
}

func TestALessonComparesTwoModelsWhicheverSideIsChosen(t *testing.T) {
	const lessonText = `format = 1
lesson = "Two models"
[[step]]
scenario = "room"
set = ["domain.cell=1"]
outcome = ["max_density > 0"]
then = "Both have begun."
beside = { scenario = "room", set = ["domain.cell=1", "model=mixture"], outcome = ["t > 1", "mixing >= 0"] }
`
	u := sit(t, "empty", coarse)
	u.drop("wrong.toml", strings.Replace(lessonText, "mixing", "max_pressure", 1))
	u.expect(u.reads(`wrong.toml:8: step.beside.outcome: there is no reading "max_pressure"`), u.text())
	u.click("dialog/OK")
	u.drop("two.toml", lessonText)
	u.click("side/B")
	u.await("the outcome", func() bool { return u.reads("Both have begun") })
	u.expect(u.frame.Time > 1 && u.reads("A:  Crowd pressure") && u.reads("B:  Mixture of fluids"), u.text())
}

func TestTheFloorTabChangesOneSideAndKeepsTheKeyboard(t *testing.T) {
	u := sitInHall(t)
	u.write("b")
	u.click("tab/floor")
	for range 200 {
		if u.ui.Ringed() != "setup/noise" {
			u.press(panel.KeyTab)
		}
	}
	u.press(panel.KeyEnter)
	u.press(panel.KeyEnter)
	u.expect(u.ui.Ringed() == "setup/noise" && u.frame.Current.Seed == 3 && u.status.Other.Current.Seed == 1, "new noise twice, on B alone")
	u.expect(u.reads("A:  seed 1") && u.reads("B:  seed 3"), u.text())
}
