package walkers

import (
	"image"
	"math"
	"slices"

	"throng/sim"
	"throng/sim/internal/field"
)

const (
	sections = 21 // across the crowd, at which lanes are counted

	laneShare   = 0.7 // of the people in a place must be of one group for it to be their lane
	laneDensity = 0.1 // people/m², at least
	widestGap   = 2   // metres of empty floor, past which a stream is no neighbour
	leastAngle  = 0.2 // radians between two groups' ways, for them to have lanes
)

// laneCounter counts lanes as one would on a photograph: along lines across the way that groups pass each other.
type laneCounter struct{ *solver }

// count is the median over the sections that cross any border between lanes, or 0 if none does. The sections pass
// through people who are evenly spread through the crowd.
func (s laneCounter) count() int {
	if len(s.groups) < 2 {
		return 0
	}
	var room [sections]int
	counts := room[:0]
	spacing := s.active.Sum(s.total.Field) / sections
	toNext := spacing / 2
	s.active.Each(func(r image.Rectangle, j int) {
		row := s.total.Span(r, j)
		if sum := field.Sum(row); sum < toNext || spacing == 0 {
			toNext -= sum
			return
		}
		for i, rho := range row {
			for toNext -= float64(rho); toNext < 0 && len(counts) < sections; toNext += spacing {
				if lanes := s.across(j*s.Grid.Cols + r.Min.X + i); lanes > 1 {
					counts = append(counts, lanes)
				}
			}
		}
	})
	if len(counts) == 0 {
		return 0
	}
	slices.Sort(counts)
	return counts[len(counts)/2]
}

// across counts the lanes on the section through a cell.
func (s laneCounter) across(cell int) int {
	normal, ok := s.normal(cell)
	if !ok {
		return 0
	}
	// A periodic floor is crossed once: as many cells as it has along the section's main axis.
	lap := s.Grid.Cols
	if math.Abs(normal.Y) > math.Abs(normal.X) {
		lap = s.Grid.Rows
	}
	start := s.follow(cell, sim.Point{X: -normal.X, Y: -normal.Y}, lap, func(int) {})
	lanes, last := 0, -1
	s.follow(start, normal, lap, func(offset int) {
		if owner, rho := s.commonest(offset); owner != last && rho > laneShare*s.total.Data()[offset] {
			lanes, last = lanes+1, owner
		}
	})
	return lanes
}

// normal lies across the relative motion of a cell's commonest group and the one that comes at it most directly.
func (s laneCounter) normal(cell int) (normal sim.Point, ok bool) {
	commonest, _ := s.commonest(s.total.Offset(int32(cell)))
	way, widest := s.groups[commonest].guide.At(cell), leastAngle
	for g := range s.groups {
		other := s.groups[g].guide.At(cell)
		if apart := math.Hypot(way.X-other.X, way.Y-other.Y); apart > widest {
			normal, widest, ok = sim.Point{X: other.Y - way.Y, Y: way.X - other.X}, apart, true
		}
	}
	return normal, ok
}

// commonest is the group with the most people in the cell at an offset into the fields, and its density.
func (s laneCounter) commonest(offset int) (group int, most float32) {
	for g, density := range s.crowd.Groups {
		if rho := density.Data()[offset]; rho > most {
			group, most = g, rho
		}
	}
	return group, most
}

// follow goes straight from a cell to a wall, an edge or the end of the crowd. It visits each cell that has people, by
// its offset, and returns the last of them.
func (s laneCounter) follow(from int, direction sim.Point, most int, visit func(offset int)) (last int) {
	main, other, slope := sim.Left, sim.Bottom, math.Abs(direction.Y/direction.X)
	if direction.X > 0 {
		main = sim.Right
	}
	if direction.Y > 0 {
		other = sim.Top
	}
	if slope > 1 {
		main, other, slope = other, main, 1/slope
	}
	cell, owed, gap, open := int32(from), 0.0, 0.0, true
	last = from
	for step := 0; step < most && open && gap < widestGap; step++ {
		gap += s.Grid.Cell
		if offset := s.total.Offset(cell); s.total.Data()[offset] > laneDensity {
			last, gap = int(cell), 0
			visit(offset)
		}
		cell, open = s.Floor.Step(cell, main)
		if owed += slope; open && owed > 0.5 {
			cell, open = s.Floor.Step(cell, other)
			owed--
		}
	}
	return last
}
