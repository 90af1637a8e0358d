package route

import "throng/sim"

// At is the direction in one cell.
func (g *Guide) At(cell int) sim.Point {
	return sim.Point{X: float64(g.X[cell]), Y: float64(g.Y[cell])}
}
