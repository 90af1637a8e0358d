package squeeze

func (l *level) findDiagonal() {
	for j := range l.grid.Rows {
		diagonal, inverse := l.diagonal.Row(j), l.inverse.Row(j)
		across, below, above := l.weight[0].Flat(0, j)[:len(diagonal)+1], l.weight[1].Row(j), l.weight[1].Flat(0, j+1)[:len(diagonal)]
		for i, leak := range l.leak.Row(j) {
			if diagonal[i], inverse[i] = leak+across[i]+across[i+1]+below[i]+above[i], 0; diagonal[i] > 0 {
				inverse[i] = 1 / diagonal[i]
			}
		}
	}
}

// coarsenRows sums blocks of 2×2 cells into the coarser grid's. Only cells under pressure take part: a
// face to any other becomes a leak.
func (l *level) coarsenRows(_, from, to int) {
	c, n, least, softness := l.coarser, l.grid.Cols, l.least, l.softness
	for J := from; J < to; J++ {
		left, under, leak := c.weight[0].Row(J), c.weight[1].Row(J), c.leak.Row(J)
		clear(left)
		clear(under)
		clear(leak)
		for j := 2 * J; j < min(2*J+2, l.grid.Rows); j++ {
			x, below, above, own := l.x.Flat(-1, j)[:n+2], l.x.Flat(0, j-1)[:n], l.x.Flat(0, j+1)[:n], l.leak.Row(j)
			across, lower, upper := l.weight[0].Flat(0, j)[:n+1], l.weight[1].Row(j), l.weight[1].Flat(0, j+1)[:n]
			for i := range n {
				if x[i+1] <= least {
					continue
				}
				lost := own[i]
				if x[i] <= least {
					lost += across[i]
				} else if i&1 == 0 {
					left[i/2] += softness * across[i]
				}
				if below[i] <= least {
					lost += lower[i]
				} else if j&1 == 0 {
					under[i/2] += softness * lower[i]
				}
				if x[i+2] <= least {
					lost += across[i+1]
				}
				if above[i] <= least {
					lost += upper[i]
				}
				leak[i/2] += softness * lost
			}
		}
	}
}

func (l *level) restrictRows(_, from, to int) {
	n := l.grid.Cols
	for J := from; J < to; J++ {
		source := l.coarser.source.Row(J)
		clear(source)
		for j := 2 * J; j < min(2*J+2, l.grid.Rows); j++ {
			residual := l.spare.Row(j)[:n]
			for i, x := range l.x.Row(j) {
				if x > l.least {
					source[i/2] += residual[i]
				}
			}
		}
	}
}

func (l *level) refineRows(_, from, to int) {
	for j := from; j < to; j++ {
		row, correction := l.x.Row(j), l.coarser.x.Row(j/2)
		for i, x := range row {
			if x <= l.least {
				continue
			}
			if row[i] = x + correction[i/2]; row[i] < l.least {
				row[i] = l.least
			}
		}
	}
}
