package sim

import (
	"fmt"

	"github.com/paulmach/orb"

	"throng/sim/internal/wkt"
)

// ReadWKT adds the polygons of a Well-Known Text to the plan's Floors and its lines to Lines, in the
// text's own unit, and to Warnings whatever it had to read past. Errors give the line and character.
// For a plan that is ready to run, with its scale and extent, use package scenarios.
func (p *Plan) ReadWKT(text string) error {
	shapes, err := wkt.Parse(text)
	if err != nil {
		return err
	}
	for _, polygon := range shapes.Polygons {
		var floor Polygon
		for _, ring := range polygon {
			floor = append(floor, planPoints(ring))
		}
		p.Floors = append(p.Floors, floor)
	}
	for _, line := range shapes.Lines {
		p.Lines = append(p.Lines, planPoints(line))
	}
	for _, flaw := range shapes.Flaws {
		p.Warnings = append(p.Warnings, fmt.Sprintf("In the plan at %s. %s", flaw.Cause, flaw.Remedy))
	}
	return nil
}

func planPoints(path []orb.Point) []Point {
	points := make([]Point, len(path))
	for i, p := range path {
		points[i] = Point{X: p[0], Y: p[1]}
	}
	return points
}
