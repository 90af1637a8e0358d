package fit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"throng/app/internal/compare"
	"throng/sim"
	"throng/sim/live"
)

// failure is the error of a run that failed. It is above any other, and finite so that a search can go on.
const failure = 10

// Trial is one run, set beside the measured people.
type Trial struct {
	Values     []float64 // for each range; nil for the scenario as it was given
	Error      float64
	Comparison compare.Comparison
	Summary    sim.Summary
}

// ending is a run at its start and where it stopped.
type ending struct {
	start, end *sim.Frame
	summary    sim.Summary
}

// simulate gives no frames if the scenario cannot start.
func simulate(ctx context.Context, s *sim.Scenario, threads int) (ending, error) {
	run, err := live.Start(s, live.Options{Threads: threads})
	if err != nil {
		return ending{}, err
	}
	defer run.Close()
	start := run.Frame()
	err = run.Advance(ctx, s.Until, nil)
	return ending{start, run.Frame(), run.Summary()}, err
}

// outcome is what is remembered of every run.
type outcome struct {
	misfit float64
	err    error
}

// trials runs a job's scenario with different values, and never the same twice.
type trials struct {
	job      *Job
	measured *compare.Measured
	outcomes map[string]outcome // by the text of the values
	best     *Trial             // of all, or nil
	ran      func()             // is called after each run
}

func (t *trials) judge(e ending, values []float64) (trial *Trial, measured bool) {
	trial = &Trial{Values: values, Comparison: t.measured.Beside(e.end), Summary: e.summary}
	trial.Error, measured = misfit(trial.Comparison, e.start)
	return trial, measured
}

func (t *trials) try(ctx context.Context, values []float64, threads int) (*Trial, error) {
	e, err := simulate(ctx, t.job.with(values), threads)
	if err != nil {
		return nil, err
	}
	trial, _ := t.judge(e, values)
	if math.IsNaN(trial.Error) {
		return nil, errors.New("its figures are not finite")
	}
	return trial, nil
}

func (t *trials) outcome(values []float64) (o outcome, known bool) {
	o, known = t.outcomes[fmt.Sprint(values)]
	return o, known
}

// run does those of the runs that are new, one on each core. It fails only if it is interrupted.
func (t *trials) run(ctx context.Context, all [][]float64) error {
	var fresh [][]float64
	for _, values := range all {
		_, known := t.outcome(values)
		if !known && !slices.ContainsFunc(fresh, func(other []float64) bool { return slices.Equal(other, values) }) {
			fresh = append(fresh, values)
		}
	}
	waiting := make(chan []float64, len(fresh))
	for _, values := range fresh {
		waiting <- values
	}
	close(waiting)
	var working sync.WaitGroup
	var recording sync.Mutex
	for range min(t.job.Workers, len(fresh)) {
		working.Go(func() {
			for values := range waiting {
				trial, err := t.try(ctx, values, 1)
				if ctx.Err() != nil {
					return
				}
				recording.Lock()
				t.record(values, trial, err)
				recording.Unlock()
			}
		})
	}
	working.Wait()
	return ctx.Err()
}

func (t *trials) record(values []float64, trial *Trial, err error) {
	o := outcome{failure, err}
	if err == nil {
		o.misfit = trial.Error
		if t.best == nil || trial.Error < t.best.Error {
			t.best = trial
		}
	}
	t.outcomes[fmt.Sprint(values)] = o
	t.ran()
}

// Describe writes values as KEY = VALUE.
func (j *Job) Describe(values []float64) string {
	var parts []string
	for i, r := range j.Ranges {
		parts = append(parts, r.Key+" = "+string(sim.Number(values[i])))
	}
	return strings.Join(parts, ", ")
}
