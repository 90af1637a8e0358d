package scenarios_test

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"throng/scenarios"
	"throng/sim"
)

// brisk is a scenario for the pressure model with only its free speed changed.
func brisk(speed, width, height, cell float64, paints string) *sim.Scenario {
	return must(scenarios.Read("case", strings.NewReader(fmt.Sprintf(`format = 1
		model = "pressure"
		domain = { x = [0, %g], y = [0, %g], cell = %g }
		params = { speed = "%g*exp(-0.075*rho^2)" }
		paint = [%s]`, width, height, cell, speed, paints))))
}

func experiment(t *testing.T, name string) scenarios.Trajectories {
	text := string(must(os.ReadFile(sharedData(t, "trajectories/"+name))))
	return must(scenarios.ReadTrajectories(name, strings.NewReader(text), scenarios.TrajectoryOptions{Unit: map[bool]string{true: "m"}[strings.Contains(name, "UNI")]}))
}

// corridor gives the flow through x = 0 of those who walk each way, and their mean speed along x within 4 m of it.
func corridor(tracks scenarios.Trajectories) (flows [2]float64, speed float64) {
	var ways [2]scenarios.Trajectories
	var walked, took float64
	for _, track := range tracks {
		way := 0
		if track[0].At.X > track[len(track)-1].At.X {
			way = 1
		}
		ways[way] = append(ways[way], track)
		if inside := slices.DeleteFunc(slices.Clone(track), func(s scenarios.Step) bool { return math.Abs(s.At.X) > 4 }); len(inside) > 1 {
			walked, took = walked+math.Abs(inside[len(inside)-1].At.X-inside[0].At.X), took+inside[len(inside)-1].Time-inside[0].Time
		}
	}
	for way, tracks := range ways {
		_, summary := tracks.Count([]sim.Point{{Y: -9}, {Y: 9}})
		flows[way] = summary.Flow
	}
	return flows, walked / took
}

// finding is a row of the validation page.
type finding struct {
	name, reference, unit string
	got, low, high        float64
	required              bool
}

func near(name, unit string, got, measured float64, required bool) finding {
	return finding{name, fmt.Sprintf("measured %.2f", measured), unit, got, 0.85 * measured, 1.15 * measured, required}
}

func gateFindings(t *testing.T) []finding {
	tracks, gate := experiment(t, "040_c_56_h-.txt"), must(scenarios.Builtin("gate"))
	f, even := finish(t, gate, 100)
	_, measured := tracks.Count(f.Floor.Lines[0].Points)
	if measured.Count != 75 || math.Abs(measured.Flow-1.16) > 0.02 {
		t.Errorf("the file gives %+v", measured)
	}
	_, placed := finish(t, tracks.Start(gate), 100)
	return []finding{
		near("Gate of 0.5 m, from an even crowd: flow", "/s", even.Lines["gate"].Flow, measured.Flow, true),
		near("The same from the first frame", "/s", placed.Lines["gate"].Flow, measured.Flow, true),
	}
}

func corridorFindings(t *testing.T) []finding {
	flows, speed := corridor(experiment(t, "traj_UNI_CORR_500_01.txt"))
	f, _ := finish(t, brisk(1.34, 16, 5, 0.25, fmt.Sprintf(`{ kind = "inlet", edge = "left", flow = %g }, { kind = "exit", edge = "right" }`, flows[0]+flows[1])), 40)
	middle, _ := f.Grid.Locate(sim.Point{X: 8, Y: 2.5})
	oneWay := near("One-way corridor of 5 m, fed the measured flow: speed", "m/s", (flows[0]+flows[1])/5/float64(f.Groups[0][middle]), speed, false)

	flows, speed = corridor(experiment(t, "bi_corr_400_b_03.txt"))
	s := must(scenarios.Read("case", strings.NewReader(fmt.Sprintf(`format = 1
		model = "mixture"
		domain = { x = [0, 16], y = [0, 4], cell = 0.125 }
		group = [{ name = "a" }, { name = "b" }]
		paint = [
			{ kind = "inlet", group = "a", edge = "left", flow = %g, noise = 0.5, grain = 0.5 }, { kind = "exit", group = "a", edge = "right" },
			{ kind = "inlet", group = "b", edge = "right", flow = %g, noise = 0.5, grain = 0.5 }, { kind = "exit", group = "b", edge = "left" },
		]`, flows[0]/5.4, flows[1]/5.4))))
	before, _ := finish(t, s, 40)
	f, _ = finish(t, s, 120)
	passed := (f.People.Left - before.People.Left) / 80
	return []finding{
		oneWay,
		near("Counterflow in 4 m (`mixture`), fed the measured flows: flow out", "/s", 5.4*passed, flows[0]+flows[1], false),
		near("The same: speed", "m/s", 16*passed/f.People.Present, speed, false),
	}
}

