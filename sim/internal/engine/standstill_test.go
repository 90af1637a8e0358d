package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

func warning(f *sim.Frame, about string) string {
	for _, text := range f.Warnings {
		if strings.Contains(text, about) {
			return text
		}
	}
	return ""
}

// corridor has a stream from each end to the other.
func corridor(model string, length, density float64, params string) string {
	return fmt.Sprintf(`model = %q
		domain = { x = [0, %g], y = [0, %g], cell = %g }
		params = { %s }
		group = [{ name = "east" }, { name = "west" }]
		paint = [
			{ kind = "inlet", group = "east", edge = "left", density = %g }, { kind = "exit", group = "east", edge = "right" },
			{ kind = "inlet", group = "west", edge = "right", density = %[6]g }, { kind = "exit", group = "west", edge = "left" },
		]`, model, length, length/8, length/80, params, density)
}

// hall is 20 by 10, with a crowd in its left half.
func hall(model, group, params string, cell, density float64, paints string) string {
	return fmt.Sprintf(`model = %q
		domain = { x = [0, 20], y = [0, 10], cell = %g }
		params = { %s }
		group = [{ %s }]
		paint = [{ kind = "crowd", rect = [1, 1, 9, 9], density = %g }, %s]`, model, cell, params, group, density, paints)
}

const (
	exit      = `{ kind = "exit", edge = "right" },`
	smallExit = `{ kind = "exit", edge = "right", span = [4.5, 5] },`
	partition = `{ kind = "wall", rect = [10, 0, 11, 10] },`
	door      = partition + `{ kind = "floor", rect = [10, 2.25, 11, 2.75] },`
)

type lockCase struct {
	name, scenario string
	until          float64
	advice         string // empty if it must never be called locked
}

func lockCases() []lockCase {
	cases := []lockCase{
		{"mixture/opposed", corridor("mixture", 16, 0.6, "swap = 0, nu = 0.5"), 35, "Raise the swapping"},
		{"mixture/published", corridor("mixture", 16, 0.6, `closures = "published"`), 120, "repaired closures"},
		{"walkers/passing", corridor("walkers", 20, 1, ""), 60, ""},
		{"twophase/opposed", corridor("twophase", 4, 0.4, ""), 16, "form lanes"},
		{"twophase/opposed, adaptive", corridor("twophase", 4, 0.4, "adaptive = true"), 16, "form lanes"},
		{"twophase/passing", corridor("twophase", 4, 0.1, ""), 12, ""},
	}
	for _, m := range []struct {
		name          string
		cell, density float64
		stalled       string
	}{
		{"pressure", 0.5, 3, `speed = "0", c0 = 0.05`},
		{"lagrangian", 1, 3, `speed = "0"`},
		{"mixture", 0.5, 0.7, "free_speed = 0, drift = 0"},
		{"walkers", 0.5, 3, `speed = "0"`},
		{"twophase", 0.5, 0.7, `speed = "0"`},
	} {
		add := func(name, group, params, paints, advice string) {
			cases = append(cases, lockCase{m.name + "/" + name, hall(m.name, group, params, m.cell, m.density, paints), 60, advice})
		}
		add("shut in", "", "", partition+exit, "shut in")
		add("stalled", "", m.stalled, exit, "speed")
		add("target behind a wall", "target = [15, 5]", "", partition, "their target")
		add("at the target", "target = [10, 5]", "", "", "")
		add("at a target off the floor", "target = [25, 5]", "", "", "")
		add("at the far wall", "heading = [1, 0]", "", "", "")
		add("in a corner", "heading = [1, 0.4]", "", partition, "")
		add("queue at an exit", "", "", smallExit, "")
		add("queue at a door", "", "", door+exit, "")
		cases = append(cases, lockCase{m.name + "/empty", hall(m.name, "", "", m.cell, 0, exit), 30, ""})
	}
	return cases
}

func TestOnlyACrowdThatIsStuckIsCalledLocked(t *testing.T) {
	for _, c := range lockCases() {
		t.Run(c.name, func(t *testing.T) {
			run := simtest.Start(t, simtest.Parse(t, c.scenario), live.Options{Threads: 1})
			said := ""
			for part := 1.0; part <= 30; part++ {
				said = warning(simtest.At(t, run, c.until*part/30), "is locked")
				if c.advice == "" && said != "" {
					t.Fatalf("at t = %g: %s", run.Time(), said)
				}
			}
			if !strings.Contains(said, c.advice) {
				t.Errorf("the warning is %q, and should advise %q", said, c.advice)
			}
		})
	}
}

func TestALockClearsWhenPeopleMoveAgain(t *testing.T) {
	opened := partition + exit + `{ kind = "floor", rect = [10, 3, 11, 7], at = 40 }`
	run := simtest.Start(t, simtest.Parse(t, hall("pressure", "", "", 0.5, 2, opened)), live.Options{Threads: 1})
	for _, moment := range []struct {
		time   float64
		locked bool
	}{{9, false}, {39, true}, {43, false}} {
		if said := warning(simtest.At(t, run, moment.time), "is locked"); (said != "") != moment.locked {
			t.Errorf("at t = %g the warning is %q", moment.time, said)
		}
	}
}

func TestStreamsThatWorkTheirWayThroughAreNoLongerLocked(t *testing.T) {
	run := simtest.Start(t, simtest.Parse(t, corridor("mixture", 40, 0.6, "")), live.Options{Threads: 1})
	if warning(simtest.At(t, run, 45), "block each other") == "" {
		t.Error("the corridor is full and at rest, and there is no warning")
	}
	if said := warning(simtest.At(t, run, 150), "is locked"); said != "" {
		t.Errorf("people are coming out at both ends: %s", said)
	}
}

func TestHeadOnLocksWithThePublishedClosuresAlone(t *testing.T) {
	for closures, want := range map[string]bool{"published": true, "repaired": false} {
		f := simtest.Finish(t, simtest.Gallery(t, "head-on", "domain.cell=0.5", "closures="+closures))
		if said := warning(f, "is locked"); (said != "") != want {
			t.Errorf("%s: the warning is %q", closures, said)
		}
	}
}
