package walk

import (
	"math"

	"throng/sim"
)

// stride is one group's walk from the frame before to this one.
type stride struct {
	current
	group    int
	time     float64 // at its end
	span     float32 // of time; negative in a rewind
	spacings float32 // that a free walker covers in it
	nudge    float32 // the share of a nudge that is taken
	farther  float32 // the most that a nudge adds
	turning  float32 // the share of a turn that is made
	scale    *scale
	steps    float32 // the most that it is cut into
}

// walk moves every figure with the flow, and lets those out who reach an exit.
func (c *Crowd) walk(f *sim.Frame, trails bool) {
	const effort, mostTrails = 100000, 3000
	scale, span := &c.scale, float32(c.elapsed)
	walked := max(span, -span) * scale.pace
	settling := func(spacings float32) float32 {
		return 1 - float32(math.Exp(-float64(walked/(spacings*scale.spacing))))
	}
	every := 1 + c.Count()/mostTrails
	var speeds float32
	for g := range c.Groups {
		s := stride{
			current: currentOf(&c.terrain, f, g), group: g, time: f.Time, span: span, scale: scale, spacings: walked / scale.spacing,
			nudge: min(settling(1), 0.7), farther: walked, turning: settling(0.6),
			steps: float32(min(max(effort/(c.Count()+1), 4), 64)),
		}
		c.fadeLeavers(g, span, walked/scale.spacing)
		c.moveAll(g, func(figure *Figure) passage {
			if !trails || span < 0 {
				figure.Trail = nil
			} else if figure.Trail == nil && figure.serial%every == 0 {
				figure.Trail = &Trail{}
			}
			figure.Presence = min(figure.Presence+s.spacings, 1)
			speeds += figure.velocity.square()
			if c.doors.awaits(&c.terrain, g, figure.At) {
				return left
			}
			return s.take(figure)
		})
	}
	scale.pace = max(float32(1/f.Grid.Cell), sqrt(speeds/float32(c.Count()+1)))
}

// moveAll moves each of a group's figures, and lets those out who leave.
func (c *Crowd) moveAll(group int, move func(*Figure) passage) {
	figures := c.Groups[group]
	for i := 0; i < len(figures); {
		if move(&figures[i]) != left {
			i++
			continue
		}
		c.letOut(group, &figures[i])
		figures[i] = figures[len(figures)-1]
		figures = figures[:len(figures)-1]
	}
	c.Groups[group] = figures
}

// take moves a figure by Heun's method, in steps of about a cell. The frame gives the flow only at the stride's end. So
// until then the figure also goes by what it knew before, or the last of a crowd would be left on empty floor.
func (s *stride) take(f *Figure) passage {
	const trust = 1e-3 // at the stride's end, in what the figure knew
	steps := min(max(f.velocity.length(), s.scale.pace)*max(s.span, -s.span)+1, s.steps)
	count := int(steps)
	share := 1 / float32(count)
	span, longest := s.span*share, max(4*s.scale.pace, 2*f.velocity.length())

	nudge := f.pull.times(s.pulling(f)).plus(f.push.times(s.nudge)).atMost(s.farther).times(share)
	f.pull, f.push, f.Before = f.pull.times(1-s.pulling(f)), f.push.times(1-s.nudge), f.At
	ended := stayed
	for step := 1; step <= count && ended != left; step++ {
		ahead := f.At.plus(f.velocity.times(span).atMost(0.99))
		if cell := s.terrain.cell(f.At); !s.terrain.clear[cell] && (s.terrain.parted[cell] || !s.terrain.isFree(ahead)) {
			ahead = f.At
		}
		flux, density := s.at(ahead)
		known := float32(step) * share
		memory := (1 - known + trust) * f.density
		velocity := flux.times(known).plus(f.velocity.times(memory)).times(1 / (known*max(density, 0) + memory + s.scale.trace/100)).atMost(longest)

		var how passage
		f.At, how = s.terrain.move(f.At, f.velocity.plus(velocity).times(span/2).plus(nudge), s.group)
		f.velocity, ended = velocity, max(ended, how)
		if step == count {
			f.density = max(density, 0)
		}
		if f.Trail != nil {
			f.Trail.extend(f.At, s.time-float64(s.span*(1-known)), trailGap*s.scale.spacing, how == wrapped)
		}
	}
	if ended == wrapped {
		f.Before = f.At
	}
	if f.density < s.scale.trace { // there is no flow to follow
		s.pose(f, nudge.times(1/span))
	} else {
		s.pose(f, f.velocity)
	}
	return ended
}

// pulling is the share of its pull that a figure takes. In a thin crowd it has longer, so that its path stays smooth.
func (s *stride) pulling(f *Figure) float32 {
	const slowest = 0.3
	return min(s.spacings*max(sqrt(f.density*s.scale.perCell)*s.scale.spacing, slowest)*1.5, s.nudge)
}

// pose turns a figure the way that it goes, and moves its feet.
func (s *stride) pose(f *Figure, velocity Vector) {
	const doubleStep, creeping = 6, 0.02 // in half-widths of the body, and as a share of a walking speed
	speed := velocity.length()
	f.Gait += min(speed*max(s.span, -s.span)/(doubleStep*s.scale.body), 0.25) // any faster, and it would flicker
	f.Gait -= float32(int(f.Gait))
	way := velocity.times(1 / max(speed, creeping*s.scale.pace))
	if facing := f.Facing.times(1 - s.turning).plus(way.times(s.turning)); facing.square() > 1e-6 {
		f.Facing = facing.times(1 / facing.length())
	}
}

func (c *Crowd) letOut(group int, figure *Figure) {
	if exit := c.doors.exitAt(group, c.terrain.cell(figure.At)); exit != nil {
		exit.owed[group]--
	}
	c.Turnover.Left++
	if float32(c.elapsed)*c.scale.pace < c.scale.spacing { // or it is long gone
		figure.Trail = nil
		c.Leaving[group] = append(c.Leaving[group], *figure)
	}
}

// fadeLeavers walks them on, off the grid too, but into no wall.
func (c *Crowd) fadeLeavers(group int, span, fading float32) {
	kept := c.Leaving[group][:0]
	for _, f := range c.Leaving[group] {
		f.Presence -= fading
		f.Before = f.At
		if next := f.At.plus(f.velocity.times(span)); !c.terrain.contains(next) || c.terrain.isFree(next) {
			f.At = next
		}
		if f.Presence > 0 {
			kept = append(kept, f)
		}
	}
	c.Leaving[group] = kept
}

// Trail is where a figure has been, oldest first.
type Trail struct {
	Places [10]Vector
	Times  [10]float64
	Count  int
}

// trailGap is the way between a trail's places, in spacings.
const trailGap = 1.5

// TrailLife is the time for which the trail of one who walks freely reaches back.
func (c *Crowd) TrailLife() float64 {
	return float64(trailGap * float32(len(Trail{}.Places)-1) * c.scale.spacing / c.scale.pace)
}

// extend adds a place if it is some way from the last.
func (t *Trail) extend(at Vector, time float64, gap float32, broken bool) {
	if broken {
		t.Count = 0
	}
	if t.Count > 0 && at.minus(t.Places[t.Count-1]).square() < gap*gap {
		return
	}
	if t.Count == len(t.Places) {
		copy(t.Places[:], t.Places[1:])
		copy(t.Times[:], t.Times[1:])
		t.Count--
	}
	t.Places[t.Count], t.Times[t.Count] = at, time
	t.Count++
}
