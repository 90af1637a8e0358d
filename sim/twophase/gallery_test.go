package twophase_test

import (
	"fmt"
	"math"
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

func TestCounterflowJamsIntoBands(t *testing.T) {
	open := simtest.Gallery(t, "counterflow")
	open.Domain.Edges = [4]sim.Edge{sim.EdgeOpen, sim.EdgeOpen, sim.EdgeOpen, sim.EdgeOpen}
	for name, s := range map[string]*sim.Scenario{
		"256": simtest.Gallery(t, "counterflow"), "512": simtest.Gallery(t, "counterflow", "domain.cell=0.00390625"), "open": open,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f, got := finish(t, s)
			simtest.Within(t, "deviation", got.deviation, 0.27, 0.35)
			simtest.Within(t, "across", got.across, 0, 0.35)
			simtest.Within(t, "mean speed", simtest.Latest(t, f, "mean_speed"), 0, 0.1)
			simtest.Within(t, "elliptic share", f.Phase.Share, 0, 0.2)
		})
	}
}

func TestCounterflowOutsideTheRegionStaysCalm(t *testing.T) {
	f, got := finish(t, from(simtest.Gallery(t, "counterflow"), 0.15, 0.15))
	simtest.Within(t, "deviation", got.deviation, 0, 0.002)
	simtest.Within(t, "elliptic share", f.Phase.Share, 0, 0)
}

func TestCrossingFormsDiagonalStripes(t *testing.T) {
	s := simtest.Gallery(t, "crossing")
	simtest.Within(t, "seconds in the window", s.Until/s.Pace, 0, 5)
	_, got := finish(t, s)
	simtest.Within(t, "deviation", got.deviation, 0.25, 0.5)
	simtest.Within(t, "diagonal", got.diagonal, -1, -0.85)
}

func TestCrossingWithOtherVelocityFunctions(t *testing.T) {
	for _, c := range []struct {
		speed  string
		lo, hi float64
	}{{"1-u-v-u*v", 0.15, 0.5}, {"(1-u)*(1-v)*(1-u-v)", 0.09, 0.17}, {"1-max(u,v)", 0, 0.005}} {
		t.Run(c.speed, func(t *testing.T) {
			t.Parallel()
			_, got := finish(t, simtest.Gallery(t, "crossing", "speed="+c.speed))
			simtest.Within(t, "deviation", got.deviation, c.lo, c.hi)
		})
	}
}

func TestCrossDiffusionSharpensThePattern(t *testing.T) {
	simtest.Long(t)
	t.Parallel()
	last := 0.0
	ratios := []float64{0, 2.5, 10}
	if simtest.Thorough() {
		ratios = []float64{0, 1, 2.5, 5, 10}
	}
	for _, ratio := range ratios {
		_, got := finish(t, simtest.Gallery(t, "cross-diffusion", fmt.Sprint("delta=", 0.01*ratio)))
		simtest.Within(t, fmt.Sprint("deviation at δ/ε = ", ratio), got.deviation, last+0.001, 0.5)
		last = got.deviation
	}
	simtest.Within(t, "last deviation", last, 0.4, 0.5)
}

func TestLanesForm(t *testing.T) {
	for _, seed := range []int{1, 3, 4, 5, 6, 8} {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			if seed != 1 {
				simtest.Thoroughly(t)
			}
			t.Parallel()
			f, got := finish(t, simtest.Gallery(t, "lanes", fmt.Sprint("seed=", seed)))
			simtest.Within(t, "across", got.across, 0.9, 1)
			simtest.Within(t, "lanes", got.lanes, 4, 14)
			simtest.Within(t, "segregation", simtest.Latest(t, f, "segregation"), 0.85, 1)
		})
	}
}

// Not every seed ends in clean lanes: see docs/twophase.md.
func TestLanesThatMeetHeadOnClog(t *testing.T) {
	simtest.Long(t)
	for _, seed := range []int{2, 7} {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			if seed != 2 {
				simtest.Thoroughly(t)
			}
			t.Parallel()
			f, got := finish(t, simtest.Gallery(t, "lanes", fmt.Sprint("seed=", seed)))
			simtest.Within(t, "fullest", got.fullest, 0.95, 1.00001)
			simtest.Within(t, "segregation", simtest.Latest(t, f, "segregation"), 0.85, 1)
		})
	}
}

