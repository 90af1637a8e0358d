package relief

import (
	"image/color"
	"math"

	"throng/sim"
)

// Surface is a field's relief. For each frame, call Lay, Set every node, and call Finish; then it can be drawn and
// asked where things are.
type Surface struct {
	Projection Projection
	Lattice    Lattice

	grid  sim.Grid
	sight ray

	heights []float32     // of the field, which runs on a little way into walls
	colors  []color.NRGBA // of the field; transparent at a node that has no value
	walls   walls

	solid   []float32     // the heights, but a wall's where one stands
	horizon []float32     // below which the eye sees nothing
	shadow  []float32     // and the light reaches nothing
	lit     []color.NRGBA // the colours in that light
}

// Lay starts a surface on a floor.
func (s *Surface) Lay(floor *sim.Floor, g sim.Grid, l Lattice) {
	s.Lattice, s.grid = l, g
	s.walls.update(floor, g, l)
	s.heights, s.colors = sized(s.heights, l.Len()), sized(s.colors, l.Len())
	clear(s.heights)
	clear(s.colors)
}

// Set gives a node its height and its opaque colour. One that stands for nothing but wall is left out.
func (s *Surface) Set(node int, height float32, paint color.NRGBA) {
	s.heights[node], s.colors[node] = clamp(height, 0, Ceiling), paint
}

// Finish lights the surface, and finds what it hides.
func (s *Surface) Finish(bare color.NRGBA) {
	l := &s.Lattice
	s.solid, s.lit = sized(s.solid, l.Len()), sized(s.lit, l.Len())
	s.horizon, s.shadow = sized(s.horizon, l.Len()), sized(s.shadow, l.Len())
	for row := range l.Rows {
		for col := range l.Cols {
			node := row*l.Cols + col
			if s.colors[node].A == 0 {
				s.extend(col, row, bare)
			}
			s.solid[node] = s.heights[node]
			if s.walls.atNode(col, row) {
				s.solid[node] = WallHeight
			}
		}
	}
	s.sight = s.Projection.sight()
	l.horizon(s.horizon, s.solid, s.sight)
	s.light()
}

// extend gives a node in a wall the mean of its neighbours that have values, so that the field has no hollow where
// the model has more wall than was drawn.
func (s *Surface) extend(col, row int, bare color.NRGBA) {
	l := &s.Lattice
	node, count := row*l.Cols+col, float32(0)
	for j := max(row-1, 0); j <= min(row+1, l.Rows-1); j++ {
		for beside := j*l.Cols + max(col-1, 0); beside <= j*l.Cols+min(col+1, l.Cols-1); beside++ {
			if s.colors[beside].A != 0 {
				count++
				s.heights[node] = lerp(s.heights[node], s.heights[beside], 1/count)
				bare = mix(bare, s.colors[beside], 1/count)
			}
		}
	}
	bare.A = 0
	s.colors[node] = bare
}

// Height is that of the field at a place, or of the wall that stands there.
func (s *Surface) Height(place sim.Point) float64 { return s.heightAt(s.Lattice.locate(place)) }

func (s *Surface) heightAt(at spot) float64 {
	if s.walls.hold(at) {
		return WallHeight
	}
	return s.field(at)
}

// field is its height at a spot.
func (s *Surface) field(at spot) float64 {
	if s.walls.tiles[at.node] != mixedTile {
		return float64(s.Lattice.read(s.heights, at))
	}
	nodes := s.walls.blendAt(at)
	return s.blended(&nodes)
}

// Place is where a place on the floor is drawn on the surface, and whether a nearer part of that hides it.
func (s *Surface) Place(place sim.Point) (at sim.Point, hidden bool) {
	spot := s.Lattice.locate(place)
	height := s.field(spot)
	return s.Projection.ToCanvas(place, height), s.hides(spot, height)
}

// BehindRim reports whether an outer wall stands in front of a place on the field.
func (s *Surface) BehindRim(place sim.Point) bool {
	return s.rimCovers(place, 0) && s.rimCovers(place, s.field(s.Lattice.locate(place)))
}

func (s *Surface) rimCovers(place sim.Point, height float64) bool {
	if height >= WallHeight {
		return false
	}
	g, reach := &s.grid, (WallHeight-height)/s.sight.climb
	past := sim.Point{X: place.X + reach*s.sight.way.X, Y: place.Y + reach*s.sight.way.Y}
	low, size := g.Origin, g.Size()
	for side, beyond := range [4]bool{past.X < low.X, past.X > low.X+size.X, past.Y < low.Y, past.Y > low.Y+size.Y} {
		if !beyond || g.Edges[side] != sim.EdgeWall {
			continue
		}
		col, row := clamp((past.X-low.X)/g.Cell, 0, float64(g.Cols-1)), clamp((past.Y-low.Y)/g.Cell, 0, float64(g.Rows-1))
		return s.walls.floor.Cells[int(row)*g.Cols+int(col)]&sim.CellDoorIn(sim.Side(side)) == 0
	}
	return false
}

func (s *Surface) hides(at spot, height float64) bool {
	const slack = 0.012
	return float64(s.Lattice.read(s.horizon, at)) > height+slack
}

// Pick is the place that is seen at a point of the canvas. Beside the surface, it is one outside the lattice.
func (s *Surface) Pick(at sim.Point) sim.Point {
	const stride = 0.25 // on the canvas
	p := &s.Projection
	steps := math.Ceil(Ceiling*p.Rise/stride) + 1
	for i := steps; i > 0; i-- {
		height := Ceiling * i / steps
		if place := p.ToFloor(at, height); s.Lattice.covers(place) && s.Height(place) >= height {
			return place
		}
	}
	return p.ToFloor(at, 0)
}
