package scenarios_test

import (
	"math"
	"strings"
	"testing"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

const convertedFloor = "format = 1\ndomain = { x = [0, 10], y = [0, 10], cell = 0.5 }\n"

func readIn(t *testing.T, text string, overrides ...string) *sim.Scenario {
	t.Helper()
	s, err := scenarios.Read("test", strings.NewReader(convertedFloor+text), overrides...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func expectNotes(t *testing.T, s *sim.Scenario, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(strings.Join(s.Notes, " "), part) {
			t.Errorf("the notes lack %q: %q", part, s.Notes)
		}
	}
}

func TestEveryGalleryScenarioReadsInEveryModel(t *testing.T) {
	for _, name := range scenarios.Gallery() {
		own, _ := scenarios.Builtin(name)
		before := string(scenarios.Marshal(own))
		for _, model := range scenarios.Models() {
			s, err := scenarios.InModel(own, model)
			if err != nil || s.Validate() != nil || s.Model.Spec().Name != model.Spec().Name || s.Domain != own.Domain {
				t.Errorf("%s in %s: %v", name, model.Spec().Name, err)
			}
		}
		if string(scenarios.Marshal(own)) != before {
			t.Errorf("%s was changed by being converted", name)
		}
	}
}

func TestTheModelIsChosenBeforeOtherOverrides(t *testing.T) {
	for _, overrides := range [][]string{{"dodge=3", "model=walkers"}, {"model=mixture", " Model = Walkers", "dodge=3"}} {
		s, err := scenarios.Builtin("room", overrides...)
		if err != nil || s.Model.Spec().Name != "walkers" || s.Value("dodge") != "3" {
			t.Errorf("%q: %v", overrides, err)
		}
	}
	const plan = "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))"
	for want, overrides := range map[string][]string{"pressure": nil, "walkers": {scenarios.ForOwnFloor}, "mixture": {"model=mixture"}} {
		s, err := scenarios.Read("hall.wkt", strings.NewReader(plan), overrides...)
		if err != nil || s.Model.Spec().Name != want || s.Notes != nil || s.Until != s.Model.Spec().Until {
			t.Errorf("a plan with %q: %v", overrides, err)
		}
	}
}

func TestPeopleBecomeSharesAndBack(t *testing.T) {
	const text = `model = "walkers"
paint = [
  { kind = "crowd", rect = [0, 0, 2, 2], density = 2 },
  { kind = "crowd", rect = [4, 0, 6, 2], density = "1 + 0*x" },
  { kind = "crowd", rect = [0, 4, 4, 8], people = 15 },
  { kind = "inlet", edge = "right", flow = "t < 1 ? 3 : 0" },
]
group = [{ name = "crowd", heading = [-1, 0] }]`
	shares := readIn(t, text, "model=mixture")
	back, err := scenarios.InModel(shares, readIn(t, text).Model)
	if err != nil {
		t.Fatal(err)
	}
	for s, person := range map[*sim.Scenario]float64{shares: sim.Footprint, back: 1} {
		expectNotes(t, s, "5.4 people/m²")
		run, err := live.Start(s, live.Options{Threads: 1})
		if err != nil || run.Advance(t.Context(), 2, nil) != nil {
			t.Fatal(err)
		}
		if p := run.Frame().People; math.Abs(p.Initial/person-27) > 0.01 || math.Abs(p.Entered/person-3) > 0.4 {
			t.Errorf("%s has %+v", s.Model.Spec().Name, p)
		}
		run.Close()
	}
	expectNotes(t, readIn(t, `model = "pressure"`+"\n"+`paint = [{ kind = "crowd", density = 7 }]`, "model=twophase"), "were lowered", "no metres")
}

func TestWhatAModelCannotTakeIsDroppedAndSaid(t *testing.T) {
	s := readIn(t, `model = "lagrangian"
params = { beta = 4, speed = "v0 - rho/5" }
sliders = { v0 = { value = 1 }, dodge = { value = 1 } }
change = [{ at = 2, beta = 3, v0 = 2 }, { at = 3, dodge = 2 }]`, "model=walkers")
	expectNotes(t, s, "own defaults: beta.", "defaults of walkers: speed.", "uses them now: dodge.")
	if len(s.Params) != 1 || s.Value("speed") != "v0 - rho/5" || len(s.Edits) != 1 || len(s.Edits[0].Change.Settings) != 1 {
		t.Errorf("%s", scenarios.Marshal(s))
	}

	s = readIn(t, `model = "pressure"
params = { speed = "1.3*(1 - rho/rho_max)", rho_max = 5 }
paint = [{ kind = "panic" }]`, "model=walkers")
	expectNotes(t, s, `"panic" was dropped`, "rho_max, speed.")

	s = readIn(t, `model = "walkers"
group = [{ name = "a", speed = "1" }, { name = "b" }]
paint = [{ kind = "crowd", group = "a", density = 1 }, { kind = "crowd", group = "B", density = 1 }]
change = [{ group = "b", heading = [1, 0] }]`, "model=pressure")
	expectNotes(t, s, `group "b" was dropped`, `speed of "a"`)
	if len(s.Groups) != 1 || len(s.Edits) != 1 {
		t.Errorf("%s", scenarios.Marshal(s))
	}
}

func TestANameNeverChangesItsMeaning(t *testing.T) {
	for _, c := range []struct{ text, model, want string }{
		{`paint = [{ kind = "wall", where = "x < beta" }]`, "walkers", `paint.where uses "beta", a parameter of lagrangian`},
		{`sliders.sight.value = 1` + "\n" + `paint = [{ kind = "wall", where = "x < sight" }]`, "walkers", `the slider "sight" has a name`},
		{`params.bta = 1`, "walkers", "test:4: params.bta: lagrangian has no such parameter"},
		{"", "walker", `--set model=walker: there is no model "walker"; did you mean "walkers"`},
	} {
		_, err := scenarios.Read("test", strings.NewReader(convertedFloor+"model = 'lagrangian'\n"+c.text), "model="+c.model)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}
