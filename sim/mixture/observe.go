package mixture

import (
	"math"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/measure"
)

// near is the distance in metres from its target, or from the far side, at which a group has arrived.
const near = 4

// Measure gives the mixing index, which is 1 if all groups are evenly mixed, and each group's share that has arrived.
func (s *solver) Measure(values []float64) {
	s.findVoid()
	var pairs, total float64
	for j := range s.Grid.Rows {
		squares := s.groups[0].rise.Row(j)
		clear(squares)
		for _, p := range s.groups {
			for i, a := range p.fraction.Row(j) {
				squares[i] += a * a
			}
		}
		for i, void := range s.void.Row(j) {
			if a := 1 - void; a > 1e-4 {
				pairs, total = pairs+float64(a-squares[i]/a), total+float64(a)
			}
		}
	}
	n := float64(len(s.groups))
	values[0] = max(pairs, 0) / max(total, 1e-9) * n / max(n-1, 1)
	for g := range s.groups {
		values[1+g] = (s.exited[g] + s.atGoal(g)) / max(s.exited[g]+s.People(g), 1e-9)
	}
}

// atGoal counts those of a group without exits who are near its target, or near the walls that it heads for.
func (s *solver) atGoal(g int) (people float64) {
	p, target, grid := &s.groups[g], s.Current.Groups[g].Course.Target, s.Grid
	if len(s.Doors.Exits[g]) > 0 || target == nil && p.guide.Heading == (sim.Point{}) {
		return 0
	}
	reach := min(near, grid.Size().X/4, grid.Size().Y/4)
	ends := func(at, size, heading float64, low, high sim.Edge) bool {
		return heading > 0.1 && high == sim.EdgeWall && at > size-reach || heading < -0.1 && low == sim.EdgeWall && at < reach
	}
	for j := range grid.Rows {
		y := (float64(j) + 0.5) * grid.Cell
		for i, a := range p.fraction.Row(j) {
			a *= s.Floor.Volume(int32(j*grid.Cols + i))
			switch x := (float64(i) + 0.5) * grid.Cell; {
			case a == 0:
			case target != nil:
				if dx, dy := grid.Origin.X+x-target.X, grid.Origin.Y+y-target.Y; dx*dx+dy*dy < reach*reach {
					people += float64(a)
				}
			case ends(x, grid.Size().X, p.guide.Heading.X, grid.Edges[sim.Left], grid.Edges[sim.Right]),
				ends(y, grid.Size().Y, p.guide.Heading.Y, grid.Edges[sim.Bottom], grid.Edges[sim.Top]):
				people += float64(a)
			}
		}
	}
	return people * grid.Cell * grid.Cell
}

// Publish gives the velocity only where there are people: the empty phase's own means nothing.
func (s *solver) Publish(frame *sim.Frame) {
	const faint = 0.02
	s.crowd.Publish(s.Floor, frame)
	s.findVoid()
	for i := range frame.Fields {
		frame.Fields[i] = field.Sized(frame.Fields[i], s.Grid.Len())
	}
	n := s.Grid.Cols
	for j := range s.Grid.Rows {
		pressure, speed, x, y := frame.Fields[0][j*n:][:n], frame.Fields[1][j*n:][:n], frame.Fields[2][j*n:][:n], frame.Fields[3][j*n:][:n]
		across, below, above, potential := s.velocity[0].Flat(0, j)[:n+1], s.velocity[1].Row(j), s.velocity[1].Flat(0, j+1), s.squeeze.Pressure.Row(j)
		for i, void := range s.void.Row(j) {
			half := s.levels.At(j*n+i) / 2
			if void > 1-faint {
				half *= (1 - void) / faint
			}
			pressure[i], x[i], y[i] = potential[i]*float32(s.gradient), half*(across[i]+across[i+1]), half*(below[i]+above[i])
			speed[i] = float32(math.Sqrt(float64(x[i]*x[i] + y[i]*y[i])))
		}
	}
	measure.SampleFlow(frame, func(g, cell int) sim.Point { return s.fluxIn(frame, g, cell) })
	s.steering.WarnCutOff(frame)
	if s.published {
		frame.Warnings = append(frame.Warnings, "The published closures override S, C₃ and c. A full floor wants to stand still, "+
			"so groups that meet will lock. Choose the repaired ones to free them.")
	}
}

// fluxIn is a group's flux in a cell: with the shared velocity, by its drift into empty floor, and by swapping.
func (s *solver) fluxIn(frame *sim.Frame, group, cell int) sim.Point {
	own, void := s.groups[group].guide, float32(1)
	var x, y float32
	for g := range s.groups {
		other, fraction := s.groups[g].guide, frame.Felt(g, cell)
		x += s.swap / 2 * fraction * (own.X[cell] - other.X[cell])
		y += s.swap / 2 * fraction * (own.Y[cell] - other.Y[cell])
		void -= fraction
	}
	drift, level, fraction := s.drift*min(max(void/roomToDrift, 0), 1), s.levels.At(cell), frame.Felt(group, cell)
	x, y = level*(x+drift*own.X[cell]), level*(y+drift*own.Y[cell])
	return sim.Point{X: float64(fraction * (frame.Fields[2][cell] + x)), Y: float64(fraction * (frame.Fields[3][cell] + y))}
}
