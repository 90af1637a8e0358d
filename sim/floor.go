package sim

// Floor is what has been painted, people apart. A run replaces its Floor rather than change it.
type Floor struct {
	Cells  []Cell
	Panic  []float32 // short for Levels(PaintPanic)
	Lines  []Line
	Layers []PaintedLayer // those that have ever been painted
}

// Line is a counting line. Crossings towards the right of its direction count as positive.
type Line struct {
	Name   string
	Points []Point // none once it is erased
}

// Cell is a set of flags that say what stands on a cell.
type Cell uint16

// The flags that belong to no group.
const (
	CellWall  Cell = 1 << iota
	CellDoorX      // its inlet or exit lies in the domain's left or right edge
	CellDoorY      // or in the bottom or top edge

	CellDoor = CellDoorX | CellDoorY
)

// CellDoorIn is the flag of the doors in a side.
func CellDoorIn(side Side) Cell { return CellDoorX << (side / 2) }

// CellExit is the flag of a group's exits.
func CellExit(group int) Cell { return 1 << (4 + group) }

// CellInlet is the flag of a group's inlets.
func CellInlet(group int) Cell { return 1 << (4 + MaxGroups + group) }
