package walkers_test

import (
	"flag"
	"math"
	"slices"
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

var watched = flag.Float64("watch", 2, "how many times its length each gallery scenario is run for")

// watch runs a gallery scenario far past its end, and checks all the way that it
// is worth watching: people are there and walk, the picture changes, and nothing warns.
func watch(t *testing.T, name string) *sim.Frame {
	t.Helper()
	t.Parallel()
	const looks = 6
	s := simtest.Gallery(t, name)
	run := simtest.Start(t, s, live.Options{Threads: 1})
	for look := 1.0; look <= looks; look++ {
		before, until := &sim.Frame{}, *watched*s.Until*look/looks
		for _, group := range simtest.At(t, run, until-5).Groups {
			before.Groups = append(before.Groups, slices.Clone(group))
		}
		f := simtest.At(t, run, until)
		if change := simtest.Distance(f, before); f.People.Present < 15 || meanSpeed(f) < 0.3 || change < 0.1 || f.Warnings != nil {
			t.Fatalf("at t = %.0f: %.0f people at %.2f m/s, changed by %.2f in 5 s, with %q", f.Time, f.People.Present, meanSpeed(f), change, f.Warnings)
		}
	}
	return run.Frame()
}

func meanSpeed(f *sim.Frame) float64 {
	var people, walked float64
	for i, count := range f.Speeds.People {
		people, walked = people+count, walked+count*f.Speeds.Walked[i]
	}
	return walked / people
}

// spanOf is the lowest and the highest value of a curve over the second half of a run.
func spanOf(t *testing.T, f *sim.Frame, key string) (low, high float64) {
	from, _ := slices.BinarySearch(f.Series.Times, f.Time/2)
	values := simtest.Curve(t, f, key)[from:]
	return slices.Min(values), slices.Max(values)
}

func galleryAt(t *testing.T, name string, until float64, overrides ...string) *sim.Frame {
	return simtest.At(t, simtest.Start(t, simtest.Gallery(t, name, overrides...), live.Options{Threads: 1}), until)
}

// apart is 0 where the first two groups are evenly mixed, and 1 where no cell holds both.
func apart(f *sim.Frame) float64 {
	var difference, sum float64
	for cell, first := range f.Groups[0] {
		difference, sum = difference+math.Abs(float64(first-f.Groups[1][cell])), sum+float64(first+f.Groups[1][cell])
	}
	return difference / sum
}

func TestTheCorridorHasLanesWhilePeopleDodge(t *testing.T) {
	f := watch(t, "corridor")
	fewest, _ := spanOf(t, f, "lanes")
	simtest.Within(t, "the fewest lanes", fewest, 2, 12)
	simtest.Within(t, "how far the groups are apart", apart(f), 0.75, 1)
	simtest.Within(t, "the speed, which real people had at 1.2 to 1.4", f.Areas[0].Speed, 1, 1.5)
	simtest.Within(t, "the flow west", f.Counts[0].Backward.Flow, 4, 6)
	simtest.Within(t, "the flow east", f.Counts[0].Forward.Flow, 4, 6)
	simtest.Within(t, "lanes from keeping right alone", simtest.Latest(t, galleryAt(t, "corridor", 20, "dodge=0"), "lanes"), 0, 2)
}

// Their angles are checked with the spectrum, in render/internal/waves.
func TestTheCrossingKeepsItsStripesAndItsSpeed(t *testing.T) {
	f := watch(t, "any-angle")
	fewest, _ := spanOf(t, f, "lanes")
	simtest.Within(t, "the fewest stripes", fewest, 4, 30)
	simtest.Within(t, "the speed", meanSpeed(f), 0.9, 1.5)
}

func TestNobodyStopsInTheJunction(t *testing.T) {
	f := watch(t, "junction")
	slowest, _ := spanOf(t, f, "speed_middle")
	simtest.Within(t, "the lowest speed in the middle", slowest, 0.7, 1.5)
	_, most := spanOf(t, f, "lanes")
	simtest.Within(t, "the most lanes", most, 3, 12)
	for _, group := range f.Current.Groups {
		_, held := spanOf(t, f, "present_"+group.Name)
		simtest.Within(t, "the most of "+group.Name+" on the floor", held, 20, 90)
	}
}

func TestEachTrainClearsTheGatesBeforeTheNext(t *testing.T) {
	f := watch(t, "station")
	lull, surge := spanOf(t, f, "density_queue")
	simtest.Within(t, "the queue in a surge", surge, max(1, 2*lull), 5)
	for _, name := range []string{"north", "south"} {
		fewest, most := spanOf(t, f, "present_"+name)
		simtest.Within(t, name+": the most on the floor", most, 100, 160)
		simtest.Within(t, name+": the fewest", fewest, 0, 30)
	}
	simtest.Within(t, "the flow of those who depart", f.Counts[0].Backward.Flow, 1.3, 1.9)
}

func TestBothCrowdsGetThroughTheDoor(t *testing.T) {
	f := watch(t, "two-way-door")
	simtest.Within(t, "the flow in", f.Counts[0].Forward.Flow, 1.5, 2.1)
	simtest.Within(t, "the flow out", f.Counts[0].Backward.Flow, 1.5, 2.1)
	lull, rush := spanOf(t, f, "max_density")
	simtest.Within(t, "the density in a rush", rush, 2.8, 6.5)
	simtest.Within(t, "the density in a lull", lull, 0, 2.2)
}

func TestQueuesSendPeopleToTheFarExit(t *testing.T) {
	farShare := func(f *sim.Frame) float64 { return f.Counts[2].Count / f.People.Left }
	f, shortest := watch(t, "three-exits"), galleryAt(t, "three-exits", 75, "route_weight=0")
	simtest.Within(t, "the far exit's share", farShare(f), 0.1, 0.6)
	simtest.Within(t, "the same by the shortest way", farShare(shortest), 0, 0.01)
	_, most := spanOf(t, f, "present")
	simtest.Within(t, "who then wait, over the most otherwise", shortest.People.Present/most, 1.1, 10)
}
