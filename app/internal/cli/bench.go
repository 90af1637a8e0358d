package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"time"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

type benchCommand struct {
	Scenario string  `arg:"" optional:"" help:"A gallery name or a file; if left out, two streams at 512² with oblique headings."`
	Threads  int     `placeholder:"N" help:"Threads to use; one, and then all cores, if left out."`
	Seconds  float64 `default:"1" help:"How long to measure each row."`
}

func (c *benchCommand) scenario(env *Env) (*sim.Scenario, error) {
	if c.Scenario != "" {
		return env.load(c.Scenario)
	}
	s, err := scenarios.Builtin("counterflow", append([]string{"domain.cell=0.00390625"}, env.overrides...)...)
	if err == nil {
		env.tellNotes(s)
		s.Title = "Two streams with oblique headings"
		s.Groups[0].Course.Heading, s.Groups[1].Course.Heading = [2]sim.Value{"1", "1"}, [2]sim.Value{"-1", "1"}
	}
	return s, err
}

func (c *benchCommand) Run(env *Env) error {
	s, err := c.scenario(env)
	if err = cmp.Or(err, checkThreads(c.Threads)); err != nil {
		return err
	}
	if !(c.Seconds > 0 && c.Seconds <= 3600) {
		return fmt.Errorf("--seconds: must be above 0 and at most 3600, not %g", c.Seconds)
	}
	threads := slices.Compact([]int{cmp.Or(c.Threads, 1), cmp.Or(c.Threads, runtime.GOMAXPROCS(0))})
	kernels := live.Kernels()
	if os.Getenv("THRONG_KERNEL") != "" {
		kernels = []string{""}
	}
	var t table
	t.row(fmt.Sprintf("%s: %d × %d cells", cmp.Or(s.Title, c.Scenario), s.Domain.Grid().Cols, s.Domain.Grid().Rows))
	t.row("kernel", "threads", "steps", "ns per cell and step", "speed against the first row")
	first := 0.0
	for _, kernel := range kernels {
		for _, count := range threads {
			summary, err := c.measure(env.Context, s, live.Options{Kernel: kernel, Threads: count})
			if err != nil {
				return err
			}
			cost := 1e9 * summary.Seconds / float64(summary.Steps) / float64(summary.Cells)
			first = cmp.Or(first, cost)
			t.row(summary.Kernel, fmt.Sprint(count), fmt.Sprint(summary.Steps), fmt.Sprintf("%.2f", cost), fmt.Sprintf("%.1f×", first/cost))
		}
	}
	return t.print(env.Stdout)
}

// measure steps until the time is up, and at least once.
func (c *benchCommand) measure(ctx context.Context, s *sim.Scenario, options live.Options) (sim.Summary, error) {
	run, err := live.Start(s, options)
	if err != nil {
		return sim.Summary{}, err
	}
	defer run.Close()
	timed, stop := context.WithCancel(ctx)
	defer stop()
	began := time.Now()
	err = run.Advance(timed, cmp.Or(s.Until, s.Pace), func(float64) {
		if time.Since(began).Seconds() >= c.Seconds {
			stop()
		}
	})
	if errors.Is(err, context.Canceled) {
		err = ctx.Err()
	}
	return run.Summary(), err
}
