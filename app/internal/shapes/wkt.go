package shapes

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"

	"throng/sim"
)

// FromWKT reads the polygons of a shape's text, as closed rings. It gives none for a faulty text.
func FromWKT(text string) []sim.Polygon {
	var plan sim.Plan
	if plan.ReadWKT(text) != nil {
		return nil
	}
	for _, polygon := range plan.Floors {
		for i, ring := range polygon {
			polygon[i] = closed(ring)
		}
	}
	return plan.Floors
}

// ToWKT is the shape of some polygons, whose rings need not be closed.
func ToWKT(polygons ...sim.Polygon) sim.Shape {
	var all orb.MultiPolygon
	for _, polygon := range polygons {
		var rings orb.Polygon
		for _, ring := range polygon {
			rings = append(rings, orb.Ring(lineString(closed(ring))))
		}
		all = append(all, rings)
	}
	if len(all) == 1 {
		return sim.Shape{Kind: sim.ShapeWKT, Text: wkt.MarshalString(all[0])}
	}
	return sim.Shape{Kind: sim.ShapeWKT, Text: wkt.MarshalString(all)}
}

func closed(ring []sim.Point) []sim.Point {
	if len(ring) == 0 || ring[0] == ring[len(ring)-1] {
		return ring
	}
	return append(slices.Clip(ring), ring[0])
}