func TestLanesAgainstLinearTheory(t *testing.T) {
	t.Parallel()
	const epsilon, delta, sight = 0.01, 0.03, 0.08
	// Waves across the flow are not carried along, and grow at k²(δK − ε).
	growth := func(k float64) float64 { return k * k * (delta*math.Exp(-sight*sight*k*k/2) - epsilon) }
	fastest := 0.0
	for k := 0.0; k < 50; k += 0.01 {
		if growth(k) > growth(fastest) {
			fastest = k
		}
	}
	predicted := 2 * fastest / math.Pi
	simtest.Within(t, "lanes in theory", predicted, 7.65, 7.75)
	_, got := finish(t, from(simtest.Gallery(t, "lanes", "delta=0.03", "sight=0.08"), 0.2, 0.2))
	simtest.Within(t, "lanes", got.lanes, 6, 8)
	simtest.Within(t, "across", got.across, 0.9, 1)
	_, got = finish(t, from(simtest.Gallery(t, "lanes", "delta=0.01", "sight=0.08"), 0.2, 0.2))
	simtest.Within(t, "deviation at δ = ε", got.deviation, 0, 0.002)
}

func TestExitTargetsLockUnlessDiffusionIsStrong(t *testing.T) {
	t.Parallel()
	density := func(f *sim.Frame, x, y float64) float64 {
		cell, _ := f.Grid.Locate(sim.Point{X: x, Y: y})
		return float64(f.Groups[0][cell] + f.Groups[1][cell])
	}
	s := simtest.Gallery(t, "exit-targets")
	run := simtest.Start(t, s, live.Options{Threads: 1})
	locked, _ := examine(t, simtest.At(t, run, s.Until))
	simtest.Within(t, "density where the streams meet", density(locked, -0.15, 0), 0.95, 1.00001)
	grown, _ := examine(t, simtest.At(t, run, 2*s.Until))
	simtest.Within(t, "growth of the jam", grown.People.Present/locked.People.Present, 1.3, 3)

	flowing, _ := finish(t, simtest.Gallery(t, "exit-targets", "epsilon=0.01"))
	simtest.Within(t, "density in the middle at ε = 0.01", density(flowing, 0, 0), 0, 0.8)
	simtest.Within(t, "density before an exit at ε = 0.01", density(flowing, 0.88, 0.85), 0.7, 1)
	simtest.Within(t, "share that got out at ε = 0.01", flowing.People.Left/flowing.People.Entered, 0.4, 1)
}

func TestAgincourtLocksAlongOneFront(t *testing.T) {
	_, got := finish(t, simtest.Gallery(t, "agincourt"))
	simtest.Within(t, "across", got.across, 0.85, 1)
	simtest.Within(t, "fullest", got.fullest, 0.99, 1.00001)
}

func TestLongChannelFormsLanesOrAPlug(t *testing.T) {
	t.Parallel()
	f, got := finish(t, simtest.Gallery(t, "long-channel"))
	simtest.Within(t, "across", got.across, 0, 0.25)
	simtest.Within(t, "segregation", simtest.Latest(t, f, "segregation"), 0.7, 1)
	middle := func(f *sim.Frame) (fullest float64) {
		for cell, u := range f.Groups[0] {
			if math.Abs(f.Grid.Centre(cell).X) < 3 {
				fullest = max(fullest, float64(u+f.Groups[1][cell]))
			}
		}
		return fullest
	}
	simtest.Within(t, "fullest in the middle", middle(f), 0, 0.8)

	f, _ = finish(t, simtest.Gallery(t, "long-channel", "delta=0"))
	simtest.Within(t, "segregation without δ", simtest.Latest(t, f, "segregation"), 0, 0.2)

	for name, c := range map[string]struct {
		delta, east, west sim.Value
		noise, lo, hi     float64
	}{
		"δ = 0 and flow 0.4":   {"0", "0.4*(1+0.1*cos(4*pi*y))", "0.4*(1-0.1*cos(4*pi*y))", 0, 0.95, 1.00001},
		"noise for the cosine": {"0.0125", "0.24", "0.24", 0.001, 0.95, 1.00001},
		"perfectly even doors": {"0.0125", "0.24", "0.24", 0, 0, 0.5}, // nothing breaks the symmetry
	} {
		s := simtest.Gallery(t, "long-channel", "delta="+string(c.delta))
		east, west := s.Edits[0].Paint, s.Edits[1].Paint
		east.Flow, west.Flow, east.Noise, west.Noise = c.east, c.west, c.noise, c.noise
		f, _ = finish(t, s)
		simtest.Within(t, "fullest in the middle with "+name, middle(f), c.lo, c.hi)
	}
}
