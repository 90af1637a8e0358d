package work_test

import (
	"maps"
	"os"
	"reflect"
	"slices"
	"testing"

	"throng/app/internal/prefs"
	"throng/app/internal/work"
)

type frozenStore map[string]string

func (s frozenStore) Read(name string) []byte { return []byte(s[name]) }

func (s frozenStore) Names() []string { return slices.Collect(maps.Keys(s)) }

func (s frozenStore) Claim(string) (release func(), ok bool) { return func() {}, true }

func (s frozenStore) Remove(name string) error {
	delete(s, name)
	return nil
}

func (s frozenStore) Write(name string, data []byte) (string, error) {
	s[name] = string(data)
	return name, nil
}

// These are the files as the first release wrote them. Every later one must open them.
func TestReleasedPreferencesAndWorkAreRecalled(t *testing.T) {
	lastWork, err := os.ReadFile("../../../scenarios/testdata/format-1-pressure.toml")
	if err != nil {
		t.Fatal(err)
	}
	store := frozenStore{"last-work.toml": string(lastWork), "preferences.json": `{
  "light": true,
  "text_steps": 2,
  "presenting": true,
  "equations": true,
  "chosen": ["twophase/", "twophase/sight"],
  "dismissed": [true, false, true],
  "site": "https://example.org/t/",
  "new_work": true
}`}
	var got prefs.Preferences
	autosave := work.Recall(store, &got)
	want := prefs.Preferences{
		Light: true, TextSteps: 2, Presenting: true, Equations: true,
		Chosen: []string{"twophase/", "twophase/sight"}, Dismissed: [3]bool{true, false, true}, Site: "https://example.org/t/",
	}
	if !reflect.DeepEqual(got, want) || !autosave.Offering {
		t.Errorf("recalled %+v; offering the work: %v", got, autosave.Offering)
	}
	offered := autosave.Offered()
	if len(offered) != 1 {
		t.Fatalf("%d works are offered", len(offered))
	}
	if s, err := offered[0].Scenario(work.A); err != nil || s.Model.Spec().Name != "pressure" || len(s.Edits) == 0 {
		t.Errorf("the last work is %+v: %v", s, err)
	}
}
