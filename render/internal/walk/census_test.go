package walk

import (
	"math"
	"math/rand/v2"
	"testing"

	"throng/sim"
)

// A charge that rises along the floor is the hardest: all of it must pass every door.
func TestThePotentialConvergesAmongRoomsWithNarrowDoors(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 12 {
		grid := sim.Grid{Cell: 1, Cols: 20 + random.IntN(200), Rows: 10 + random.IntN(100)}
		floor := &sim.Floor{Cells: make([]sim.Cell, grid.Len())}
		for col := 5 + random.IntN(30); col < grid.Cols; col += 5 + random.IntN(60) {
			door := random.IntN(grid.Rows)
			for row := range grid.Rows {
				if row != door {
					floor.Cells[row*grid.Cols+col] = sim.CellWall
				}
			}
		}
		var ground terrain
		var p patches
		var c census
		ground.lay(grid, floor)
		p.cut(&ground, 1+random.IntN(3))
		c.fit(&p)
		l, first := &p.levels[0], &c.levels[0]
		for patch, square := range l.squares {
			first.charge[patch] = float32(square.col)
		}
		c.neutralise(&p)
		var charge float64
		for _, q := range first.charge {
			charge += math.Abs(float64(q))
		}
		for range 40 {
			c.cycle(&p, 0)
		}
		var rest float64
		for patch, q := range first.charge {
			for _, way := range l.linksOf(patch) {
				q -= way.conductance * (first.potential[patch] - first.potential[way.to])
			}
			rest += math.Abs(float64(q))
		}
		if !(rest < 0.05*charge) {
			t.Errorf("%d × %d cells: %.3g of the charge is unaccounted for", grid.Cols, grid.Rows, rest/charge)
		}
	}
}
