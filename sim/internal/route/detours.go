package route

import (
	"image"
	"math"
	"slices"

	"throng/sim"
	"throng/sim/internal/eikonal"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
	"throng/sim/internal/kernel"
)

// detours finds how much longer walls make the way to a goal. A heading has no end on a periodic floor, so its grid
// is the floor with a margin in which that repeats, and is never periodic itself.
type detours struct {
	grid   sim.Grid
	margin image.Point
	edges  [4]sim.Edge // the floor's own
	solver *eikonal.Solver

	shortest   *Guide // round the walls
	cost, ones []float32

	region  []int32 // numbers the parts of the floor that hang together, from 1; 0 in a wall
	regions int32
	members []int32 // of one region
	closed  [][4]bool
	seeds   []eikonal.Seed
}

// bareWay is a goal's potential on a floor without walls. Moving a wall seldom changes its seeds, so each guide keeps its own.
type bareWay struct {
	potential []float32
	seeds     []eikonal.Seed
}

func newDetours(of sim.Grid, margin image.Point, form kernel.Form) *detours {
	g := sim.Grid{Cols: of.Cols + 2*margin.X, Rows: of.Rows + 2*margin.Y}
	d := &detours{
		grid: g, margin: margin, edges: of.Edges, solver: eikonal.New(g, form), shortest: NewGuide(g, &floor.Openings{}, form),
		cost: make([]float32, g.Len()), ones: slices.Repeat([]float32{1}, g.Len()),
		region: make([]int32, g.Len()), closed: make([][4]bool, g.Len()),
	}
	d.shortest.Potential = make([]float32, g.Len())
	return d
}

// find solves for both potentials, and for the directions of the shortest way on the floor itself.
func (d *detours) find(f *floor.Floor, open *floor.Openings, to goal, bare *bareWay) {
	d.repeat(f, open)
	d.sow(to)
	if len(bare.potential) != d.grid.Len() || !slices.Equal(bare.seeds, d.seeds) {
		bare.potential, bare.seeds = field.Sized(bare.potential, d.grid.Len()), slices.Clone(d.seeds)
		d.solver.Partition(nil)
		d.solver.SolveFrom(bare.potential, d.ones, d.seeds)
	}
	d.solver.Partition(d.shortest.open.Partitions)
	d.solver.SolveFrom(d.shortest.Potential, d.cost, d.seeds)
	d.shortest.descendIn(image.Rect(0, 0, f.Grid.Cols, f.Grid.Rows).Add(d.margin))
}

// repeat copies the floor's walls into the grid. A cut cell costs the more the less floor it has, or everyone would
// make for the sliver at a corner.
func (d *detours) repeat(f *floor.Floor, open *floor.Openings) {
	own := func(cell int32) int {
		return (int(cell)/f.Grid.Cols+d.margin.Y)*d.grid.Cols + int(cell)%f.Grid.Cols + d.margin.X
	}
	clear(d.closed)
	for j := range f.Grid.Rows {
		costs := d.cost[own(int32(j*f.Grid.Cols)):]
		for i, cell := range f.Cells[j*f.Grid.Cols:][:f.Grid.Cols] {
			costs[i] = 1
			if cell&sim.CellWall != 0 {
				costs[i] = eikonal.Far
			}
		}
	}
	for _, cut := range open.Cuts {
		if !f.Wall(cut.Cell) {
			d.cost[own(cut.Cell)] = float32(1 / math.Sqrt(float64(cut.Share)))
		}
	}
	for _, p := range open.Partitions {
		d.closed[own(p.Cell)] = p.Closed
	}
	fillMargin(d.cost, d.grid, d.margin)
	fillMargin(d.closed, d.grid, d.margin)

	partitions := d.shortest.open.Partitions[:0]
	for cell, closed := range d.closed {
		if closed != [4]bool{} {
			partitions = append(partitions, floor.Partition{Cell: int32(cell), Closed: closed})
		}
	}
	d.shortest.open.Partitions = partitions
}

// fillMargin repeats the middle of a grid's values in a margin that is no wider than that.
func fillMargin[T any](values []T, g sim.Grid, margin image.Point) {
	cols, rows := g.Cols-2*margin.X, g.Rows-2*margin.Y
	row := func(j int) []T { return values[j*g.Cols:][:g.Cols] }
	for j := margin.Y; j < margin.Y+rows; j++ {
		copy(row(j)[:margin.X], row(j)[cols:])
		copy(row(j)[margin.X+cols:], row(j)[margin.X:])
	}
	for j := range g.Rows {
		if from := margin.Y + field.StandIn(j-margin.Y, rows, true); from != j {
			copy(row(j), row(from))
		}
	}
}

// sow finds where the ways end, in each region: at the edges that lead on towards the goal, or without any such, as
// near to it as one can get.
func (d *detours) sow(to goal) {
	clear(d.region)
	d.seeds, d.regions = d.seeds[:0], 0
	// Potentials are kept above 0, which would mark an exit, and small, since large ones round badly.
	size := sim.Point{X: float64(d.grid.Cols), Y: float64(d.grid.Rows)}
	base := to.remaining(size.X/2, size.Y/2) - math.Hypot(size.X, size.Y)/2 - 1
	remaining := func(cell int32) float32 {
		cols := int32(d.grid.Cols)
		return float32(to.remaining(float64(cell%cols)+0.5, float64(cell/cols)+0.5) - base)
	}
	var leadsOn [4]bool
	for side := range sim.Side(4) {
		leadsOn[side] = d.edges[side] != sim.EdgeWall && to.beyond(d.grid, side)
	}
	for first, cost := range d.cost {
		if cost == eikonal.Far || d.region[first] != 0 {
			continue
		}
		ends := d.flood(int32(first), leadsOn)
		if len(ends) == 0 {
			ends = nearest(d.members, remaining)
		}
		for _, cell := range ends {
			d.seeds = append(d.seeds, eikonal.Seed{Cell: int(cell), Phi: remaining(cell)})
		}
	}
}

// nearest keeps those of some cells that are within half a cell of having the least way to go.
func nearest(cells []int32, remaining func(cell int32) float32) []int32 {
	least := eikonal.Far
	for _, cell := range cells {
		least = min(least, remaining(cell))
	}
	return slices.DeleteFunc(cells, func(cell int32) bool { return remaining(cell) > least+0.5 })
}

// flood numbers the region around a cell, and lists its members. It returns those that lie at the wanted sides of
// the grid.
func (d *detours) flood(first int32, wanted [4]bool) (atSides []int32) {
	cols, cells := int32(d.grid.Cols), int32(d.grid.Len())
	d.regions++
	d.members, d.region[first] = append(d.members[:0], first), d.regions
	for k := 0; k < len(d.members); k++ {
		cell := d.members[k]
		col := cell % cols
		atEdge := [4]bool{col == 0, col == cols-1, cell < cols, cell >= cells-cols}
		for side, next := range [4]int32{cell - 1, cell + 1, cell - cols, cell + cols} {
			switch {
			case d.closed[cell][side]:
			case atEdge[side]:
				if wanted[side] {
					atSides = append(atSides, cell)
				}
			case d.region[next] == 0 && d.cost[next] != eikonal.Far:
				d.members, d.region[next] = append(d.members, next), d.regions
			}
		}
	}
	return atSides
}
