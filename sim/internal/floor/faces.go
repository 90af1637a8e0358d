package floor

import (
	"slices"

	"throng/sim"
	"throng/sim/internal/field"
)

// Faces holds a value for each face between cells. X has one more column than the grid, face i
// lying left of cell i; Y has one more row, face row j lying below cell row j.
type Faces struct{ X, Y *field.Table }

// NewFaces makes faces of zeros.
func NewFaces(g sim.Grid) Faces {
	return Faces{field.NewTable(g.Cols+1, g.Rows), field.NewTable(g.Cols, g.Rows+1)}
}

// Openings are 1 on the faces that people can pass, and 0 on the others.
type Openings struct {
	Faces
	// ClearX marks the rows without a wall cell, and ClearY the rows of y faces that are all open.
	ClearX, ClearY []bool
}

// NewOpenings makes openings to be filled by [Floor.Open].
func NewOpenings(g sim.Grid) Openings {
	return Openings{NewFaces(g), make([]bool, g.Rows), make([]bool, g.Rows+1)}
}

// Open finds the floor's openings.
func (f *Floor) Open(faces Openings) {
	g := f.Grid
	faces.X.Fill(func(j int, row []float32) {
		cells := f.Cells[j*g.Cols:][:g.Cols]
		for i := 1; i < len(cells); i++ {
			row[i] = passable(cells[i-1] | cells[i])
		}
		first, last := cells[0], cells[g.Cols-1]
		faces.ClearX[j] = passable(first) == 1 && !slices.Contains(row[1:g.Cols], 0)
		row[0], row[g.Cols] = edgeOpen(g.Edges[sim.Left], first, last), edgeOpen(g.Edges[sim.Right], last, first)
	})
	faces.Y.Fill(func(j int, row []float32) {
		below, above := f.Cells[(j+g.Rows-1)%g.Rows*g.Cols:], f.Cells[j%g.Rows*g.Cols:]
		for i := range row {
			switch j {
			case 0:
				row[i] = edgeOpen(g.Edges[sim.Bottom], above[i], below[i])
			case g.Rows:
				row[i] = edgeOpen(g.Edges[sim.Top], below[i], above[i])
			default:
				row[i] = passable(below[i] | above[i])
			}
		}
		faces.ClearY[j] = !slices.Contains(row, 0)
	})
}

func passable(cell sim.Cell) float32 { return float32(^cell & sim.CellWall) }

func edgeOpen(edge sim.Edge, inside, opposite sim.Cell) float32 {
	switch {
	case edge == sim.EdgePeriodic:
		return passable(inside | opposite)
	case edge == sim.EdgeOpen && inside < sim.CellInlet(0): // past an inlet, an open edge would feed it again
		return passable(inside)
	default:
		return 0
	}
}
