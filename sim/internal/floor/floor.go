// Package floor keeps what is painted on the grid, for every model: walls, inlets, exits, layers,
// counting lines and measuring areas.
//
// Walls, inlets and exits are kept as drawn, in the dots of package stencil. From those each cell and each
// face between cells gets its open share. People move only through faces, and a face is open only where
// the floor of one cell touches that of the next, so a wall of any thinness and angle blocks.
package floor

import (
	"maps"
	"slices"

	"throng/sim"
	"throng/sim/internal/stencil"
)

// Fit is how closely a scheme can follow a wall that cuts a cell.
type Fit int

// The fits, from the loosest.
const (
	WholeCells Fit = iota // the cell is all wall or all floor
	CutFaces              // its faces are open in part, but its people spread over all of it
	CutCells              // and they stand in its share of floor alone
)

// Floor is the painted grid. One that a frame or a snapshot holds is never changed; paint a Clone.
type Floor struct {
	sim.Floor
	Grid sim.Grid
	Fit  Fit
	DoorSet
	AreaDots []stencil.Stencil // for each of the Areas

	// cuts are the cells that are drawn partly as wall. Most are not, and inPart says so more quickly.
	cuts   map[int32]*cut
	inPart []bool
}

// New makes a bare floor.
func New(g sim.Grid, fit Fit) *Floor {
	return &Floor{Floor: sim.Floor{Cells: make([]sim.Cell, g.Len())}, Grid: g, Fit: fit, cuts: map[int32]*cut{}, inPart: make([]bool, g.Len())}
}

// Clone copies the floor.
func (f *Floor) Clone() *Floor {
	c := *f
	c.Cells, c.Lines, c.Volumes = slices.Clone(f.Cells), slices.Clone(f.Lines), slices.Clone(f.Volumes)
	c.Inlets, c.Exits, c.cuts = slices.Clone(f.Inlets), slices.Clone(f.Exits), maps.Clone(f.cuts)
	c.inPart, c.Areas, c.AreaDots = slices.Clone(f.inPart), slices.Clone(f.Areas), slices.Clone(f.AreaDots)
	c.setLayers(f.cloneLayers())
	return &c
}

// Bytes is about how much memory the floor holds.
func (f *Floor) Bytes() int {
	const cutBytes = 256 // with its Detail
	return len(f.Cells)*(3+4*len(f.Layers)) + 4*len(f.Volumes) + cutBytes*len(f.cuts)
}

// Wall reports whether a cell holds no floor.
func (f *Floor) Wall(cell int32) bool { return f.Cells[cell]&sim.CellWall != 0 }

// Walkable removes the walls from a list of cells.
func (f *Floor) Walkable(cells []int32) []int32 { return slices.DeleteFunc(cells, f.Wall) }

// Drawn is the wall in a cell as it was drawn.
func (f *Floor) Drawn(cell int32) stencil.Mask {
	if f.inPart[cell] {
		return f.cuts[cell].wall
	}
	if f.Wall(cell) {
		return stencil.Whole()
	}
	return stencil.Mask{}
}

// Bare reports whether no wall was drawn in a cell.
func (f *Floor) Bare(cell int32) bool { return !f.Wall(cell) && !f.inPart[cell] }

// Ground is the part of a cell that the model counts as its floor.
func (f *Floor) Ground(cell int32) stencil.Mask {
	if f.Wall(cell) {
		return stencil.Mask{}
	}
	if c := f.cut(cell); c != nil {
		return c.ground
	}
	return stencil.Whole()
}

// cut is nil for a cell that the model takes whole.
func (f *Floor) cut(cell int32) *cut {
	if !f.IsCut(cell) {
		return nil
	}
	return f.cuts[cell]
}

// IsCut reports whether the model sees a wall cut through a cell.
func (f *Floor) IsCut(cell int32) bool { return f.Fit != WholeCells && f.inPart[cell] }

// DrawnInPart lists, in order, the cells of which only a part was drawn as wall.
func (f *Floor) DrawnInPart() []int32 { return slices.Sorted(maps.Keys(f.cuts)) }

// Volume is the share of a cell in which its people stand. They number its density times that much of its area.
func (f *Floor) Volume(cell int32) float32 {
	if f.Volumes == nil {
		return 1
	}
	return f.Volumes[cell]
}

// Area is that of all that was not drawn as wall.
func (f *Floor) Area() float64 {
	dots := 0
	for _, cell := range f.Cells {
		dots += int(^cell&sim.CellWall) * stencil.Dots
	}
	for cell, c := range f.cuts {
		dots -= c.wall.Count()
		if f.Wall(cell) {
			dots += stencil.Dots
		}
	}
	return float64(dots) / stencil.Dots * f.Grid.Cell * f.Grid.Cell
}

// Describe fills in the Details, if a paint has outdated them.
func (f *Floor) Describe() {
	if f.Details != nil {
		return
	}
	f.Details = map[int]sim.Detail{}
	doors := map[int32]stencil.Mask{}
	for _, door := range slices.Concat(f.Inlets, f.Exits) {
		for cell, m := range f.Place(door).Dots.All() {
			doors[cell] = doors[cell].Or(m)
		}
	}
	describe := func(cell int32) {
		f.Details[int(cell)] = sim.Detail{Wall: f.Drawn(cell), Floor: f.Ground(cell), Door: doors[cell]}
	}
	for cell := range f.cuts {
		describe(cell)
	}
	for cell, m := range doors {
		if m != stencil.Whole() {
			describe(cell)
		}
	}
}

// LayLine adds a counting line, or moves the one that has its name. One without points erases it.
func (f *Floor) LayLine(line sim.Line) {
	if i := slices.IndexFunc(f.Lines, func(l sim.Line) bool { return l.Name == line.Name }); i >= 0 {
		f.Lines[i] = line
	} else if line.Points != nil {
		f.Lines = append(f.Lines, line)
	}
}
