package walls

import (
	"math"

	"throng/sim"
)

// Gap is the place for a door in a wall.
type Gap struct {
	Middle sim.Point
	Along  sim.Point // the wall's direction, of length 1
	Depth  float64   // across the wall: its thickness and a small margin
	Outer  bool      // there is no floor behind, and the gap is a recess
	Room   float64   // if the door does not fit, the length of the piece of wall
	Fits   bool
}

// Search says what door is wanted. Its lengths are in the floor's units.
type Search struct {
	At      sim.Point
	Width   float64
	Reach   float64 // how far from At the wall may be
	Hollow  float64 // the widest space between two thin lines that are one wall
	Deepest float64 // the thickest wall that is cut right through; 0 for any
}

// Distance is how far the nearest wall is from a point, if there is one within reach.
func (d *Dots) Distance(p sim.Point, reach float64) (away float64, found bool) {
	at := d.toDots(p)
	nearest, found := d.nearest(at, reach/d.dot(), d.solid)
	return nearest.minus(at).length() * d.dot(), found
}

// nearest looks all round a point for a place of some kind.
func (d *Dots) nearest(at vec, reach float64, is func(vec) bool) (place vec, found bool) {
	const rays = 48
	var ways [rays]vec
	for i := range ways {
		ways[i] = heading(2 * math.Pi * float64(i) / rays)
	}
	for radius := 0.0; radius <= reach; radius++ {
		for _, way := range ways {
			if p := at.on(way, radius); is(p) {
				return p, true
			}
		}
	}
	return at, false
}

// Find places a door in the wall at or near a point, as near to that as it can without touching a wall that meets this one.
func (d *Dots) Find(search Search) (gap Gap, found bool) {
	at := d.toDots(search.At)
	origin, found := d.nearest(at, search.Reach/d.dot(), d.solid)
	if !found {
		return gap, false
	}
	gap, found = d.gapFrom(origin, search)
	if gap.Fits {
		return gap, true
	}
	// At a wall's end, or where two meet, it is the wall a little further on that is meant.
	least := math.Inf(1)
	for _, radius := range []float64{0.25, 0.5} {
		for eighth := range 8 {
			p := origin.on(heading(float64(eighth)*math.Pi/4), radius*search.Width/d.dot())
			if !d.solid(p) {
				continue
			}
			other, _ := d.gapFrom(p, search)
			if away := d.toDots(other.Middle).minus(at).length(); other.Fits && away < least {
				gap, found, least = other, true, away
			}
		}
		if gap.Fits {
			break
		}
	}
	return gap, found
}

// gapFrom tries each way in which the wall may run through one of its dots, and prefers the thinnest cut.
func (d *Dots) gapFrom(origin vec, search Search) (best Gap, found bool) {
	deepest := search.Deepest / d.dot()
	if deepest == 0 {
		deepest = float64(Side * (d.grid.Cols + d.grid.Rows))
	}
	least := math.Inf(1)
	for quarter := range 4 {
		s := survey{Dots: d, origin: origin, deepest: deepest}
		s.turn(heading(float64(quarter) * math.Pi / 4))
		gap, cost, ok := s.place(search)
		if ok && search.Hollow > 0 && gap.Depth < search.Hollow/2 {
			s.hollow = search.Hollow / d.dot()
			if both, _, _ := s.place(search); both.Fits {
				gap = both
			}
		}
		if ok && cost < least-1 {
			best, least, found = gap, cost, true
		}
	}
	return best, found
}

func (s *survey) turn(along vec) {
	along = along.times(1 / along.length())
	s.along, s.across = along, along.turnedLeft()
}

// start takes the section through the origin. If there is floor on one side alone, it turns so that this is the low side.
func (s *survey) start() (whole section, ok bool) {
	low, floorBelow := s.surface(0, 0, -1, s.deepest)
	high, floorAbove := s.surface(0, 0, 1, s.deepest)
	if !floorBelow && floorAbove {
		s.turn(s.along.times(-1))
		low, high = -high, -low
	}
	s.outer = floorBelow != floorAbove
	return section{low, high}, floorBelow || floorAbove
}

// align turns the survey until it runs along the wall where a door is wanted. It returns the section through the origin,
// and the piece of wall around that.
func (s *survey) align(wanted vec, width float64) (whole section, piece stretch, ok bool) {
	const turns, recess = 4, 2 * float64(Side)
	for turn := 0; ; turn++ {
		if whole, ok = s.start(); !ok {
			return whole, piece, false
		}
		first := whole
		if s.outer {
			first.high = min(first.high, first.low+recess)
		}
		piece = s.follow(first, width+recess)
		part, _ := piece.around(wanted.minus(s.origin).dot(s.along), max(width, recess))
		way := squared(s.along.on(s.across, slope(part, section.middle)), float64(len(part)))
		if turn == turns || math.Abs(way.dot(s.across)) < 1e-3 {
			return whole, piece, true
		}
		s.turn(way)
	}
}

// place sets the door in the wall. The cost is lower the thinner the wall is, and the nearer its face.
func (s *survey) place(search Search) (gap Gap, cost float64, ok bool) {
	const margin = 1.5
	wanted, width := s.toDots(search.At), search.Width/s.dot()
	whole, piece, ok := s.align(wanted, width)
	if !ok {
		return gap, 0, false
	}
	part, middle := piece.around(wanted.minus(s.origin).dot(s.along), width)
	cost = whole.thickness()
	if s.outer {
		if s.floorBehind(middle-width/2, part[0]) || s.floorBehind(middle+width/2, part[len(part)-1]) {
			return gap, 0, false // the section ran down a wall that meets this one
		}
		cost -= 2 * whole.low
	}
	acrossCorner := piece.length() < min(width/2, float64(Side)) || math.Abs(slope(part, section.thickness)) > 1
	if acrossCorner {
		cost += 4 * s.deepest
	}
	cut := bounds(part)
	return Gap{
		Middle: s.toFloor(s.at(middle, cut.middle())), Along: sim.Point{X: s.along.x, Y: s.along.y}, Depth: (cut.thickness() + 2*margin) * s.dot(),
		Outer: s.outer, Room: piece.length() * s.dot(), Fits: piece.length()+2 >= width && !acrossCorner,
	}, cost, true
}

func (s *survey) floorBehind(along float64, face section) bool {
	_, floor := s.surface(along, face.low, 1, s.deepest)
	return floor
}

// squared lays a way along an axis, if it strays from that by under a dot over some length.
func squared(way vec, length float64) vec {
	switch {
	case math.Abs(way.y)*length < math.Abs(way.x):
		way.y = 0
	case math.Abs(way.x)*length < math.Abs(way.y):
		way.x = 0
	}
	return way
}
