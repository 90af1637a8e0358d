package walkers_test

import (
	"fmt"
	"slices"
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/walkers"
)

// doorFlow is that of 50 people who leave a room.
func doorFlow(t *testing.T, room simtest.Room, cell float64, settings ...sim.Setting) float64 {
	room.Model = "walkers"
	s := room.Scenario(t)
	s.Domain.Cell, s.Params = cell, settings
	f := simtest.Finish(t, s)
	simtest.Within(t, "share that left", f.People.Left/f.People.Initial, 0.99, 1.0001)
	return outflow(f)
}

// outflow is 80% of those who left, over the time from 10% to 90% of them.
func outflow(f *sim.Frame) float64 {
	left := f.Series.Curves[slices.IndexFunc(f.Series.Curves, func(c sim.Curve) bool { return c.Key == "left" })].Values
	when := func(share float64) float64 {
		return f.Series.Times[slices.IndexFunc(left, func(people float64) bool { return people >= share*f.People.Left })]
	}
	return 0.8 * f.People.Left / (when(0.9) - when(0.1))
}

// Four studies found 1.83 to 2.65 people a second at doors of 1 m.
func TestADoorPassesTheSameAtAnyAngle(t *testing.T) {
	t.Parallel()
	var flows []float64
	for _, angle := range []float64{0, 15, 30, 45} {
		flows = append(flows, doorFlow(t, simtest.Room{Depth: 0.4, Angle: angle}, 0.2))
		simtest.Within(t, fmt.Sprintf("flow at %g°", angle), flows[len(flows)-1], 1.83, 2.65)
	}
	simtest.Within(t, "most over least", slices.Max(flows)/slices.Min(flows), 1, 1.1)
}

// longPassage leads from the same room as a door does.
func longPassage(t *testing.T, length float64) *sim.Scenario {
	return simtest.Parse(t, fmt.Sprintf(`model = "walkers"
		until = 50
		domain = { x = [0, %g], y = [0, 6], cell = 0.2 }
		paint = [
			{ kind = "wall", rect = [6, 0, %g, 2.5] }, { kind = "wall", rect = [6, 3.5, %[2]g, 6] }, { kind = "exit", edge = "right" },
			{ kind = "crowd", rect = [0.5, 0.5, 5, 5.5], people = 50 }, { kind = "line", name = "out", points = [[6.2, 2.5], [6.2, 3.5]] },
		]`, 8+length, 6+length))
}

func TestALongerPassagePassesLess(t *testing.T) {
	t.Parallel()
	flow := func(length float64) float64 { return simtest.Finish(t, longPassage(t, length)).Counts[0].Flow }
	thin, long := flow(0.4), flow(4)
	simtest.Within(t, "through 4 m", long, 0.85*1.83, 1.15*1.83)
	simtest.Within(t, "against a door", long/thin, 0.7, 0.97)
}

func TestCoarseAndFineCellsAgreeOnADoor(t *testing.T) {
	t.Parallel()
	room := simtest.Room{Depth: 0.4, Shift: sim.Point{X: 0.03, Y: 0.07}}
	usual := doorFlow(t, room, 0.2)
	for _, cell := range []float64{0.125, 0.25, 0.5} {
		simtest.Within(t, fmt.Sprintf("cells of %g m against 0.2", cell), doorFlow(t, room, cell)/usual, 0.9, 1.1)
	}
}

// waysOut are all 1 m wide.
func waysOut() map[string]simtest.Room {
	return map[string]simtest.Room{
		"a hairline wall":   {Depth: 0.005},
		"a turned thin one": {Depth: 0.1, Angle: 30},
		"a niche":           {Way: simtest.ByNiche, Depth: 0.5},
		"a turned niche":    {Way: simtest.ByNiche, Depth: 0.5, Angle: 40},
		"a threshold":       {Way: simtest.ByPatch, Depth: 0.02},
	}
}

func edgeDoorFlow(t *testing.T, people float64, settings ...sim.Setting) float64 {
	s := simtest.Parse(t, fmt.Sprintf(`model = "walkers"
		until = %g
		domain = { x = [0, 8], y = [0, 7], cell = 0.25 }
		paint = [{ kind = "crowd", people = %[1]g }, { kind = "exit", edge = "right", span = [3.1, 4.1] }]`, people))
	s.Params = settings
	return outflow(simtest.Finish(t, s))
}

func TestEveryKindOfExitPassesWhatADoorDoes(t *testing.T) {
	t.Parallel()
	door := doorFlow(t, simtest.Room{Depth: 0.4}, 0.25)
	simtest.Within(t, "in the edge", edgeDoorFlow(t, 50)/door, 0.9, 1.1)
	for name, room := range waysOut() {
		simtest.Within(t, name, doorFlow(t, room, 0.25)/door, 0.85, 1.15)
	}
}

