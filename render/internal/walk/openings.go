package walk

import (
	"throng/render/internal/along"
	"throng/sim"
)

// findOpenings takes each region's stretch of an open edge for an inlet and an exit. A frame lists no such doors.
func (d *doors) findOpenings(c *Crowd) {
	d.openings = d.openings[:0]
	for side := range sim.Side(4) {
		if c.terrain.grid.Edges[side] != sim.EdgeOpen {
			continue
		}
		stretches := map[int32]int{} // by region
		for _, cell := range along.Cells(c.terrain.grid, side) {
			region := c.patches.regionOf(c.patches.patchOf[cell])
			if region < 0 || c.terrain.floor.Cells[cell]&sim.CellDoorIn(side) != 0 {
				continue
			}
			first, known := stretches[region]
			if !known {
				first, stretches[region] = len(d.openings), len(d.openings)
				d.openings = append(d.openings, sim.DoorSummary{Inlet: true, InEdge: true, Side: side}, sim.DoorSummary{InEdge: true, Side: side})
			}
			d.openings[first].Cells = append(d.openings[first].Cells, int32(cell))
			d.openings[first+1].Cells = d.openings[first].Cells
		}
	}
}

// crossing is a group's flux through an opening's cell, the way that the opening serves.
func crossing(c *Crowd, f *sim.Frame, opening *sim.DoorSummary, group int, cell int32) float32 {
	flow := currentOf(&c.terrain, f, group)
	flux, _ := flow.at(c.terrain.corner(int(cell)).plus(Vector{0.5, 0.5}))
	if opening.Inlet {
		return -flux.dot(outwards(opening.Side))
	}
	return flux.dot(outwards(opening.Side))
}
