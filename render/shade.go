package render

import (
	"image/color"
	"math"

	"throng/render/internal/palette"
	"throng/sim"
)

// shade is how one view colours one frame. The grid, the mesh, a history, the relief and the legend all ask it, so
// they agree. It is valid until the picture makes its next one.
type shade struct {
	sampler
	low, high float64 // the values at the ends of the ramp
	recipe    palette.Recipe
	ramp      *palette.Ramp
	groups    []*palette.Ramp // while the groups are mixed, each in its own colour
	flare     *shade          // the pressure that lies over it, or nil
	tinted    []bool          // the elliptic cells, if they are shown

	levels    []float64 // of the contours, or nil
	levelStep float64

	origin, scale float32 // of a value's share of the range
	overflow      float32 // the value above which a density has a colour of its own
	overflowed    bool    // that colour has been given out

	floor, overflowInk, tint color.NRGBA
}

func (s *shade) setRange(ends span) {
	s.low, s.high = ends.low, ends.high
	s.origin, s.scale = float32(ends.low), float32(1/(ends.high-ends.low))
}

// share is where a value lies in the range: 0 at its low end and 1 at its high one. It is not limited to those.
func (s *shade) share(value float32) float32 { return (value - s.origin) * s.scale }

// colour is a value's. NaN has the floor's.
func (s *shade) colour(value float32) color.NRGBA {
	switch {
	case value <= s.overflow:
		return s.ramp[palette.Index(s.share(value))]
	case value > s.overflow:
		s.overflowed = true
		return s.overflowInk
	}
	return s.floor
}

// cellColour is that of a cell's value or of its mix of groups, with the pressure and the elliptic tint over it.
func (s *shade) cellColour(cell int) color.NRGBA {
	var paint color.NRGBA
	if s.groups != nil {
		paint = s.mix(cell)
	} else {
		paint = s.colour(s.value(cell))
	}
	if s.flare != nil {
		if push := s.flare.share(s.flare.value(cell)); push > 0 { // it hides the density from a tenth of its range on
			paint = blend(paint, s.flare.ramp[palette.Index(push)], int(min(10*push, 1)*255))
		}
	}
	if s.tinted != nil && s.tinted[cell] {
		paint = blend(paint, s.tint, 150)
	}
	return paint
}

// triangleColour is that of a mesh's triangle, however few people it holds.
func (s *shade) triangleColour(index int) color.NRGBA { return s.colour(s.triangleValue(index)) }

// mix weighs each group's colour for the whole density by its share of that.
func (s *shade) mix(cell int) color.NRGBA {
	var total, r, g, b float32
	for _, density := range s.frame.Groups {
		if density[cell] > 0 {
			total += density[cell]
		}
	}
	felt := total
	if s.volumes != nil {
		felt /= s.volumes[cell]
	}
	index := palette.Index(s.share(felt))
	if index == 0 || total == 0 {
		return s.floor
	}
	for group, density := range s.frame.Groups {
		if weight := density[cell]; weight > 0 {
			own := s.groups[group][index]
			r, g, b = r+weight*float32(own.R), g+weight*float32(own.G), b+weight*float32(own.B)
		}
	}
	each := 1 / total
	return color.NRGBA{uint8(r*each + 0.5), uint8(g*each + 0.5), uint8(b*each + 0.5), 255}
}

// paintRow fills a row of pixels with the colours of some columns, in the row of cells that begins at start.
func (s *shade) paintRow(pixels []uint8, start int, columns []int) {
	for i, col := range columns {
		paint := s.cellColour(start + col)
		*(*[4]uint8)(pixels[4*i:]) = [4]uint8{paint.R, paint.G, paint.B, 255}
	}
}

// paint fills a bitmap with a window's cells. Its top row has the highest y.
func (s *shade) paint(cells *Bitmap, w window) {
	g := s.frame.Grid
	pixels, columns := cells.touch(w.cols, w.rows), w.columns(g)
	for j := range w.rows {
		s.paintRow(pixels[4*(w.rows-1-j)*w.cols:], w.sample(w.row, j, g.Rows)*g.Cols, columns)
	}
}

