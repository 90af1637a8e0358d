package panel

import (
	"image/color"
	"math"

	"throng/sim"
)

// Icon is a small line drawing. The fonts have no media symbols, and these stay sharp at any scale.
type Icon int

// The icons.
const (
	NoIcon Icon = iota
	IconWall
	IconErase
	IconCrowd
	IconInlet
	IconExit
	IconPanic
	IconLine
	IconProbe
	IconSection
	IconFollow
	IconScale
	IconZoom
	IconAim
	IconPlay
	IconPause
	IconStep
	IconRestart
	IconUndo
	IconRedo
	IconOpen
	IconSave
	IconCamera
	IconTheme
	IconHelp
	IconGallery
	IconDown
	IconRight
	IconUp
	IconClose
	IconFile
	IconWarning
	iconUnchecked
	iconChecked
	IconLesson
	IconEquations
	IconSplit
	IconSweep
	IconRecord
	IconShare
	IconPresent
	IconSliders
)

// Checkbox is a box, ticked or not.
func Checkbox(on bool) Icon {
	if on {
		return iconChecked
	}
	return iconUnchecked
}

// pen draws in a square from −10 to 10, with y downwards.
type pen struct {
	*UI
	centre sim.Point
	unit   float64
	ink    color.NRGBA
}

func (p pen) points(xy []float64) []sim.Point {
	points := make([]sim.Point, len(xy)/2)
	for i := range points {
		points[i] = sim.Point{X: p.centre.X + xy[2*i]*p.unit, Y: p.centre.Y + xy[2*i+1]*p.unit}
	}
	return points
}

func (p pen) line(xy ...float64) { p.Canvas.Line(1.6*p.unit, p.ink, p.points(xy)...) }
func (p pen) loop(xy ...float64) {
	p.line(append(xy, xy[0], xy[1], (xy[0]+xy[2])/2, (xy[1]+xy[3])/2)...)
}
func (p pen) fill(xy ...float64)  { p.Canvas.Polygon(p.ink, p.points(xy)...) }
func (p pen) dot(x, y, r float64) { p.Canvas.Disc(p.points([]float64{x, y})[0], r*p.unit, p.ink) }

// arc lists the points of a circle between two angles, in degrees clockwise from the right.
func arc(x, y, r, from, to float64) []float64 {
	var xy []float64
	for i := 0.0; i <= 20; i++ {
		sin, cos := math.Sincos((from + (to-from)*i/20) * math.Pi / 180)
		xy = append(xy, x+r*cos, y+r*sin)
	}
	return xy
}

// Icon draws an icon of the given size around a point.
func (u *UI) Icon(icon Icon, centre sim.Point, size float64, ink color.NRGBA) {
	if p := (pen{u, centre, size / 20, ink}); icon <= IconAim {
		p.tool(icon)
	} else if icon >= IconLesson {
		p.classroom(icon)
	} else {
		p.command(icon)
	}
}

func (p pen) tool(icon Icon) {
	switch icon {
	case IconWall:
		for _, brick := range [][3]float64{{-9, -0.8, -7.5}, {0.8, 9, -7.5}, {-9, -5.6, -2}, {-4, 4, -2}, {5.6, 9, -2}, {-9, -0.8, 3.5}, {0.8, 9, 3.5}} {
			left, right, top := brick[0], brick[1], brick[2]
			p.fill(left, top, right, top, right, top+4, left, top+4)
		}
	case IconErase:
		p.loop(-8, 3, 2, -7.5, 8.5, -1, 0, 7.5, -3.5, 7.5)
		p.line(-3.5, -1.7, 3, 4.6)
		p.line(0, 7.5, 9, 7.5)
	case IconCrowd:
		for _, x := range []float64{-4.8, 4.8} {
			p.dot(x, -3.5, 2.7)
			p.fill(append(arc(x, 5, 4.2, 180, 360), x+4.2, 7, x-4.2, 7)...)
		}
	case IconInlet:
		p.line(-1, -4.5, -1, -8, 8, -8, 8, 8, -1, 8, -1, 4.5)
		p.line(-9, 0, 0, 0)
		p.fill(5, 0, 0, -3.4, 0, 3.4)
	case IconExit:
		p.line(1, -4.5, 1, -8, -8, -8, -8, 8, 1, 8, 1, 4.5)
		p.line(-4, 0, 5, 0)
		p.fill(10, 0, 5, -3.4, 5, 3.4)
	case IconPanic:
		p.fill(3, -9.5, 1, 0.5, -6.5, 1.5)
		p.fill(-3, 9.5, -1, -1.5, 6.5, -2.5)
	case IconLine:
		p.line(0, -7, 0, 7)
		p.dot(0, -7.5, 2)
		p.dot(0, 7.5, 2)
		p.line(-8, 0, 5, 0)
		p.fill(9, 0, 4, -3.2, 4, 3.2)
	case IconProbe:
		p.line(arc(0, -3, 5.5, 140, 400)...)
		p.line(-4.2, 0.5, 0, 8.5, 4.2, 0.5)
		p.dot(0, -3, 1.8)
	case IconSection:
		p.line(-9, 7, 9, 7)
		p.line(-9, 2, -5, 1, -2, -7, 1, -2, 4, -4, 9, 2)
	case IconFollow:
		p.loop(-2, -8, 9, -3, 1, 4)
		p.dot(1, 4, 2.2)
		p.line(1, 4, -3, 7, -9, 8)
	case IconScale:
		p.loop(-9, -4, 9, -4, 9, 4, -9, 4)
		for _, x := range []float64{-4.5, 0, 4.5} {
			p.line(x, -4, x, 0.5)
		}
	case IconZoom:
		p.line(arc(-1.5, -1.5, 6.5, 0, 360)...)
		p.line(3.2, 3.2, 8.5, 8.5)
		p.line(-4.5, -1.5, 1.5, -1.5)
		p.line(-1.5, -4.5, -1.5, 1.5)
	case IconAim:
		p.line(arc(0, 0, 8.5, 0, 360)...)
		p.fill(4.5, -4.5, 0.3, 5, -0.8, 0.8)
		p.fill(4.5, -4.5, -0.4, 1.2, -5, -0.3)
	}
}