func preset(t *testing.T, name string) sim.Setting {
	speed, _ := walkers.New().Spec().Param("speed")
	at := slices.IndexFunc(speed.Options, func(o sim.Option) bool { return o.Name == name })
	if at < 0 {
		t.Fatalf("there is no preset %q", name)
	}
	return sim.Setting{Key: "speed", Value: speed.Options[at].Value}
}

func TestTheDesignCrowdKeepsIMOsLimit(t *testing.T) {
	t.Parallel()
	design := preset(t, "Design")
	simtest.Within(t, "in the edge, with a long queue", edgeDoorFlow(t, 150, design), 0.8, 1.33)
	for name, room := range waysOut() {
		simtest.Within(t, name, doorFlow(t, room, 0.2, design), 0.8, 1.33)
	}
}

func TestOpposedCrowdsShareWhatADoorPasses(t *testing.T) {
	t.Parallel()
	for name, most := range map[string]float64{"Brisk": 2.65, "Weidmann": 1.9, "Design": 1.33} {
		s := simtest.Parse(t, `model = "walkers"
			until = 40
			domain = { x = [0, 12], y = [0, 6], cell = 0.25 }
			group = [{ name = "east" }, { name = "west" }]
			paint = [
				{ kind = "wall", rect = [5.9, 0, 6.1, 2.5] }, { kind = "wall", rect = [5.9, 3.5, 6.1, 6] },
				{ kind = "crowd", group = "east", rect = [0, 0, 5, 6], people = 80, noise = 0.2 }, { kind = "exit", group = "east", edge = "right" },
				{ kind = "crowd", group = "west", rect = [7, 0, 12, 6], people = 80, noise = 0.2 }, { kind = "exit", group = "west", edge = "left" },
				{ at = 15, kind = "line", name = "door", points = [[6, 2.5], [6, 3.5]] },
			]`)
		s.Params = []sim.Setting{preset(t, name)}
		door := simtest.Finish(t, s).Counts[0]
		simtest.Within(t, name+": both ways together", (door.Forward.Count+door.Backward.Count)/25, most/2, most)
		simtest.Within(t, name+": east over west", door.Forward.Count/door.Backward.Count, 0.7, 1.4)
	}
}

func TestWeidmannsCrowdEmptiesAPackedRoom(t *testing.T) {
	t.Parallel()
	simtest.Within(t, "in the edge, with a long queue", edgeDoorFlow(t, 150, preset(t, "Weidmann")), 1.2, 1.8)
	simtest.Within(t, "through a door", doorFlow(t, simtest.Room{Depth: 0.4}, 0.2, preset(t, "Weidmann")), 1.2, 1.9)
}

// RiMEA's ninth test.
func TestHalfTheDoorsTakeTwiceTheTime(t *testing.T) {
	simtest.Long(t)
	t.Parallel()
	clearing := func(until float64, sides ...sim.Side) float64 {
		paints := `{ kind = "crowd", people = 1000 },`
		for _, side := range sides {
			paints += fmt.Sprintf(`{ kind = "exit", edge = "%s", span = [7, 8] }, { kind = "exit", edge = "%[1]s", span = [22, 23] },`, side)
		}
		f := simtest.Finish(t, simtest.Parse(t, fmt.Sprintf(`model = "walkers"
			until = %g
			domain = { x = [0, 30], y = [0, 20], cell = 0.2 }
			paint = [%s]`, until, paints)))
		if f.ClearedAt == nil {
			t.Fatalf("%g people are still there", f.People.Present)
		}
		return *f.ClearedAt
	}
	four := clearing(125, sim.Bottom, sim.Top)
	simtest.Within(t, "seconds by four doors", four, 250/2.65, 250/1.83)
	simtest.Within(t, "two against four", clearing(250, sim.Bottom)/four, 1.8, 2.2)
}

func TestRoutesThatMindTheCrowdUseAFartherExit(t *testing.T) {
	t.Parallel()
	for weight, share := range map[string][2]float64{"0": {0, 0.05}, "0.7": {0.08, 0.3}, "1": {0.25, 0.45}} {
		f := simtest.Finish(t, simtest.Parse(t, `model = "walkers"
			until = 50
			domain = { x = [0, 16], y = [0, 8], cell = 0.25 }
			paint = [
				{ kind = "crowd", rect = [0, 0, 6, 8], people = 100 }, { kind = "line", name = "far", points = [[13, 0], [13, 8]] },
				{ kind = "exit", edge = "left", span = [3.5, 4.5] }, { kind = "exit", edge = "right", span = [3.5, 4.5] },
			]`, "route_weight="+weight))
		simtest.Within(t, "w = "+weight+": share that takes the far exit", f.Counts[0].Count/100, share[0], share[1])
	}
}
