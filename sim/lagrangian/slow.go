package lagrangian

import (
	"math"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/slow"
)

// hinder multiplies each vertex's speed by the level of the slow zone that it stands in.
func (s *solver) hinder() {
	for i := range s.sums {
		if s.sums[i].people > 0 {
			s.speed[i] *= levelAt(s.levels, &s.Grid, s.mesh.Vertices[i].At)
		}
	}
}

// levelAt takes the lowest level on a border between cells, where the vertices along walls stand.
func levelAt(levels slow.Levels, g *sim.Grid, at vec) float32 {
	const hair = 1e-6
	level := float32(1)
	for j := int(math.Floor(at.Y - hair)); float64(j) <= at.Y+hair; j++ {
		row := field.StandIn(j, g.Rows, g.Edges[sim.Bottom] == sim.EdgePeriodic)
		for i := int(math.Floor(at.X - hair)); float64(i) <= at.X+hair; i++ {
			level = min(level, levels[row*g.Cols+field.StandIn(i, g.Cols, g.Edges[sim.Left] == sim.EdgePeriodic)])
		}
	}
	return level
}
