package validation

import (
	"context"
	"errors"
	"math"

	"throng/sim"
	"throng/sim/live"
)

const (
	sampling = 0.25 // s between the samples of a curve
	nobody   = 0.5  // people: a floor with fewer is empty
	patience = 30   // s in which nobody gets on, after which a crowd counts as stuck
)

// errStuck is the outcome of a run that does not empty its floor.
var errStuck = errors.New("not everybody got out")

// record is what a run has counted, in people.
type record struct {
	times   []float64
	present []float64
	lines   map[string][]float64
}

func (r *record) add(summary sim.Summary, perUnit float64) {
	r.times = append(r.times, summary.Time)
	r.present = append(r.present, perUnit*summary.People.Present)
	for name, line := range summary.Lines {
		r.lines[name] = append(r.lines[name], perUnit*line.Count)
	}
}

// crossed is the sum of some lines' counts.
func (r *record) crossed(lines ...string) curve {
	sum := make([]float64, len(r.times))
	for _, name := range lines {
		for i, count := range r.lines[name] {
			sum[i] += count
		}
	}
	return curve{r.times, sum}
}

func (r *record) remaining() curve { return curve{r.times, r.present} }

func (r *record) empty() bool { return r.remaining().last() < nobody }

// stuck reports whether for a long while nobody has left, or crossed any line on the way out.
func (r *record) stuck() bool {
	from := r.remaining().end() - patience
	least := min(nobody, r.remaining().last()/10) // the last person trickles out a part at a time
	still := func(c curve) bool { return math.Abs(c.since(from)) < least }
	for _, counts := range r.lines {
		if !still(curve{r.times, counts}) {
			return false
		}
	}
	return from > 0 && still(r.remaining())
}

// watch runs a scenario on one thread, until the record is complete or the scenario ends. The samples are taken between
// the steps that `throng run` would take.
func watch(ctx context.Context, s *sim.Scenario, complete func(*record) bool) (*record, error) {
	run, err := live.Start(s, live.Options{Threads: 1})
	if err != nil {
		return nil, err
	}
	defer run.Close()
	r, perUnit := &record{lines: map[string][]float64{}}, peoplePerUnit(s.Model.Spec())
	r.add(run.Summary(), perUnit)

	running, stop := context.WithCancel(ctx)
	defer stop()
	err = run.Advance(running, s.Until, func(now float64) {
		if now >= r.remaining().end()+sampling {
			r.add(run.Summary(), perUnit)
			if complete(r) {
				stop()
			}
		}
	})
	if errors.Is(err, context.Canceled) {
		err = ctx.Err()
	}
	return r, err
}

// evacuate runs until everybody is out. It gives up with errStuck at the time limit, or once the crowd is stuck.
func evacuate(ctx context.Context, s *sim.Scenario) (*record, error) {
	r, err := watch(ctx, s, func(r *record) bool { return r.empty() || r.stuck() })
	if err == nil && !r.empty() {
		err = errStuck
	}
	return r, err
}

// evacuate is the function of that name, for the subject on a floor.
func (s Subject) evacuate(ctx context.Context, f *floor) (*record, error) {
	scenario, err := s.scenario(f)
	if err != nil {
		return nil, err
	}
	return evacuate(ctx, scenario)
}

// observe runs the subject on a floor for some seconds.
func (s Subject) observe(ctx context.Context, f *floor, seconds float64) (*record, error) {
	scenario, err := s.scenario(f)
	if err != nil {
		return nil, err
	}
	return watch(ctx, scenario, func(r *record) bool { return r.remaining().end() >= seconds })
}
