package pressure

import "throng/sim"

// slant is the wall inside a cell, taken as one straight piece that closes what the faces leave open. So an
// even crowd feels no force from it, and one that walks along it no drag, at whatever angle it lies.
type slant struct {
	col    int
	normal [2]float32 // of length 1, out of the floor
	extent float32    // its length over the cell's volume, in cells
}

func (b *boundary) findSlants(v surveyor) {
	g := v.Grid
	for j := range b.slants {
		b.slants[j] = b.slants[j][:0]
	}
	seen := map[int]bool{}
	for _, cut := range v.open.Cuts {
		around := [5]int{4: int(cut.Cell)}
		for side := range sim.Side(4) {
			around[side] = g.Beside(int(cut.Cell), side)
		}
		for _, cell := range around {
			if seen[cell] || !v.holds(cell) {
				continue
			}
			seen[cell] = true
			x := v.beyond(cell, sim.Left).share - v.beyond(cell, sim.Right).share
			y := v.beyond(cell, sim.Bottom).share - v.beyond(cell, sim.Top).share
			if size := length(x, y); size > 0 {
				found := slant{cell % g.Cols, [2]float32{x / size, y / size}, size / v.Volume(int32(cell))}
				b.slants[cell/g.Cols] = append(b.slants[cell/g.Cols], found)
			}
		}
	}
}

// rebound is Rusanov's flux of momentum into a mirror, less the crowd's own c₀²ρ, for each unit of the
// momentum towards it.
func (s *settings) rebound(speed float32) float32 { return 2*max(speed, 0) + s.sound }

// forces gives the slopes of pressure in row j of the worker's area: the pushing's, and those of the slants.
func (s *solver) forces(w *worker, j int) (x, y []float32) {
	first, n := w.area.Min.X, w.area.Dx()
	x, y = s.pushing.slopes(first, j)
	if len(s.slants[j]) == 0 {
		return x, y
	}
	copy(w.spare[0][:n], x)
	copy(w.spare[1][:n], y)
	x, y = w.spare[0], w.spare[1]
	from := s.stage.from
	rho, u, v := from.rho.Row(j), from.velocity[0].Row(j), from.velocity[1].Row(j)
	for _, wall := range s.slants[j] {
		if wall.col < first || wall.col >= first+n {
			continue
		}
		speed := u[wall.col]*wall.normal[0] + v[wall.col]*wall.normal[1]
		braking := min(s.rebound(speed)*wall.extent, 1/s.stage.rate) // a stage may stop people, but not throw them back
		force := s.mass * rho[wall.col] * (s.sound*s.sound*wall.extent + braking*speed)
		x[wall.col-first] += force * wall.normal[0]
		y[wall.col-first] += force * wall.normal[1]
	}
	return x, y
}
