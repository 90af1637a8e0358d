package validation

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// situation is a topic in a newcomer's words.
type situation struct {
	topic Topic
	name  string
}

func situations() []situation {
	return []situation{
		{OneWay, "One-way corridors and queues"},
		{TwoWay, "Two streams that meet"},
		{Corners, "Corners"},
		{Doors, "Doors and gates"},
		{Evacuation, "Guidelines for evacuation"},
	}
}

// trusted is whether a model hits at least two figures in three.
func (s Score) trusted() bool { return s.Figures > 0 && 3*s.Hits >= 2*s.Figures }

// trustTable sums up every figure by its topic.
func (r Report) trustTable() table {
	t := table{r.modelHeading("For", "Trust")}
	for _, s := range situations() {
		var cells, trusted []string
		hitShare := map[string]float64{}
		for _, model := range r.models() {
			score := r.score(model, func(result Result) bool { return result.Topic == s.topic })
			cells = append(cells, score.cell())
			if score.trusted() {
				trusted = append(trusted, code(model))
				hitShare[code(model)] = float64(score.Hits) / float64(score.Figures)
			}
		}
		slices.SortStableFunc(trusted, func(a, b string) int { return cmp.Compare(hitShare[b], hitShare[a]) })
		if slices.ContainsFunc(cells, func(cell string) bool { return cell != notTaken }) {
			t = append(t, append([]string{s.name, cmp.Or(strings.Join(trusted, ", "), "none")}, cells...))
		}
	}
	return t
}

func (s Score) cell() string {
	switch {
	case s.Figures == 0:
		return notTaken
	case s.MedianError == nil:
		return fmt.Sprintf("%d of %d", s.Hits, s.Figures)
	}
	return fmt.Sprintf("%d of %d (%s)", s.Hits, s.Figures, s.medianError())
}
