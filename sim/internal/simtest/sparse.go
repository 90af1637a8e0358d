package simtest

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"throng/sim"
	"throng/sim/internal/engine"
	"throng/sim/live"
)

// EveryCell makes a run compute the whole grid: it dots the floor with inlets that let nobody in.
func EveryCell(s *sim.Scenario) *sim.Scenario {
	d := s.Domain
	dots := fmt.Sprintf("floor((x - %g)/%g) %% 24 == 5 && floor((y - %g)/%[2]g) %% 12 == 3", d.X[0], d.Cell, d.Y[0])
	s = s.Clone()
	s.Edits = slices.Insert(slices.Clone(s.Edits), 0, sim.Edit{Paint: &sim.Paint{Kind: sim.PaintInlet, Group: s.Groups[0].Name, Flow: "0", Shape: sim.Shape{Kind: sim.ShapeWhere, Text: dots}}})
	return s
}

// sparse has a few people in two corners of a large floor, on their way past a pillar and over an edge.
func (c Contract) sparse(t testing.TB, edge sim.Edge, course sim.Course) *sim.Scenario {
	s := c.room(t, rect(sim.PaintCrowd, 9.4, 9.5, 9.9, 9.9), rect(sim.PaintCrowd, 1.2, 1.1, 1.6, 1.5), rect(sim.PaintWall, 1.7, 1.2, 1.8, 1.4),
		rect(sim.PaintExit, 9.6, 9.9, 9.8, 10), stroke(sim.PaintLine, "l", 1.62, 0, 1.62, 3))
	s.Domain.Cell, s.Domain.Edges, s.Groups[0].Course = c.Size/260, [4]sim.Edge{edge, edge, edge, edge}, course
	return s
}

// skipping holds runs that skip the empty floor against runs that compute all of it.
func (c Contract) skipping(t *testing.T) {
	const crossings = 0.03
	for edge, name := range map[sim.Edge]string{sim.EdgeWall: "wall", sim.EdgeOpen: "open", sim.EdgePeriodic: "periodic"} {
		for way, course := range map[string]sim.Course{"heading": {Heading: [2]sim.Value{"1", "0.6"}}, "route": {}} {
			s := c.sparse(t, edge, course)
			f := c.at(t, Start(t, s, live.Options{Threads: 1}), crossings)
			whole := c.at(t, Start(t, EveryCell(s), live.Options{Threads: 1}), crossings)
			Within(t, name+", "+way+": against every cell", Distance(f, whole), 0, c.Skipping)
			Within(t, name+", "+way+": count over that of every cell", f.Counts[0].Count/whole.Counts[0].Count, 1-c.Skipping, 1+c.Skipping)
			if !same(f, c.withDetours(t, s, f.Time)) {
				t.Errorf("%s, %s: three threads and snapshots changed the result", name, way)
			}
		}
	}
}

func (c Contract) withDetours(t *testing.T, s *sim.Scenario, until float64) *sim.Frame {
	run, err := engine.Start(s, "", 3)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	for step := 1; run.Time() < until && err == nil; step++ {
		if step%25 == 0 {
			before := run.Snapshot()
			for range 5 {
				_ = run.Step(math.Inf(1)) // taken back
			}
			run.Restore(before)
		}
		err = run.Step(until)
	}
	if err != nil {
		t.Fatal(err)
	}
	var f sim.Frame
	run.Publish(&f)
	return &f
}

// Sparse reports the cost of a run that skips the empty floor, as a share of one that computes every cell.
func Sparse(b *testing.B, s *sim.Scenario) {
	for b.Loop() {
		skipping, whole := Start(b, s, live.Options{Threads: 1}), Start(b, EveryCell(s), live.Options{Threads: 1})
		for part := 1.0; part <= 8; part++ { // in turns, so that both meet the same load
			At(b, skipping, s.Until*part/8)
			At(b, whole, s.Until*part/8)
		}
		b.ReportMetric(skipping.Summary().Seconds/whole.Summary().Seconds, "×every-cell")
		b.ReportMetric(100*Distance(skipping.Frame(), whole.Frame()), "%difference")
	}
}
