package walk

import (
	"math"
	"runtime"
	"slices"
	"sync"

	"throng/sim"
)

// stride is one group's walk from the frame before to this one.
type stride struct {
	current
	scale *scale
	group int

	time     float64 // at its end
	span     float32 // of time; negative in a rewind
	walked   float32 // by one who walks freely, in cells
	spacings float32 // the same in those
	stepping float32 // double steps for each unit of speed
	steps    float32 // the most that it is cut into

	// In a large crowd that moves little in a frame, the figures take turns to look at the flow.
	turn, turns int
	// The shares of a nudge that is taken in a frame, and of a turn that is made in a look.
	nudging, turning float32
	trailed          int // one figure in so many has a trail; 0 for none
}

// walk moves every figure with the flow, and lets those out who reach an exit.
func (c *Crowd) walk(f *sim.Frame, trails bool) {
	const sampled = 16 // one figure in so many gives the mean speed
	s := c.strideTo(f, trails)
	var speeds float32
	for g := range c.Groups {
		s.current, s.group = currentOf(&c.terrain, f, g), g
		c.fadeLeavers(g, s.span, s.spacings)
		c.letAllOut(g, s.takeAll(c.Groups[g]))
		c.callOverdue(g)
		for i := 0; i < len(c.Groups[g]); i += sampled {
			speeds += c.Groups[g][i].velocity.square() * sampled
		}
	}
	c.scale.pace = max(float32(1/f.Grid.Cell), sqrt(speeds/float32(c.Count()+sampled*len(c.Groups))))
}

func (c *Crowd) strideTo(f *sim.Frame, trails bool) *stride {
	const effort, mostTrails, mostTurns = 100000, 3000, 8
	s := &stride{scale: &c.scale, time: f.Time, span: float32(c.elapsed), turn: c.turn, turns: 1}
	s.walked = abs(s.span) * c.scale.pace
	s.spacings, s.stepping = s.walked/c.scale.spacing, abs(s.span)*c.scale.cadence
	s.steps = float32(min(max(effort/(c.Count()+1), 4), 64))
	for c.effort() > affordable && s.turns < mostTurns && 2*float32(s.turns)*s.walked < 2.5*max(c.scale.spacing, 1) {
		s.turns *= 2
	}
	s.nudging = min(1-float32(math.Exp(-float64(s.spacings))), 0.7)
	s.turning = 1 - float32(math.Exp(-float64(float32(s.turns)*s.spacings/0.6)))
	if trails && s.span > 0 {
		s.trailed = 1 + c.Count()/mostTrails
	}
	return s
}

