package floor

import "throng/sim"

// Hollows is the floor that has no door, is nowhere a whole cell wide, and leads to none that is: above all
// the inside of a wall that is drawn as two lines. Nobody is put there.
func (f *Floor) Hollows() map[int32]bool {
	hollow, seen := map[int32]bool{}, map[int32]bool{}
	for start := range f.cuts {
		if seen[start] || !f.IsCut(start) {
			continue
		}
		seen[start] = true
		cells, sealed := []int32{start}, true
		for i := 0; i < len(cells); i++ {
			sealed = sealed && f.Cells[cells[i]] == 0
			for side := range sim.Side(4) {
				switch next, ok := f.Step(cells[i], side); {
				case !ok:
					sealed = sealed && f.Opening(cells[i], side) == 0 // else it is an open edge
				case !f.IsCut(next):
					sealed = false
				case !seen[next]:
					seen[next], cells = true, append(cells, next)
				}
			}
		}
		if sealed {
			for _, cell := range cells {
				hollow[cell] = true
			}
		}
	}
	return hollow
}
