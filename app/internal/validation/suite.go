package validation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
)

// Suite is some cases, each for those of some models that can take it.
type Suite struct {
	subjects  []Subject
	cases     []Case
	arguments []string
}

// NewSuite chooses the models by name, or with none those of the page. It chooses the cases whose name,
// topic or source contains one of the words in only, or with none all.
func NewSuite(models, only, overrides []string) (*Suite, error) {
	s := &Suite{arguments: slices.Concat(flags("model", models), flags("only", only), flags("set", overrides))}
	if len(models) == 0 {
		models, _ = usualModels()
	}
	for _, name := range models {
		subject, err := NewSubject(name, overrides...)
		if err != nil && len(overrides) > 0 && len(models) > 1 {
			err = fmt.Errorf("%w (--set applies to every model; --model picks one)", err)
		}
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(s.subjects, func(other Subject) bool { return other.Name() == subject.Name() }) {
			s.subjects = append(s.subjects, subject)
		}
	}
	cases := Cases()
	for _, word := range only {
		if !slices.ContainsFunc(cases, func(c Case) bool { return c.matches(word) }) {
			return nil, fmt.Errorf("--only: no case has %q in its name, topic or source; try uo-180, two-way, runs, ring or guideline", word)
		}
	}
	for _, c := range cases {
		if len(only) == 0 || slices.ContainsFunc(only, c.matches) {
			s.cases = append(s.cases, c)
		}
	}
	if s.Len() == 0 {
		return nil, fmt.Errorf("%s cannot take the chosen cases, which need two groups or a design preset", strings.Join(models, ", "))
	}
	return s, nil
}

func flags(name string, values []string) (arguments []string) {
	for _, value := range values {
		arguments = append(arguments, fmt.Sprintf("--%s %q", name, value))
	}
	return arguments
}

func (c Case) matches(word string) bool {
	word = strings.ToLower(word)
	return strings.Contains(c.Name, word) || strings.Contains(string(c.Topic), word) || strings.Contains(string(c.Source), word)
}

// trial is one case in one model.
type trial struct {
	Case
	subject Subject
}

func (s *Suite) trials() []trial {
	var trials []trial
	for _, c := range s.cases {
		for _, subject := range s.subjects {
			if subject.takes(c) {
				trials = append(trials, trial{c, subject})
			}
		}
	}
	return trials
}

// Len is the number of pairs of a case and a model.
func (s *Suite) Len() int { return len(s.trials()) }

func (t trial) run(ctx context.Context) ([]Result, error) {
	subject := t.subject
	if t.preset != "" {
		law, _ := subject.preset(t.preset)
		subject = subject.with(speedKey + "=" + string(law))
	}
	values, err := t.measure(ctx, subject)
	stuck := errors.Is(err, errStuck)
	if err != nil && !stuck {
		return nil, fmt.Errorf("%s in %s: %w", t.Name, subject.Name(), err)
	}
	results := t.blankResults()
	if !stuck {
		for i := range results {
			results[i].set(values[i])
		}
	}
	return results, nil
}

// blankResults have no values yet, as after a run that got stuck.
func (t trial) blankResults() []Result {
	var results []Result
	for _, figure := range t.Figures {
		results = append(results, Result{Case: t.Name, Source: t.Source, Topic: t.Topic, Model: t.subject.Name(), Figure: figure})
	}
	return results
}

// Run uses all cores, and calls progress from the caller's goroutine with the number of pairs that are done. If it is
// interrupted, or a run fails, the report holds the others.
func (s *Suite) Run(ctx context.Context, progress func(done int)) (Report, error) {
	trials := s.trials()
	results, failures := make([][]Result, len(trials)), make([]error, len(trials))
	waiting, finished := make(chan int, len(trials)), make(chan struct{})
	for i := range slices.Backward(trials) { // the hall takes longest, and is near the end
		waiting <- i
	}
	close(waiting)
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := range waiting {
				if ctx.Err() != nil {
					return
				}
				results[i], failures[i] = trials[i].run(ctx)
				finished <- struct{}{}
			}
		})
	}
	go func() {
		workers.Wait()
		close(finished)
	}()
	done := 0
	for range finished {
		done++
		progress(done)
	}
	report := Report{Arguments: s.arguments, Results: slices.Concat(results...)}
	return report, cmp.Or(ctx.Err(), cmp.Or(failures...))
}
