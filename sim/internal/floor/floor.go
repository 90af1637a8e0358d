// Package floor keeps what is painted on the grid, for every model: walls, inlets, exits, layers and
// counting lines. Walls are whole cells, and people move only through the faces between cells, so a
// diagonal gap is closed.
package floor

import (
	"slices"

	"throng/sim"
)

// Floor is the painted grid. One that a frame or a snapshot holds is never changed; paint a Clone.
type Floor struct {
	sim.Floor
	Grid   sim.Grid
	Inlets []Inlet
}

// Inlet is what later paints have left of an inlet.
type Inlet struct {
	Group int
	Paint *sim.Paint
	Cells []int32
}

// New makes a bare floor.
func New(g sim.Grid) *Floor {
	return &Floor{Floor: sim.Floor{Cells: make([]sim.Cell, g.Len())}, Grid: g}
}

// Clone copies the floor.
func (f *Floor) Clone() *Floor {
	c := *f
	c.Cells, c.Lines, c.Inlets = slices.Clone(f.Cells), slices.Clone(f.Lines), slices.Clone(f.Inlets)
	c.setLayers(f.cloneLayers())
	return &c
}

// Bytes is about how much memory the floor holds.
func (f *Floor) Bytes() int { return len(f.Cells) * (2 + 4*len(f.Layers)) }

// Wall reports whether a cell is wall.
func (f *Floor) Wall(cell int32) bool { return f.Cells[cell]&sim.CellWall != 0 }

// Walkable removes the walls from a list of cells.
func (f *Floor) Walkable(cells []int32) []int32 { return slices.DeleteFunc(cells, f.Wall) }

// Area is the area of all cells that are not wall.
func (f *Floor) Area() float64 {
	count := 0
	for _, cell := range f.Cells {
		count += int(^cell & sim.CellWall)
	}
	return float64(count) * f.Grid.Cell * f.Grid.Cell
}

// Marked appends to list the cells that carry the flag.
func (f *Floor) Marked(list []int32, flag sim.Cell) []int32 {
	for i, cell := range f.Cells {
		if cell&flag != 0 {
			list = append(list, int32(i))
		}
	}
	return list
}

// Lay makes the cells wall, or with no flag bare floor, and removes whatever was there.
func (f *Floor) Lay(cells []int32, flag sim.Cell) {
	f.cover(cells, ^sim.Cell(0), flag)
	f.eraseLayers(cells)
}

// LayExit opens an exit for a group, replacing any wall and that group's inlet.
func (f *Floor) LayExit(cells []int32, group int, p *sim.Paint) {
	f.cover(cells, sim.CellWall|sim.CellInlet(group), sim.CellExit(group)|door(p))
}

// LayInlet opens an inlet for a group, replacing any wall and that group's exit or inlet.
func (f *Floor) LayInlet(cells []int32, group int, p *sim.Paint) {
	f.cover(cells, sim.CellWall|sim.CellInlet(group)|sim.CellExit(group), 0)
	for _, cell := range cells {
		f.Cells[cell] |= sim.CellInlet(group) | door(p)
	}
	if len(cells) > 0 {
		f.Inlets = append(f.Inlets, Inlet{group, p, cells})
	}
}

func door(p *sim.Paint) sim.Cell {
	if p.Shape.Kind == sim.ShapeEdge {
		return sim.CellDoorIn(p.Shape.Side)
	}
	return 0
}

func (f *Floor) cover(cells []int32, remove, add sim.Cell) {
	for _, cell := range cells {
		f.Cells[cell] = f.Cells[cell]&^remove | add
	}
	for i, inlet := range f.Inlets {
		gone := func(cell int32) bool { return f.Cells[cell]&sim.CellInlet(inlet.Group) == 0 }
		if slices.ContainsFunc(inlet.Cells, gone) {
			f.Inlets[i].Cells = slices.DeleteFunc(slices.Clone(inlet.Cells), gone)
		}
	}
	f.Inlets = slices.DeleteFunc(f.Inlets, func(inlet Inlet) bool { return len(inlet.Cells) == 0 })
}

// LayLine adds a counting line, or moves the one that has its name. One without points erases it.
func (f *Floor) LayLine(line sim.Line) {
	if i := slices.IndexFunc(f.Lines, func(l sim.Line) bool { return l.Name == line.Name }); i >= 0 {
		f.Lines[i] = line
	} else if line.Points != nil {
		f.Lines = append(f.Lines, line)
	}
}
