package sim

// Floor is what has been painted, people apart. A run replaces its Floor rather than change it.
type Floor struct {
	Cells  []Cell
	Panic  []float32 // short for Levels(PaintPanic)
	Lines  []Line
	Areas  []Area
	Layers []PaintedLayer // those that have ever been painted

	// Details are the cells that a wall, an inlet or an exit covers only in part.
	Details map[int]Detail
	// Volumes is the share of each cell in which its people stand, or nil if that is always the whole. A frame's
	// densities are people over the whole cell's area: divide by this for the density that they feel.
	Volumes []float32
}

// Detail is a cell as it was drawn, in 16 rows of 16 dots. Row 0 has the lowest y, and bit 0 the lowest x.
type Detail struct {
	Wall  [16]uint16
	Floor [16]uint16 // what the model counts as this cell; a piece that a thin wall cuts off is neither
	Door  [16]uint16 // its inlets and exits
}

// Line is a counting line. Crossings towards the right of its direction count as positive.
type Line struct {
	Name   string
	Points []Point // none once it is erased
	Group  string  // the one that it counts; empty for all
}

// Area is a measuring area.
type Area struct {
	Name     string
	Outlines [][]Point // closed rings; a point is inside if an odd number of them surround it. None once it is erased
	Size     float64   // of the floor within it
}

// Cell is a set of flags that say what stands on a cell.
type Cell uint16

// The flags that belong to no group.
const (
	CellWall  Cell = 1 << iota // it holds no floor
	CellDoorX                  // its inlet or exit lies in the domain's left or right edge
	CellDoorY                  // or in the bottom or top edge

	CellDoor = CellDoorX | CellDoorY
)

// CellDoorIn is the flag of the doors in a side.
func CellDoorIn(side Side) Cell { return CellDoorX << (side / 2) }

// CellExit is the flag of a group's exits.
func CellExit(group int) Cell { return 1 << (4 + group) }

// CellInlet is the flag of a group's inlets.
func CellInlet(group int) Cell { return 1 << (4 + MaxGroups + group) }
