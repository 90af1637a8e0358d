package render

import (
	"math"

	"throng/sim"
)

const (
	manyDoors  = 10   // in view, from which their tags are brief
	mostTagged = 4096 // so that a floor riddled with exits is still drawn in time
	mostHidden = 0.05 // the share of the floor that their tags may cover
)

// doorTags puts a tag by each inlet and exit in view, where it hides the least. Those for which there is no
// room go without, until the view is zoomed in.
func (m marker) doorTags(c *Canvas, f *sim.Frame, t *tags) {
	var doors []sim.DoorSummary
	var places []Rect
	for _, door := range f.Doors[:min(len(f.Doors), mostTagged)] {
		if place, shown := m.camera.doorPlace(door); shown {
			doors, places = append(doors, door), append(places, place)
		}
	}
	brief, allowance := len(doors) > manyDoors || t.around.W < smallFloor, mostHidden*t.around.W*t.around.H
	for i, door := range doors {
		site := doorSite{frame: f, camera: m.camera, door: door, place: places[i]}
		tag, box, ok := site.choose(c, newDoorTag(f, door, brief, m.inks), t)
		if !ok {
			continue
		}
		if allowance -= box.Intersect(t.room).area(); allowance < 0 {
			return
		}
		t.taken = append(t.taken, box)
		tag.draw(c, box)
	}
}

// doorPlace is the box around what is in view of a doorway. That of one in an edge is its strip outside the floor.
func (c *Camera) doorPlace(door sim.DoorSummary) (place Rect, shown bool) {
	cols := int32(c.grid.Cols)
	left, right := cols, int32(0)
	for _, cell := range door.Cells {
		left, right = min(left, cell%cols), max(right, cell%cols)
	}
	bottom, top := door.Cells[0]/cols, door.Cells[len(door.Cells)-1]/cols
	place = c.cells(int(left), int(bottom), int(right-left+1), int(top-bottom+1)).Intersect(c.Shown())
	if door.InEdge {
		return outside(place, door.Side, 0, doorDepth), place.area() > 0 && c.showsSide(door.Side)
	}
	return place, place.area() > 0
}

// doorSite is a doorway as it is drawn.
type doorSite struct {
	frame  *sim.Frame
	camera *Camera
	door   sim.DoorSummary
	place  Rect
}

// choose finds the best free box for a tag, in one row or in several. It goes by the floor and not by the crowd,
// so a tag keeps still.
func (s doorSite) choose(c *Canvas, tag doorTag, t *tags) (chosen doorTag, box Rect, ok bool) {
	const reluctance = 0.001 // for each box that comes earlier in the list
	least, order := math.Inf(1), 0.0
	upright := s.door.InEdge && s.door.Side <= sim.Right
	stacked := tag
	stacked.stacked = true
	forms := []doorTag{tag, stacked}
	if upright {
		forms = []doorTag{stacked, stacked.narrowed(), tag}
	}
	for _, tag := range forms {
		for _, wanted := range s.boxes(tag.size(c)) {
			order += reluctance
			wanted = wanted.keptIn(t.around)
			if order >= least || !t.around.holds(wanted) || !t.clear(wanted) {
				continue
			}
			if cost := order + s.hidden(wanted) + s.askew(wanted); cost < least {
				least, chosen, box, ok = cost, tag, wanted, true
			}
		}
	}
	return chosen, box, ok
}

// boxes lists the places for a tag of a size: on the doorway if that is much larger, and all round it.
func (s doorSite) boxes(width, height float64) (boxes []Rect) {
	gap, sides := 4.0, [...]sim.Side{sim.Top, sim.Bottom, sim.Right, sim.Left}
	if s.door.InEdge {
		gap, sides = 2, [...]sim.Side{s.door.Side, s.door.Side ^ 2, s.door.Side ^ 3, s.door.Side ^ 1}
	}
	middle := s.place.At(0.5, 0.5)
	if on := (Rect{middle.X - width/2, middle.Y - height/2, width, height}); !s.door.InEdge && on.Intersect(s.place).area() < s.place.area()/2 {
		boxes = append(boxes, on)
	}
	for _, side := range sides {
		for _, shift := range [...]float64{0, 0.5, -0.5, 1, -1} {
			box := beyond(s.place, side, gap, width, height)
			boxes = append(boxes, part(box, side, shift*(lengthAlong(box, side)+3), lengthAlong(box, side)))
		}
	}
	return boxes
}

// askew rates how far a box is from lying squarely by a doorway on the floor, whose tag might then pass for another's.
func (s doorSite) askew(box Rect) float64 {
	if s.door.InEdge {
		return 0
	}
	from, to := s.place.At(0.5, 0.5), box.At(0.5, 0.5)
	return min(math.Abs(to.X-from.X)/box.W, math.Abs(to.Y-from.Y)/box.H)
}

// hidden rates what a box would cover, from 0 for nothing. Floor counts most, and the more the closer it is to the doorway.
func (s doorSite) hidden(box Rect) (cost float64) {
	const across, down, nearby = 6, 3, 40
	const wall, exit, outerDoor = 0.1, 0.3, 3
	shown, middle := s.camera.Shown(), s.place.At(0.5, 0.5)
	for i := range across * down {
		at := box.At((float64(i%across)+0.5)/across, (float64(i/across)+0.5)/down)
		cell, inside := s.frame.Grid.Locate(s.camera.ToFloor(at))
		switch flags := s.frame.Floor.Cells[cell]; {
		case s.door.InEdge && s.place.Contains(at):
			cost += outerDoor
		case !inside || !shown.Contains(at):
		case flags&sim.CellWall != 0:
			cost += wall
		case flags != 0 && !s.door.Inlet && !s.door.InEdge && s.place.Contains(at): // nobody stands in it
			cost += exit
		default:
			cost += 1 + nearby/(nearby+math.Hypot(at.X-middle.X, at.Y-middle.Y))
		}
	}
	return cost / (across * down)
}
