package mixture

import (
	"throng/sim"
	"throng/sim/internal/field"
)

// walls is the floor as the scheme sees it. The velocity on a face is that of the people in its open part. The
// pressure solve works with that times the open share, and so do the fluxes.
type walls struct {
	open    faces
	inverse field.Ringed // one over each cell's volume, and 0 in a wall
	narrow  [2][]narrowFace
	cut     []int32 // the cells whose volume is under 1
}

// narrowFace is one that is open in part, or lies in a slow zone.
type narrowFace struct {
	col, row int
	share    float32
}

func newWalls(g sim.Grid) walls { return walls{open: newFaces(g), inverse: field.NewRinged(g)} }

func (s *solver) survey() {
	s.cut = s.cut[:0]
	for cell := range int32(s.Grid.Len()) {
		volume := s.Floor.Volume(cell)
		*s.inverse.At(cell) = 1 / volume
		if s.Floor.Wall(cell) {
			*s.inverse.At(cell) = 0
		} else if volume < 1 {
			s.cut = append(s.cut, cell)
		}
	}
	for axis, shares := range [2]*field.Table{s.Open.X, s.Open.Y} {
		for j := range s.Grid.Rows + axis {
			copy(s.open[axis].Flat(0, j), shares.Row(j))
		}
	}
	s.surveySlowZones()
	for axis, open := range s.open {
		s.narrow[axis] = s.narrow[axis][:0]
		for j := range s.Grid.Rows + axis {
			for i, share := range open.Flat(0, j)[:s.Grid.Cols+1-axis] {
				if share > 0 && share < 1 {
					s.narrow[axis] = append(s.narrow[axis], narrowFace{i, j, share})
				}
			}
		}
		open.RingFaces(axis)
	}
	doorway{s}.findOutlets()
	s.squeeze.Survey(s.yielding)
}

// shrinkVoids takes back the part of each cut cell's allowance that its volume lacks.
func (s *solver) shrinkVoids(allowance float32) {
	for _, cell := range s.cut {
		*s.squeeze.Source.At(cell) += *s.void.At(cell) * allowance * (1 - s.Floor.Volume(cell))
	}
}

// quickenNarrows turns the projected flows through narrow faces into velocities, and returns the largest.
func (w *walls) quickenNarrows(velocity faces) (fastest float32) {
	for axis, faces := range w.narrow {
		for _, f := range faces {
			v := &velocity[axis].Flat(f.col, f.row)[0]
			*v /= f.share
			fastest = max(fastest, *v, -*v)
		}
	}
	return fastest
}

// throttleNarrows scales a group's fluxes by their faces' shares.
func (w *walls) throttleNarrows(flux faces) {
	for axis, faces := range w.narrow {
		for _, f := range faces {
			flux[axis].Flat(f.col, f.row)[0] *= f.share
		}
	}
}
