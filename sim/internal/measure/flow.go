package measure

import (
	"throng/sim"
	"throng/sim/internal/field"
)

// The most places, about, at which a frame gives the flux. Figures that ride on it need it in every cell of a door.
// Crowds that are counted leave most of a floor empty, where it costs little; those in shares often fill it.
const mostSamples, mostSharedSamples = 1 << 17, 1 << 15

// SampleFlow fills a frame's Flow from a function that gives each group's flux in a cell. It asks only
// where the group is, so the frame must have its densities.
func SampleFlow(frame *sim.Frame, flux func(group, cell int) sim.Point) {
	g, flow := frame.Grid, &frame.Flow
	most := mostSamples
	if frame.Current.Model.Spec().Shares {
		most = mostSharedSamples
	}
	for flow.Stride = 1; g.Len() > most*flow.Stride*flow.Stride; {
		flow.Stride++
	}
	first := flow.Stride / 2
	flow.Cols, flow.Rows = (g.Cols-first+flow.Stride-1)/flow.Stride, (g.Rows-first+flow.Stride-1)/flow.Stride
	flow.Groups = field.Sized(flow.Groups, len(frame.Groups))
	for group := range flow.Groups {
		samples := field.Sized(flow.Groups[group], flow.Cols*flow.Rows)
		clear(samples)
		for row := range flow.Rows {
			start, out := (row*flow.Stride+first)*g.Cols+first, samples[row*flow.Cols:][:flow.Cols]
			for col := range out {
				if cell := start + col*flow.Stride; frame.Groups[group][cell] != 0 {
					out[col] = flux(group, cell)
				}
			}
		}
		flow.Groups[group] = samples
	}
}