func guidelineFindings(t *testing.T) []finding {
	f, _ := finish(t, brisk(1.33, 44, 2, 0.25, `{ kind = "crowd", rect = [1, 0, 2, 2], people = 1 }, { kind = "exit", edge = "right" },
		{ kind = "line", name = "end", points = [[41.5, 0], [41.5, 2]] }`), 60)
	arrived := f.Series.Curves[slices.IndexFunc(f.Series.Curves, func(c sim.Curve) bool { return c.Key == "line_end" })].Values
	walker := f.Series.Times[slices.IndexFunc(arrived, func(n float64) bool { return n >= 0.5 })]

	hall := func(walls ...float64) float64 {
		paints := `{ kind = "wall", rect = [0, 2, 30, 2.25] }, { kind = "wall", rect = [0, 22.25, 30, 22.5] }, { kind = "exit", edge = "top" }, { kind = "exit", edge = "bottom" },`
		for _, y := range walls {
			paints += fmt.Sprintf(`{ kind = "floor", rect = [7, %g, 8, %g] }, { kind = "floor", rect = [22, %[1]g, 23, %[2]g] },`, y, y+0.25)
		}
		_, summary := finish(t, brisk(1.34, 30, 24.5, 0.25, paints+`{ kind = "crowd", rect = [0, 2.25, 30, 22.25], people = 1000 }`), 300/float64(len(walls)))
		return *cmp.Or(summary.ClearedAt, new(math.Inf(1)))
	}
	four := hall(2, 22.25)
	_, door := finish(t, brisk(1.34, 11, 5, 0.125, `{ kind = "wall", rect = [8, 0, 8.25, 5] }, { kind = "floor", rect = [8, 2, 8.25, 3] }, { kind = "exit", edge = "right" },
		{ kind = "crowd", rect = [0, 0, 8, 5], people = 100 }, { kind = "line", name = "door", points = [[8.125, 2], [8.125, 3]] }`), 70)
	return []finding{
		{"Lone walker, 40 m at 1.33 m/s: median time", "RiMEA: 26 to 34", "s", walker, 26, 34, true},
		{fmt.Sprintf("1,000 people by two doors of 1 m, against %.0f s by four", four), "about 2", "times", hall(2) / four, 1.7, 2.3, false},
		{"100 people through a door of 1 m: flow", "IMO: at most 1.33", "/s", door.Lines["door"].Flow, 0, 1.33, false},
	}
}

func TestValidation(t *testing.T) {
	t.Parallel()
	table := "| Case | Throng | Reference | Verdict |\n|---|---|---|---|\n"
	for _, f := range slices.Concat(gateFindings(t), corridorFindings(t), guidelineFindings(t)) {
		verdict := "hit"
		if !(f.got >= f.low && f.got <= f.high) {
			if verdict = "**miss**"; f.required {
				t.Errorf("%+v", f)
			}
		}
		table += fmt.Sprintf("| %s | %.3g %s | %s | %s |\n", f.name, f.got, f.unit, f.reference, verdict)
	}
	if t.Log("\n" + table); *update {
		const path, heading = "../docs/validation.md", "## Results\n\n"
		before, rest, _ := strings.Cut(string(must(os.ReadFile(path))), heading)
		_, after, _ := strings.Cut(rest, "\n\n")
		must(0, os.WriteFile(path, []byte(before+heading+table+"\n"+after), 0o644))
	}
}
