package scenarios_test

import (
	"math"
	"os"
	"testing"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

func TestThePartsOfRealPlansStandInForThemselves(t *testing.T) {
	const few = 4
	floorArea := func(s *sim.Scenario) float64 {
		run := must(live.Start(s, live.Options{Threads: 1}))
		defer run.Close()
		return run.Summary().FloorArea
	}
	for _, entry := range must(os.ReadDir(sharedData(t, "plans"))) {
		t.Run(entry.Name(), func(t *testing.T) {
			s := must(scenarios.Load(sharedData(t, "plans/"+entry.Name())))
			s = must(scenarios.Replan(s, s.Plan.PlanSource, max(s.Plan.High.X-s.Plan.Low.X, s.Plan.High.Y-s.Plan.Low.Y)/60))
			parts := s.Plan.Parts()
			replaced, removed := s.Clone(), s.Clone()
			for i := 0; i < len(parts); i += len(parts)/few + 1 {
				if parts[i].Kind == sim.PaintWall {
					replaced.Edits = append(replaced.Edits, sim.Edit{Paint: &parts[i]})
					removed.Edits = append(removed.Edits, sim.Edit{Paint: &sim.Paint{Kind: sim.PaintFloor, ID: parts[i].ID}})
				}
			}
			if replaced.Edits == nil {
				return
			}
			whole := floorArea(s)
			freed, changed := floorArea(removed)-whole, floorArea(replaced)-whole
			if freed <= 0 || math.Abs(changed) > freed/10 {
				t.Errorf("removing some walls frees %g m², and laying them again changes %g m²", freed, changed)
			}
		})
	}
}
