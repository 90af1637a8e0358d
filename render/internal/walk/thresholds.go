package walk

import (
	"throng/render/internal/along"
	"throng/sim"
)

// thresholds are the patches just inside a group's exits and the open edges. The potential knows no way out, so to it
// an exit is a wall, which repels whoever comes alone. In these patches it may not hold a figure back.
type thresholds struct {
	ways []Vector // out, for each patch; zero in any other
}

func outwards(side sim.Side) Vector { return [4]Vector{{X: -1}, {X: 1}, {Y: -1}, {Y: 1}}[side] }

// find goes some patches deep.
func (t *thresholds) find(p *patches, ground *terrain, group, depth int) {
	l := &p.levels[0]
	t.ways = zeroed(t.ways, l.count())
	rings := make([]uint8, l.count()) // from 1 at the exit
	var ring []int32
	reach := func(patch int32, number int, way Vector) {
		if rings[patch] == 0 {
			rings[patch], ring = uint8(number), append(ring, patch)
		}
		if rings[patch] == uint8(number) {
			t.ways[patch] = t.ways[patch].plus(way)
		}
	}
	for cell, flags := range ground.floor.Cells {
		if flags&(sim.CellExit(group)|sim.CellDoor|sim.CellWall) == sim.CellExit(group) {
			reach(p.patchOf[cell], 1, Vector{})
		}
	}
	for side := range sim.Side(4) {
		for _, cell := range along.Cells(ground.grid, side) {
			if p.patchOf[cell] >= 0 && ground.letsOut(cell, side, group) {
				reach(p.patchOf[cell], 1, outwards(side))
			}
		}
	}
	for number := 2; len(ring) > 0; number++ {
		inner := ring
		ring = nil
		for _, patch := range inner {
			t.ways[patch] = t.ways[patch].times(1e3).atMost(1)
			for _, way := range l.linksOf(int(patch)) {
				if number <= min(depth, 255) {
					reach(way.to, number, outwards(sim.Side(way.side)^1))
				}
			}
		}
	}
}
