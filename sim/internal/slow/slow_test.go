package slow_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

// model is what theory says of one with its defaults.
type model struct {
	name     string
	settings []string
	free     float64 // a lone walker's speed
	capacity float64 // the most that a long corridor carries, for each unit of its width
	thin     float64 // a density at which people walk freely
	dense    float64 // and one at which they queue
	slack    float64 // by how much it may exceed theory
}

func eachModel(t *testing.T, test func(*testing.T, model)) {
	for _, m := range []model{
		{"walkers", nil, 1.45, 1.605, 0.02, 3, 0.05},
		{"pressure", nil, 1.034, 1.619, 0.1, 3, 0.01},
		{"lagrangian", []string{"beta=0", "domain.cell=1"}, 1.3, 1.755, 0.1, 3, 0.1}, // a zone is up to a cell longer
		{"mixture", nil, 1.6, 1.124, 0.01, 0.9, 0.04},
		{"twophase", nil, 1, 0.25, 0.002, 0.7, 0.01},
		{"twophase", []string{"adaptive=true"}, 1, 0.25, 0.002, 0.7, 0.01},
	} {
		t.Run(fmt.Sprint(m.name, m.settings), func(t *testing.T) {
			t.Parallel()
			test(t, m)
		})
	}
}

func (m model) start(t *testing.T, format string, args ...any) *live.Run {
	text := fmt.Sprintf("model = %q\n", m.name) + fmt.Sprintf(format, args...)
	return simtest.Start(t, simtest.Parse(t, text, m.settings...), live.Options{Threads: 1})
}

// In a steady stream, those who are present are the flow times the time that each takes.
func TestCrossingTakesTheLengthOverTheLevelTimesTheSpeed(t *testing.T) {
	eachModel(t, func(t *testing.T, m model) {
		flow := m.thin * m.free
		travelTime := func(level float64) float64 {
			run := m.start(t, `domain = { x = [0, 16], y = [0, 1], cell = 0.25 }
group = [{ heading = [1, 0] }]
paint = [
  { kind = "inlet", edge = "left", flow = %g }, { kind = "exit", edge = "right" },
  { kind = "slow", rect = [4, 0, 12, 1], level = %g },
]`, flow, level)
			return simtest.At(t, run, 100).People.Present / flow
		}
		exact := 8/(0.4*m.free) - 8/m.free
		simtest.Within(t, "delay over the exact one", (travelTime(0.4)-travelTime(1))/exact, 0.99, 1+m.slack)
	})
}

func TestAQueuePassesAtTheLevelTimesTheCapacity(t *testing.T) {
	eachModel(t, func(t *testing.T, m model) {
		run := m.start(t, `domain = { x = [0, 32], y = [0, 1], cell = 0.25 }
group = [{ heading = [1, 0] }]
paint = [
  { kind = "crowd", rect = [0, 0, 16, 1], density = %g }, { kind = "inlet", edge = "left", density = %[1]g },
  { kind = "exit", edge = "right" }, { kind = "slow", rect = [16, 0, 28, 1], level = 0.25 },
  { kind = "line", name = "zone", points = [[18, 0], [18, 1]] },
]`, m.dense)
		before := simtest.Latest(t, simtest.At(t, run, 80), "line_zone")
		f := simtest.At(t, run, 120)
		flow := (simtest.Latest(t, f, "line_zone") - before) / 40
		simtest.Within(t, "flow over level × capacity", flow/(0.25*m.capacity), 0.97, 1+m.slack)
		simtest.Within(t, "imbalance", simtest.Imbalance(f.People), 0, 1e-5)
		if queue := simtest.People(f, func(p sim.Point) bool { return p.X < 16 }) / 16; queue < m.dense*0.98 {
			t.Errorf("the density before the zone is %g: there is no queue", queue)
		}
	})
}

// In these two models a queue has a pressure of its own.
func TestAQueueDoesNotPushThroughAZoneOneCellThick(t *testing.T) {
	for _, m := range []model{{name: "pressure", capacity: 1.619, dense: 3}, {name: "mixture", capacity: 1.124, dense: 0.9}} {
		run := m.start(t, `domain = { x = [0, 12], y = [0, 1], cell = 0.25 }
group = [{ heading = [1, 0] }]
paint = [
  { kind = "crowd", rect = [0, 0, 10, 1], density = %g }, { kind = "exit", edge = "right" },
  { kind = "slow", rect = [10, 0, 10.25, 1], level = 0.1 },
]`, m.dense)
		before := simtest.At(t, run, 10).People.Left
		f := simtest.At(t, run, 20)
		simtest.Within(t, m.name+"'s flow over level × capacity", (f.People.Left-before)/10/(0.1*m.capacity), 0.8, 1.05)
	}
}

