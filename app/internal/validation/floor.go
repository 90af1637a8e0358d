package validation

import (
	"math"

	"throng/sim"
)

const (
	cell      = 0.2 // m, in every case
	timeLimit = 400 // s, by which a floor must have emptied
	grain     = 0.5 // m, the size of a patch of noise: about that of a person
)

// The names of the groups. A floor with one group has only the first.
const (
	east = "east"
	west = "west"
)

// box is a rectangle of floor.
type box struct{ x0, y0, x1, y1 float64 }

// strip is a box that is centred on y = 0.
func strip(x0, x1, width float64) box { return box{x0, -width / 2, x1, width / 2} }

// mirrored is the box's image in x = 0.
func (b box) mirrored() box { return box{-b.x1, b.y0, -b.x0, b.y1} }

func (b box) shape() sim.Shape {
	return sim.Shape{Kind: sim.ShapeRect, Numbers: []float64{b.x0, b.y0, b.x1, b.y1}}
}

// edge is a side of the domain, or the span of it between two numbers.
func edge(side sim.Side, span ...float64) sim.Shape {
	return sim.Shape{Kind: sim.ShapeEdge, Side: side, Numbers: span}
}

// floor is a case's walls, doors, lines and people, for any model.
type floor struct {
	title  string
	domain sim.Domain
	groups []sim.Group
	paints []sim.Paint // with amounts in people
}

// newFloor is bare, for one group that takes the quickest route. Its bounds grow to whole cells from the origin.
func newFloor(title string, bounds box) *floor {
	outward := func(from, to float64) [2]float64 {
		const slack = 1e-9
		return [2]float64{cell * math.Floor(from/cell+slack), cell * math.Ceil(to/cell-slack)}
	}
	return &floor{
		title:  title,
		domain: sim.Domain{X: outward(bounds.x0, bounds.x1), Y: outward(bounds.y0, bounds.y1), Cell: cell},
		groups: []sim.Group{{Name: east}},
	}
}

func emptyFloor() *floor { return newFloor("empty", box{0, 0, 2, 2}) }

func (f *floor) paint(p sim.Paint) { f.paints = append(f.paints, p) }

// wallAllBut makes everything wall but some rooms.
func (f *floor) wallAllBut(rooms ...box) {
	f.paint(sim.Paint{Kind: sim.PaintWall})
	for _, room := range rooms {
		f.paint(sim.Paint{Kind: sim.PaintFloor, Shape: room.shape()})
	}
}

func (f *floor) crowd(group string, shape sim.Shape, people, noise float64) {
	p := sim.Paint{Kind: sim.PaintCrowd, Group: group, Shape: shape, People: sim.Number(people)}
	f.paint(noisy(p, noise))
}

func (f *floor) inlet(group string, shape sim.Shape, flow, noise float64) {
	p := sim.Paint{Kind: sim.PaintInlet, Group: group, Shape: shape, Flow: sim.Number(flow)}
	f.paint(noisy(p, noise))
}

func noisy(p sim.Paint, noise float64) sim.Paint {
	if noise > 0 {
		p.Noise, p.Grain = noise, grain
	}
	return p
}

func (f *floor) exit(group string, shape sim.Shape) {
	f.paint(sim.Paint{Kind: sim.PaintExit, Group: group, Shape: shape})
}

// line counts those who cross it towards its right: one group, or with none named everybody.
func (f *floor) line(name, group string, from, to sim.Point) {
	shape := sim.Shape{Kind: sim.ShapeStroke, Points: []sim.Point{from, to}}
	f.paint(sim.Paint{Kind: sim.PaintLine, Name: name, Group: group, Shape: shape})
}

// across is a line over the whole floor, which counts everybody along +x.
func (f *floor) across(name string, x float64) {
	f.line(name, "", sim.Point{X: x, Y: f.domain.Y[0]}, sim.Point{X: x, Y: f.domain.Y[1]})
}

// onward counts each group at x in the way that it walks, and gives the names of the lines that do so.
func (f *floor) onward(name string, x float64) []string {
	if len(f.groups) == 1 {
		f.across(name, x)
		return []string{name}
	}
	bottom, top := sim.Point{X: x, Y: f.domain.Y[0]}, sim.Point{X: x, Y: f.domain.Y[1]}
	f.line(name+"-"+east, east, bottom, top)
	f.line(name+"-"+west, west, top, bottom)
	return []string{name + "-" + east, name + "-" + west}
}

func (f *floor) scenario(model sim.Model) *sim.Scenario {
	spec := model.Spec()
	s := &sim.Scenario{Title: f.title, Model: model, Until: timeLimit, Pace: spec.Pace, Seed: 1, Domain: f.domain, Groups: f.groups}
	inUnits := func(people sim.Value) sim.Value {
		if amount, given := people.Float(); given {
			return sim.Number(amount / peoplePerUnit(spec))
		}
		return people
	}
	for _, p := range f.paints {
		p.People, p.Flow = inUnits(p.People), inUnits(p.Flow)
		s.Edits = append(s.Edits, sim.Edit{Paint: &p})
	}
	return s
}
