package panel

import (
	"image/color"
	"math"

	"throng/render"
	"throng/sim"
)

// Icon is a small line drawing. The fonts have no media symbols, and these stay sharp at any scale.
type Icon func(Pen)

// Icon draws an icon, if there is one, at the given size around a point.
func (u *UI) Icon(icon Icon, centre sim.Point, size float64, ink color.NRGBA) {
	if icon != nil {
		icon(Pen{&u.Canvas, centre, size / 20, ink})
	}
}

// Pen draws in a square from −10 to 10, with y downwards. Points are given as x, y, x, y and so on.
type Pen struct {
	canvas *render.Canvas
	centre sim.Point
	unit   float64
	ink    color.NRGBA
}

func (p Pen) points(xy ...float64) []sim.Point {
	points := make([]sim.Point, len(xy)/2)
	for i := range points {
		points[i] = sim.Point{X: p.centre.X + xy[2*i]*p.unit, Y: p.centre.Y + xy[2*i+1]*p.unit}
	}
	return points
}

// Line joins the points.
func (p Pen) Line(xy ...float64) { p.canvas.Line(1.6*p.unit, p.ink, p.points(xy...)...) }

// Loop joins the last point to the first as well.
func (p Pen) Loop(xy ...float64) {
	p.Line(append(xy, xy[0], xy[1], (xy[0]+xy[2])/2, (xy[1]+xy[3])/2)...)
}

// Fill paints a convex shape.
func (p Pen) Fill(xy ...float64) { p.canvas.Polygon(p.ink, p.points(xy...)...) }

// Dot paints a disc.
func (p Pen) Dot(x, y, r float64) { p.canvas.Disc(p.points(x, y)[0], r*p.unit, p.ink) }

// Arc lists the points of a circle between two angles, in degrees clockwise from the right.
func Arc(x, y, r, from, to float64) []float64 {
	var xy []float64
	for i := 0.0; i <= 20; i++ {
		sin, cos := math.Sincos((from + (to-from)*i/20) * math.Pi / 180)
		xy = append(xy, x+r*cos, y+r*sin)
	}
	return xy
}
