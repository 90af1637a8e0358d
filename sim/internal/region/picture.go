package region

import (
	"image"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/simplify"

	"throng/sim"
)

// OfPicture is one kind of a plan's pixels. Their staircases become slopes, and their corners stay sharp.
func OfPicture(plan *sim.Plan, kind sim.Cell) *sim.Region {
	p := plan.Pixels
	t := tracer{pixels: p, kind: kind, seen: map[image.Point]bool{}}
	size := (plan.High.X - plan.Low.X) / float64(p.Cols)
	var rings sim.Polygon
	for i, found := range p.Kinds {
		if found != kind || i >= p.Cols && p.Kinds[i-p.Cols] == kind {
			continue
		}
		if start := image.Pt(i%p.Cols, i/p.Cols); !t.seen[start] {
			ring := points(smooth(t.corners(start)))
			for k, at := range ring {
				ring[k] = sim.Point{X: plan.Low.X + at.X*size, Y: plan.Low.Y + at.Y*size}
			}
			rings = append(rings, ring)
		}
	}
	return OfPolygons(rings)
}

// tracer walks round the pixels of a kind, with those on its left.
type tracer struct {
	pixels *sim.PlanPixels
	kind   sim.Cell
	seen   map[image.Point]bool // the pixels along whose lower side it has gone
}

// has tests the pixel that lies in a diagonal direction from a corner.
func (t tracer) has(corner, diagonal image.Point) bool {
	at := corner.Add(diagonal.Sub(image.Pt(1, 1)).Div(2))
	return at.In(image.Rect(0, 0, t.pixels.Cols, t.pixels.Rows)) && t.pixels.Kinds[at.Y*t.pixels.Cols+at.X] == t.kind
}

// corners are those of the ring that runs along the lower side of a pixel. Pixels that touch at a corner are joined.
func (t tracer) corners(start image.Point) (ring []image.Point) {
	east := image.Pt(1, 0)
	for at, heading := start, east; heading != east || !t.seen[at]; {
		if heading == east {
			t.seen[at] = true
		}
		at = at.Add(heading)
		switch left := image.Pt(-heading.Y, heading.X); {
		case t.has(at, heading.Sub(left)):
			ring, heading = append(ring, at), left.Mul(-1)
		case !t.has(at, heading.Add(left)):
			ring, heading = append(ring, at), left
		}
	}
	return ring
}

// smooth turns each step of one pixel into a slope, and straightens what is left. A slope reaches no further into one
// side than the other side is long, so a chipped corner does not tilt a whole wall.
func smooth(corners []image.Point) (line orb.LineString) {
	const tolerance = 0.45 // pixels
	n := len(corners)
	side := func(i int) image.Point { return corners[(i+1+n)%n].Sub(corners[(i+n)%n]) }
	length := func(i int) float64 { return math.Abs(float64(side(i).X + side(i).Y)) }
	isStep := func(i int) bool { return length(i) == 1 && side(i-1).X*side(i+1).X+side(i-1).Y*side(i+1).Y > 0 }
	add := func(i int, along float64) {
		share := along / length(i)
		line = append(line, orb.Point{float64(corners[i].X) + share*float64(side(i).X), float64(corners[i].Y) + share*float64(side(i).Y)})
	}
	for i := range corners {
		half := length(i) / 2
		switch {
		case isStep(i):
			add(i, half)
			continue
		case isStep(i - 1):
			add(i, min(half, length(i-2)))
		default:
			add(i, 0)
		}
		if isStep(i + 1) {
			add(i, length(i)-min(half, length(i+2)))
		}
	}
	return simplify.DouglasPeucker(tolerance).LineString(append(line, line[0]))
}
