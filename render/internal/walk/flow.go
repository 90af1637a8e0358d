package walk

import "throng/sim"

// current reads one group's flow from a frame.
type current struct {
	terrain *terrain
	flow    *sim.Flow
	fluxes  []sim.Point
	density []float32
	volumes []float32 // or nil

	perStride, first float32 // the samples' spacing, and where the first lies
	perLength        float32 // cells in a unit of length
}

func currentOf(t *terrain, f *sim.Frame, group int) current {
	return current{
		terrain: t, flow: &f.Flow, fluxes: f.Flow.Groups[group], density: f.Groups[group], volumes: f.Floor.Volumes,
		perStride: 1 / float32(f.Flow.Stride), first: float32(f.Flow.Stride/2) + 0.5, perLength: float32(1 / f.Grid.Cell),
	}
}

// at gives the flux, with lengths in cells, and the density. Their ratio is a mean velocity of the people nearby, in
// which walls and empty floor have no say.
func (c *current) at(place Vector) (flux Vector, density float32) {
	cols, rows, stride := c.flow.Cols, c.flow.Rows, c.flow.Stride
	x, y := clamp((place.X-c.first)*c.perStride, 0, float32(cols-1)), clamp((place.Y-c.first)*c.perStride, 0, float32(rows-1))
	if c.terrain.parted[c.terrain.cell(place)] { // the next sample may lie beyond a wall
		x, y = float32(int(x+0.5)), float32(int(y+0.5))
	}
	col, row := int(x), int(y)
	x, y = x-float32(col), y-float32(row)
	right, up := min(1, cols-1-col), min(1, rows-1-row)
	weights := [4]float32{(1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y}

	width := c.terrain.grid.Cols
	sample, cell := row*cols+col, (row*stride+stride/2)*width+col*stride+stride/2
	samples := [4]int{sample, sample + right, sample + up*cols, sample + up*cols + right}
	cells := [4]int{cell, cell + right*stride, cell + up*stride*width, cell + (up*width+right)*stride}
	for i := range 4 {
		weight, through := weights[i], c.fluxes[samples[i]]
		density += weight * c.density[cells[i]]
		if c.volumes != nil {
			weight *= c.volumes[cells[i]]
		}
		flux.X += weight * float32(through.X)
		flux.Y += weight * float32(through.Y)
	}
	if !(density > 0) {
		return Vector{}, 0
	}
	return flux.times(c.perLength), density
}
