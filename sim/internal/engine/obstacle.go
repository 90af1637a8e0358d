package engine

import (
	"math"

	"throng/sim"
	"throng/sim/internal/field"
	"throng/sim/internal/slow"
)

// Obstacle is what keeps people who stand still from where they are going.
type Obstacle int

// The obstacles.
const (
	none      Obstacle = iota // they have arrived, or their queue drains
	Opposed                   // another group stands in their way
	Stalled                   // nothing does, but they do not walk
	shutIn                    // they have no route to an exit
	walledOff                 // a wall stands between them and their target
	obstacles
)

const (
	// A queue drains if anywhere along it this share of a full floor passes at the free speed. An open door
	// lets some twenty times as much through.
	drainingFlux = 0.01
	// Below this share of the usual density, the crowd has ended.
	thinShare = 0.1
	// Groups are in each other's way where the cosine between their ways is below this.
	sameWay = 0.7
)

// standingCrowd is a crowd that is being asked why it stands.
type standingCrowd struct {
	*World
	walkers Walkers
	groups  []*field.Field
	usual   float64 // the mean density around those who stand
}

func (c *standingCrowd) density(group, cell int) float64 {
	return float64(*c.groups[group].At(int32(cell)))
}

func (c *standingCrowd) total(cell int) (sum float64) {
	for group := range c.groups {
		sum += c.density(group, cell)
	}
	return sum
}

// pace is a share of what the floor there allows. It counts being carried backwards as moving too.
func (c *standingCrowd) pace(group, cell int) float64 {
	return math.Abs(c.walkers.Pace(group, cell)) / float64(slow.On(c.Floor).At(cell))
}

// ahead follows a person's way through the crowd, to whatever it ends at.
func (c *standingCrowd) ahead(p person) Obstacle {
	course, full := c.Current.Groups[p.group].Course, c.Current.Model.Spec().Density.Max
	walk, before := walk{cell: p.cell}, -1
	var opposed, drains bool
	end := Stalled // as on a way that goes round and round
	for range 2 * (c.Grid.Cols + c.Grid.Rows) {
		cell := walk.cell
		way := c.walkers.Way(p.group, cell)
		opposed = opposed || c.opposes(p.group, cell, way)
		if obstacle, ends := c.endsAt(course, p, cell, way); ends {
			end = obstacle
			break
		}
		if opposed { // nothing further on can change that
			break
		}
		stepped := walk.step(c.World, way, course.Routed() || course.Around)
		if !stepped || course.Around && walk.cell == before { // sliding to and fro gets them no nearer
			end = c.atWall(course)
			break
		}
		before = cell
		drains = drains || c.density(p.group, cell)*c.pace(p.group, cell) > drainingFlux*full
		if walk.cell == cell { // at an open edge
			break
		}
	}
	switch {
	case end == shutIn:
		return shutIn
	case opposed: // where groups meet they never stop jostling, which is no sign that they get through
		return Opposed
	case drains:
		return none
	}
	return end
}

// endsAt reports whether a person's way ends in a cell, and in what.
func (c *standingCrowd) endsAt(course sim.Course, p person, cell int, way sim.Point) (obstacle Obstacle, ends bool) {
	centre, target := c.Grid.Centre(cell), course.Target
	switch {
	case target != nil && math.Hypot(target.X-centre.X, target.Y-centre.Y) < 1.5*c.Grid.Cell:
		return none, true
	case way == sim.Point{} && !course.Routed(): // they were told to stand
		return none, true
	case way == sim.Point{} && cell == p.cell:
		return shutIn, true
	case way == sim.Point{}, c.total(cell) < thinShare*min(c.usual, c.total(p.cell)):
		return Stalled, true
	}
	return none, false
}

// atWall judges a way that ends at a wall. That is as far as a heading leads, and as near as anyone can get to a
// target that is not on the floor.
func (c *standingCrowd) atWall(course sim.Course) Obstacle {
	if course.Routed() {
		return Stalled
	}
	if course.Target == nil {
		return none
	}
	cell, inside := c.Grid.Locate(*course.Target)
	if inside && !c.Floor.Wall(int32(cell)) {
		return walledOff
	}
	return none
}

// opposes reports whether a third of the people in a cell, or more, want to go another way than a group.
func (c *standingCrowd) opposes(group, cell int, way sim.Point) bool {
	against := 0.0
	for other := range c.groups {
		if other == group {
			continue
		}
		theirs := c.walkers.Way(other, cell)
		if way.X*theirs.X+way.Y*theirs.Y < sameWay {
			against += c.density(other, cell)
		}
	}
	return against > max(c.total(cell), c.usual/2)/3
}

// walk follows directions from cell to cell, through faces as people do.
type walk struct {
	cell int
	owed sim.Point // the distance along each axis that it has yet to make up
}

// step goes on by one cell, and reports false at a wall. A route slides along a wall that it grazes.
func (k *walk) step(w *World, way sim.Point, slides bool) bool {
	length := math.Abs(way.X) + math.Abs(way.Y)
	k.owed = sim.Point{X: k.owed.X + math.Abs(way.X)/length, Y: k.owed.Y + math.Abs(way.Y)/length}
	col, row := k.cell%w.Grid.Cols, k.cell/w.Grid.Cols
	across, openAcross := sim.Left, w.Open.X.Row(row)[col] > 0
	if way.X > 0 {
		across, openAcross = sim.Right, w.Open.X.Row(row)[col+1] > 0
	}
	up, openUp := sim.Bottom, w.Open.Y.Row(row)[col] > 0
	if way.Y > 0 {
		up, openUp = sim.Top, w.Open.Y.Row(row + 1)[col] > 0
	}
	goesAcross := way.Y == 0 || way.X != 0 && k.owed.X >= k.owed.Y
	if slides && way.X != 0 && way.Y != 0 && openAcross != openUp {
		goesAcross = openAcross
	}
	if goesAcross {
		k.cell = w.Grid.Beside(k.cell, across)
		k.owed.X--
		return openAcross
	}
	k.cell = w.Grid.Beside(k.cell, up)
	k.owed.Y--
	return openUp
}
