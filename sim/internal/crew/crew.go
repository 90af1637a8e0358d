// Package crew spreads bands of rows over the processor's cores without allocating.
package crew

import (
	"runtime"
	"sync/atomic"
)

// Job works on rows from…to−1. Its result must not depend on how the rows are banded.
type Job func(worker, from, to int)

// Crew is a set of workers, of which the caller is number 0. Each has the same share of the bands every
// time, so that their rows stay in its core's cache. Whoever has finished takes from the others' shares,
// so a core that is busy drawing the window holds nobody up.
type Crew struct {
	wake   []chan struct{}
	shares []share

	job         Job
	rows, bands int
	undone      atomic.Int64
}

// share is the bands that a worker has yet to begin: the first in the low half, their end in the high half.
type share struct {
	span atomic.Uint64
	_    [120]byte // keeps two shares out of one cache line
}

// take claims the first band, or the last.
func (s *share) take(first bool) (band int, ok bool) {
	for {
		span := s.span.Load()
		from, to := uint32(span), uint32(span>>32)
		switch {
		case from == to:
			return 0, false
		case first && s.span.CompareAndSwap(span, span+1):
			return int(from), true
		case !first && s.span.CompareAndSwap(span, span-1<<32):
			return int(to - 1), true
		}
	}
}

const (
	bandCells = 6000 // fewer are done sooner than handed over
	bandRows  = 12   // a band recomputes the rows beside it

	// A waiting worker looks this often between yields, which can move it to another core. It sleeps after
	// so many yields; the next job usually follows sooner.
	looks, patience = 20_000, 10
)

// New starts a crew of at most size workers, or with size 0 one for each core.
func New(size int) *Crew {
	if size <= 0 {
		size = runtime.GOMAXPROCS(0)
	}
	c := &Crew{shares: make([]share, size)}
	for worker := 1; worker < size; worker++ {
		wake := make(chan struct{}, 1)
		c.wake = append(c.wake, wake)
		go c.serve(worker, wake)
	}
	return c
}

// Size is the number of workers.
func (c *Crew) Size() int { return len(c.wake) + 1 }

// Close ends the workers.
func (c *Crew) Close() {
	for _, wake := range c.wake {
		close(wake)
	}
	c.wake = nil
}

// Run does the job for all rows of a grid, and returns when it is done.
func (c *Crew) Run(rows, cols int, job Job) {
	bands := min(4*c.Size(), rows/bandRows, rows*cols/bandCells)
	if c.Size() == 1 || bands < 2 {
		job(0, 0, rows)
		return
	}
	if bands > c.Size() {
		bands -= bands % c.Size()
	}
	c.job, c.rows, c.bands = job, rows, bands
	c.undone.Store(int64(bands))
	workers := min(c.Size(), bands)
	for w := range workers {
		c.shares[w].span.Store(uint64(w*bands/workers) | uint64((w+1)*bands/workers)<<32)
	}
	for _, wake := range c.wake[:workers-1] {
		select {
		case wake <- struct{}{}:
		default:
		}
	}
	c.work(0)
	for i := 1; c.undone.Load() > 0; i++ {
		if i%looks == 0 {
			runtime.Gosched()
		}
	}
}

func (c *Crew) work(worker int) {
	for i := range c.shares {
		s := &c.shares[(worker+i)%len(c.shares)]
		for band, ok := s.take(i == 0); ok; band, ok = s.take(i == 0) {
			c.job(worker, band*c.rows/c.bands, (band+1)*c.rows/c.bands)
			c.undone.Add(-1)
		}
	}
}

func (c *Crew) serve(worker int, wake <-chan struct{}) {
	own := &c.shares[worker].span
	for range wake {
		for idle := 1; idle < looks*patience; idle++ {
			if span := own.Load(); uint32(span) != uint32(span>>32) {
				c.work(worker)
				idle = 0
			} else if idle%looks == 0 {
				runtime.Gosched()
			}
		}
	}
}
