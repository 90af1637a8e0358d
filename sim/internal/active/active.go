// Package active keeps track of where people are, so that a step can skip empty floor and walls. That needs a
// scheme in which a step carries nobody as far as a block, and nothing passes between two empty cells.
package active

import (
	"image"
	"slices"

	"throng/sim"
	"throng/sim/internal/doors"
	"throng/sim/internal/field"
)

// A block's size in cells. The last in each row and column takes the remainder too.
const width, height = 16, 8

// Map is the blocks that hold people or an inlet, and those beside them.
type Map struct {
	Rects []image.Rectangle // of cells; they do not overlap. One that meets a periodic side spans the floor
	Cells int               // in them

	grid       sim.Grid
	cols, rows int
	on, next   []bool
	open       []int // for each column of blocks, the last of the Rects to start there
	bounds     image.Rectangle
	islands    []image.Rectangle
}

// New makes a map of the whole floor.
func New(g sim.Grid) *Map {
	m := &Map{grid: g, cols: max(g.Cols/width, 1), rows: max(g.Rows/height, 1)}
	n := m.cols * m.rows
	m.on, m.next, m.open = make([]bool, n), make([]bool, n), make([]int, m.cols)
	m.Rects, m.islands = make([]image.Rectangle, 0, n), make([]image.Rectangle, 0, n)
	m.Reset()
	return m
}

// Reset takes in the whole floor. It must follow any change to the fields that was not a step.
func (m *Map) Reset() {
	for i := range m.on {
		m.on[i] = true
	}
	m.gather()
}

func (m *Map) block(i, j int) image.Rectangle {
	r := image.Rect(i*width, j*height, (i+1)*width, (j+1)*height)
	if i == m.cols-1 {
		r.Max.X = m.grid.Cols
	}
	if j == m.rows-1 {
		r.Max.Y = m.grid.Rows
	}
	return r
}

// Renew fits the map to the cells whose density is at least trace in size. In each block that it drops, the solver must
// make its scratch fields match its state, since steps will no longer write them.
func (m *Map) Renew(people []*field.Field, trace float32, inlets []*doors.Inlet, drop func(image.Rectangle)) {
	if m.Cells == m.grid.Len() && m.crowded(people, trace) {
		return
	}
	clear(m.next)
	for b, on := range m.on {
		if on && occupied(people, trace, m.block(b%m.cols, b/m.cols)) {
			m.surround(b%m.cols, b/m.cols)
		}
	}
	for _, inlet := range inlets {
		last := image.Pt(-1, -1)
		for _, cell := range inlet.Cells {
			if at := m.blockOf(cell); at != last {
				m.surround(at.X, at.Y)
				last = at
			}
		}
	}
	for j := 0; j < m.rows && m.grid.Edges[sim.Left] == sim.EdgePeriodic; j++ {
		if row := m.next[j*m.cols:][:m.cols]; row[0] || row[m.cols-1] {
			for i := range row {
				row[i] = true
			}
		}
	}
	if slices.Equal(m.on, m.next) {
		return
	}
	for b, on := range m.on {
		if on && !m.next[b] {
			drop(m.block(b%m.cols, b/m.cols))
		}
	}
	m.on, m.next = m.next, m.on
	m.gather()
}

// crowded looks at one block in nine: if those are all occupied, every block lies beside one.
func (m *Map) crowded(people []*field.Field, trace float32) bool {
	for j := 1; j <= m.rows; j += 3 {
		for i := 1; i <= m.cols; i += 3 {
			if !occupied(people, trace, m.block(min(i, m.cols-1), min(j, m.rows-1))) {
				return false
			}
		}
	}
	return true
}

func occupied(fields []*field.Field, trace float32, r image.Rectangle) bool {
	for _, f := range fields {
		for j := r.Min.Y; j < r.Max.Y; j++ {
			for _, value := range f.Span(r, j) {
				if value >= trace || value <= -trace {
					return true
				}
			}
		}
	}
	return false
}

// Has reports whether a cell is on the map.
func (m *Map) Has(cell int32) bool {
	at := m.blockOf(cell)
	return m.on[at.Y*m.cols+at.X]
}

func (m *Map) blockOf(cell int32) image.Point {
	return image.Pt(min(int(cell)%m.grid.Cols/width, m.cols-1), min(int(cell)/m.grid.Cols/height, m.rows-1))
}

func (m *Map) surround(i, j int) {
	left, right := max(i-1, 0), min(i+1, m.cols-1)
	for row := j - 1; row <= j+1; row++ {
		at := row
		if row < 0 || row == m.rows {
			at = field.StandIn(row, m.rows, m.grid.Edges[sim.Bottom] == sim.EdgePeriodic)
		}
		next := m.next[at*m.cols:]
		next[left], next[i], next[right] = true, true, true
	}
}

// gather joins the blocks into as few rectangles as runs along the rows allow.
func (m *Map) gather() {
	m.Rects, m.Cells, m.bounds = m.Rects[:0], 0, image.Rectangle{}
	for j := range m.rows {
		for i, row := 0, m.on[j*m.cols:][:m.cols]; i < m.cols; i++ {
			if !row[i] {
				continue
			}
			first := i
			for i+1 < m.cols && row[i+1] {
				i++
			}
			r := m.block(first, j).Union(m.block(i, j))
			m.Cells, m.bounds = m.Cells+r.Dx()*r.Dy(), m.bounds.Union(r)
			if k := m.open[first]; k < len(m.Rects) && m.Rects[k].Min.X == r.Min.X && m.Rects[k].Max == image.Pt(r.Max.X, r.Min.Y) {
				m.Rects[k].Max = r.Max
			} else {
				m.open[first], m.Rects = len(m.Rects), append(m.Rects, r)
			}
		}
	}
}

// Extent is the rows from the first rectangle to the last, and the mean count of cells in one: a crew's work.
func (m *Map) Extent() (rows, cols int) { return m.bounds.Dy(), m.Cells / max(m.bounds.Dy(), 1) }

// Band is the cells in some of the rows of the Extent.
func (m *Map) Band(from, to int) image.Rectangle {
	return image.Rect(0, m.bounds.Min.Y+from, m.grid.Cols, m.bounds.Min.Y+to)
}

// Islands is the bounding boxes of the separate parts, which do not overlap, and the cells in them.
func (m *Map) Islands() (boxes []image.Rectangle, cells int) {
	boxes = m.islands[:0]
	for _, r := range m.Rects {
		for k := len(boxes) - 1; k >= 0; k-- {
			if boxes[k].Overlaps(r.Inset(-1)) {
				r, boxes = r.Union(boxes[k]), slices.Delete(boxes, k, k+1)
				k = len(boxes)
			}
		}
		boxes = append(boxes, r)
	}
	for _, box := range boxes {
		cells += box.Dx() * box.Dy()
	}
	return boxes, cells
}

// Sum adds up a field that is zero off the map.
func (m *Map) Sum(f *field.Field) (sum float64) {
	m.Each(func(r image.Rectangle, j int) { sum += field.Sum(f.Span(r, j)) })
	return sum
}

// Max is a field's largest value on the map, or 0 if none is above that.
func (m *Map) Max(f *field.Field) (most float32) {
	m.Each(func(r image.Rectangle, j int) {
		for _, value := range f.Span(r, j) {
			if value > most {
				most = value
			}
		}
	})
	return most
}

// Each visits the rectangles row by row.
func (m *Map) Each(visit func(r image.Rectangle, j int)) {
	for _, r := range m.Rects {
		for j := r.Min.Y; j < r.Max.Y; j++ {
			visit(r, j)
		}
	}
}
