package measure

import (
	"image"
	"sort"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/floor"
	"throng/sim/internal/kernel"
	"throng/sim/internal/stencil"
)

// Area is a measuring area on the grid.
type Area struct {
	Bounds image.Rectangle // of its cells
	Size   float64         // of the floor within it

	grid sim.Grid
	runs []run // in the order of the cells
}

// run is some cells of a row that lie in an area alike.
type run struct {
	row, from, to int
	share         float64 // of their people who are inside
	volume        float64
	doors         sim.Cell // their CellDoor flags
}

func newArea(f *floor.Floor, index int) Area {
	a := Area{grid: f.Grid}
	dots := 0
	for cell, m := range f.AreaDots[index].All() {
		ground := f.Ground(cell)
		inside := m.And(ground).Count()
		if inside == 0 {
			continue
		}
		dots += inside
		share := float64(inside) / float64(ground.Count())
		col, row := int(cell)%f.Grid.Cols, int(cell)/f.Grid.Cols
		a.Bounds = a.Bounds.Union(image.Rect(col, row, col+1, row+1))
		next := run{row, col, col + 1, share, float64(f.Volume(cell)), f.Cells[cell] & sim.CellDoor}
		if last := len(a.runs) - 1; last >= 0 && a.runs[last].leadsTo(next) {
			a.runs[last].to++
		} else {
			a.runs = append(a.runs, next)
		}
	}
	a.Size = float64(dots) / stencil.Dots * f.Grid.Cell * f.Grid.Cell
	return a
}

func (r run) leadsTo(next run) bool {
	return r.row == next.row && r.to == next.from && r.share == next.share && r.volume == next.volume && r.doors|next.doors == 0
}

// People counts those inside, from each group's density.
func (a *Area) People(groups []*field.Field) (people float64) {
	for _, density := range groups {
		for _, r := range a.runs {
			people += r.share * r.volume * field.Sum(density.Row(r.row)[r.from:r.to])
		}
	}
	return people * a.grid.Cell * a.grid.Cell
}

// Share is the part of a cell's people who are inside.
func (a *Area) Share(cell int) float64 {
	col, row := cell%a.grid.Cols, cell/a.grid.Cols
	i := sort.Search(len(a.runs), func(i int) bool { return a.runs[i].row > row || a.runs[i].row == row && a.runs[i].to > col })
	if i == len(a.runs) || a.runs[i].row != row || a.runs[i].from > col {
		return 0
	}
	return a.runs[i].share
}

// passage is how many of each group have passed some neighbouring faces of one row, over the area of a cell.
type passage struct {
	from, to int
	groups   [][]float32
}

func (p *passage) include(from, to int) {
	if p.from < p.to {
		from, to = min(from, p.from), max(to, p.to)
	}
	p.from, p.to = from, to
}

func (p *passage) add(form kernel.Form, first, group int, flux []float32, weight float64) {
	from, to := max(p.from, first), min(p.to, first+len(flux))
	if from >= to || group >= len(p.groups) {
		return
	}
	k := kernel.AddPassage{Flux: flux[from-first:], Sum: p.at(group, from, to), Weight: float32(weight)}
	k.Run(form, to-from)
}

func (p *passage) at(group, from, to int) []float32 { return p.groups[group][from-p.from : to-p.from] }

// layAreas watches all faces of the areas' cells.
func (m *Meter) layAreas(f *floor.Floor) {
	for index := range f.Areas {
		area := newArea(f, index)
		for _, r := range area.runs {
			m.rows[0][r.row].passage.include(r.from, r.to+1)
			m.rows[1][r.row].passage.include(r.from, r.to)
			m.rows[1][r.row+1].passage.include(r.from, r.to)
		}
		m.Areas, m.spare = append(m.Areas, area), field.Sized(m.spare, f.Grid.Cols)
	}
	for _, rows := range m.rows {
		for j := range rows {
			p := &rows[j].passage
			for g := 0; g < m.groups && p.from < p.to; g++ {
				p.groups = append(p.groups, make([]float32, p.to-p.from))
			}
		}
	}
}

// walked is the distance that all have walked in an area. In a cell, each group has gone a cell's length for each
// person of its flux, which is the mean of those through opposite faces.
func (m *Meter) walked(a *Area) (distance float64) {
	for group := range m.groups {
		for _, r := range a.runs {
			across := m.rows[0][r.row].passage.at(group, r.from, r.to+1)
			left, right := across[:len(across)-1], across[1:]
			below, above := m.rows[1][r.row].passage.at(group, r.from, r.to), m.rows[1][r.row+1].passage.at(group, r.from, r.to)
			if r.doors&sim.CellDoorX != 0 {
				left, right = innerFaces(left, right, r.from, a.grid.Cols)
			}
			if r.doors&sim.CellDoorY != 0 {
				below, above = innerFaces(below, above, r.row, a.grid.Rows)
			}
			k := kernel.PassageSize{Left: left, Right: right, Below: below, Above: above, Out: m.spare}
			k.Run(m.form, len(left))
			distance += r.share * field.Sum(m.spare[:len(left)])
		}
	}
	return distance * m.cell * m.cell * m.cell
}

// innerFaces leaves out the face that a door in the outer wall lies in: its people may appear and vanish behind it.
func innerFaces(low, high []float32, index, count int) (_, _ []float32) {
	switch {
	case count == 1:
		return low, high
	case index == 0:
		return high, high
	default:
		return low, low
	}
}
