package walls

import (
	"math"

	"throng/app/internal/shapes"
	"throng/sim"
)

// Cover is what lies under a shape, judged by points that are spread evenly over it.
type Cover struct {
	Cells []int       // of each point that is on floor
	Walls []sim.Point // those that are not
	share float64     // the area that one point stands for
}

// Under finds what lies under a figure.
func Under(f *sim.Frame, figure shapes.Figure) (c Cover) {
	// Steps by the powers of the plastic number fall into no rhythm with rows of desks.
	const points, stepX, stepY = 4096, 0.7548776662466927, 0.5698402909980532
	box, whole := figure.Bounds().Grown(figure.Radius), shapes.Whole(f.Grid)
	box = shapes.BoxOf(whole.Nearest(box.Low), whole.Nearest(box.High))
	dots, size := Of(f), box.Size()
	c.share = size.X * size.Y / points
	for i := range points {
		_, x := math.Modf(0.5 + float64(i)*stepX)
		_, y := math.Modf(0.5 + float64(i)*stepY)
		p := sim.Point{X: box.Low.X + x*size.X, Y: box.Low.Y + y*size.Y}
		switch cell, inside := f.Grid.Locate(p); {
		case !inside || figure.Distance(p) > 0:
		case dots.At(p):
			c.Walls = append(c.Walls, p)
		default:
			c.Cells = append(c.Cells, cell)
		}
	}
	return c
}

// Area is that of its floor.
func (c Cover) Area() float64 { return float64(len(c.Cells)) * c.share }
