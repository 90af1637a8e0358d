package stencil

import (
	"image"
	"iter"
	"math/bits"

	"throng/sim"
)

// Side is the number of dots along a cell, and Dots the number in it.
const (
	Side = 16
	Dots = Side * Side
)

// Strip is one row or column of a cell's dots. Its lowest bit is the dot with the lowest x or y.
type Strip = uint16

// WholeStrip has all its dots.
const WholeStrip Strip = 1<<Side - 1

// Mask is a set of a cell's dots, row by row from the lowest y.
type Mask [Side]Strip

// Whole is all of a cell.
func Whole() Mask { return Mask{}.Not() }

// Not is the rest of the cell.
func (m Mask) Not() Mask {
	for j := range m {
		m[j] = ^m[j]
	}
	return m
}

// Or is the dots of either.
func (m Mask) Or(other Mask) Mask {
	for j := range m {
		m[j] |= other[j]
	}
	return m
}

// And is the dots of both.
func (m Mask) And(other Mask) Mask {
	for j := range m {
		m[j] &= other[j]
	}
	return m
}

// Without is the dots that the other lacks.
func (m Mask) Without(other Mask) Mask { return m.And(other.Not()) }

// Empty reports whether it has no dot.
func (m Mask) Empty() bool { return m == Mask{} }

// Count is the number of dots.
func (m Mask) Count() (dots int) {
	for _, row := range m {
		dots += bits.OnesCount16(row)
	}
	return dots
}

// Share is the part of the cell that it covers.
func (m Mask) Share() float32 { return float32(m.Count()) / Dots }

// Has reports whether it holds the dot in column i and row j.
func (m Mask) Has(i, j int) bool { return m[j]>>i&1 != 0 }

// All visits the column and row of each dot.
func (m Mask) All() iter.Seq2[int, int] {
	return func(yield func(i, j int) bool) {
		for j, row := range m {
			for ; row != 0; row &= row - 1 {
				if !yield(bits.TrailingZeros16(row), j) {
					return
				}
			}
		}
	}
}

// Bounds is the least rectangle around its dots.
func (m Mask) Bounds() (box image.Rectangle) {
	for j, row := range m {
		if row != 0 {
			box = box.Union(image.Rect(bits.TrailingZeros16(row), j, bits.Len16(row), j+1))
		}
	}
	return box
}

// Column is the dots of column i.
func (m Mask) Column(i int) (column Strip) {
	for j, row := range m {
		column |= (row >> i & 1) << j
	}
	return column
}

// Along is the strip that lies beside a side of the cell, some dots in from it.
func (m Mask) Along(side sim.Side, depth int) Strip {
	switch side {
	case sim.Left:
		return m.Column(depth)
	case sim.Right:
		return m.Column(Side - 1 - depth)
	case sim.Bottom:
		return m[depth]
	default:
		return m[Side-1-depth]
	}
}

// Facing is the dots whose neighbour on one side is in the mask, or past the cell's border in a strip.
func (m Mask) Facing(side sim.Side, beyond Strip) (dots Mask) {
	for j, row := range m {
		switch side {
		case sim.Left:
			dots[j] = row<<1 | beyond>>j&1
		case sim.Right:
			dots[j] = row>>1 | beyond>>j<<(Side-1)
		case sim.Bottom:
			dots[j], beyond = beyond, row
		case sim.Top:
			dots[Side-1-j], beyond = beyond, m[Side-1-j]
		}
	}
	return dots
}

// Pieces splits it into the parts that are joined along the axes, or with corners set across corners too.
func (m Mask) Pieces(corners bool) iter.Seq[Mask] {
	return func(yield func(Mask) bool) {
		for j := 0; j < Side; {
			if m[j] == 0 {
				j++
				continue
			}
			var piece, before Mask
			piece[j] = m[j] & -m[j]
			for piece != before {
				before, piece = piece, piece.grown(corners).And(m)
			}
			if !yield(piece) {
				return
			}
			m = m.Without(piece)
		}
	}
}

func (m Mask) grown(corners bool) (grown Mask) {
	for j, row := range m {
		wider := row | row<<1 | row>>1
		grown[j] |= wider
		if corners {
			row = wider
		}
		grown[max(j-1, 0)] |= row
		grown[min(j+1, Side-1)] |= row
	}
	return grown
}

// StripShare is the part of a cell's side that a strip covers.
func StripShare(s Strip) float32 { return float32(bits.OnesCount16(s)) / Side }

// Run is the strip of the dots from…to−1, as far as they lie in the cell.
func Run(from, to int) Strip {
	return Strip(1<<min(max(to, 0), Side)-1) &^ Strip(1<<min(max(from, 0), Side)-1)
}
