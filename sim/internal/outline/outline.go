// Package outline turns shapes into polygons, and polygons into the cells that they cover.
package outline

import (
	"errors"
	"math"
	"strings"

	"github.com/paulmach/orb"

	"throng/sim/internal/wkt"
)

// Rect is the rectangle between two corners.
func Rect(x0, y0, x1, y1 float64) orb.Polygon {
	return orb.Polygon{{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}}
}

// Ellipse is a polygon whose area is within 0.01% of the ellipse's.
func Ellipse(x, y, rx, ry float64) orb.Polygon {
	ring := make(orb.Ring, 256)
	for i := range ring {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(ring)))
		ring[i] = orb.Point{x + rx*cos, y + ry*sin}
	}
	return orb.Polygon{ring}
}

// Capsule is what a round brush covers on its way from a to b.
func Capsule(a, b orb.Point, width float64) orb.Polygon {
	const arc = 24
	start := math.Atan2(b[1]-a[1], b[0]-a[0]) + math.Pi/2
	var ring orb.Ring
	for end, centre := range []orb.Point{a, b} {
		for i := range arc + 1 {
			sin, cos := math.Sincos(start + math.Pi*(float64(end)+float64(i)/arc))
			ring = append(ring, orb.Point{centre[0] + cos*width/2, centre[1] + sin*width/2})
		}
	}
	return orb.Polygon{ring}
}

// Bar is the rectangle of a width whose middle line runs from a to b.
func Bar(a, b orb.Point, width float64) orb.Polygon {
	var dx, dy float64
	if length := math.Hypot(b[0]-a[0], b[1]-a[1]); length > 0 {
		dx, dy = (a[1]-b[1])/length*width/2, (b[0]-a[0])/length*width/2
	}
	return orb.Polygon{{{a[0] - dx, a[1] - dy}, {b[0] - dx, b[1] - dy}, {b[0] + dx, b[1] + dy}, {a[0] + dx, a[1] + dy}}}
}

// ParseWKT reads the polygons of a paint. It refuses what a paint would have to drop or guess, except
// for points beside polygons, which cover nothing.
func ParseWKT(text string) ([]orb.Polygon, error) {
	shapes, err := wkt.Parse(text)
	switch {
	case err != nil:
		return nil, err
	case len(shapes.Flaws) > 0:
		return nil, errors.New(shapes.Flaws[0].Cause)
	case len(shapes.Lines) > 0:
		return nil, errors.New("holds a line, which covers no area; paint a line with points and width")
	case len(shapes.Polygons) == 0 && (len(shapes.Points) > 0 || !strings.Contains(strings.ToUpper(text), "EMPTY")):
		return nil, errors.New("holds no polygon, such as POLYGON ((0 0, 1 0, 1 1, 0 0))")
	}
	for _, polygon := range shapes.Polygons {
		for _, ring := range polygon {
			for _, p := range ring {
				if math.Abs(p[0]) > 1e12 || math.Abs(p[1]) > 1e12 {
					return nil, errors.New("has a coordinate that is no number within ±1e12")
				}
			}
		}
	}
	return shapes.Polygons, nil
}
