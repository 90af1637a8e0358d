// Package live runs scenarios: flat out with a [Run], or paced by the clock on a background goroutine
// with a [Session]. Both take the same steps, so either can replay what the other did.
package live

import (
	"context"
	"time"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/internal/kernel"
)

// Options choose how a scenario is computed. The zero value is the fastest.
type Options struct {
	Threads int    // 0 for all cores; the result does not depend on it
	Kernel  string // "portable", "neon", "avx2" or "avx512"; empty for THRONG_KERNEL, or else the best
	History int    // the bytes that a session may hold for undo and rewind; 0 for 256 MB

	// Clock, if not nil, is the time that a session goes by in place of the real one. [Session.Latest] reads it and
	// waits for the solver to keep up, so the frames do not depend on the machine's speed.
	Clock *time.Duration
}

// Kernels lists the kernels that this processor runs, slowest first.
func Kernels() []string {
	var names []string
	for _, form := range kernel.Supported() {
		names = append(names, form.String())
	}
	return names
}

// Run is a scenario that advances when it is told to. It is not safe for concurrent use.
type Run struct{ engine *engine.Run }

// Start sets a scenario up at time zero. Close the run when done.
func Start(s *sim.Scenario, options Options) (*Run, error) {
	run, err := engine.Start(s, options.Kernel, options.Threads)
	if err != nil {
		return nil, err
	}
	return &Run{run}, nil
}

// Advance steps up to the given time, calling progress, if not nil, after each step. It stops early
// with the context's error, or that of a failed step, and the run is then still whole.
//
// The last step is shortened to end on time, so two calls differ a little from one.
func (r *Run) Advance(ctx context.Context, until float64, progress func(t float64)) error {
	defer r.engine.Sample()
	for due := time.Now().Add(tick); r.engine.Time() < until; {
		if time.Now().After(due) {
			turn := yield()
			due = time.Now().Add(turn)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := r.engine.Step(until); err != nil {
			return err
		}
		if progress != nil {
			progress(r.engine.Time())
		}
	}
	return nil
}

// Time is the simulated time.
func (r *Run) Time() float64 { return r.engine.Time() }

// Frame returns a copy of the present state.
func (r *Run) Frame() *sim.Frame {
	frame := &sim.Frame{}
	r.engine.Publish(frame)
	return frame
}

// Summary sums up the run so far.
func (r *Run) Summary() sim.Summary { return r.engine.Summary() }

// Close ends the run's threads.
func (r *Run) Close() { r.engine.Close() }
