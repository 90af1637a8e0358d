package render

import (
	"strings"
	"testing"
)

func TestLinesDoNotEndInsideARelationOrAMeasure(t *testing.T) {
	got := strings.Join(unbroken("= lanes need δ > ε, in  0.5 m. About 5.3 people/m² or 8 more"), "|")
	if want := "= lanes|need|δ > ε,|in|0.5 m.|About|5.3 people/m²|or|8|more"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
