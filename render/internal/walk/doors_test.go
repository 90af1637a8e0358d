package walk_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"throng/render/internal/walk"
	"throng/sim"
)

// twoWay has an inlet in the edge and an exit on the floor for one group, and the reverse for the other.
const twoWay = `
pace = 3
until = 30
[domain]
x = [0, 16]
y = [0, 5]
cell = 0.25
[[group]]
name = "east"
[[group]]
name = "west"
[[paint]]
kind = "inlet"
group = "east"
edge = "left"
flow = 1.5
[[paint]]
kind = "exit"
group = "east"
rect = [14, 0, 15, 5]
[[paint]]
kind = "inlet"
group = "west"
rect = [12, 3, 13, 5]
flow = 1
[[paint]]
kind = "exit"
group = "west"
edge = "left"
`

// frontOf is the x beyond which there is under a twentieth of a person of a group.
func frontOf(f *sim.Frame, group int) float64 {
	var people float64
	for col := f.Grid.Cols - 1; col > 0; col-- {
		for row := range f.Grid.Rows {
			people += float64(f.Groups[group][row*f.Grid.Cols+col]) * f.Grid.Cell * f.Grid.Cell
		}
		if people > 0.05 {
			return f.Grid.Centre(col).X
		}
	}
	return 0
}

func TestTheFirstFigureDoesNotRunAheadOfItsPeople(t *testing.T) {
	s := scenarioOf(t, "walkers", `pace = 2
until = 16
domain = { x = [0, 26], y = [0, 13], cell = 0.2 }
paint = [
	{ kind = "wall", points = [[9, 0], [12, 5.5]], width = 0.25 },
	{ kind = "wall", ellipse = [17, 8, 2, 1] },
	{ kind = "slow", circle = [19, 3, 2.2], level = 0.4 },
	{ kind = "inlet", edge = "left", span = [2, 8], flow = 2.5 },
	{ kind = "exit", edge = "right", span = [1, 4] },
]`)
	var crowds [6]walk.Crowd
	lead := math.Inf(-1)
	frames := 0
	framesOf(t, s, 30, func(f *sim.Frame) {
		frames++
		for i := range crowds {
			if frames%(i+1) != 0 {
				continue
			}
			crowds[i].Follow(f, wishFor(s))
			front := frontOf(f, 0)
			for _, figure := range crowds[i].Groups[0] {
				lead = max(lead, placeOf(figure, f.Grid).X-front)
			}
		}
	})
	if lead > 0.8 {
		t.Errorf("a figure is %.1f m ahead of all but a twentieth of a person", lead)
	}
}

func TestFiguresComeAndGoAtTheDoorsAndFaceTheirWay(t *testing.T) {
	s := scenarioOf(t, "walkers", twoWay)
	var c walk.Crowd
	var last *sim.Frame
	var facing, moving, seen [2]float64
	framesOf(t, s, 30, func(f *sim.Frame) {
		c.Follow(f, wishFor(s))
		for g, figures := range c.Groups {
			for _, figure := range figures {
				p := placeOf(figure, f.Grid)
				if inInlet := [2]bool{p.X < 0.5, p.X > 11.5 && p.X < 13.2 && p.Y > 2.5}[g]; figure.Presence < 0.3 && !inInlet {
					t.Fatalf("a figure of group %d comes in at %v", g, p)
				}
				facing[g] += float64(figure.Facing.X)
				moving[g] += float64(figure.At.X-figure.Before.X) * f.Grid.Cell / c.Elapsed()
				seen[g]++
			}
			for _, figure := range c.Leaving[g] {
				if p := placeOf(figure, f.Grid); ![2]bool{p.X > 13.7, p.X < 0.2}[g] {
					t.Fatalf("a figure of group %d leaves at %v", g, p)
				}
			}
		}
		last = f
	})
	turnover, people := c.Turnover, last.People
	if math.Abs(float64(turnover.Entered)-people.Entered) > 1 || math.Abs(float64(turnover.Left)-people.Left) > 2 || turnover.Appeared+turnover.Vanished > 0 {
		t.Errorf("the figures' ledger is %+v, and the people's %+v", turnover, people)
	}
	for g, east := range [2]float64{1, -1} {
		if way, speed := east*facing[g]/seen[g], east*moving[g]/seen[g]; way < 0.9 || speed < 1.1 || speed > 1.6 {
			t.Errorf("group %d faces its way by %.2f, and walks it at %.2f m/s", g, way, speed)
		}
	}
}

func TestFiguresGoRoundAPeriodicFloorAndThroughAnOpenOne(t *testing.T) {
	for _, edge := range []string{"periodic", "open"} {
		s := scenarioOf(t, "walkers", smallFloor+"edges = { left = \""+edge+"\", right = \""+edge+"\" }\n[[group]]\nname = \"all\"\nheading = [1, 0]\n"+
			"[[paint]]\nkind = \"crowd\"\ndensity = 1\n")
		var c walk.Crowd
		framesOf(t, s, 20, func(f *sim.Frame) {
			c.Follow(f, wishFor(s))
			if worst := slices.Max(localErrors(&c, f, 1, 10, 12)); worst > 0.1 {
				t.Errorf("%s, t = %g: a local count is out by %.2f", edge, f.Time, worst)
			}
		})
		if passed := min(c.Turnover.Entered, c.Turnover.Left) > 60; passed != (edge == "open") || c.Turnover.Appeared+c.Turnover.Vanished > 2 {
			t.Errorf("%s: %+v", edge, c.Turnover)
		}
	}
}

func TestFiguresFollowARewindAndAJump(t *testing.T) {
	s := hallIn(t, "walkers")
	s.Until = 20
	var frames []*sim.Frame
	framesOf(t, s, 10, func(f *sim.Frame) { frames = append(frames, f) })
	var c walk.Crowd
	check := func(f *sim.Frame) {
		t.Helper()
		c.Follow(f, wishFor(s))
		if worst := slices.Max(localErrors(&c, f, 1, 12, 15)); worst > 0.1 || math.Abs(float64(c.Count())-f.People.Present) > 2 {
			t.Fatalf("t = %g: %d figures for %.1f people, and a local count is out by %.2f", f.Time, c.Count(), f.People.Present, worst)
		}
	}
	for _, f := range slices.Backward(frames) {
		check(f)
	}
	if c.Turnover.Vanished > 6 {
		t.Errorf("going back step by step should take the same figures back: %+v", c.Turnover)
	}
	for _, i := range []int{60, 5, 12, 50, 48, 0, 66} {
		check(frames[i])
	}

	var fresh walk.Crowd
	fresh.Follow(frames[66], wishFor(s))
	if !reflect.DeepEqual(fresh.Groups, c.Groups) {
		t.Error("after a jump, a frame's figures depend on what was shown before")
	}
}
