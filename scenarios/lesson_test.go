package scenarios_test

import (
	"strings"
	"testing"

	"throng/scenarios"
)

func TestFaultsInALessonsHelpAreNamed(t *testing.T) {
	const (
		head  = "format = 1\nlesson = 'x'\n[[step]]\nscenario = 'room'\noutcome = ['t > 1']\n"
		paint = "paint = { kind = 'wall', rect = [1, 1, 2, 2] }\n"
	)
	for tail, want := range map[string]string{
		"places = [{ rect = [1, 1, 2, 2] }]":         "l:6: step.places: goes with paint",
		paint + "places = [{}]":                      "l:7: step.places: each needs a shape",
		paint + "places = [{ rect = [1, 1] }]":       "l:7: step.places.rect: ",
		paint + "places = [{ rekt = [1, 1, 2, 2] }]": `did you mean "rect"`,
		paint + "places = [1, 1, 2, 2]":              "l:7: step.places: ",
		"chart = 'wave'":                             `l:6: step.chart: there is no chart "wave"; did you mean "waves"`,
		"hint = ['a']":                               "l:6: step.hint: ",
	} {
		if _, err := scenarios.ReadLesson("l", strings.NewReader(head+tail)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", tail, err, want)
		}
	}
}
