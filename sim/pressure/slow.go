package pressure

import (
	"slices"

	"throng/sim/internal/kernel"
	"throng/sim/internal/slow"
)

// slowZones act as a drag: at a level m the relaxation is ρ(f·e − V/m)/τ. That slows whatever drives people, where
// a lower f alone would let a queue's own pressure push them through.
type slowZones struct {
	levels slow.Levels
	lowest float32
}

func newSlowZones(levels slow.Levels) slowZones {
	if levels == nil {
		return slowZones{lowest: 1}
	}
	return slowZones{levels, slices.Min(levels)}
}

// addDrag adds the zones' drag to the slopes of pressure in row j of the worker's area.
func (s *solver) addDrag(w *worker, j int, x, y []float32) (_, _ []float32) {
	k := kernel.SlowDrag{Level: s.zones.levels[j*s.Grid.Cols+w.area.Min.X:], Drag: s.mass * float32(s.Grid.Cell) / s.tau}
	for axis, slope := range [2][]float32{x, y} {
		k.Slope, k.Momentum, k.Out = slope, s.stage.from.momentum[axis].Span(w.area, j), w.spare[axis]
		k.Run(s.Form, w.area.Dx())
	}
	return w.spare[0], w.spare[1]
}
