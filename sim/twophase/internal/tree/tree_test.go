package tree

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
)

func plant(g sim.Grid, value func(group, col, row int) float64) (*Tree, Pyramid) {
	t := New(g, slices.Max(kernel.Supported()))
	p := t.Above([2]*field.Field{field.New(g), field.New(g)})
	for group, f := range p[0] {
		for cell := range g.Len() {
			*f.At(int32(cell)) = float32(value(group, cell%g.Cols, cell/g.Cols))
		}
	}
	t.Full = 1
	return t, p
}

func TestPredictionIsExactForQuartics(t *testing.T) {
	// The mean of x^n over a cell, where x is 0 in the middle of the block that is tested and 1 three cells on.
	mean := func(n float64, cell int) float64 {
		x := float64(cell-48) / 6
		return (math.Pow(x+1.0/6, n+1) - math.Pow(x, n+1)) / (n + 1) * 6
	}
	worst := func(degree float64) (most float64) {
		tree, p := plant(sim.Grid{Cols: 96, Rows: 96}, func(group, col, row int) float64 {
			return 0.3 + 0.02*mean(degree, col)*mean(4*float64(group), row) + 0.02*mean(3, row) - 0.03*mean(1, col)*mean(2, row)
		})
		tree.Average(p, true)
		tree.predict(p, 1, 4)
		for group := range 2 {
			for row := 44; row < 52; row++ {
				for col := 44; col < 52; col++ {
					predicted := tree.quarters[group][col&1+row&1*2][(row/2-16)*Stride+col/2-16]
					most = max(most, math.Abs(float64(predicted-p[0][group].Row(row)[col])))
				}
			}
		}
		return most
	}
	if quartic, quintic := worst(4), worst(5); quartic > 1e-7 || quintic < 1e-5 {
		t.Errorf("the error is %g for a quartic, and %g for a quintic", quartic, quintic)
	}
}

// checkGraded looks at the cells alone: each lies in one leaf, and its eight neighbours are within one level of it.
func checkGraded(t *testing.T, tree *Tree) {
	g := tree.Levels[0].Grid
	levels := slices.Repeat([]int{-1}, g.Len())
	for level := range tree.Levels {
		for _, block := range tree.Levels[level].Leaves {
			c := tree.Levels[level].Cells(block)
			for row := c.Min.Y << level; row < c.Max.Y<<level; row++ {
				for col := c.Min.X << level; col < c.Max.X<<level; col++ {
					if levels[row*g.Cols+col] >= 0 {
						t.Fatalf("%+v: leaves overlap", g)
					}
					levels[row*g.Cols+col] = level
				}
			}
		}
	}
	for cell, level := range levels {
		right, above := g.Beside(cell, sim.Right), g.Beside(cell, sim.Top)
		for _, other := range []int{right, above, g.Beside(right, sim.Top), g.Beside(right, sim.Bottom)} {
			if gap := level - levels[other]; level < 0 || gap*gap > 1 {
				t.Fatalf("%+v: levels %d and %d meet", g, level, levels[other])
			}
		}
	}
}

func TestTheTreeStaysGradedAndKeepsEveryone(t *testing.T) {
	random, deepest := rand.New(rand.NewPCG(1, 2)), 0
	for range 40 {
		x, y := sim.Edge(random.IntN(3)), sim.Edge(random.IntN(3))
		g := sim.Grid{Cols: (1 + random.IntN(40)) << random.IntN(5), Rows: 16 * (1 + random.IntN(16)), Edges: [4]sim.Edge{x, x, y, y}}
		at := [2]float64{random.Float64() * float64(g.Cols), random.Float64() * float64(g.Rows)}
		tree, p := plant(g, func(group, col, row int) float64 {
			return math.Floor(2-min(math.Hypot(float64(col)-at[0], float64(row)-at[1])/float64(5+4*group), 1.5)) / 4
		})
		people := p[0][1].Sum()
		for round, tolerance := range []float64{1e-3, 0.1, 1e-5, 0.01, 10, 0} {
			tree.Release()
			tree.Force(random.IntN(g.Cols), random.IntN(g.Rows))
			tree.Adapt(p, tolerance, round == 0)
			checkGraded(t, tree)
			tree.Expand(p)
			if lowest := slices.Min(p[0][1].Dense(nil)); math.Abs(p[0][1].Sum()-people) > 1e-6*people || lowest < -1e-7 {
				t.Fatalf("%+v: %g people of %g, down to %g", g, p[0][1].Sum(), people, lowest)
			}
			for level, l := range tree.Levels {
				if len(l.Leaves) > 0 {
					deepest = max(deepest, level)
				}
			}
		}
	}
	if deepest < 3 {
		t.Errorf("no leaf was coarser than level %d", deepest)
	}
}
