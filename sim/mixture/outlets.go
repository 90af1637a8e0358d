package mixture

import (
	"throng/sim"
	"throng/sim/internal/doors"
	"throng/sim/internal/measure"
)

// outlet is a face of the outer wall with an exit in it. The floor behind it is empty, so the pressure there is zero.
type outlet struct {
	cell     int32
	axis     int
	col, row int
	outward  float32                // the sign of a velocity that leaves
	shares   [sim.MaxGroups]float32 // of the face that each group may pass
	ways     [sim.MaxGroups]int     // and the doorway that it then leaves by
}

func (o *outlet) in(f faces) *float32 { return &f[o.axis].Flat(o.col, o.row)[0] }

func (s doorway) findOutlets() {
	s.outlets = s.outlets[:0]
	index := map[outlet]int{}
	for g := range s.groups {
		for _, e := range s.Doors.Exits[g] {
			if e.Kind != doors.Outer {
				continue
			}
			axis, far := int(e.Side)/2, int(e.Side)%2
			o := outlet{cell: e.Cell, axis: axis, outward: float32(2*far - 1)}
			o.col, o.row = int(e.Cell)%s.Grid.Cols+far*(1-axis), int(e.Cell)/s.Grid.Cols+far*axis
			if _, known := index[o]; !known {
				index[o], s.outlets = len(s.outlets), append(s.outlets, o)
			}
			share := &s.outlets[index[o]].shares[g]
			level := s.levels.At(int(e.Cell))
			*share = min(*share+e.Share*level, level)
			s.outlets[index[o]].ways[g] = e.Way
		}
	}
}

// openOutlets opens each as far as what is in front of it can pass. Those who may not use it stop it up.
func (s doorway) openOutlets() {
	const least = 1e-4
	for i := range s.outlets {
		o := &s.outlets[i]
		var open, widest float32
		for g, p := range s.groups {
			open, widest = open+o.shares[g]**p.fraction.At(o.cell), max(widest, o.shares[g])
		}
		open += widest * max(*s.void.At(o.cell), 0)
		if open < least {
			open = 0
		}
		*o.in(s.open) = min(open, widest)
		*o.in(s.yielding) = min(open, widest) * yieldAt(s.levels.At(int(o.cell)))
		s.squeeze.SurveyCell(int(o.cell)%s.Grid.Cols, int(o.cell)/s.Grid.Cols)
	}
}

// onlyOutwards stops whatever would come in through an outlet.
func (s doorway) onlyOutwards(f faces) {
	for i := range s.outlets {
		if o := &s.outlets[i]; *o.in(f)*o.outward < 0 {
			*o.in(f) = 0
		}
	}
}

// quickenOutlets is quickenNarrows for the outlets.
func (s doorway) quickenOutlets() (fastest float32) {
	for i := range s.outlets {
		o := &s.outlets[i]
		if open := *o.in(s.open); open > 0 {
			*o.in(s.force) /= open
			fastest = max(fastest, *o.in(s.force)*o.outward**s.inverse.At(o.cell))
		}
	}
	return fastest
}

// passOutlets scales a group's fluxes by its shares of the outlets, and counts who leave.
func (s doorway) passOutlets(group int, tally *measure.Tally) {
	flux := s.groups[group].flux
	s.onlyOutwards(flux)
	for i := range s.outlets {
		o := &s.outlets[i]
		*o.in(flux) *= o.shares[group]
		people := float64(*o.in(flux)*o.outward) * float64(s.rate) * s.Grid.Cell * s.Grid.Cell
		tally.Leave(o.ways[group], people)
		s.exited[group] += people
	}
}
