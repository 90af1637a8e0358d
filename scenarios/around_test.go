package scenarios_test

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"throng/scenarios"
	"throng/sim"
)

func readHall(rest string, overrides ...string) (*sim.Scenario, error) {
	const hall = "format = 1\nmodel = \"walkers\"\ndomain = { x = [0, 10], y = [0, 5], cell = 0.5 }\n"
	return scenarios.Read("hall", strings.NewReader(hall+rest), overrides...)
}

func TestAroundAndSlowZonesAreSavedAndSuitEveryModel(t *testing.T) {
	s, err := readHall(`group = [{ heading = [1, 0], around = true }]
paint = [{ kind = "slow", rect = [1, 1, 3, 3], level = 0.3 }]
change = [{ at = 2, around = true, target = [4, 4] }]`)
	if err != nil {
		t.Fatal(err)
	}
	for _, model := range scenarios.Models() {
		converted, err := scenarios.InModel(s, model)
		if err != nil {
			t.Fatal(err)
		}
		again, err := scenarios.Read("saved", bytes.NewReader(scenarios.Marshal(converted)))
		if err != nil {
			t.Fatal(err)
		}
		if !again.Groups[0].Course.Around || !reflect.DeepEqual(again.Edits, s.Edits) || !again.Edits[1].Change.Course.Around {
			t.Errorf("%s has lost something:\n%s", model.Spec().Name, scenarios.Marshal(again))
		}
	}
}

func TestSettingAroundReachesEveryHeadingAndTarget(t *testing.T) {
	s, err := readHall(`group = [{ name = "a", heading = [1, 0] }, { name = "b" }]
change = [{ at = 2, group = "b", target = [4, 4] }]`, "around=true")
	if err != nil {
		t.Fatal(err)
	}
	if !s.Groups[0].Course.Around || s.Groups[1].Course.Around || !s.Edits[0].Change.Course.Around {
		t.Errorf("got\n%s", scenarios.Marshal(s))
	}
}

func TestASliderMayStillBeNamedAround(t *testing.T) {
	s, err := readHall("sliders = { around = { value = 1 } }\nchange = [{ at = 1, around = 0.5 }]", "around=2")
	if err != nil {
		t.Fatal(err)
	}
	if s.Value("around") != "2" || s.Edits[0].Change.Settings[0].Value != "0.5" {
		t.Errorf("got\n%s", scenarios.Marshal(s))
	}
}

func TestAroundIsRefusedWhereItMeansNothing(t *testing.T) {
	for _, c := range []struct{ text, set, want string }{
		{`group = [{ around = true }]`, "seed=1", "group.around: goes with a heading or a target"},
		{`group = [{ heading = ["y", 1], around = true }]`, "seed=1", "group.around: needs a heading that is the same everywhere"},
		{`group = [{ heading = [1, 0], around = 1 }]`, "seed=1", "group.around"},
		{`change = [{ at = 1, around = true }]`, "seed=1", "change.around: goes with a heading or a target"},
		{`change = [{ at = 1, route = true, around = true }]`, "seed=1", "change.around: goes with a heading or a target"},
		{``, "around=true", "no group has a heading or a target"},
		{`group = [{ heading = [1, 0] }]`, "around=yes", "must be true or false"},
		{`group = [{ heading = ["y", 1] }]`, "around=true", "needs a heading that is the same everywhere"},
	} {
		if _, err := readHall(c.text, c.set); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s with %s: got %v, want %s", c.text, c.set, err, c.want)
		}
	}
}
