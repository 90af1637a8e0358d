package mixture_test

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"testing"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

func curve(f *sim.Frame, key string) []float64 {
	return f.Series.Curves[slices.IndexFunc(f.Series.Curves, func(c sim.Curve) bool { return c.Key == key })].Values
}

// arrival is when 90% of every group had arrived.
func arrival(f *sim.Frame) (latest float64) {
	for _, group := range f.Current.Groups {
		i := slices.IndexFunc(curve(f, "arrived_"+group.Name), func(share float64) bool { return share >= 0.9 })
		if i < 0 {
			return math.Inf(1)
		}
		latest = max(latest, f.Series.Times[i])
	}
	return latest
}

// lanes counts the runs of one group or the other along the middle of the hall.
func lanes(f *sim.Frame) (count float64) {
	side := float32(0)
	for row := range f.Grid.Rows {
		var lead float32
		for col := f.Grid.Cols/2 - 2; col < f.Grid.Cols/2+2; col++ {
			lead += (f.Groups[0][row*f.Grid.Cols+col] - f.Groups[1][row*f.Grid.Cols+col]) / 4
		}
		if lead*lead > 0.01 && lead*side <= 0 {
			count, side = count+1, lead
		}
	}
	return count
}

func TestCrossings(t *testing.T) {
	for name, by := range map[string]float64{"head-on": 45, "right-angle": 30} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			run := simtest.Start(t, simtest.Gallery(t, name), live.Options{Threads: 1})
			start, most := run.Frame(), 0.0
			for time := 6.0; time <= 20; time++ {
				most = max(most, lanes(simtest.At(t, run, time)))
			}
			f := simtest.At(t, run, 90)
			if simtest.Within(t, "90% arrived by", arrival(f), 5, by); name == "head-on" {
				simtest.Within(t, "lanes", most, 4, 30)
			}
			for g, group := range f.Current.Groups {
				count := func(f *sim.Frame, inside func(sim.Point) bool) float64 {
					return simtest.People(&sim.Frame{Grid: f.Grid, Groups: f.Groups[g : g+1]}, inside)
				}
				all := func(sim.Point) bool { return true }
				home := count(f, func(p sim.Point) bool {
					return map[string]bool{"east": p.X > 12, "west": p.X < 4, "north": p.Y > 12}[group.Name]
				})
				simtest.Within(t, group.Name+" at its wall", home/count(f, all), 0.98, 1)
				simtest.Within(t, "as the series has it", simtest.Latest(t, f, "arrived_"+group.Name)*count(f, all)/home, 0.9999, 1.0001)
				simtest.Within(t, "its change in number", math.Abs(count(f, all)/count(start, all)-1), 0, 1e-6)
			}
			simtest.Within(t, "peak of mixing", slices.Max(curve(f, "mixing")), 0.5, 1)
			simtest.Within(t, "mixing at the end", simtest.Latest(t, f, "mixing"), 0, 0.03)
			simtest.Within(t, "overfilling", run.Summary().MaxDensity-1, -0.01, 0.002)
		})
	}
}

func TestDriftAndSwapLetGroupsPassThrough(t *testing.T) {
	t.Parallel()
	through := func(overrides ...string) float64 {
		s := simtest.Gallery(t, "right-angle", overrides...)
		s.Until = 13
		f, moment, total := simtest.Finish(t, s), 0.0, 0.0
		for cell, a := range f.Groups[0] {
			p := f.Grid.Centre(cell)
			moment, total = moment+float64(a)*(p.X-p.Y), total+float64(a)
		}
		return moment / total
	}
	simtest.Within(t, "metres past the diagonal at 13 s", through(), -2, 0.5)
	simtest.Within(t, "with C₃ = S = 0.6", through("drift=0.6", "swap=0.6"), 2, 8)
}

func TestThePublishedClosuresDeadlock(t *testing.T) {
	t.Parallel()
	f := simtest.Finish(t, simtest.Gallery(t, "head-on", "closures=published"))
	simtest.Within(t, "arrived after 90 s", simtest.Latest(t, f, "arrived_east"), 0, 0.05)
}

func TestEveryGroupGetsThrough(t *testing.T) {
	for name, least := range map[string]float64{"four-way": 0.98, "foyer": 0.4} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := simtest.Finish(t, simtest.Gallery(t, name))
			for _, group := range f.Current.Groups {
				simtest.Within(t, group.Name+" arrived", simtest.Latest(t, f, "arrived_"+group.Name), least, 1)
			}
			if simtest.Within(t, "imbalance", simtest.Imbalance(f.People), 0, 1e-5); bounded(f) != nil {
				t.Error(bounded(f))
			}
			if cell, _ := f.Grid.Locate(sim.Point{X: 22.5, Y: 12}); name == "foyer" {
				simtest.Within(t, "pressure in the queue", float64(f.Fields[0][cell]), 1, 100)
			}
		})
	}
}

func TestALoneCrowdSettlesAtItsSpeed(t *testing.T) {
	s := simtest.Parse(t, `model = "mixture"
		domain = { x = [0, 8], y = [0, 4], cell = 0.25, edges = "periodic" }
		group = [{ name = "a", heading = [1, 0] }, { name = "b", free_speed = 3 }]
		paint = [{ kind = "crowd", group = "a", density = 0.3 }, { kind = "line", name = "l", points = [[4, 0], [4, 4]] }]
		change = [{ at = 30, group = "a", free_speed = 0.8 }, { at = 60, group = "a", free_speed = "" }]`)
	s, err := scenarios.Read("saved", bytes.NewReader(scenarios.Marshal(s)))
	if err != nil || s.Groups[1].Value("free_speed") != "3" {
		t.Fatal(err, s)
	}
	run := simtest.Start(t, s, live.Options{})
	simtest.Within(t, "share of its speed after τ/α", float64(simtest.At(t, run, 0.5/0.3).Fields[1][0])/(1.3*0.91), 0.62, 0.645)
	for i, free := range []float64{1.3, 0.8, 1.3} {
		before := simtest.At(t, run, 30*float64(i)+25).Counts[0].Count
		speed, want := (simtest.At(t, run, 30*float64(i)+30).Counts[0].Count-before)/(5*4*0.3), free*(1-0.3*0.3)+0.3
		simtest.Within(t, fmt.Sprint("speed at V = ", free), speed, want-1e-3, want+1e-3)
	}
}

func TestAPackedCrowdAtAWallIsHydrostatic(t *testing.T) {
	f := simtest.Finish(t, simtest.Parse(t, `model = "mixture"
		until = 10
		domain = { x = [0, 64], y = [0, 8], cell = 0.25 }
		group = [{ heading = [1, 0] }]
		paint = [{ kind = "crowd", density = 1, rect = [14, 0, 64, 8] }]`))
	// Each metre of it pushes with V(1 − c)/τ.
	simtest.Within(t, "pressure at the wall over the exact", float64(slices.Max(f.Fields[0]))/(50*1.3*0.7/0.5), 0.98, 1.02)
	simtest.Within(t, "its speed", float64(slices.Max(f.Fields[1])), 0, 0.03)
}
