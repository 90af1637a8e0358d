// Package rooms finds the room around a point of a floor, as a person would see it: bounded by walls and ending at
// doorways, whatever desks and pillars stand in it.
//
// The floor is sampled as pixels, and the furniture is taken out. What is left is split where a corridor leaves a
// wide space, and then along the watersheds of the distance from the walls, where those are much narrower than both sides.
package rooms

import (
	"math"

	"throng/sim"
)

// Finder finds rooms, and keeps the last so that it can be asked in every frame.
type Finder struct {
	floor  *sim.Floor
	raster *raster
	last   mask
	shape  sim.Shape
}

// At gives the room around a point as a rectangle if one will do, and else as a polygon. There is none in a wall.
func (r *Finder) At(f *sim.Frame, p sim.Point) (room sim.Shape, found bool) {
	if r.floor != f.Floor {
		*r = Finder{floor: f.Floor, raster: sample(f)}
	}
	start, inside := r.raster.locate(p)
	if !inside || r.raster.wall[start] {
		return room, false
	}
	if r.last == nil || !r.last[start] {
		r.last, r.shape = r.raster.room(start)
	}
	return r.shape, true
}

func (r *raster) room(start int) (mask, sim.Shape) {
	reachable := r.maskOf(r.flood(start, r.sides(), make(mask, len(r.wall)), func(i int) bool { return !r.wall[i] }))
	space, enclosures := r.withoutFurniture(reachable)
	clearance := r.distances(func(i int) bool { return !space[i] })
	room := r.basin(start, r.zone(start, space, clearance), clearance)
	for _, i := range enclosures {
		room[i] = false
	}
	if rect, ok := r.rectangle(room, reachable); ok {
		return room, rect
	}
	return room, r.polygon(room)
}

// metre is the length by which desks, doors and corridors are judged. A floor without units is taken for a hall of 400 m².
func metre(f *sim.Frame) float64 {
	if f.Current.Model.Spec().LengthUnit == "m" {
		return 1
	}
	return math.Sqrt(f.Grid.Size().X*f.Grid.Size().Y) / 20
}
