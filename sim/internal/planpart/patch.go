package planpart

import (
	"image"
	"slices"

	"github.com/paulmach/orb"
)

// Patch is a set of a picture's pixels that touch, if only at a corner. The first is the lowest.
type Patch []int32

// Patches finds those among the pixels that have something in common, row by row.
func Patches(size image.Point, has func(pixel int) bool) (patches []Patch) {
	seen := make([]bool, size.X*size.Y)
	for start := range seen {
		if seen[start] || !has(start) {
			continue
		}
		patch := Patch{int32(start)}
		seen[start] = true
		for next := 0; next < len(patch); next++ {
			col, row := int(patch[next])%size.X, int(patch[next])/size.X
			for y := max(row-1, 0); y <= min(row+1, size.Y-1); y++ {
				for x := max(col-1, 0); x <= min(col+1, size.X-1); x++ {
					if pixel := y*size.X + x; !seen[pixel] && has(pixel) {
						seen[pixel], patch = true, append(patch, int32(pixel))
					}
				}
			}
		}
		patches = append(patches, patch)
	}
	return patches
}

// Outline gives the closed rings around a patch, in pixels.
func (p Patch) Outline(size image.Point, has func(pixel int) bool) (rings orb.Polygon) {
	steps := map[image.Point][]image.Point{} // along its border, anticlockwise
	var starts []image.Point
	corners := [...]image.Point{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}
	for _, pixel := range p {
		at := image.Pt(int(pixel)%size.X, int(pixel)/size.X)
		for side, way := range [...]image.Point{{0, -1}, {1, 0}, {0, 1}, {-1, 0}} {
			if beside := at.Add(way); !beside.In(image.Rectangle{Max: size}) || !has(beside.Y*size.X+beside.X) {
				from := at.Add(corners[side])
				steps[from], starts = append(steps[from], at.Add(corners[side+1])), append(starts, from)
			}
		}
	}
	for _, start := range starts {
		if len(steps[start]) > 0 {
			rings = append(rings, follow(steps, start))
		}
	}
	return rings
}

// follow uses up the steps of one ring, and keeps the points at which it turns.
func follow(steps map[image.Point][]image.Point, at image.Point) (ring orb.Ring) {
	var heading image.Point
	for len(steps[at]) > 0 {
		next := steps[at][0]
		steps[at] = slices.Delete(steps[at], 0, 1)
		if next.Sub(at) != heading {
			ring = append(ring, orb.Point{float64(at.X), float64(at.Y)})
		}
		heading, at = next.Sub(at), next
	}
	return append(ring, ring[0])
}
