package mixture

import (
	"fmt"
	"testing"
	"time"

	"throng/sim"
	"throng/sim/internal/engine"
)

// spy keeps hold of the solver that a run makes.
type spy struct {
	sim.Model
	solver *solver
}

func (m *spy) NewSolver(w *engine.World) engine.Solver {
	m.solver = newSolver(w)
	return m.solver
}

// melee is four crowds that meet in the middle of a 64 m hall, and pack it 30 m wide.
func melee(cells int) *sim.Scenario {
	s := &sim.Scenario{Model: &spy{Model: New()}, Until: 30, Pace: 1, Seed: 1, Domain: sim.Domain{X: [2]float64{0, 64}, Y: [2]float64{0, 64}, Cell: 64 / float64(cells)}}
	for g, at := range [][4]float64{{12, 32, 1, 0}, {52, 32, -1, 0}, {32, 12, 0, 1}, {32, 52, 0, -1}} {
		s.Groups = append(s.Groups, sim.Group{Name: fmt.Sprint(g), Course: sim.Course{Heading: [2]sim.Value{sim.Number(at[2]), sim.Number(at[3])}}})
		s.Edits = append(s.Edits, sim.Edit{Paint: &sim.Paint{
			Kind: sim.PaintCrowd, Group: fmt.Sprint(g), Density: "0.75", Noise: 0.3, Grain: 1, Shape: sim.Shape{Kind: sim.ShapeCircle, Numbers: []float64{at[0], at[1], 12}},
		}})
	}
	return s
}

// BenchmarkStep runs the melee on all cores, and counts the pressure solve's cycles.
func BenchmarkStep(b *testing.B) {
	for _, cells := range []int{64, 128, 256, 512} {
		b.Run(fmt.Sprint(cells), func(b *testing.B) {
			for b.Loop() {
				s, began := melee(cells), time.Now()
				run, err := engine.Start(s, "", 0)
				for err == nil && run.Time() < s.Until {
					err = run.Step(s.Until)
				}
				if err != nil {
					b.Fatal(err)
				}
				summary := run.Summary()
				run.Close()
				b.ReportMetric(1e9*summary.Seconds/float64(summary.Steps*summary.Cells), "ns/cell-step")
				b.ReportMetric(float64(s.Model.(*spy).solver.squeeze.Cycles)/float64(summary.Steps), "cycles/step")
				b.ReportMetric(s.Until/time.Since(began).Seconds(), "×real-time")
				b.ReportMetric(summary.MaxDensity-1, "overfill")
			}
		})
	}
}
