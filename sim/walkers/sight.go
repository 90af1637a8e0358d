package walkers

import (
	"image"
	"math"

	"throng/sim/internal/blur"
	"throng/sim/internal/crew"
	"throng/sim/internal/engine"
	"throng/sim/internal/field"
	"throng/sim/internal/kernel"
)

// People look around, and think about their route, this often in seconds. In between they keep their wishes and speeds.
const lookInterval, routeInterval = 0.1, 0.5

// sight turns the crowd that people see into their speeds and wishes.
type sight struct {
	*solver
	looks

	blur  *blur.Blur
	seen  field.Ringed // ρ̃, of all groups
	spare [2]field.Ringed

	sumJob, wishJob, rememberJob crew.Job
	remembering                  *group
}

// looks is when people look around, and what follows from that for the steps.
type looks struct {
	last, next float64
	remembered float64 // the time up to which memories have been carried
	fastestNow float32 // at the last look: a law may have a spike between the densities at which it is tabled
}

func newSight(s *solver) *sight {
	g := s.Grid
	v := &sight{
		solver: s, blur: blur.New(g, s.Form, s.Crew), seen: field.NewRinged(g), spare: [2]field.Ringed{field.NewRinged(g), field.NewRinged(g)},
	}
	v.sumJob, v.wishJob, v.rememberJob = v.sumRows, v.wishRows, v.rememberRows
	return v
}

func (v *sight) isDue() bool { return v.Time >= v.next }

// lookAround follows from the present state alone, so doing it twice changes nothing.
func (v *sight) lookAround(edited engine.Edited) {
	// On fine cells, people look before they have crossed one.
	v.last, v.next = v.Time, v.Time+min(lookInterval, v.Grid.Cell/float64(v.fastest()))
	islands, _ := v.active.Islands()
	for _, p := range v.groups {
		for _, island := range islands {
			wanted := field.Widen(v.Grid, island, 1)
			v.blur.ApplyTo(wanted, v.spare[0].Field, p.rho.Field, v.spare[1].Field)
			p.seen.Copy(v.spare[0].Field, wanted)
		}
		p.seen.Ring()
	}
	rows, cols := v.active.Extent()
	v.Crew.Run(rows, cols/4, v.sumJob)
	v.seen.Ring()
	v.steering.Renew(edited)
	v.Crew.Run(rows, 2*len(v.groups)*cols, v.wishJob)
	v.fastestNow = v.fastest()
	for _, w := range v.workers {
		v.fastestNow, w.peak = max(v.fastestNow, w.peak), 0
	}
	v.setGhosts()
}

func (v *sight) setGhosts() {
	for _, p := range v.groups {
		p.speed.Ring()
		p.wish[0].Ring()
		p.wish[1].Ring()
	}
}

func (v *sight) sumRows(_, from, to int) {
	v.eachSpan(from, to, func(r image.Rectangle) {
		for j := r.Min.Y; j < r.Max.Y; j++ {
			sum := v.seen.Span(r, j)
			copy(sum, v.groups[0].seen.Span(r, j))
			for _, p := range v.groups[1:] {
				v.add(sum, p.seen.Span(r, j))
			}
		}
	})
}

func (v *sight) wishRows(worker, from, to int) {
	v.eachSpan(from, to, func(r image.Rectangle) {
		for j := r.Min.Y; j < r.Max.Y; j++ {
			for g := range v.groups {
				v.lookAhead(&v.groups[g], r.Min.X, j, r.Dx())
			}
			for a := range v.groups {
				for b := a + 1; b < len(v.groups); b++ {
					v.stepAside(&v.groups[a], &v.groups[b], r.Min.X, j, r.Dx())
				}
			}
			for g := range v.groups {
				v.findSpeed(v.workers[worker], &v.groups[g], r, j)
			}
		}
	})
}

// lookAhead starts the wish, and leaves ρ* in place of the speed, in n cells from (i, j) on.
func (v *sight) lookAhead(p *group, i, j, n int) {
	cell := j*v.Grid.Cols + i
	(&kernel.CrowdAhead{
		Seen: v.seen.Flat(i-1, j), SeenBelow: v.seen.Flat(i, j-1), SeenAbove: v.seen.Flat(i, j+1),
		OpenX: v.open[0].Flat(i, j), OpenBelow: v.open[1].Flat(i, j), OpenAbove: v.open[1].Flat(i, j+1),
		EX: p.guide.X[cell:], EY: p.guide.Y[cell:], Remembered: p.memory.Flat(i, j),
		Press: v.press, Ahead: v.ahead / float32(2*v.Grid.Cell),
		Out: p.speed.Flat(i, j), WishX: p.wish[0].Flat(i, j), WishY: p.wish[1].Flat(i, j),
	}).Run(v.Form, n)
}

