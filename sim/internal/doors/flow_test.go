package doors_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

func flow(t *testing.T, s *sim.Scenario) float64 { return simtest.Finish(t, s).Counts[0].Flow }

// inModel is one of the cases in testdata, in another model and with another crowd.
func inModel(t *testing.T, name, model, crowd string) *sim.Scenario {
	text, err := os.ReadFile("testdata/" + name + ".toml")
	if err != nil {
		t.Fatal(err)
	}
	changes := strings.NewReplacer("format = 1", "", `"pressure"`, fmt.Sprintf("%q", model), "people = 30", crowd, "until = 120", "until = 60")
	return simtest.Parse(t, changes.Replace(string(text)))
}

func TestADoorInTheEdgePassesWhatOneWithFloorBehindItDoes(t *testing.T) {
	for _, c := range []struct{ model, crowd string }{
		{"pressure", "people = 30"}, {"pressure", "people = 70"}, {"mixture", "density = 0.2"}, {"mixture", "density = 0.9"},
		{"lagrangian", "people = 30"}, {"walkers", "people = 30"}, {"walkers", "people = 70"},
	} {
		t.Run(c.model+", "+c.crowd, func(t *testing.T) {
			t.Parallel()
			edge, inner := flow(t, inModel(t, "door-at-edge", c.model, c.crowd)), flow(t, inModel(t, "door-inside", c.model, c.crowd))
			simtest.Within(t, "edge against inner", edge/inner, 0.85, 1.15)
			if c.model == "pressure" && c.crowd == "people = 30" {
				simtest.Within(t, "people a second", edge, 1.2, 1.3)
			}
		})
	}
}

func TestTwoStreamsLeaveByADoorAtItsCapacity(t *testing.T) {
	rate := func(exits string) float64 {
		s := simtest.Parse(t, `model = "twophase"
			until = 0.5
			domain = { x = [0, 2], y = [0, 1], cell = 0.02 }
			group = [{ heading = [1, 0] }]
			paint = [{ kind = "crowd", density = 0.5 }, { kind = "exit", edge = "right", span = [0.105, 0.895] }]`, "exits="+exits)
		return simtest.Finish(t, s).People.Left / (0.79 * s.Until)
	}
	simtest.Within(t, "flux through a door", rate("door"), 0.248, 0.2501) // the most of u(1 − u)
	simtest.Within(t, "flux at speed 1", rate("fixed"), 0.255, 0.5)
}

func TestAPlanTurnedBy45DegreesKeepsItsFlowAndArea(t *testing.T) {
	t.Parallel()
	turned := simtest.Gallery(t, "testdata/rot45-pressure.toml")
	simtest.Within(t, "turned against straight", flow(t, turned)/flow(t, simtest.Gallery(t, "testdata/rot0-pressure.toml")), 0.97, 1.03)
	simtest.Within(t, "floor area", simtest.Start(t, turned, live.Options{}).Summary().FloorArea, 39.9, 40.1)
}

func TestAnyTurnOrShiftKeepsTheFlow(t *testing.T) {
	tries := 3
	if simtest.Thorough() {
		tries = 12
	}
	for _, model := range []string{"pressure", "mixture"} {
		for _, c := range []struct {
			name         string
			way          simtest.Way
			depth, least float64
		}{
			{"door in a wall of 0.5 m", simtest.ByDoor, 0.5, 0.85}, {"door in a hairline", simtest.ByDoor, 0.005, 0.85},
			{"passage between walls of 0.2 m", simtest.ByPassage, 0.2, 0.85}, {"passage between hairlines", simtest.ByPassage, 0.005, 0.7},
			{"exit on the floor", simtest.ByPatch, 0.5, 0.85}, {"exit in a wall", simtest.ByNiche, 0.5, 0.85},
			{"exit 5 cm deep", simtest.ByPatch, 0.05, 0.78},
		} {
			t.Run(model+", "+c.name, func(t *testing.T) {
				t.Parallel()
				room, random := simtest.Room{Model: model, Way: c.way, Depth: c.depth}, rand.New(rand.NewPCG(1, 2))
				straight := flow(t, room.Scenario(t))
				var ratios []float64
				for range tries {
					room.Angle, room.Shift = 360*random.Float64(), sim.Point{X: random.Float64(), Y: random.Float64()}
					f := simtest.Finish(t, room.Scenario(t))
					ratios = append(ratios, f.Counts[0].Flow/straight)
					if counted := f.Counts[0].Count / f.People.Initial; counted < 0.99 || counted > 1.001 || simtest.Imbalance(f.People) > 1e-5 {
						t.Errorf("%+v: the line counted %g of %+v", room, f.Counts[0].Count, f.People)
					}
				}
				simtest.Within(t, "least", slices.Min(ratios), c.least, 1.15)
				simtest.Within(t, "most", slices.Max(ratios), c.least, 1.15)
			})
		}
	}
}

