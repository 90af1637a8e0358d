package scenarios_test

import (
	"bytes"
	"strings"
	"testing"

	"throng/scenarios"
)

func TestLinks(t *testing.T) {
	for _, name := range scenarios.Gallery() {
		s := must(scenarios.Builtin(name))
		link := scenarios.Link("https://example.org/a#old", s)
		mailed := "<" + link[:60] + "\r\n " + link[60:] + ">."
		if !bytes.Equal(scenarios.Marshal(must(scenarios.Load(mailed))), scenarios.Marshal(s)) {
			t.Errorf("%s differs", name)
		}
		if _, err := scenarios.Load(link[:len(link)-3]); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Errorf("%s, cut: %v", name, err)
		}
	}
}

func FuzzLesson(f *testing.F) {
	f.Add(string(must(scenarios.LoadLesson("panic")).Text))
	f.Fuzz(func(t *testing.T, text string) {
		if l, err := scenarios.ReadLesson("l", strings.NewReader(text)); err == nil && l.Steps[0].Scenario == nil {
			t.Error("the first step has no scenario")
		}
	})
}
