package tools

import (
	"math"

	"throng/app/internal/shapes"
	"throng/app/internal/walls"
	"throng/sim"
)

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
	for _, wall := range walls.Under(s.Frame, figure).Walls {
		if math.Abs(rim.DistanceFromLines(wall)-figure.Radius) > graze {
			s.ui.Tell("This %s cuts into a wall, which is open there now. Undo puts it back.", p.Kind)
			return
		}
	}
}