// columns lists those that the window's samples read.
func (w window) columns(g sim.Grid) []int {
	columns := make([]int, w.cols)
	for i := range columns {
		columns[i] = w.sample(w.col, i, g.Cols)
	}
	return columns
}

// blend moves a colour towards another by amount/255.
func blend(from, to color.NRGBA, amount int) color.NRGBA {
	channel := func(a, b uint8) uint8 { return uint8((int(a)*(255-amount) + int(b)*amount) / 255) }
	return color.NRGBA{channel(from.R, to.R), channel(from.G, to.G), channel(from.B, to.B), channel(from.A, to.A)}
}

// sampler reads a view's values in a frame, faster than [View.Value] does.
type sampler struct {
	view  View
	frame *sim.Frame

	cells     []float32 // the values, unless they are made of the groups' densities
	triangles []float32 // and a mesh's
	volumes   []float32
	computed  [2][]float32 // where those two are kept if the frame does not hold them
}

// read turns the sampler to a frame.
func (s *sampler) read(f *sim.Frame, view View) {
	*s = sampler{view: view, frame: f, computed: s.computed}
	if f.Floor != nil {
		s.volumes = f.Floor.Volumes
	}
	room := func(slot, size int) []float32 {
		if cap(s.computed[slot]) < size {
			s.computed[slot] = make([]float32, size)
		}
		return s.computed[slot][:size]
	}
	switch view.ID.Kind {
	case FieldView:
		s.cells = f.Fields[view.ID.Index]
		if f.Mesh != nil {
			s.triangles = f.Mesh.Fields[view.ID.Index]
		}
	case WallView:
		s.cells = room(0, f.Grid.Len())
		for cell := range s.cells {
			s.cells[cell] = view.Value(f, cell)
		}
		if f.Mesh != nil {
			s.triangles = room(1, len(f.Mesh.Triangles))
			clear(s.triangles)
		}
	case FormulaView:
		s.cells = room(0, f.Grid.Len())
		view.formula.Cells(f, 0, s.cells)
		if f.Mesh != nil {
			s.triangles = room(1, len(f.Mesh.Triangles))
			view.formula.Triangles(f, s.triangles)
		}
	}
}

// value is a cell's: for the mixed view, the total density. It is NaN where there is none, as without a route.
func (s *sampler) value(cell int) float32 {
	if s.cells != nil {
		if s.view.Kind == sim.PotentialField && s.cells[cell] < 0 {
			return float32(math.NaN())
		}
		return s.cells[cell]
	}
	var sum float32
	if s.view.ID.Kind == GroupView {
		sum = s.frame.Groups[s.view.ID.Index][cell]
	} else {
		for _, density := range s.frame.Groups {
			sum += density[cell]
		}
	}
	if s.volumes != nil {
		sum /= s.volumes[cell]
	}
	if s.view.ID.Kind == VoidView {
		return 1 - sum
	}
	return sum
}

// floorValue is NaN in a wall too.
func (s *sampler) floorValue(cell int) float32 {
	if s.frame.Floor.Cells[cell]&sim.CellWall != 0 {
		return float32(math.NaN())
	}
	return s.value(cell)
}

// triangleValue is the value in one of a mesh's triangles.
func (s *sampler) triangleValue(index int) float32 {
	if s.triangles != nil {
		return s.triangles[index]
	}
	t := &s.frame.Mesh.Triangles[index]
	return float32(t.People / t.Area)
}

// extent spans the finite values on the floor. It is empty if there are none.
func (s *sampler) extent() span {
	low, high := float32(math.MaxFloat32), float32(-math.MaxFloat32)
	for cell := range s.frame.Grid.Len() {
		value := s.floorValue(cell)
		if value < low && value >= -math.MaxFloat32 {
			low = value
		}
		if value > high && value <= math.MaxFloat32 {
			high = value
		}
	}
	return span{float64(low), float64(high)}
}
