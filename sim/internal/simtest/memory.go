package simtest

import (
	"runtime"
	"testing"

	"throng/sim"
	"throng/sim/live"
)

// Heap is the bytes in use by the whole process, so a test that reads it cannot be parallel.
func Heap() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// BytesPerCell is what a run holds once it has stepped, with the window's three frames.
func BytesPerCell(t testing.TB, s *sim.Scenario) float64 {
	before := Heap()
	run := Start(t, s, live.Options{})
	frames := []*sim.Frame{At(t, run, 1e-4), run.Frame(), run.Frame()}
	defer runtime.KeepAlive(frames)
	return (Heap() - before) / float64(frames[0].Grid.Len())
}
