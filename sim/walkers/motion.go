package walkers

import (
	"image"

	"throng/sim"
	"throng/sim/internal/crew"
	"throng/sim/internal/kernel"
	"throng/sim/internal/measure"
)

// faint is a density whose speed is not worth showing.
const faint = 0.01

// motion finds how people move in each cell, from the fluxes that a step would use.
type motion struct {
	*solver
	frame *sim.Frame
	job   crew.Job
}

func newMotion(s *solver) *motion {
	m := &motion{solver: s}
	m.job = m.publishRows
	return m
}

// cellFluxes turns a group's fluxes through the faces of the cells from (i, j) on into those in the cells, which it
// leaves in the worker's sheets for the spreading. It adds their sizes to walked.
func (m *motion) cellFluxes(w *worker, group, i, j int, walked []float32) (x, y []float32) {
	flux := w.flux[group]
	x, y = w.at(w.spreading[0], i, j), w.at(w.spreading[1], i, j)
	(&kernel.CellFlux{
		OpenX: m.open[0].Flat(i, j), OpenBelow: m.open[1].Flat(i, j), OpenAbove: m.open[1].Flat(i, j+1),
		FluxX: w.at(flux[0], i, j), Below: w.at(flux[1], i, j), Above: w.at(flux[1], i, j+1), X: x, Y: y, Walked: walked,
	}).Run(m.Form, len(walked))
	return x, y
}

// fluxAt is a group's flux in one cell.
func (m *motion) fluxAt(group, cell int) sim.Point {
	w, i, j := m.workers[0], cell%m.Grid.Cols, cell/m.Grid.Cols
	w.top = j
	m.findFluxes(w, image.Rect(i, j, i+1, j+1), 0)
	x, y := m.cellFluxes(w, group, i, j, m.sight.spare[1].Row(j)[i:][:1])
	return sim.Point{X: float64(x[0]), Y: float64(y[0])}
}

// publish gives a frame the speed in each cell, and the samples of the flow.
func (m *motion) publish(frame *sim.Frame) {
	measure.SampleFlow(frame, func(_, _ int) sim.Point { return sim.Point{} })
	clear(frame.Fields[speedField])
	m.frame = frame
	rows, cols := m.active.Extent()
	m.Crew.Run(rows, len(m.groups)*cols, m.job)
}

func (m *motion) publishRows(worker, from, to int) {
	w := m.workers[worker]
	m.eachSpan(from, to, func(r image.Rectangle) {
		w.eachTile(r, func(tile image.Rectangle) {
			m.findFluxes(w, tile, 0)
			for j := tile.Min.Y; j < tile.Max.Y; j++ {
				m.publishRow(w, tile.Min.X, j, tile.Dx())
			}
		})
	})
}

func (m *motion) publishRow(w *worker, first, j, n int) {
	speeds, flow := m.frame.Fields[speedField][j*m.Grid.Cols+first:][:n], &m.frame.Flow
	for g := range m.groups {
		x, y := m.cellFluxes(w, g, first, j, speeds)
		if j%flow.Stride != flow.Stride/2 {
			continue
		}
		samples := flow.Groups[g][j/flow.Stride*flow.Cols:][:flow.Cols]
		for col := first / flow.Stride; col < flow.Cols; col++ {
			i := col*flow.Stride + flow.Stride/2 - first
			if i >= n {
				break
			}
			if i >= 0 {
				samples[col] = sim.Point{X: float64(x[i]), Y: float64(y[i])}
			}
		}
	}
	(&kernel.MeanSpeed{Walked: speeds, Total: m.total.Flat(first, j), Faint: faint, Most: m.sight.fastestNow, Out: speeds}).Run(m.Form, n)
}
