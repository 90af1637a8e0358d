package lagrangian

import (
	"math"

	"throng/sim"
	"throng/sim/internal/field"
)

// hinder multiplies each vertex's speed by the level of the slow zone that it stands in.
func (s *solver) hinder() {
	for i := range s.sums {
		if s.sums[i].people > 0 {
			s.speed[i] *= s.levelAt(s.mesh.Vertices[i].At)
		}
	}
}

// levelAt takes the lowest level on a border between cells, where the vertices along walls stand.
func (s *solver) levelAt(at vec) float32 {
	const hair = 1e-6
	g, level := &s.Grid, float32(1)
	for j := int(math.Floor(at.Y - hair)); float64(j) <= at.Y+hair; j++ {
		row := field.StandIn(j, g.Rows, g.Edges[sim.Bottom] == sim.EdgePeriodic)
		for i := int(math.Floor(at.X - hair)); float64(i) <= at.X+hair; i++ {
			level = min(level, s.levels[row*g.Cols+field.StandIn(i, g.Cols, g.Edges[sim.Left] == sim.EdgePeriodic)])
		}
	}
	return level
}
