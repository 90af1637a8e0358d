package measure

import (
	"throng/sim"
	"throng/sim/internal/field"
)

// flowSamples is about the most places at which a frame gives the flux.
const flowSamples = 64 * 64

// SampleFlow fills a frame's Flow from a function that gives each group's flux in a cell.
func SampleFlow(frame *sim.Frame, flux func(group, cell int) sim.Point) {
	g, flow := frame.Grid, &frame.Flow
	for flow.Stride = 1; g.Len() > flowSamples*flow.Stride*flow.Stride; {
		flow.Stride++
	}
	first := flow.Stride / 2
	flow.Cols, flow.Rows = (g.Cols-first+flow.Stride-1)/flow.Stride, (g.Rows-first+flow.Stride-1)/flow.Stride
	flow.Groups = field.Sized(flow.Groups, len(frame.Groups))
	for group := range flow.Groups {
		samples := field.Sized(flow.Groups[group], flow.Cols*flow.Rows)
		for i := range samples {
			samples[i] = flux(group, (i/flow.Cols*flow.Stride+first)*g.Cols+i%flow.Cols*flow.Stride+first)
		}
		flow.Groups[group] = samples
	}
}
