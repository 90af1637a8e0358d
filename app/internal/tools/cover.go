package tools

import (
	"math"

	"throng/app/internal/shapes"
	"throng/app/internal/walls"
	"throng/sim"
)

// cover is what lies under a shape, judged by points that are spread evenly over it.
type cover struct {
	cells []int       // of each point that is on floor
	walls []sim.Point // those that are not
	share float64     // the area that one point stands for
}

func coverOf(f *sim.Frame, figure shapes.Figure) (c cover) {
	// Steps by the powers of the plastic number fall into no rhythm with rows of desks.
	const points, stepX, stepY = 4096, 0.7548776662466927, 0.5698402909980532
	box := figure.Bounds().Grown(figure.Radius)
	box = shapes.BoxOf(onFloor(f.Grid, box.Low), onFloor(f.Grid, box.High))
	dots, size := walls.Of(f), box.Size()
	c.share = size.X * size.Y / points
	for i := range points {
		_, x := math.Modf(0.5 + float64(i)*stepX)
		_, y := math.Modf(0.5 + float64(i)*stepY)
		p := sim.Point{X: box.Low.X + x*size.X, Y: box.Low.Y + y*size.Y}
		switch cell, inside := f.Grid.Locate(p); {
		case !inside || figure.Distance(p) > 0:
		case dots.At(p):
			c.walls = append(c.walls, p)
		default:
			c.cells = append(c.cells, cell)
		}
	}
	return c
}

// area is that of its floor.
func (c cover) area() float64 { return float64(len(c.cells)) * c.share }

// tellOfBreach says so if a paint is an inlet or an exit, and will take a piece out of a wall.
func (s scene) tellOfBreach(p *sim.Paint) {
	if p.Kind != sim.PaintInlet && p.Kind != sim.PaintExit {
		return
	}
	g := s.Frame.Grid
	figure := shapes.Of(p.Shape, g)
	if p.Shape.Kind == sim.ShapeEdge { // which is a cell deep
		strip := figure.Bounds()
		if p.Shape.Side < sim.Bottom {
			strip.Low.X, strip.High.X = strip.Low.X-g.Cell, strip.High.X+g.Cell
		} else {
			strip.Low.Y, strip.High.Y = strip.Low.Y-g.Cell, strip.High.Y+g.Cell
		}
		figure = shapes.Figure{Polygons: []sim.Polygon{{strip.Ring()}}}
	}
	// A wall that it only touches may have been rounded into it.
	rim, graze := figure, 1.5*g.Cell/float64(walls.Side)
	rim.Radius = 0
	for _, wall := range coverOf(s.Frame, figure).walls {
		if math.Abs(rim.DistanceFromLines(wall)-figure.Radius) > graze {
			s.ui.Tell("This %s cuts into a wall, which is open there now. Undo puts it back.", p.Kind)
			return
		}
	}
}
