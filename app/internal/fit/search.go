package fit

import (
	"context"
	"fmt"
	"slices"
)

// search is the course of one fit. Only the values that it has visited count: runs that were done ahead, on spare
// cores, do not.
type search struct {
	trials
	visited [][]float64
	walked  int       // the steps of the walk in progress
	spreads []float64 // by how much the error changes over each range, at the best of the others
}

// share guesses how much of the work is done, from the steps that a fit usually takes.
func (s *search) share() float64 {
	keys := len(s.job.Ranges)
	usual := float64(keys * (10 + 20*min(keys, 2)))
	done := float64(max(len(s.visited)+s.walked, min(len(s.outcomes), 8*keys))) / usual
	if done < 0.8 {
		return done
	}
	return 1 - 0.04/(done-0.6) // which goes on as steeply, and never ends
}

func (s *search) values(points ...point) (all [][]float64) {
	for _, p := range points {
		values := make([]float64, len(p))
		for i, r := range s.job.Ranges {
			values[i] = r.at(p[i])
		}
		all = append(all, values)
	}
	return all
}

func (s *search) errorAt(p point) (float64, bool) {
	o, known := s.outcome(s.values(p)[0])
	return o.misfit, known
}

func (s *search) visit(ctx context.Context, all [][]float64) error {
	err := s.run(ctx, all)
	s.visited = append(s.visited, all...)
	return err
}

// leader is the best of the values visited, and the first of equals.
func (s *search) leader() (values []float64, least outcome) {
	for _, candidate := range s.visited {
		if o, _ := s.outcome(candidate); values == nil || o.misfit < least.misfit {
			values, least = candidate, o
		}
	}
	return values, least
}

func (s *search) find(ctx context.Context) (*Trial, error) {
	keys := len(s.job.Ranges)
	first := s.values(scan(keys)...)
	if own, ok := s.job.ownValues(); ok {
		first = slices.Insert(first, 0, own)
	}
	if err := s.visit(ctx, first); err != nil {
		return nil, err
	}
	if values, o := s.leader(); o.err != nil {
		return nil, fmt.Errorf("every run failed; with %s: %w", s.job.Describe(values), o.err)
	}
	// With several keys a simplex can collapse in a narrow valley, so a fresh one starts wherever one has gained much.
	const mostWalks, worthAnother = 4, 0.9
	for walk, size := 1, 0.07*float64(min(keys, 2)); walk <= mostWalks; walk, size = walk+1, 0.05 {
		_, before := s.leader()
		if err := s.descend(ctx, size); err != nil {
			return nil, err
		}
		if _, after := s.leader(); keys == 1 || after.misfit >= worthAnother*before.misfit {
			break
		}
	}
	values, err := s.probe(ctx)
	if err != nil {
		return nil, err
	}
	if slices.Equal(values, s.best.Values) {
		return s.best, nil
	}
	return s.try(ctx, values, s.job.Workers)
}

// descend walks a simplex from the leader to its end.
func (s *search) descend(ctx context.Context, size float64) error {
	values, _ := s.leader()
	from := simplex{size: size}
	for i, r := range s.job.Ranges {
		from.start = append(from.start, r.share(values[i]))
	}
	for {
		passed, next := from.walk(s.errorAt)
		if next == nil {
			s.visited, s.walked = append(s.visited, s.values(passed...)...), 0
			return nil
		}
		s.walked = len(passed)
		if err := s.run(ctx, s.values(from.ahead(s.errorAt, s.job.Workers)...)); err != nil {
			return err
		}
	}
}

// probe tries each key at its bounds, to see whether it matters, and returns the best values. A key that has no
// effect keeps the scenario's value.
func (s *search) probe(ctx context.Context) ([]float64, error) {
	best, least := s.leader()
	var bounds [][]float64
	for i, r := range s.job.Ranges {
		for _, bound := range []float64{r.From, r.To} {
			bounds = append(bounds, slices.Replace(slices.Clone(best), i, i+1, bound))
		}
	}
	if err := s.visit(ctx, bounds); err != nil {
		return nil, err
	}
	best, _ = s.leader()
	best = slices.Clone(best)
	for i := range s.job.Ranges {
		low, _ := s.outcome(bounds[2*i])
		high, _ := s.outcome(bounds[2*i+1])
		spread := max(low.misfit, high.misfit, least.misfit) - min(low.misfit, high.misfit, least.misfit)
		s.spreads = append(s.spreads, spread)
		if own, ok := s.job.ownValue(i); ok && spread == 0 {
			best[i] = own
		}
	}
	return best, nil
}
