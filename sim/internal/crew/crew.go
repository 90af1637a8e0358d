// Package crew spreads bands of rows over the processor's cores without allocating.
package crew

import (
	"runtime"
	"sync/atomic"
)

// Job works on rows from…to−1. Its result must not depend on how the rows are banded.
type Job func(worker, from, to int)

// Crew is a set of workers, of which the caller is number 0. Whoever is free takes the next band,
// so a core that is busy drawing the window holds nobody up.
type Crew struct {
	wake []chan struct{}

	job          Job
	rows, bands  int
	open, undone atomic.Int64
}

const (
	bandCells = 6000 // fewer are done sooner than handed over
	bandRows  = 12   // a band recomputes the rows beside it
	patience  = 400  // yields that a worker waits for the next job, which usually follows at once
)

// New starts a crew of at most size workers, or with size 0 one for each core.
func New(size int) *Crew {
	if size <= 0 {
		size = runtime.GOMAXPROCS(0)
	}
	c := &Crew{}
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
	c.open.Store(int64(bands))
	for _, wake := range c.wake[:min(len(c.wake), bands-1)] {
		select {
		case wake <- struct{}{}:
		default:
		}
	}
	c.work(0)
	for c.undone.Load() > 0 {
		runtime.Gosched()
	}
}

func (c *Crew) work(worker int) {
	for {
		band := int(c.open.Add(-1))
		if band < 0 {
			return
		}
		c.job(worker, band*c.rows/c.bands, (band+1)*c.rows/c.bands)
		c.undone.Add(-1)
	}
}

func (c *Crew) serve(worker int, wake <-chan struct{}) {
	for range wake {
		for idle := 0; idle < patience; idle++ {
			if c.open.Load() > 0 {
				c.work(worker)
				idle = 0
			}
			runtime.Gosched()
		}
	}
}
