package lagrangian_test

import (
	"fmt"
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
)

func TestMain(m *testing.M) {
	simtest.Seed()
	m.Run()
}

// wholeMesh checks that no triangle has flipped or reaches into a wall.
func wholeMesh(f *sim.Frame) error {
	for _, t := range f.Mesh.Triangles {
		a, b, c := f.Mesh.Vertices[t.Corners[0]].At, f.Mesh.Vertices[t.Corners[1]].At, f.Mesh.Vertices[t.Corners[2]].At
		if !((b.X-a.X)*(c.Y-a.Y) > (b.Y-a.Y)*(c.X-a.X)) {
			return fmt.Errorf("the triangle %v %v %v has flipped", a, b, c)
		}
		for _, w := range [][2]float64{{0.98, 0.01}, {0.01, 0.98}, {0.01, 0.01}, {0.495, 0.495}, {0.495, 0.01}, {0.01, 0.495}} {
			p := sim.Point{X: c.X + w[0]*(a.X-c.X) + w[1]*(b.X-c.X), Y: c.Y + w[0]*(a.Y-c.Y) + w[1]*(b.Y-c.Y)}
			if cell, inside := f.Grid.Locate(p); !inside || f.Floor.Cells[cell]&sim.CellWall != 0 {
				return fmt.Errorf("a triangle reaches into a wall at %v", p)
			}
		}
	}
	return nil
}

func TestContract(t *testing.T) {
	simtest.Contract{
		Model: "lagrangian", Size: 90, Density: 1, Cross: 75, Balance: 1e-9, Bounds: wholeMesh, Excuse: "published scheme",
		Formulas: []sim.Value{"1/(rho-1)", "(rho-rho)/(rho-rho)", "rho", "-1", "sqrt(rho - 2)", "exp(50*rho)", "rho < 3 ? 1 : 0", "1e9"},
	}.Run(t)
}

func TestMemoryForEachCell(t *testing.T) {
	simtest.Within(t, "bytes a cell", simtest.BytesPerCell(t, hall(t, 80_000)), 12, 2000)
}