func TestTheFlowRisesWithEachFifthOfACell(t *testing.T) {
	for _, model := range []string{"pressure", "mixture"} {
		for name, scenario := range map[string]func(t *testing.T, width float64) *sim.Scenario{
			"turned door": func(t *testing.T, width float64) *sim.Scenario {
				return simtest.Room{Model: model, Width: width, Depth: 0.5, Angle: 30}.Scenario(t)
			},
			"edge door": func(t *testing.T, width float64) *sim.Scenario {
				s := inModel(t, "door-at-edge", model, "density = 0.9")
				s.Until, s.Edits[1].Paint.Shape.Numbers = 25, []float64{2.54, 2.54 + width}
				return s
			},
		} {
			t.Run(model+", "+name, func(t *testing.T) {
				t.Parallel()
				before := flow(t, scenario(t, 1))
				for width := 1.05; width < 1.31; width += 0.05 {
					now := flow(t, scenario(t, width))
					simtest.Within(t, fmt.Sprintf("rise to %.2f m", width), now/before, 1.002, 1.09)
					before = now
				}
			})
		}
	}
}

func TestAnExitNarrowerThanACellKeepsItsWidth(t *testing.T) {
	for model, crowd := range map[string]string{
		"pressure": "density = 3", "mixture": "density = 0.9", "lagrangian": "density = 3", "twophase": "density = 0.6", "walkers": "density = 3",
	} {
		left := func(width float64) float64 {
			s := inModel(t, "exit-5cm", model, crowd)
			s.Until, s.Edits[0].Paint.Shape, s.Edits[1].Paint.Shape.Numbers = 10, sim.Shape{}, []float64{3 - width/2, 3 + width/2}
			return simtest.Finish(t, s).People.Left
		}
		simtest.Within(t, model+": 10 cm against 5", left(0.1)/left(0.05), 1.85, 2.05)
		simtest.Within(t, model+": 50 cm against 5", left(0.5)/left(0.05), 6, 10.5)
	}
}

func TestAnInletKeepsItsWidth(t *testing.T) {
	for _, model := range []string{"pressure", "mixture", "lagrangian", "twophase", "walkers"} {
		entered := func(from, to float64) float64 {
			return simtest.Finish(t, simtest.Parse(t, fmt.Sprintf(`model = %q
				until = 3
				domain = { x = [0, 10], y = [0, 6], cell = 0.5 }
				paint = [{ kind = "inlet", edge = "left", span = [%g, %g], density = 0.2 }, { kind = "exit", edge = "right" }]`, model, from, to))).People.Entered
		}
		simtest.Within(t, model+": 1.3 m against 1", entered(2.11, 3.41)/entered(2, 3), 1.299, 1.301)
		simtest.Within(t, model+": 7 cm against 1 m", entered(2.11, 2.18)/entered(2, 3), 0.0699, 0.0701)
	}
}

func TestAllWhoComeToAFullInletEnterOrAreCounted(t *testing.T) {
	for _, model := range []string{"pressure", "mixture", "lagrangian", "twophase", "walkers"} {
		for _, shape := range []sim.Shape{{Kind: sim.ShapeEdge, Numbers: []float64{2, 3}}, {Kind: sim.ShapeCircle, Numbers: []float64{1, 3, 0.4}}} {
			s := inModel(t, "inlet-short", model, "")
			s.Edits[0].Paint.Shape = shape
			run := simtest.Start(t, s, live.Options{Threads: 1})
			f, refused := simtest.At(t, run, 20), run.Summary().NotAdmitted
			simtest.Within(t, model+": entered and not admitted", f.People.Entered+refused, 199.99, 200.01)
			if model == "pressure" && shape.Kind == sim.ShapeEdge {
				simtest.Within(t, "not admitted", refused, 61, 65)
			}
			if refused > 2 && !strings.Contains(strings.Join(f.Warnings, " "), "not admitted") {
				t.Errorf("%s: nothing tells of %g who were not admitted: %q", model, refused, f.Warnings)
			}
		}
	}
}

func TestAnEdgeDoorLetsOnlyItsOwnGroupOutOfAMixture(t *testing.T) {
	run := simtest.Start(t, simtest.Parse(t, `model = "mixture"
		domain = { x = [0, 6], y = [0, 4], cell = 0.25 }
		group = [{ name = "ticket" }, { name = "none", heading = [1, 0] }]
		paint = [
			{ kind = "crowd", group = "ticket", rect = [2, 0, 6, 4], density = 0.7 }, { kind = "crowd", group = "none", rect = [2, 0, 6, 4], density = 0.25 },
			{ kind = "exit", group = "ticket", edge = "right", span = [1.1, 2.9] },
		]`), live.Options{Threads: 1})
	f := simtest.At(t, run, 20)
	simtest.Within(t, "those without a ticket", simtest.Latest(t, f, "present_none"), 3.9999, 4.0001)
	simtest.Within(t, "share of the others who left", f.People.Left/11.2, 0.3, 1)
	simtest.Within(t, "fullest", run.Summary().MaxDensity, 0.95, 1.002)
}