// takeAll moves a group's figures, on several cores if there are many, and lists in order those who reach an exit.
func (s *stride) takeAll(figures []Figure) []int {
	const together, leastShare, mostWorkers = 256, 2000, 4
	leavers := make([][]int, min(runtime.GOMAXPROCS(0), mostWorkers, 1+len(figures)/leastShare))
	work := func(worker int) {
		for i := worker * len(figures) / len(leavers); i < (worker+1)*len(figures)/len(leavers); i++ {
			// Neighbours in the list, who mostly are so on the floor too, share their turns to look at the flow.
			if s.take(&figures[i], s.turn+i/together) == left {
				leavers[worker] = append(leavers[worker], i)
			}
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < len(leavers); worker++ {
		others.Go(func() { work(worker) })
	}
	work(0)
	others.Wait()
	return slices.Concat(leavers...)
}

func (s *stride) take(f *Figure, turn int) passage {
	f.Before = f.At
	if f.Presence < 1 {
		f.Presence = min(f.Presence+s.spacings, 1)
	}
	// In a thin crowd a pull has longer, so that paths stay smooth.
	pull, push := f.pull.times(clamp(s.spacings*f.haste, 0, s.nudging)), f.push.times(s.nudging)
	f.pull, f.push = f.pull.minus(pull), f.push.minus(push)
	nudge := pull.plus(push)
	if !(nudge.square() < s.walked*s.walked) {
		nudge = nudge.atMost(s.walked)
	}
	step := f.velocity.times(s.span).plus(nudge)
	if turn&((s.turns-1)>>f.vigilance) != 0 && step.square() < 0.98 && s.terrain.clear[s.terrain.cell(f.At)] {
		f.At = f.At.plus(step)
		s.moveFeet(f)
		return stayed
	}
	return s.look(f, nudge)
}

// look moves a figure that reads the flow in this frame.
func (s *stride) look(f *Figure, nudge Vector) passage {
	if s.trailed == 0 {
		f.Trail = nil
	} else if f.Trail == nil && int(f.lot)%s.trailed == 0 {
		f.Trail = &Trail{}
	}
	before := f.velocity
	ended := s.ride(f, nudge)
	// Where the flow has changed by more than a few percent since its last look, it looks two or four times as often.
	if change, size := f.velocity.minus(before).square(), f.velocity.square()+0.01*s.scale.pace*s.scale.pace; change > 0.006*size {
		f.vigilance = min(f.vigilance+1, 2)
	} else if change < 0.0012*size && f.vigilance > 0 {
		f.vigilance--
	}
	if ended == wrapped {
		f.Before = f.At
	}
	if f.density < s.scale.trace { // there is no flow to follow
		s.face(f, nudge.times(1/s.span))
	} else {
		s.face(f, f.velocity)
	}
	s.moveFeet(f)
	return ended
}

// ride moves a figure by Heun's method, in steps of about a cell. The frame gives the flow only at the stride's end. So
// until then the figure also goes by what it knew before, or the last of a crowd would be left on empty floor.
func (s *stride) ride(f *Figure, nudge Vector) passage {
	const trust = 1e-3 // at the stride's end, in what the figure knew
	count, share := 1, float32(1)
	if way := f.speed * abs(s.span); way >= 1 || s.walked >= 1 {
		count = int(min(max(way, s.walked)+1, s.steps))
		share = 1 / float32(count)
	}
	span, fastest, ended := s.span*share, 4*s.scale.pace+f.speed, stayed
	for step := 1; step <= count && ended != left; step++ {
		ahead := f.At.plus(f.velocity.times(span).atMost(0.99))
		if cell := s.terrain.cell(f.At); !s.terrain.clear[cell] && (s.terrain.parted[cell] || !s.terrain.isFree(ahead)) {
			ahead = f.At
		}
		flux, density := s.at(ahead)
		known := float32(step) * share
		memory := (1 - known + trust) * f.density
		velocity := flux.times(known).plus(f.velocity.times(memory)).times(1 / (known*density + memory + s.scale.trace/100)).atMost(fastest)

		var how passage
		f.At, how = s.terrain.move(f.At, f.velocity.plus(velocity).times(span/2).plus(nudge.times(share)), s.group)
		f.velocity, ended = velocity, max(ended, how)
		if step == count {
			f.density = density
		}
		if f.Trail != nil {
			f.Trail.extend(f.At, s.time-float64(s.span*(1-known)), trailGap*s.scale.spacing, how == wrapped)
		}
	}
	return ended
}

// face turns a figure the way that it goes.
func (s *stride) face(f *Figure, velocity Vector) {
	const creeping = 0.02 // of a walking speed; at less, it turns more slowly
	f.speed = velocity.length()
	way := velocity.times(s.turning / (f.speed + creeping*s.scale.pace))
	if facing := f.Facing.times(1 - s.turning).plus(way); facing.square() > 1e-6 {
		f.Facing = facing.times(1 / facing.length())
	}
}

func (s *stride) moveFeet(f *Figure) {
	const quickest = 0.25 // of a double step in a frame; any more would flicker
	f.Gait += clamp(f.speed*s.stepping, 0, quickest)
	f.Gait -= float32(int(f.Gait))
}