func (p pen) command(icon Icon) {
	switch icon {
	case IconPlay:
		p.fill(-5, -7.5, 7.5, 0, -5, 7.5)
	case IconPause:
		p.fill(-6, -7, -2, -7, -2, 7, -6, 7)
		p.fill(2, -7, 6, -7, 6, 7, 2, 7)
	case IconStep:
		p.fill(-7, -7, 3.5, 0, -7, 7)
		p.fill(4, -7, 7, -7, 7, 7, 4, 7)
	case IconRestart:
		p.line(arc(0, 0, 7, -140, 165)...)
		p.fill(-8.6, -8, -1.8, -2.6, -8.6, -1.2)
	case IconUndo, IconRedo:
		way := float64(2*(IconRedo-icon) - 1)
		p.line(append(append([]float64{-4 * way, -3}, arc(2.5*way, 2, 5, -90, -90+180*way)...), -3*way, 7)...)
		p.fill(-9*way, -3, -3.5*way, -7.5, -3.5*way, 1.5)
	case IconOpen:
		p.loop(-8.5, -6.5, -2.5, -6.5, -0.5, -3.8, 8.5, -3.8, 8.5, 7, -8.5, 7)
	case IconSave:
		p.line(-8, 2, -8, 7.5, 8, 7.5, 8, 2)
		p.line(0, -8, 0, 0)
		p.fill(0, 4, -4.2, -1.5, 4.2, -1.5)
	case IconCamera:
		p.loop(-9, -4.5, -4.5, -4.5, -3, -7, 3, -7, 4.5, -4.5, 9, -4.5, 9, 7, -9, 7)
		p.line(arc(0, 1, 3.2, 0, 360)...)
	case IconTheme:
		p.line(arc(0, 0, 7.5, 0, 360)...)
		p.fill(arc(0, 0, 7.5, -90, 90)...)
	case IconHelp:
		p.line(append(arc(0, -3.5, 4.2, 180, 420), 0, 1.6, 0, 3.6)...)
		p.dot(0, 7.2, 1.3)
	case IconGallery:
		for _, at := range [][2]float64{{-7.5, -7.5}, {1, -7.5}, {-7.5, 1}, {1, 1}} {
			p.fill(at[0], at[1], at[0]+6.5, at[1], at[0]+6.5, at[1]+6.5, at[0], at[1]+6.5)
		}
	case IconDown:
		p.line(-5.5, -2.5, 0, 3, 5.5, -2.5)
	case IconRight:
		p.line(-2.5, -5.5, 3, 0, -2.5, 5.5)
	case IconUp:
		p.line(-5.5, -1.5, 0, -7, 5.5, -1.5)
		p.line(0, -7, 0, 7.5)
	case IconClose:
		p.line(-5.5, -5.5, 5.5, 5.5)
		p.line(5.5, -5.5, -5.5, 5.5)
	case IconFile:
		p.loop(-6, -8, 2, -8, 6.5, -3.5, 6.5, 8, -6, 8)
	case iconChecked:
		p.line(-3.2, 0, -0.8, 2.8, 3.4, -2.8)
		fallthrough
	case iconUnchecked:
		p.loop(-6.5, -6.5, 6.5, -6.5, 6.5, 6.5, -6.5, 6.5)
	case IconWarning:
		p.loop(-9, 7.5, 0, -8, 9, 7.5)
		p.line(0, -2.5, 0, 2.2)
		p.dot(0, 4.7, 1)
	}
}

func (p pen) classroom(icon Icon) {
	switch icon {
	case IconLesson:
		p.loop(0, -7, 9.5, -2.5, 0, 2, -9.5, -2.5)
		p.line(-5.5, 0, -5.5, 5, 0, 7.5, 5.5, 5, 5.5, 0)
	case IconEquations:
		p.line(6, -5, 6, -7, -6, -7, 0.5, 0, -6, 7, 6, 7, 6, 5)
	case IconSplit:
		p.loop(-9, -6.5, -1.8, -6.5, -1.8, 6.5, -9, 6.5)
		p.fill(1.2, -7.3, 9.6, -7.3, 9.6, 7.3, 1.2, 7.3)
	case IconSweep:
		for i := range 9 {
			p.dot(float64(6*(i%3)-6), float64(6-6*(i/3)), 1.1+0.4*float64(i%3+i/3))
		}
	case IconRecord:
		p.loop(-9, -5.5, 3.5, -5.5, 3.5, 5.5, -9, 5.5)
		p.fill(4, 0, 9.5, -5, 9.5, 5)
	case IconShare:
		p.line(5.5, -6, -5.5, 0, 5.5, 6)
		for _, at := range [][2]float64{{5.5, -6}, {-5.5, 0}, {5.5, 6}} {
			p.dot(at[0], at[1], 2.9)
		}
	case IconPresent:
		p.loop(-9, -7, 9, -7, 9, 4, -9, 4)
		p.line(-4, 8.5, 0, 4, 4, 8.5)
	case IconSliders:
		for i, x := range []float64{3, -4, 1} {
			p.line(-8, float64(6*i-6), 8, float64(6*i-6))
			p.dot(x, float64(6*i-6), 2.5)
		}
	}
}
