package movie

import (
	"context"
	"errors"

	"throng/sim"
	"throng/sim/live"
)

// Beside films a second run beside the one that is watched, and closes it when the movie is finished. It must be
// called before the first Watch.
func (r *Recorder) Beside(ctx context.Context, run *live.Run) {
	ctx, stop := context.WithCancel(ctx)
	second := &secondRun{frames: make(chan *sim.Frame), stop: stop}
	r.second = second
	go func() {
		defer close(second.frames)
		defer run.Close()
		clock := schedule{take: r.take}
		watch := func(float64) {
			clock.eachDue(run, func(f *sim.Frame, _ float64) bool {
				select {
				case second.frames <- f:
					return true
				case <-ctx.Done():
					return false
				}
			})
		}
		watch(run.Time())
		second.err = run.Advance(ctx, r.take.To, watch)
	}()
}

// secondRun goes at its own steps on its own goroutine, and waits with each frame until that is taken.
type secondRun struct {
	frames chan *sim.Frame
	stop   context.CancelFunc
	err    error // once frames is closed
}

// end stops the run, and gives the error of a step that failed.
func (s *secondRun) end() error {
	s.stop()
	for range s.frames {
		continue
	}
	if errors.Is(s.err, context.Canceled) {
		return nil
	}
	return s.err
}
