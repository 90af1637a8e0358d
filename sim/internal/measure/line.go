package measure

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"throng/sim"
	"throng/sim/internal/floor"
)

// Crossed is the people who passed a counting line to its right, and to its left.
type Crossed struct{ Forward, Backward float64 }

// Add counts people who passed to the right, or to the left if their number is negative.
func (c *Crossed) Add(people float64) {
	if people > 0 {
		c.Forward += people
	} else {
		c.Backward -= people
	}
}

// A stair is a part of a counting line. The grid makes a staircase of an oblique line, and people who walk along
// it pass its treads one way and its risers the other. So each riser is set against its tread before anybody is
// given a direction.
type stair struct {
	line  int
	group int   // or allGroups
	tread []tap // the faces of the axis that the line crosses more often
	riser tap   // one of the others; with no weight, if there are none
}

const allGroups = -1

// tap reads a gauge. Its weight is positive if a flux along the axis passes to the line's right, and less than
// whole if the face is shared between two stairs.
type tap struct {
	*gauge
	weight float64
}

// count adds what one group did on the stair.
func (s *stair) count(group int, crossed *Crossed) {
	var tread Crossed
	for _, t := range s.tread {
		tread.Add(t.weight * t.sum[group])
	}
	riser, all := 0.0, tread.Forward+tread.Backward
	if s.riser.weight != 0 {
		riser = s.riser.weight * s.riser.sum[group]
	}
	if all == 0 {
		crossed.Add(riser)
		return
	}
	crossed.Add(riser*(tread.Forward/all) + tread.Forward)
	crossed.Add(riser*(tread.Backward/all) - tread.Backward)
}

// layLine sets the gauges of a counting line.
func (m *Meter) layLine(f *floor.Floor, line, group int) {
	for _, leg := range legs(f, f.Lines[line].Points) {
		treads, risers := m.taps(f.Grid, leg, 0), m.taps(f.Grid, leg, 1)
		if len(treads) < len(risers) {
			treads, risers = risers, treads
		}
		// Every riser gets the same length of tread, so that an even flow is even on all stairs.
		count := max(len(risers), 1)
		length := float64(len(treads)) / float64(count)
		for k := range count {
			s := stair{line: line, group: group}
			if len(risers) > 0 {
				s.riser = risers[k]
			}
			from, to := float64(k)*length, float64(k+1)*length
			for i := int(from); i < len(treads) && float64(i) < to; i++ {
				share := min(to, float64(i+1)) - max(from, float64(i))
				s.tread = append(s.tread, tap{treads[i].gauge, share * treads[i].weight})
			}
			m.stairs = append(m.stairs, s)
		}
	}
}

// taps sets gauges on the faces of one axis that a path crosses, and lists them from its start to its end.
func (m *Meter) taps(g sim.Grid, path []sim.Point, axis int) (taps []tap) {
	type face struct{ along, across int }
	signs, count := map[face]float64{}, [2]int{g.Cols, g.Rows}[axis]
	var faces []face
	for i := range len(path) - 1 {
		a, b := path[i], path[i+1]
		for _, c := range floor.Lattice(g).Cross(nil, orb.Point{a.X, a.Y}, orb.Point{b.X, b.Y}, axis) {
			along, ok := faceAt(c.At, count, g.Edges[2*axis], g.Edges[2*axis+1])
			if !ok {
				continue
			}
			at := face{along, c.Line}
			if _, known := signs[at]; !known {
				faces = append(faces, at)
			}
			if c.Rising == (axis == 0) {
				signs[at]++
			} else {
				signs[at]--
			}
		}
	}
	slices.SortStableFunc(faces, func(a, b face) int { return cmp.Compare(a.across, b.across) })
	if first, last := path[0], path[len(path)-1]; axis == 0 && last.Y < first.Y || axis == 1 && last.X < first.X {
		slices.Reverse(faces)
	}
	for _, at := range faces {
		if signs[at] != 0 { // else an anchor doubles back over it
			taps = append(taps, tap{m.watch(axis, at.along, at.across, true), signs[at]})
		}
	}
	return taps
}

// faceAt is the face that a line crosses. A line in the outer wall moves one cell in, because a
// door's people appear and vanish in the cell behind it.
func faceAt(at float64, cells int, low, high sim.Edge) (int, bool) {
	if at < -1 || at >= float64(cells) {
		return 0, false
	}
	face := int(math.Floor(at)) + 1
	if face == 0 && low == sim.EdgeWall {
		face++
	} else if face == cells && high == sim.EdgeWall {
		face--
	}
	return face, true
}
