package render

import "math"

// gaitPhases is the number of pictures in a double step.
const gaitPhases = 12

// smallestBody is the radius in pixels from which a figure has a head and shoulders.
const smallestBody = 6.5

// figureShapes keeps the pictures of a walker seen from above, at the size in use.
type figureShapes struct {
	sheet spriteSheet
}

// suit paints them for a radius in pixels. Too small a walker would be a smudge, so that one is a drop which points
// the way it goes.
func (s *figureShapes) suit(pixels float64) *spriteSheet {
	const finest = 96
	radius := min(int(math.Ceil(math.Exp2(math.Ceil(3*math.Log2(max(1.3*pixels, 3)))/3))), finest)
	if radius == s.sheet.radius {
		return &s.sheet
	}
	pixel := 1.3 / float64(radius)
	s.sheet.paint(gaitPhases, radius, func(tile int, x, y float64) (float64, float64) {
		var brush figureBrush
		brush.pixel, brush.rim = pixel, min(max(0.6*pixel, 0.05), 0.2)
		if 1/pixel < smallestBody {
			brush.drop(x, y)
		} else {
			brush.walker(x, y, math.Sin(2*math.Pi*float64(tile)/gaitPhases))
		}
		return brush.light / max(brush.opacity, 1e-9), brush.opacity
	})
	return &s.sheet
}

// figureBrush lays the parts of a figure over each other, at one point. Lengths are in the figure's radii.
type figureBrush struct {
	pixel, rim     float64
	light, opacity float64 // the first is multiplied by the second
}

// lay adds a part with a dark rim, given the point's distance from its outline, which is negative inside.
func (b *figureBrush) lay(distance, light float64) {
	const rimLight = 0.07
	for _, coat := range [2][2]float64{{distance - b.rim, rimLight}, {distance, light}} {
		cover := min(max(0.5-coat[0]/b.pixel, 0), 1)
		b.light, b.opacity = coat[1]*cover+b.light*(1-cover), cover+b.opacity*(1-cover)
	}
}

// walker has a foot forward, and the other side's hand, by a share from −1 to 1.
func (b *figureBrush) walker(x, y, swing float64) {
	for _, side := range [2]float64{-1, 1} {
		foot, hand := 0.08+0.5*side*swing, 0.06-0.3*side*swing
		b.lay(fromStroke(x, y, foot-0.1, 0.2*side, foot+0.12, 0.22*side)-0.12, 0.7)
		b.lay(fromStroke(x, y, -0.12, 0.58*side, hand, 0.62*side)-0.14, 0.92)
	}
	shoulder := 0.08 * swing
	b.lay(min(fromStroke(x, y, -0.17, 0, shoulder-0.1, -0.46), fromStroke(x, y, -0.17, 0, -shoulder-0.1, 0.46))-0.29, 1)
	b.lay(min(math.Hypot(x-0.1, y)-0.29, math.Hypot(x-0.38, y)-0.07), 1)
	hair := min(max(0.5-(math.Hypot(x-0.01, y)-0.27)/b.pixel, 0), 1) * min(max(0.5-(math.Hypot(x-0.1, y)-0.3)/b.pixel, 0), 1)
	b.light *= 1 - 0.6*hair
}

func (b *figureBrush) drop(x, y float64) {
	along := min(max((x+0.15)/0.85, 0), 1)
	b.rim *= 0.7
	b.lay(math.Hypot(x+0.15-0.85*along, y)-(0.62-0.5*along), 1)
}

// fromStroke is a point's distance from the straight line between two others.
func fromStroke(x, y, x0, y0, x1, y1 float64) float64 {
	dx, dy := x1-x0, y1-y0
	along := min(max(((x-x0)*dx+(y-y0)*dy)/(dx*dx+dy*dy), 0), 1)
	return math.Hypot(x-x0-along*dx, y-y0-along*dy)
}
