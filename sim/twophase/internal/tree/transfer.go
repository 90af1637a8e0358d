package tree

import (
	"image"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
)

// Average gives the split blocks, or with all set every block, the means of their children.
func (t *Tree) Average(p Pyramid, all bool) {
	for level := 1; level < len(t.Levels); level++ {
		for block, kind := range t.Levels[level].Kinds {
			if kind != Split && !all {
				continue
			}
			cells := t.Levels[level].Cells(block)
			for g, coarse := range p[level] {
				average(coarse, p[level-1][g], cells)
			}
		}
	}
}

func average(coarse, fine *field.Field, cells image.Rectangle) {
	to, from, stride := coarse.From(cells.Min.X, cells.Min.Y), fine.From(2*cells.Min.X, 2*cells.Min.Y), field.Stride(fine.Cols)
	for j := range cells.Dy() {
		// A short block's rows run on into their padding, which keeps the length constant.
		out, below, above := (*[Side]float32)(to[j*field.Stride(coarse.Cols):]), (*[2 * Side]float32)(from[2*j*stride:]), (*[2 * Side]float32)(from[(2*j+1)*stride:])
		for i := range Side {
			out[i] = (below[2*i] + below[2*i+1] + (above[2*i] + above[2*i+1])) / 4
		}
	}
}

// predict fills the quarters with the children that a block would have.
func (t *Tree) predict(p Pyramid, level, block int) {
	u, v, q := &t.patch[0], &t.patch[1], &t.quarters
	t.Levels[level].Gather(u, p[level][0], block)
	t.Levels[level].Gather(v, p[level][1], block)
	k := kernel.Predict{
		U0: u[:], U1: u[Stride:], U2: u[2*Stride:], U3: u[3*Stride:], U4: u[4*Stride:],
		V0: v[:], V1: v[Stride:], V2: v[2*Stride:], V3: v[3*Stride:], V4: v[4*Stride:],
		USouthWest: q[0][0][:], USouthEast: q[0][1][:], UNorthWest: q[0][2][:], UNorthEast: q[0][3][:],
		VSouthWest: q[1][0][:], VSouthEast: q[1][1][:], VNorthWest: q[1][2][:], VNorthEast: q[1][3][:], Full: t.Full,
	}
	k.Run(t.form, Side*Stride-4)
}

// scatter writes the predicted children of some of a block's cells to the level below.
func (t *Tree) scatter(p Pyramid, level, block int, cells image.Rectangle) {
	origin := t.Levels[level].Cells(block).Min
	for g, fine := range p[level-1] {
		for j := 2 * cells.Min.Y; j < 2*cells.Max.Y; j++ {
			at, out := (j/2-origin.Y)*Stride+cells.Min.X-origin.X, fine.From(2*cells.Min.X, j)[:2*cells.Dx()]
			west, east := t.quarters[g][j&1*2][at:][:cells.Dx()], t.quarters[g][j&1*2+1][at:][:cells.Dx()]
			for i := range west {
				out[2*i], out[2*i+1] = west[i], east[i]
			}
		}
	}
}

// Complete makes everything valid that a leaf's stencil reads: the averages, and the paper's virtual
// leaves along each side that borders a finer leaf.
func (t *Tree) Complete(p Pyramid) {
	t.Average(p, false)
	for level := 1; level < len(t.Levels); level++ {
		l := &t.Levels[level]
		for _, block := range l.Leaves {
			predicted := false
			for side := range sim.Side(4) {
				if !l.Finer(block, side) {
					continue
				}
				if !predicted {
					t.predict(p, level, block)
				}
				c := l.Cells(block)
				t.scatter(p, level, block, [4]image.Rectangle{
					image.Rect(c.Min.X, c.Min.Y, c.Min.X+1, c.Max.Y), image.Rect(c.Max.X-1, c.Min.Y, c.Max.X, c.Max.Y),
					image.Rect(c.Min.X, c.Min.Y, c.Max.X, c.Min.Y+1), image.Rect(c.Min.X, c.Max.Y-1, c.Max.X, c.Max.Y),
				}[side])
				predicted = true
			}
		}
	}
}

// Expand predicts all of the finest grid from the leaves, which it does not change.
func (t *Tree) Expand(p Pyramid) {
	t.Average(p, false)
	for level := len(t.Levels) - 1; level > 0; level-- {
		for block, kind := range t.Levels[level].Kinds {
			if kind != Split {
				t.predict(p, level, block)
				t.scatter(p, level, block, t.Levels[level].Cells(block))
			}
		}
	}
}
