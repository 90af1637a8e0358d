package lagrangian

import "throng/sim"

// scale converts between the floor's metres and the mesh's cells.
type scale struct {
	origin vec
	cell   float64
}

// area is that of a cell.
func (s scale) area() float64 { return s.cell * s.cell }

func (s scale) toCells(p sim.Point) vec {
	return vec(p).Minus(s.origin).Times(1 / s.cell)
}

func (s scale) toFloor(v vec) sim.Point {
	return sim.Point(v.Times(s.cell).Plus(s.origin))
}

// trace is the density below which the mesh stands still, and lets people pass through it.
func (s scale) trace() float64 { return 0.01 * s.area() }
