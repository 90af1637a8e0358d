package field

import "throng/sim"

// Ringed is a Field with ghost rows too, so that a kernel can take many rows, padding and all, in one call.
type Ringed struct{ *Field }

// NewRinged makes one of zeros.
func NewRinged(g sim.Grid) Ringed { return Ringed{withGhostRows(g, 3)} }

// Flat is the memory from a place on, which may be up to two cells outside the grid.
func (f Ringed) Flat(i, j int) []float32 { return f.data[f.first+j*f.stride+i:] }

// Length is how many values, padding included, some rows have.
func (f Ringed) Length(rows int) int { return rows * f.stride }

// Periodic sets the two rings of ghosts across periodic edges, and leaves the others.
func (f Ringed) Periodic() { f.ring([2]int{}, false) }

// Ring sets all ghosts: past an edge that is not periodic they repeat the last cell.
func (f Ringed) Ring() { f.ring([2]int{}, true) }

// RingFaces is Ring for the faces along an axis, of which there is one more than of cells.
func (f Ringed) RingFaces(axis int) { f.ring([2]int{1 - axis, axis}, true) }

func (f Ringed) ring(extra [2]int, all bool) {
	count := [2]int{f.Cols, f.Rows}
	var ghosts, images [2][4]int
	for axis, n := range count {
		if !f.periodic[axis] {
			n += extra[axis]
		}
		ghosts[axis] = [4]int{-2, -1, n, n + 1}
		for k, at := range ghosts[axis] {
			images[axis][k] = StandIn(at, n, f.periodic[axis])
		}
	}
	for j := 0; j < f.Rows+extra[1] && (all || f.periodic[0]); j++ {
		row := f.Flat(-2, j)
		for k, ghost := range &ghosts[0] {
			row[ghost+2] = row[images[0][k]+2]
		}
	}
	for k := 0; k < 4 && (all || f.periodic[1]); k++ {
		copy(f.Flat(-2, ghosts[1][k])[:f.Cols+5], f.Flat(-2, images[1][k]))
	}
}
