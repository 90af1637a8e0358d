package floor

import (
	"math"
	"math/rand/v2"

	"throng/sim"
)

// Noise is the factor, 1 ± the paint's noise, by which a cell's amount varies. It depends only on
// the seed, the group and the patch that the cell lies in, so overlapping strokes agree and a finer
// grid sees the same patches.
func Noise(g sim.Grid, p *sim.Paint, seed int64, group int, cell int32) float64 {
	if p.Noise == 0 {
		return 1
	}
	grain := max(p.Grain, g.Cell)
	centre := g.Centre(int(cell))
	col, row := math.Floor((centre.X-g.Origin.X)/grain), math.Floor((centre.Y-g.Origin.Y)/grain)
	var random rand.PCG
	random.Seed(uint64(seed), uint64(group))
	random.Seed(random.Uint64(), uint64(row))
	random.Seed(random.Uint64(), uint64(col))
	return 1 + p.Noise*(float64(random.Uint64()>>11)/(1<<52)-1)
}