// findSpeed turns ρ* into V.
func (v *sight) findSpeed(w *worker, p *group, r image.Rectangle, j int) {
	speed, n := p.speed.Span(r, j), r.Dx()
	w.machine.Run(p.law.Program, speed, speed, speed)
	w.peak = max(w.peak, (&kernel.HighestOf{A: speed}).Run(v.Form, n))
}

func (v *sight) stepAside(a, b *group, i, j, n int) {
	cell := j*v.Grid.Cols + i
	(&kernel.Dodge{
		SeenA: a.seen.Flat(i-1, j), SeenABelow: a.seen.Flat(i, j-1), SeenAAbove: a.seen.Flat(i, j+1),
		SeenB: b.seen.Flat(i-1, j), SeenBBelow: b.seen.Flat(i, j-1), SeenBAbove: b.seen.Flat(i, j+1), Seen: v.seen.Flat(i, j),
		OpenX: v.open[0].Flat(i, j), OpenBelow: v.open[1].Flat(i, j), OpenAbove: v.open[1].Flat(i, j+1),
		AX: a.guide.X[cell:], AY: a.guide.Y[cell:], BX: b.guide.X[cell:], BY: b.guide.Y[cell:],
		Dodge: v.dodge / float32(2*v.Grid.Cell), KeepRight: v.keepRight, Oncoming: v.oncoming,
		AheadA: a.speed.Flat(i, j), AheadB: b.speed.Flat(i, j),
		WishAX: a.wish[0].Flat(i, j), WishAY: a.wish[1].Flat(i, j), WishBX: b.wish[0].Flat(i, j), WishBY: b.wish[1].Flat(i, j),
	}).Run(v.Form, n)
}

// remember carries each group's memory up to the present. A step does so if it sets out from a look: until then an
// edit may replace what people have seen.
func (v *sight) remember() {
	if v.last != v.Time || v.remembered == v.Time {
		return
	}
	rows, cols := v.active.Extent()
	for g := range v.groups {
		v.remembering = &v.groups[g]
		memory := v.remembering.memory
		memory.Ring()
		v.Crew.Run(rows, cols, v.rememberJob)
		for _, r := range v.active.Rects {
			memory.Copy(v.spare[0].Field, r)
		}
	}
	v.remembered = v.Time
}

func (v *sight) rememberRows(_, from, to int) {
	p, elapsed := v.remembering, v.Time-v.remembered
	fade := float32(-math.Expm1(-elapsed / v.memory))
	v.eachSpan(from, to, func(r image.Rectangle) {
		for i, j := r.Min.X, r.Min.Y; j < r.Max.Y; j++ {
			cell := j*v.Grid.Cols + i
			speed := p.speed.Flat(i, j)
			if v.zones != nil {
				(&kernel.Slowed{X: speed, Level: v.zones.level.Flat(i, j), Out: v.spare[1].Flat(i, j)}).Run(v.Form, r.Dx())
				speed = v.spare[1].Flat(i, j)
			}
			(&kernel.Remember{
				Memory: p.memory.Flat(i-1, j), MemoryBelow: p.memory.Flat(i, j-1), MemoryAbove: p.memory.Flat(i, j+1),
				Rho: p.rho.Flat(i-1, j), RhoBelow: p.rho.Flat(i, j-1), RhoAbove: p.rho.Flat(i, j+1),
				OpenX: v.open[0].Flat(i, j), OpenBelow: v.open[1].Flat(i, j), OpenAbove: v.open[1].Flat(i, j+1),
				EX: p.guide.X[cell:], EY: p.guide.Y[cell:], Speed: speed, Seen: v.seen.Flat(i, j),
				Rate: float32(elapsed / v.Grid.Cell), Fade: fade, Out: v.spare[0].Flat(i, j),
			}).Run(v.Form, r.Dx())
		}
	})
}

// findCosts makes a metre dearer by the delay that the crowd there would cause.
func (v *sight) findCosts(group int, r image.Rectangle, cost []float32) {
	law, machine, n := &v.groups[group].law, &v.workers[0].machine, r.Dx()
	for j := r.Min.Y; j < r.Max.Y; j++ {
		row := cost[j*v.Grid.Cols+r.Min.X:][:n]
		(&kernel.LinearWithin{X: v.seen.Span(r, j), A: 1, Lo: 1e-6, Hi: v.full, Out: row}).Run(v.Form, n)
		machine.Run(law.Program, row, row, row)
		(&kernel.RouteCost{Speed: row, Free: max(law.top, 1e-3), Weight: v.routeWeight, Cell: float32(v.Grid.Cell), Out: row}).Run(v.Form, n)
	}
}
