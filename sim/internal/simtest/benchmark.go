package simtest

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"throng/sim"
	"throng/sim/internal/engine"
)

// Benchmark reports the cost of a scenario's steps for each cell, and its ratio to the C baseline.
// It starts the scenario again whenever it reaches its end.
func Benchmark(b *testing.B, s *sim.Scenario, kernel string, threads int) {
	run, err := engine.Start(s, kernel, threads)
	if err != nil {
		b.Fatal(err)
	}
	defer run.Close()
	start := run.Snapshot()
	b.ReportAllocs()
	for b.Loop() {
		if run.Time() >= s.Until {
			b.StopTimer()
			run.Restore(start)
			b.StartTimer()
		}
		if err := run.Step(math.Inf(1)); err != nil {
			b.Fatal(err)
		}
	}
	cost := float64(b.Elapsed().Nanoseconds()) / float64(b.N) / float64(s.Domain.Grid().Len())
	b.ReportMetric(cost, "ns/cell-step")
	if yardstick, ok := baseline(b); ok {
		b.ReportMetric(cost/yardstick, "×baseline")
	}
}

// baseline builds and times the C yardstick, which is kept beside the repository.
func baseline(b *testing.B) (nanoseconds float64, ok bool) {
	_, here, _, _ := runtime.Caller(0)
	source := filepath.Join(filepath.Dir(here), "../../../../shared/baseline/twophase.c")
	if _, err := os.Stat(source); err != nil {
		b.Log("no ratio: ../shared/baseline/twophase.c is absent")
		return 0, false
	}
	program := filepath.Join(b.TempDir(), "baseline")
	if out, err := exec.Command("gcc", "-O3", "-march=haswell", "-ffast-math", source, "-o", program).CombinedOutput(); err != nil {
		b.Logf("no ratio: gcc: %v %s", err, out)
		return 0, false
	}
	out, err := exec.Command(program, "512", "600").Output()
	if err != nil {
		b.Fatal(err)
	}
	_, timing, _ := strings.Cut(string(out), "\n")
	if _, err := fmt.Sscan(timing, &nanoseconds); err != nil {
		b.Fatal(err)
	}
	return nanoseconds, true
}
