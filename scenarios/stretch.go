package scenarios

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"

	"throng/sim"
)

// stretched enlarges a valid shape about the origin. A formula stays as it is.
func stretched(s sim.Shape, factor float64) sim.Shape {
	s.Numbers, s.Points, s.Width = slices.Clone(s.Numbers), slices.Clone(s.Points), s.Width*factor
	for k := range s.Numbers {
		s.Numbers[k] *= factor
	}
	for k, at := range s.Points {
		s.Points[k] = sim.Point{X: at.X * factor, Y: at.Y * factor}
	}
	var read sim.Plan
	if s.Kind != sim.ShapeWKT || read.ReadWKT(s.Text) != nil || read.Floors == nil {
		return s
	}
	var polygons orb.MultiPolygon
	for _, polygon := range read.Floors {
		rings := make(orb.Polygon, len(polygon))
		for i, ring := range polygon {
			for _, at := range ring {
				rings[i] = append(rings[i], orb.Point{at.X * factor, at.Y * factor})
			}
		}
		polygons = append(polygons, rings)
	}
	s.Text = wkt.MarshalString(polygons)
	return s
}
