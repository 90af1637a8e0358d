package validation

import (
	"cmp"
	"fmt"
	"maps"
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

// trustedShare is the least share of a topic's figures that a model must hit to be trusted with it.
const trustedShare = 2.0 / 3

// trustTable sums up every figure by its topic.
func (r Report) trustTable() table {
	t := table{r.modelHeading("For", "Trust")}
	for _, s := range situations() {
		var cells []string
		hitShares := map[string]float64{}
		for _, model := range r.models() {
			score := r.score(model, func(result Result) bool { return result.Topic == s.topic })
			cells = append(cells, score.cell())
			if score.Figures > 0 {
				hitShares[code(model)] = float64(score.Hits) / float64(score.Figures)
			}
		}
		if len(hitShares) > 0 {
			t = append(t, append([]string{s.name, advice(hitShares)}, cells...))
		}
	}
	return t
}

// advice names the trusted models, best first, or else the one that comes closest.
func advice(hitShares map[string]float64) string {
	ranked := slices.Sorted(maps.Keys(hitShares))
	slices.SortStableFunc(ranked, func(a, b string) int { return cmp.Compare(hitShares[b], hitShares[a]) })
	if best := ranked[0]; hitShares[best] < trustedShare {
		return "none; " + best + " is closest"
	}
	return strings.Join(slices.DeleteFunc(ranked, func(model string) bool { return hitShares[model] < trustedShare }), ", ")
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
