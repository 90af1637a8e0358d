package rooms

import (
	"math"
	"slices"
)

// island is something that can be walked round, with the box that fits it best. Its lengths are in pixels.
type island struct {
	pixels            []int
	x, y              float64 // the box's middle
	dx, dy            float64 // the direction of its length
	length, thickness float64
}

// withoutFurniture adds to the floor that can be reached whatever stands on it and is no wall. It also lists the pixels of
// the furniture that has floor within it, such as a desk that is drawn as an outline.
func (r *raster) withoutFurniture(reachable mask) (space mask, enclosures []int) {
	space = slices.Clone(reachable)
	var furniture []island
	for _, pixels := range r.pieces(r.sidesAndCorners(), func(i int) bool { return !reachable[i] })[1:] { // the first has the rim
		if o := r.measure(pixels); !r.isBuilding(o) {
			furniture = append(furniture, o)
			space.set(pixels, true)
		}
	}
	for count := -1; count != len(furniture); { // one piece of a wall may give away the next
		count = len(furniture)
		furniture = slices.DeleteFunc(furniture, func(o island) bool {
			wall := r.continuesWall(o, space)
			space.set(o.pixels, !wall)
			return wall
		})
	}
	for _, o := range furniture {
		if slices.ContainsFunc(o.pixels, func(i int) bool { return !r.wall[i] }) {
			enclosures = append(enclosures, o.pixels...)
		}
	}
	return space, enclosures
}

// measure lays the box along the pixels' principal axis.
func (r *raster) measure(pixels []int) island {
	var meanX, meanY, xx, xy, yy float64
	for _, i := range pixels {
		col, row := r.place(i)
		meanX, meanY = meanX+float64(col)/float64(len(pixels)), meanY+float64(row)/float64(len(pixels))
	}
	offset := func(i int) (x, y float64) {
		col, row := r.place(i)
		return float64(col) - meanX, float64(row) - meanY
	}
	for _, i := range pixels {
		x, y := offset(i)
		xx, xy, yy = xx+x*x, xy+x*y, yy+y*y
	}
	o := island{pixels: pixels}
	if math.Hypot(2*xy, xx-yy) < (xx+yy)/100 { // a square has no axis
		xy = 0
	}
	o.dy, o.dx = math.Sincos(math.Atan2(2*xy, xx-yy) / 2)
	var back, front, right, left float64
	for _, i := range pixels {
		x, y := offset(i)
		along, across := x*o.dx+y*o.dy, y*o.dx-x*o.dy
		back, front, right, left = min(back, along), max(front, along), min(right, across), max(left, across)
	}
	along, across := (back+front)/2, (right+left)/2
	o.x, o.y = meanX+0.5+along*o.dx-across*o.dy, meanY+0.5+along*o.dy+across*o.dx
	o.length, o.thickness = front-back+1, left-right+1
	return o
}

// isBuilding reports whether an island is walls that turn a corner, or a whole block of rooms.
func (r *raster) isBuilding(o island) bool {
	filled := float64(len(o.pixels)) / (o.length * o.thickness)
	return filled < 0.45 && o.thickness > r.metre || filled > 0.88 && o.thickness > 4*r.metre
}

// continuesWall reports whether an island is a piece of wall between doors: it points at the end of another.
func (r *raster) continuesWall(o island, space mask) bool {
	if o.length < 2.5*r.metre && o.thickness > 0.45*r.metre+1 {
		return false // a desk or a pillar
	}
	free := func(along, across float64) bool {
		i, inside := r.at(o.x+along*o.dx-across*o.dy, o.y+along*o.dy+across*o.dx)
		return inside && space[i]
	}
	widest, beside := max(3*r.metre, 2*o.thickness), o.thickness/2+0.3*r.metre+2
	for _, way := range []float64{-1, 1} {
		for along := o.length/2 + 1; along < o.length/2+widest; along++ {
			if free(way*along, 0) && free(way*along, -1) && free(way*along, 1) {
				continue
			}
			if free(way*(along+2), -beside) && free(way*(along+2), beside) {
				return true
			}
			break
		}
	}
	return false
}
