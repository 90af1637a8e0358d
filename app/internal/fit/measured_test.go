package fit

import (
	"bytes"
	"os"
	"regexp"
	"slices"
	"testing"

	"throng/scenarios"
	"throng/sim"
)

// realCounterflow is the docs' example on a coarse grid. Its people are other people's data, and no part of the project.
func realCounterflow(t *testing.T) Job {
	t.Helper()
	data, err := os.ReadFile("../../../../shared/data/trajectories/bi_corr_400_b_03.txt")
	if err != nil {
		t.Skip("../shared/data/trajectories/bi_corr_400_b_03.txt is absent, so no fit to real people is tested")
	}
	tracks, err := scenarios.ReadTrajectories("bi_corr", bytes.NewReader(data), scenarios.TrajectoryOptions{})
	if err != nil {
		t.Fatal(err)
	}
	page, err := os.ReadFile("../../../docs/trajectories.md")
	if err != nil {
		t.Fatal(err)
	}
	example := regexp.MustCompile("(?s)```toml(.*?)```").FindSubmatch(page)[1]
	s, err := scenarios.Read("corridor.toml", bytes.NewReader(example), "domain.cell=0.5")
	if err != nil {
		t.Fatal(err)
	}
	return Job{Scenario: s, Tracks: tracks, Ranges: []Range{{"speed.factor", 0.5, 1.5}}, Workers: 1}
}

const realSpeed = 1.01 // m/s

func TestRealCounterflowIsBroughtToItsSpeed(t *testing.T) {
	r := finish(t, realCounterflow(t))
	area := r.Best.Comparison.Areas[0]
	t.Logf("%v: %+v beside %+v", r.Best.Values, area.Simulated, area.Measured)
	if !near(area.Measured.Speed, realSpeed, 0.03) || !near(area.Simulated.Speed, realSpeed, 0.1) {
		t.Error("the speeds are not those measured")
	}
}

func TestRealCounterflowTellsItsSpeedByLinesAlone(t *testing.T) {
	withArea := realCounterflow(t)
	job := withArea
	job.Scenario = withArea.Scenario.Clone()
	job.Scenario.Edits = slices.DeleteFunc(job.Scenario.Edits, func(e sim.Edit) bool { return e.Paint.Kind == sim.PaintArea })
	further := sim.Shape{Kind: sim.ShapeStroke, Points: []sim.Point{{X: 3, Y: 4}, {X: 3}}}
	job.Scenario.Edits = append(job.Scenario.Edits, sim.Edit{Paint: &sim.Paint{Kind: sim.PaintLine, Name: "further", Shape: further}})
	r := finish(t, job)

	e, err := simulate(t.Context(), withArea.with(r.Best.Values), 1)
	if err != nil {
		t.Fatal(err)
	}
	area := e.end.Areas[0]
	t.Logf("%v: %+v", r.Best.Values, area)
	if !near(area.Speed, realSpeed, 0.1) {
		t.Error("the speed is not that measured")
	}
}
