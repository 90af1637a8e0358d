package recipes

import (
	"fmt"

	"throng/sim/internal/kernel/internal/ir"
)

func predict() *ir.Kernel {
	k := ir.New("Predict", "gives the averages over the four quarters of each cell, from the 5×5 cells around it. Rows 0 to 4\n"+
		"start two cells early. It is exact for quartics, unless that would take a group below zero or the two over Full.")
	rise := func(q [5]node) node { return q[3].Sub(q[1]).Times(22.0 / 128).Sub(q[4].Sub(q[0]).Times(3.0 / 128)) }
	size := func(t [3]node) node { return t[0].Abs().Add(t[1].Abs()).Add(t[2].Abs()).Plus(1e-20) }
	one := k.Const(1)
	var mean pair
	var terms [2][3]node // along x, along y, and their product
	for g, group := range []string{"U", "V"} {
		var across, column [5]node
		for j := range across {
			row := k.Row(fmt.Sprint(group, j))
			across[j], column[j] = rise([5]node{row.At(0), row.At(1), nil, row.At(3), row.At(4)}), row.At(2)
		}
		mean[g], terms[g] = column[2], [3]node{across[2], rise(column), rise(across)}
		scale := mean[g].Positive().Div(size(terms[g])).Min(one)
		for i, term := range terms[g] {
			terms[g][i] = term.Mul(scale)
		}
	}
	sum := [3]node{terms[0][0].Add(terms[1][0]), terms[0][1].Add(terms[1][1]), terms[0][2].Add(terms[1][2])}
	scale := k.Scalar("Full").Sub(mean[0]).Sub(mean[1]).Positive().Div(size(sum)).Min(one)
	for g, group := range []string{"U", "V"} {
		x, y, z := terms[g][0].Mul(scale), terms[g][1].Mul(scale), terms[g][2].Mul(scale)
		k.Out(group+"SouthWest", mean[g].Sub(y).Sub(x.Sub(z)).Flush())
		k.Out(group+"SouthEast", mean[g].Sub(y).Add(x.Sub(z)).Flush())
		k.Out(group+"NorthWest", mean[g].Add(y).Sub(x.Add(z)).Flush())
		k.Out(group+"NorthEast", mean[g].Add(y).Add(x.Add(z)).Flush())
	}
	return k
}
