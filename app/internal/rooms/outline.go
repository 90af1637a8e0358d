package rooms

import (
	"image"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/simplify"

	"throng/app/internal/shapes"
	"throng/sim"
)

// rectangle is the room without the recesses of its doors, if that is a rectangle and holds no floor of another.
func (r *raster) rectangle(room, reachable mask) (rect sim.Shape, ok bool) {
	var box image.Rectangle
	for i, in := range room {
		if col, row := r.place(i); in {
			box = box.Union(image.Rect(col, row, col+1, row+1))
		}
	}
	all := r.count(box, func(i int) bool { return room[i] })
	box = r.trimmed(box, room)
	lost := all - r.count(box, func(i int) bool { return room[i] })
	if box.Empty() || float64(lost) > max(0.03*float64(all), 1.5*r.metre*r.metre) {
		return rect, false
	}
	near := r.grown(room, reachable, int(0.5*r.metre))
	if r.count(box, func(i int) bool { return !near[i] && !r.wall[i] }) > 0 {
		return rect, false
	}
	low, high := r.corner(box.Min.X, box.Min.Y), r.corner(box.Max.X, box.Max.Y)
	return sim.Shape{Kind: sim.ShapeRect, Numbers: []float64{low.X, low.Y, high.X, high.Y}}, true
}

func (r *raster) count(box image.Rectangle, holds func(pixel int) bool) (n int) {
	for row := box.Min.Y; row < box.Max.Y; row++ {
		for col := box.Min.X; col < box.Max.X; col++ {
			if holds(row*r.cols + col) {
				n++
			}
		}
	}
	return n
}

// trimmed takes off a box, the emptiest first, each outer row and column that is not mostly room.
func (r *raster) trimmed(box image.Rectangle, room mask) image.Rectangle {
	for !box.Empty() {
		rims, rests := [4]image.Rectangle{box, box, box, box}, [4]image.Rectangle{box, box, box, box}
		rims[sim.Left].Max.X, rests[sim.Left].Min.X = box.Min.X+1, box.Min.X+1
		rims[sim.Right].Min.X, rests[sim.Right].Max.X = box.Max.X-1, box.Max.X-1
		rims[sim.Bottom].Max.Y, rests[sim.Bottom].Min.Y = box.Min.Y+1, box.Min.Y+1
		rims[sim.Top].Min.Y, rests[sim.Top].Max.Y = box.Max.Y-1, box.Max.Y-1
		rest, least := box, 0.6
		for side, rim := range rims {
			if share := float64(r.count(rim, func(i int) bool { return room[i] })) / float64(rim.Dx()*rim.Dy()); share < least {
				rest, least = rests[side], share
			}
		}
		if rest == box {
			break
		}
		box = rest
	}
	return box
}

// grown adds what can be reached from a room in some steps.
func (r *raster) grown(room, reachable mask, steps int) mask {
	near, sides := slices.Clone(room), r.sides()
	var front []int
	for i, in := range room {
		if in {
			front = append(front, i)
		}
	}
	for range steps {
		var next []int
		for _, i := range front {
			for _, step := range sides {
				if reachable[i+step] && !near[i+step] {
					near[i+step], next = true, append(next, i+step)
				}
			}
		}
		front = next
	}
	return near
}

// polygon follows the room's outline, and those of its holes.
func (r *raster) polygon(room mask) sim.Shape {
	var rings sim.Polygon
	done := make(mask, len(room))
	for i, in := range room {
		if in && !room[i-r.cols] && !done[i] {
			rings = append(rings, r.simplified(r.ring(room, i, done)))
		}
	}
	return shapes.ToWKT(rings)
}

// ring walks along a border with the room on its left, from the lower side of a pixel. It marks those whose lower sides it passes.
func (r *raster) ring(room mask, start int, done mask) (corners orb.LineString) {
	steps := r.sides()
	ends := [4]int{1, r.cols + 1, r.cols, 0} // the corner of a pixel at which each way along it ends
	for pixel, way := start, 0; ; {
		done[pixel] = done[pixel] || way == 0
		right, before := (way+3)%4, way
		col, row := r.place(pixel + ends[way])
		switch ahead := pixel + steps[way]; {
		case !room[ahead]:
			way = (way + 1) % 4
		case room[ahead+steps[right]]:
			pixel, way = ahead+steps[right], right
		default:
			pixel = ahead
		}
		if way != before {
			corners = append(corners, orb.Point{float64(col), float64(row)})
		}
		if pixel == start && way == 0 {
			return append(corners, corners[0])
		}
	}
}

// simplified makes straight lines of a ring's stairs.
func (r *raster) simplified(corners orb.LineString) (ring []sim.Point) {
	if fewer := simplify.DouglasPeucker(math.Sqrt2).LineString(corners.Clone()); len(fewer) > 3 {
		corners = fewer
	}
	for _, c := range corners {
		ring = append(ring, r.corner(int(c[0]), int(c[1])))
	}
	return ring
}
