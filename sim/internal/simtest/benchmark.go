package simtest

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/live"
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
	yardstick := buildBaseline(b)
	b.ReportAllocs()
	for b.Loop() {
		if ended := run.Time() >= s.Until; ended || yardstick.due(b) {
			b.StopTimer()
			if yardstick.sample(b); ended {
				run.Restore(start)
			}
			b.StartTimer()
		}
		if err := run.Step(math.Inf(1)); err != nil {
			b.Fatal(err)
		}
	}
	cost := float64(b.Elapsed().Nanoseconds()) / float64(b.N) / float64(s.Domain.Grid().Len())
	b.ReportMetric(cost, "ns/cell-step")
	if yardstick.samples > 0 {
		b.ReportMetric(cost/yardstick.sum*float64(yardstick.samples), "×baseline")
	}
}

// baseline is the C yardstick, which is kept beside the repository. It takes turns with the steps
// being timed, so that both meet the same load on the machine.
type baseline struct {
	program string
	sum     float64 // of nanoseconds for each cell and step
	samples int
}

func buildBaseline(b *testing.B) *baseline {
	_, here, _, _ := runtime.Caller(0)
	source, program := filepath.Join(filepath.Dir(here), "../../../../shared/baseline/twophase.c"), filepath.Join(b.TempDir(), "baseline")
	if out, err := exec.Command("gcc", "-O3", "-march=haswell", "-ffast-math", source, "-o", program).CombinedOutput(); err != nil {
		b.Logf("no ratio: it needs gcc and ../shared/baseline/twophase.c: %v %s", err, out)
		return &baseline{}
	}
	return &baseline{program: program}
}

func (y *baseline) due(b *testing.B) bool {
	return y.program != "" && b.Elapsed() >= time.Duration(y.samples)*250*time.Millisecond
}

func (y *baseline) sample(b *testing.B) {
	if y.program == "" {
		return
	}
	out, err := exec.Command(y.program, "512", "150").Output()
	if err != nil {
		b.Fatal(err)
	}
	var nanoseconds float64
	_, timing, _ := strings.Cut(string(out), "\n")
	if _, err := fmt.Sscan(timing, &nanoseconds); err != nil {
		b.Fatal(err)
	}
	y.sum, y.samples = y.sum+nanoseconds, y.samples+1
}

// Pace plays a scenario to its end as fast as it goes, taking 60 frames a second as the window does.
func Pace(b *testing.B, s *sim.Scenario) {
	for b.Loop() {
		session, err := live.Open(s, live.Options{})
		if err != nil {
			b.Fatal(err)
		}
		session.SetSpeed(1e6)
		for f, status := session.Latest(); f.Time < s.Until && status.Err == nil; f, status = session.Latest() {
			time.Sleep(time.Second / 60)
		}
		session.Close()
	}
	b.ReportMetric(float64(b.N)*s.Until/b.Elapsed().Seconds(), "×real-time")
}
