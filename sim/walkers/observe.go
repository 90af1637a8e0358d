package walkers

import (
	"fmt"
	"image"
	"slices"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
	"throng/sim/internal/measure"
)

// faint is a density whose speed is not worth showing.
const faint = 0.01

func (s *solver) Measure(values []float64) {
	values[0], values[1] = s.Peak(), float64(laneCounter{s}.count())
}

// cellFluxes turns a group's fluxes through the faces of n cells from (i, j) on into those in the cells, which it
// leaves in the worker's sheets for the spreading. It adds their sizes to walked.
func (s *solver) cellFluxes(w *worker, group, i, j int, walked []float32) (x, y []float32) {
	flux := w.flux[group]
	x, y = w.at(w.spreading[0], i, j), w.at(w.spreading[1], i, j)
	(&kernel.CellFlux{
		OpenX: s.open[0].Flat(i, j), OpenBelow: s.open[1].Flat(i, j), OpenAbove: s.open[1].Flat(i, j+1),
		FluxX: w.at(flux[0], i, j), Below: w.at(flux[1], i, j), Above: w.at(flux[1], i, j+1), X: x, Y: y, Walked: walked,
	}).Run(s.Form, len(walked))
	return x, y
}

// fluxAt is a group's flux in one cell.
func (s *solver) fluxAt(group, cell int) sim.Point {
	w, i, j := s.workers[0], cell%s.Grid.Cols, cell/s.Grid.Cols
	w.top = j
	s.findFluxes(w, image.Rect(i, j, i+1, j+1), 0)
	x, y := s.cellFluxes(w, group, i, j, s.sight.spare[1].Row(j)[i:][:1])
	return sim.Point{X: float64(x[0]), Y: float64(y[0])}
}

func (s *solver) Publish(frame *sim.Frame) {
	s.crowd.Publish(s.Floor, frame)
	frame.Full = float64(s.full)
	for i := range frame.Fields {
		frame.Fields[i] = field.Sized(frame.Fields[i], s.Grid.Len())
	}
	s.publishMotion(frame)
	s.publishSpeeds(frame)
	routed := slices.IndexFunc(s.groups, func(p group) bool { return p.guide.Potential != nil })
	s.groups[max(routed, 0)].guide.Publish(frame.Fields[costField])
	for j, n := 0, s.Grid.Cols; j < s.Grid.Rows; j++ {
		(&kernel.Max{X: s.highest.Row(j), Y: s.total.Row(j), Out: frame.Fields[mostDensityField][j*n:]}).Run(s.Form, n)
	}
	s.steering.WarnCutOff(frame)
	s.warnOfLaws(frame)
}

// publishMotion gives the speed in each cell, and the samples of the flow.
func (s *solver) publishMotion(frame *sim.Frame) {
	measure.SampleFlow(frame, func(_, _ int) sim.Point { return sim.Point{} })
	w, speeds, flow := s.workers[0], frame.Fields[speedField], &frame.Flow
	clear(speeds)
	sample := func(group int, tile image.Rectangle, j int, x, y []float32) {
		for col := (tile.Min.X + (flow.Stride-1)/2) / flow.Stride; col < flow.Cols; col++ {
			i := col*flow.Stride + flow.Stride/2 - tile.Min.X
			if i >= tile.Dx() {
				break
			}
			flow.Groups[group][j/flow.Stride*flow.Cols+col] = sim.Point{X: float64(x[i]), Y: float64(y[i])}
		}
	}
	for _, r := range s.active.Rects {
		w.eachTile(r, func(tile image.Rectangle) {
			s.findFluxes(w, tile, 0)
			for j := tile.Min.Y; j < tile.Max.Y; j++ {
				speed := speeds[j*s.Grid.Cols+tile.Min.X:][:tile.Dx()]
				for g := range s.groups {
					x, y := s.cellFluxes(w, g, tile.Min.X, j, speed)
					if j%flow.Stride == flow.Stride/2 {
						sample(g, tile, j, x, y)
					}
				}
				for i, rho := range s.total.Span(tile, j) {
					speed[i] = min(speed[i]/max(rho, faint), s.sight.fastestNow)
				}
			}
		})
	}
}

// publishSpeeds sets the laws beside the mean speed of the people who see each density.
func (s *solver) publishSpeeds(frame *sim.Frame) {
	if frame.Speeds == nil {
		frame.Speeds = &sim.Speeds{Step: lawStep}
	}
	plot, samples := frame.Speeds, len(s.groups[0].law.table)
	plot.Laws = field.Sized(plot.Laws, len(s.groups))
	for g := range s.groups {
		plot.Laws[g] = field.Sized(plot.Laws[g], samples)
		for i, speed := range s.groups[g].law.table {
			plot.Laws[g][i] = float64(speed)
		}
	}
	plot.People, plot.Walked = field.Sized(plot.People, samples), field.Sized(plot.Walked, samples)
	clear(plot.People)
	clear(plot.Walked)
	area := s.Grid.Cell * s.Grid.Cell
	s.active.Each(func(r image.Rectangle, j int) {
		seen, speeds := s.sight.seen.Span(r, j), frame.Fields[speedField][j*s.Grid.Cols+r.Min.X:]
		for i, rho := range s.total.Span(r, j) {
			if bin := int(seen[i]/lawStep + 0.5); rho > faint && bin < samples {
				plot.People[bin] += float64(rho) * area
				plot.Walked[bin] += float64(rho*speeds[i]) * area
			}
		}
	})
	for i, people := range plot.People {
		plot.Walked[i] /= max(people, 1e-12)
	}
}

func (s *solver) warnOfLaws(frame *sim.Frame) {
	for g, declared := range s.Current.Groups {
		name := "V"
		if declared.Value("speed") != "" {
			name = fmt.Sprintf("The V of group “%s”", declared.Name)
		}
		var warning string
		switch s.groups[g].law.top {
		case 0:
			warning = name + " is never a number above zero, so nobody walks by it. Try one of its presets."
		case topSpeed:
			warning = name + " reaches 4 m/s and is cut off there. People walk at about 1.3 m/s."
		default:
			continue
		}
		if !slices.Contains(frame.Warnings, warning) {
			frame.Warnings = append(frame.Warnings, warning)
		}
	}
}
