package scenarios_test

import (
	"bytes"
	"reflect"
	"strings"
	"testing"

	"throng/scenarios"
	"throng/sim"
)

const viewed = `format = 1
model = "pressure"
[domain]
x = [0, 4]
y = [0, 2]
cell = 0.5
[view]
`

const wholeView = `show = "formula"
formula = "2 * density"
map = "viridis"
range = [0.5, 4]
contours = true
people = false
people_per_figure = 5
trails = true
relief = true
turn = -30
tilt = 10.5
arrows = true
elliptic = true
streaks = true
mesh = false
leaves = false
pressure = false
`

func requireAllSet(t *testing.T, name string, v reflect.Value) {
	if v.IsZero() {
		t.Errorf("no key sets %s", name)
	}
	if v.Kind() == reflect.Struct {
		for i := range v.NumField() {
			requireAllSet(t, name+"."+v.Type().Field(i).Name, v.Field(i))
		}
	}
}

func TestEveryPartOfAViewTravels(t *testing.T) {
	s, err := scenarios.Read("own", strings.NewReader(viewed+wholeView))
	if err != nil {
		t.Fatal(err)
	}
	requireAllSet(t, "View", reflect.ValueOf(s.View))
	if text := scenarios.Marshal(s); !bytes.Contains(text, []byte("[view]\n"+wholeView)) {
		t.Errorf("it is written as\n%s", text)
	}
	if linked, err := scenarios.Load(scenarios.Link("", s)); err != nil || linked.View != s.View {
		t.Errorf("the link gives %+v: %v", linked, err)
	}
	var overrides []string
	for line := range strings.Lines(wholeView) {
		overrides = append(overrides, "view."+strings.ReplaceAll(line, `"`, ""))
	}
	if set, err := scenarios.Builtin("room", overrides...); err != nil || set.View != s.View {
		t.Errorf("the overrides give %+v: %v", set, err)
	}
	s.View = sim.View{}
	if text := scenarios.Marshal(s); bytes.Contains(text, []byte("[view]")) {
		t.Errorf("the usual view is written:\n%s", text)
	}
}

func TestABadViewIsRefusedWithItsLine(t *testing.T) {
	for line, want := range map[string]string{
		`show = "densty"`:        `own:8: view.show: `,
		`shows = "density"`:      `own:8: view.shows: unknown key; did you mean "show"?`,
		`people = "yes"`:         `own:8: view.people: must be true or false`,
		`people_per_figure = -1`: `own:8: view.people_per_figure: must be`,
		`range = [1]`:            `own:8: view.range: needs two values`,
		`tilt = 60`:              `own:8: view.tilt: cannot be 60; the nearest that can be shown is 25`,
		`map = "viridi"`:         `own:8: view.map: cannot be "viridi"; did you mean "viridis"?`,
		`formula = "2 * sped"`:   `own:8: view.formula: at character 5`,
		`tilt = nan`:             `own:8: view.tilt: must be a finite number`,
	} {
		if _, err := scenarios.Read("own", strings.NewReader(viewed+line)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: %v, not %s", line, err, want)
		}
	}
	for override, want := range map[string]string{
		"view.show=densty": `did you mean "density"?`,
		"view.relif=true":  `did you mean "relief"?`,
		"view.relief=1":    "must be true or false",
		"view.range=3":     "write FROM:TO",
		"view.turn=left":   "is not a finite number",
	} {
		_, err := scenarios.Builtin("room", override)
		if err == nil || !strings.HasPrefix(err.Error(), "--set "+override+": ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, not %s", override, err, want)
		}
	}
}

func TestAnotherModelSaysWhatItCannotShow(t *testing.T) {
	text := strings.Replace(viewed, "pressure", "mixture", 1) + "show = \" Pressure\"\nrange = [0, 50]\nrelief = true"
	s, err := scenarios.Read("own", strings.NewReader(text), "model=twophase")
	if err != nil {
		t.Fatal(err)
	}
	if s.View != (sim.View{Relief: sim.Relief{Shown: true}}) || !strings.Contains(strings.Join(s.Notes, " "), `the view "pressure"`) {
		t.Errorf("the view is %+v, with the notes %q", s.View, s.Notes)
	}
}