func TestRoutesGoRoundAZoneOnlyIfThatIsQuicker(t *testing.T) {
	eachModel(t, func(t *testing.T, m model) {
		through := func(level float64) float64 {
			run := m.start(t, `domain = { x = [0, 16], y = [0, 16], cell = 0.5 }
paint = [
  { kind = "crowd", rect = [1, 7, 3, 9], density = %g }, { kind = "exit", edge = "right", span = [7, 9] },
  { kind = "slow", rect = [7, 3, 11, 13], level = %g }, { kind = "line", name = "zone", points = [[9, 4], [9, 12]] },
]`, 5*m.thin, level)
			f := simtest.Drain(t, run, 70)
			simtest.Within(t, "share that left", f.People.Left/f.People.Initial, 0.95, 1.001)
			return math.Abs(simtest.Latest(t, f, "line_zone")) / f.People.Initial
		}
		simtest.Within(t, "share through a mild zone", through(0.9), 0.75, 1.001)
		simtest.Within(t, "share through a strong one", through(0.1), 0, 0.1)
	})
}

// Fermat's least time is Snell's law: the sines of the angles to the border's normal are as the speeds.
func TestARouteRefracts(t *testing.T) {
	run := model{name: "walkers", settings: []string{"route_weight=0", "beta=0"}}.start(t, `domain = { x = [0, 20], y = [0, 20], cell = 0.1 }
paint = [{ kind = "exit", circle = [19, 19, 0.2] }, { kind = "slow", rect = [0, 0, 10, 20], level = 0.5 }]`)
	f := run.Frame()
	cost := f.Fields[slices.IndexFunc(f.Current.Model.Spec().Fields, func(q sim.Quantity) bool { return q.Kind == sim.PotentialField })]
	sine := func(x, y float64) float64 {
		cell, _ := f.Grid.Locate(sim.Point{X: x, Y: y})
		dx, dy := float64(cost[cell-1]-cost[cell+1]), float64(cost[cell-f.Grid.Cols]-cost[cell+f.Grid.Cols])
		return dy / math.Hypot(dx, dy)
	}
	simtest.Within(t, "sine outside, over the exact one", sine(10.25, 10.25)/math.Sqrt(0.5), 0.99, 1.01)
	simtest.Within(t, "ratio of the sines", sine(9.75, 10.05)/sine(10.25, 10.25), 0.49, 0.51)
}

// With no exit, nothing but the pace tells a slow crowd from a locked one.
func TestACrowdThatCrawlsThroughAZoneIsNotLocked(t *testing.T) {
	eachModel(t, func(t *testing.T, m model) {
		for _, length := range []float64{16, 2} {
			run := m.start(t, `domain = { x = [0, 16], y = [0, 1], cell = 0.25, edges = { left = "periodic", right = "periodic" } }
group = [{ heading = [1, 0] }]
paint = [{ kind = "crowd", density = %g }, { kind = "slow", rect = [0, 0, %g, 1], level = 0.05 }]`, 0.75*m.dense, length)
			if warnings := simtest.At(t, run, 50).Warnings; strings.Contains(strings.Join(warnings, " "), "locked") {
				t.Errorf("a zone of length %g: %q", length, warnings)
			}
		}
	})
}

func TestTheAdaptiveGridFollowsTheFullOneThroughAZone(t *testing.T) {
	const text = `domain = { x = [0, 4], y = [0, 1], cell = 0.0078125 }
group = [{ heading = [1, 0] }]
paint = [{ kind = "crowd", density = "0.3*exp(-20*(x-0.5)^2)" }, { kind = "slow", circle = [0.8, 0.5, 0.2], level = %g }]`
	run := func(level float64, settings ...string) *sim.Frame {
		return simtest.At(t, model{name: "twophase", settings: settings}.start(t, text, level), 0.4)
	}
	full, adaptive := run(0.3), run(0.3, "adaptive=true")
	simtest.Within(t, "the zone's effect", simtest.Distance(run(1), full), 0.1, 1)
	simtest.Within(t, "the tree's", simtest.Distance(adaptive, full), 0, 0.005)
	simtest.Within(t, "compression", adaptive.Tree.Compression, 2, 100)
	simtest.Within(t, "imbalance", simtest.Imbalance(adaptive.People), 0, 1e-5)
}
