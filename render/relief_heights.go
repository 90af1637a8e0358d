package render

import (
	"slices"

	"throng/render/internal/relief"
	"throng/sim"
)

// summits finds the highest cell in each block of a lattice, so that no peak is lost however many cells there are.
// It takes a row of blocks at a time.
type summits struct {
	columns   []int     // of the lattice's cells
	heights   []float32 // along one row of those
	middle    []float32 // the heights along the blocks' middle row; −1 in a wall
	highest   []float32 // in each column; likewise
	rows      []int     // in which those lie
	middleRow int
}

// scan reads the cells of a lattice's row of blocks.
func (s *summits) scan(f *sim.Frame, l *relief.Lattice, blockRow int, storeys []storey) {
	block, width := l.Block(0, blockRow), l.Cells.Dx()
	sized(&s.heights, width)
	sized(&s.middle, width)
	s.rows, s.middleRow = slices.Grow(s.rows[:0], width)[:width], (block.Min.Y+block.Max.Y)/2
	s.columns = s.columns[:0]
	for i := range sized(&s.highest, width) {
		s.highest[i], s.columns = -1, append(s.columns, i)
	}
	for row := block.Min.Y; row < block.Max.Y; row++ {
		start, heights := row*f.Grid.Cols+l.Cells.Min.X, s.heights
		if row == s.middleRow {
			heights = s.middle
		}
		clear(heights)
		for _, part := range storeys {
			if part.shade != nil {
				part.raise(heights, part.row(start, s.columns))
			}
		}
		flags, highest, rows := f.Floor.Cells[start:][:width], s.highest[:width], s.rows[:width]
		for i, height := range heights[:width] {
			if flags[i]&sim.CellWall != 0 {
				heights[i] = -1
			} else if height > highest[i] {
				highest[i], rows[i] = height, row
			}
		}
	}
}

// in gives the height of the block between two of the scanned columns, which is −1 if it is all wall, and the cell to
// colour it by. On nearly level ground that is the middle one, so that colours do not flicker between cells of like height.
func (s *summits) in(from, to int) (height float32, col, row int) {
	const level = 0.02
	height = -1
	for i := from; i < to; i++ {
		if s.highest[i] > height {
			height, col = s.highest[i], i
		}
	}
	if middle := (from + to) / 2; s.middle[middle] > height-level {
		return height, middle, s.middleRow
	}
	return height, col, s.rows[col]
}

// raise adds the storey's part to some heights. A value under its range, or none, adds nothing.
func (s storey) raise(heights, values []float32) {
	origin, scale, most := s.origin, s.scale*s.size, relief.Ceiling*s.size
	for i, value := range values[:len(heights)] {
		if rise := (value - origin) * scale; rise > most {
			heights[i] += most
		} else if rise > 0 {
			heights[i] += rise
		}
	}
}
