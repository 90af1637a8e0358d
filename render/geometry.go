package render

import (
	"math"
	"strconv"
	"strings"

	"throng/sim"
)

// Rect is a rectangle on a canvas, whose y runs downwards.
type Rect struct{ X, Y, W, H float64 }

// Contains reports whether p lies in the rectangle.
func (r Rect) Contains(p sim.Point) bool {
	return p.X >= r.X && p.X < r.X+r.W && p.Y >= r.Y && p.Y < r.Y+r.H
}

// Inset moves the sides inwards.
func (r Rect) Inset(dx, dy float64) Rect {
	return Rect{r.X + dx, r.Y + dy, max(r.W-2*dx, 0), max(r.H-2*dy, 0)}
}

// Moved shifts the rectangle.
func (r Rect) Moved(dx, dy float64) Rect { return Rect{r.X + dx, r.Y + dy, r.W, r.H} }

// At is the point at the given shares of the width and height.
func (r Rect) At(across, down float64) sim.Point { return pt(r.X+across*r.W, r.Y+down*r.H) }

// Intersect is the part that lies in both rectangles.
func (r Rect) Intersect(s Rect) Rect {
	x, y := max(r.X, s.X), max(r.Y, s.Y)
	return Rect{x, y, max(min(r.X+r.W, s.X+s.W)-x, 0), max(min(r.Y+r.H, s.Y+s.H)-y, 0)}
}

func (r Rect) area() float64 { return r.W * r.H }

// holds reports whether another rectangle lies within this one, but for rounding.
func (r Rect) holds(s Rect) bool { return r.Intersect(s).area() >= s.area()-1e-6 }

// keptIn moves the rectangle the least that brings it into another.
func (r Rect) keptIn(s Rect) Rect {
	return Rect{min(max(r.X, s.X), s.X+s.W-r.W), min(max(r.Y, s.Y), s.Y+s.H-r.H), r.W, r.H}
}

// Cut takes a strip off one side of the rectangle, and returns it.
func (r *Rect) Cut(side sim.Side, size float64) Rect {
	strip := *r
	if side == sim.Left || side == sim.Right {
		strip.W = min(size, r.W)
		r.W -= strip.W
	} else {
		strip.H = min(size, r.H)
		r.H -= strip.H
	}
	switch side {
	case sim.Left:
		r.X += strip.W
	case sim.Right:
		strip.X += r.W
	case sim.Top:
		r.Y += strip.H
	case sim.Bottom:
		strip.Y += r.H
	}
	return strip
}

func pt(x, y float64) sim.Point { return sim.Point{X: x, Y: y} }

// Format writes x to a number of significant digits, with an exponent only where it is very large or small.
func Format(x float64, digits int) string {
	size := math.Abs(x)
	if size != 0 && (size < 1e-4 || size >= 1e9) {
		return strings.Replace(strconv.FormatFloat(x, 'g', digits, 64), "e-0", "e-", 1)
	}
	if size == 0 {
		return "0"
	}
	text := strconv.FormatFloat(x, 'f', max(0, digits-1-int(math.Floor(math.Log10(size)))), 64)
	if strings.Contains(text, ".") {
		text = strings.TrimRight(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// Brief writes a reading that changes as one watches: two digits or so, and 0 for a mere trace.
func Brief(x float64) string { return Format(math.Round(x*1000)/1000, 2) }

// roundStep is the smallest of 1, 2 or 5 times a power of ten that is at least x.
func roundStep(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x*(1-1e-9) {
			return factor * power
		}
	}
	return 10 * power
}

// withUnit appends a unit in brackets, if there is one.
func withUnit(name, unit string) string {
	if unit == "" {
		return name
	}
	return name + " (" + unit + ")"
}
