package scenarios_test

import (
	"strings"
	"testing"

	"throng/scenarios"
)

func TestEveryTOMLNumberIsRead(t *testing.T) {
	const scenario = `format = 0x1
model = "twophase"
seed = N
until = N
domain = { x = [0, N], y = [0, 20], cell = 1 }
params.speed = N
sliders.b = { value = 1, max = N }
[[paint]]
kind = "wall"
at = N
points = [[N, 0]]
`
	for _, sixteen := range []string{"0x10", "0x1_0", "0o20", "0b1_0000", "+16", "1_6", "16.00", "+1.6e1", "1_60E-0_1"} {
		s := read(t, strings.ReplaceAll(scenario, "N", sixteen))
		got := [...]float64{float64(s.Seed), s.Until, s.Domain.X[1], s.Sliders[0].Max, s.Edits[0].At, s.Edits[0].Paint.Shape.Points[0].X}
		if got != [...]float64{16, 16, 16, 16, 16, 16} || s.Value("speed") != "16" {
			t.Errorf("%s is read as %v and %s", sixteen, got, s.Value("speed"))
		}
		s = read(t, strings.ReplaceAll(scenario, "N", "20"), "seed="+sixteen, "domain.cell="+sixteen, "b="+sixteen)
		if s.Seed != 16 || s.Domain.Cell != 16 || s.Sliders[0].Value != 16 {
			t.Errorf("%s is set as %d, %g and %g", sixteen, s.Seed, s.Domain.Cell, s.Sliders[0].Value)
		}
	}
}

func TestSeedsAreExactOrRefused(t *testing.T) {
	for text, want := range map[string]int64{"0x7FFFffffFFFFffff": 1<<63 - 1, "-9_007_199_254_740_993": -(1<<53 + 1), "0x1e3": 483} {
		if got := read(t, "seed = "+text+"\n"+least).Seed; got != want {
			t.Errorf("%s is read as %d, want %d", text, got, want)
		}
	}
	if got := read(t, least, "seed=010").Seed; got != 10 {
		t.Errorf("a leading zero makes 10 into %d", got)
	}
	for text, want := range map[string]string{"1.5": "whole", "inf": "whole", "0x8000000000000000": "too large", "1e17": "too large"} {
		_, err := scenarios.Read("s.toml", strings.NewReader("seed = "+text+"\n"+least))
		if err == nil || !strings.Contains(err.Error(), "s.toml:1: seed") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %q", text, err, want)
		}
	}
}

func TestLessonsTakeEveryTOMLNumber(t *testing.T) {
	lesson := must(scenarios.ReadLesson("l.toml", strings.NewReader(`format = 0b1
lesson = "Numbers"
[[step]]
scenario = "crossing"
speed = 0xA
choices = ["a", "b"]
answer = 0b10
outcome = ["t > 1"]
`)))
	if step := lesson.Steps[0]; step.Speed != 10 || step.Answer != 1 {
		t.Errorf("speed %g, answer %d", step.Speed, step.Answer)
	}
}
