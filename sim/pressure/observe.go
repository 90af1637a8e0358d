package pressure

import (
	"fmt"
	"image"
	"math"
	"slices"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
	"throng/sim/internal/measure"
)

// records are what the run has seen.
type records struct {
	most  [3][]float32 // each cell's highest density, pushing and total pressure
	flows flowBins
}

// flowBins sum the cells' flows by density, once a second as in the paper.
type flowBins struct {
	sum, count [lawSamples]float64
	due        float64
}

func newRecords(g sim.Grid) records {
	return records{most: [3][]float32{make([]float32, g.Len()), make([]float32, g.Len()), make([]float32, g.Len())}}
}

func (r records) clone() records {
	for i := range r.most {
		r.most[i] = slices.Clone(r.most[i])
	}
	return r
}

// stiffness is the pressure of people keeping their distance, over the density.
func (s *settings) stiffness() float32 { return s.mass * s.sound * s.sound }

func (s *solver) raise(most [3][]float32) {
	s.active.Each(func(r image.Rectangle, j int) {
		at := j*s.Grid.Cols + r.Min.X
		k := kernel.CrowdPeaks{
			Rho: s.now.rho.Span(r, j), Pushing: s.pushing.pressure.Span(r, j), Stiffness: s.stiffness(),
			MostRho: most[0][at:], MostPushing: most[1][at:], MostTotal: most[2][at:],
		}
		k.Run(s.Form, r.Dx())
	})
}

func (s *solver) record() {
	s.raise(s.records.most)
	bins := &s.records.flows
	if s.Time < bins.due {
		return
	}
	bins.due = math.Floor(s.Time) + 1
	s.active.Each(func(r image.Rectangle, j int) {
		x, y := s.now.momentum[0].Span(r, j), s.now.momentum[1].Span(r, j)
		for i, rho := range s.now.rho.Span(r, j) {
			if bin := int(rho/lawStep + 0.5); bin > 0 && bin < lawSamples {
				bins.sum[bin] += float64(length(x[i], y[i]))
				bins.count[bin]++
			}
		}
	})
}

func length(x, y float32) float32 { return float32(math.Sqrt(float64(x*x + y*y))) }

func (s *solver) Measure(values []float64) { values[0], values[1] = s.Peak(), float64(s.pushing.peak) }

func (s *solver) Publish(frame *sim.Frame) {
	s.crowd.Publish(s.Floor, frame)
	frame.Full = s.Number("rho_max")
	s.publishFields(frame.Fields)
	s.publishDiagram(frame)
	measure.SampleFlow(frame, func(_, cell int) sim.Point {
		return sim.Point{X: float64(*s.now.momentum[0].At(int32(cell))), Y: float64(*s.now.momentum[1].At(int32(cell)))}
	})
	s.steering.WarnCutOff(frame)
	if peak := s.Peak(); peak > 1.005*frame.Full {
		frame.Warnings = append(frame.Warnings, fmt.Sprintf("The density has passed ρₘ = %g, where the model leaves its range: "+
			"pink cells are no longer realistic. Raise c₀ or widen the way.", frame.Full))
	}
	switch s.speed.top {
	case 0:
		frame.Warnings = append(frame.Warnings, "f is never a number above zero, so nobody wants to walk. Try one of its presets.")
	case topSpeed:
		frame.Warnings = append(frame.Warnings, "f reaches 4 m/s and is cut off there. People walk at about 1.3 m/s.")
	}
}

func (s *solver) publishFields(fields [][]float32) {
	const faint = 0.01 // a density whose speed is not worth showing
	for i := range fields {
		fields[i] = field.Sized(fields[i], s.Grid.Len())
	}
	s.pushing.pressure.Dense(fields[pushingField])
	s.guide.Publish(fields[costField])
	for i, most := range s.records.most {
		copy(fields[mostDensityField+i], most)
	}
	s.raise([3][]float32(fields[mostDensityField:]))
	n, stiffness := s.Grid.Cols, s.stiffness()
	for j := range s.Grid.Rows {
		x, y, pushing := s.now.momentum[0].Row(j), s.now.momentum[1].Row(j), s.pushing.pressure.Row(j)
		total, speed := fields[totalField][j*n:], fields[speedField][j*n:]
		for i, rho := range s.now.rho.Row(j) {
			total[i], speed[i] = stiffness*rho+pushing[i], length(x[i], y[i])/max(rho, faint)
		}
	}
	clear(fields[panicField])
	painted := s.Floor.Levels(sim.PaintPanic)
	for _, cell := range s.pushing.zone {
		fields[panicField][cell] = painted[cell] * min(max((*s.now.rho.At(cell)-s.onset)*s.steep(), 0), 1)
	}
}

func (s *solver) publishDiagram(frame *sim.Frame) {
	if frame.Diagram == nil {
		frame.Diagram = &sim.Diagram{Step: lawStep}
	}
	d, bins := frame.Diagram, &s.records.flows
	d.Law, d.Unstable, d.Measured = d.Law[:0], d.Unstable[:0], d.Measured[:0]
	for i, speed := range s.speed.table {
		mean := -1.0
		if bins.count[i] > 0 {
			mean = bins.sum[i] / bins.count[i]
		}
		d.Law, d.Unstable = append(d.Law, float64(i)*lawStep*float64(speed)), append(d.Unstable, s.speed.steepness(i) > s.sound)
		d.Measured = append(d.Measured, mean)
	}
	var people, felt float64
	for _, rho := range frame.Groups[0] {
		people, felt = people+float64(rho), felt+float64(rho*rho)
	}
	d.Density, d.Dispersion = felt/max(people, 1e-9), sim.Path{X: d.Dispersion.X[:0], Y: d.Dispersion.Y[:0]}
	for i := range 61 {
		k := math.Pi / 2 / s.Grid.Cell * float64(i) / 60
		d.Dispersion.X, d.Dispersion.Y = append(d.Dispersion.X, k), append(d.Dispersion.Y, s.growth(d.Density, k))
	}
}
