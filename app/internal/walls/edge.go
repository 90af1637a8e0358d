package walls

import "throng/sim"

// FreeSpan is the part of a side, around a point of it, that no wall stands against. It is empty where one does.
func (d *Dots) FreeSpan(side sim.Side, p sim.Point) (from, to float64) {
	start, way := d.toDots(p), vec{1, 0}
	size := vec{float64(d.grid.Cols * Side), float64(d.grid.Rows * Side)}
	start = vec{float64(int(min(max(start.x, 0), size.x-1))) + 0.5, float64(int(min(max(start.y, 0), size.y-1))) + 0.5}
	if side < sim.Bottom {
		way = vec{0, 1}
	}
	end := func(sign float64) float64 {
		at := start
		for d.inside(at) && !d.wall(at) {
			at = at.on(way, sign)
		}
		last := d.toFloor(at.on(way, -sign/2))
		return last.X*way.x + last.Y*way.y
	}
	from, to = end(-1), end(1)
	return from, max(from, to)
}
