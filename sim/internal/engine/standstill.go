package engine

import (
	"image"

	"throng/sim"
	"throng/sim/internal/field"
)

// Walkers is the part of a Witness that tells how people are getting on. Advice can be asked at any time.
// The rest is asked now and then, straight after a step and Densities first.
type Walkers interface {
	// Densities gives each group's, and the rectangles outside which there is nobody: nil for the whole grid.
	// While the floor has a measuring area, it is also asked after every step and every edit. A Mesher's is not, and
	// may give no groups at all if it can see more cheaply that many people are walking.
	Densities() (groups []*field.Field, within []image.Rectangle)
	// Way is the direction that a group wants to take in a cell, or zero if it has none.
	Way(group, cell int) sim.Point
	// Pace is how fast it gets along that way, as a share of its free speed: 0 if either is zero.
	Pace(group, cell int) float64
	// Advice says in a sentence what to try when a crowd is Opposed or Stalled.
	Advice(Obstacle) string
}

const (
	samples   = 200  // people who stand for the crowd
	stillPace = 0.03 // below this share of their free speed, people stand still

	// The fringe of a standing crowd never comes to rest, so some of the samples may move. More must do so to
	// end a standstill than to prevent one, or the warning would flicker.
	movingToPrevent, movingToEnd = samples * 15 / 100, samples * 30 / 100
	// This many must be kept from where they are going. The rest may have arrived, or stand in a queue that drains.
	leastStuck = samples / 3

	looksToLock = 5 // after the first, all of which must find it so

	// A crowd drains if this share of it leaves between two looks, or this much of a person.
	drainingShare, drainingPeople = 0.002, 0.05
)

// standstill watches for a locked crowd.
type standstill struct {
	interval float64 // between looks
	last     float64 // the time of the last one
	left     float64 // the people who had left by then

	looks    int // in a row that found it stuck
	since    float64
	obstacle Obstacle
}

// newStandstill waits 10 s before it calls a crowd locked. Where time has no unit, the free speed is 1, and it
// waits for as long as a quarter of the floor takes to cross.
func newStandstill(spec *sim.Spec, g sim.Grid) standstill {
	patience := 10.0
	if spec.TimeUnit == "" {
		patience = max(g.Size().X, g.Size().Y) / 4
	}
	return standstill{interval: patience / looksToLock}
}

func (s *standstill) locked() bool { return s.looks > looksToLock }

func (s *standstill) due(now float64) bool { return now >= s.last+s.interval }

// look takes the ledger's count of people, with none present if the floor is clear.
func (s *standstill) look(w *World, walkers Walkers, people sim.People) {
	left := people.Left - s.left
	draining := left > drainingShare*people.Present || !w.Current.Model.Spec().Shares && left > drainingPeople
	mostMoving := movingToPrevent
	if s.looks > 0 {
		mostMoving = movingToEnd
	}
	s.last, s.left = w.Time, people.Left
	obstacle := none
	if people.Present > 0 && !draining {
		obstacle = findObstacle(w, walkers, people.Present, mostMoving)
	}
	if obstacle == none {
		s.looks = 0
		return
	}
	if s.looks == 0 {
		s.since = w.Time
	}
	s.looks++
	s.obstacle = obstacle
}

// person is one of the samples.
type person struct{ group, cell int }

// findObstacle is what holds most people up, or none if the crowd is not stuck.
func findObstacle(w *World, walkers Walkers, present float64, mostMoving int) Obstacle {
	groups, within := walkers.Densities()
	if groups == nil {
		return none
	}
	if within == nil {
		within = []image.Rectangle{image.Rect(0, 0, w.Grid.Cols, w.Grid.Rows)}
	}
	c := standingCrowd{World: w, walkers: walkers, groups: groups}
	var room [2 * samples]person // cells that walls cut hold fewer people than their density says
	still := c.sampleStill(room[:0], within, present, mostMoving)
	if len(still) == 0 {
		return none
	}
	for _, p := range still {
		c.usual += c.total(p.cell) / float64(len(still))
	}
	var held [obstacles]int
	for _, p := range still {
		held[c.ahead(p)]++
	}
	if len(still)-held[none] < leastStuck {
		return none
	}
	commonest := none + 1
	for obstacle := commonest; obstacle < obstacles; obstacle++ {
		if held[obstacle] > held[commonest] {
			commonest = obstacle
		}
	}
	return commonest
}

// sampleStill counts through the crowd, and appends those of the samples who stand still. It gives up, with
// nil, as soon as too many move, so a crowd that walks costs a small part of one pass.
func (c *standingCrowd) sampleStill(still []person, within []image.Rectangle, present float64, mostMoving int) []person {
	spacing := present / (c.Grid.Cell * c.Grid.Cell) / samples
	toNext, moving := spacing/2, 0
	for group, density := range c.groups {
		for _, r := range within {
			for j := r.Min.Y; j < r.Max.Y; j++ {
				row := density.Span(r, j)
				if sum := field.Sum(row); sum < toNext {
					toNext -= sum
					continue
				}
				for i, value := range row {
					for toNext -= float64(value); toNext < 0; toNext += spacing {
						cell := j*c.Grid.Cols + r.Min.X + i
						if c.pace(group, cell) < stillPace {
							still = append(still, person{group, cell})
						} else {
							moving++
						}
						if moving > mostMoving {
							return nil
						}
						if len(still) == cap(still) {
							return still
						}
					}
				}
			}
		}
	}
	return still
}
