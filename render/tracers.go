package render

import (
	"math"
	"math/rand/v2"
	"slices"

	"throng/sim"
)

// Velocity is the index of the model's field of speed that has components, or −1.
func Velocity(s *sim.Scenario) int {
	return slices.IndexFunc(s.Model.Spec().Fields, func(q sim.Quantity) bool { return q.Kind == sim.SpeedField })
}

// tracers are specks that ride on a frame's velocity for a while, and then start again somewhere in view.
type tracers struct {
	specks []speck
	time   float64
	random rand.PCG
}

type speck struct {
	at  sim.Point
	age float64 // from 0 to 1
}

func (t *tracers) uniform() float64 { return float64(t.random.Uint64()>>11) / (1 << 53) }

func (t *tracers) draw(c *Canvas, f *sim.Frame, camera *Camera, k inks) {
	const spacing, length, life = 17, 16, 70 // on the canvas; the last two at 1 m/s
	field, shown := Velocity(f.Current), camera.Shown()
	move := func(p sim.Point, dt float64) sim.Point {
		if cell, inside := f.Grid.Locate(p); inside {
			return pt(p.X+dt*float64(f.Fields[field+1][cell]), p.Y+dt*float64(f.Fields[field+2][cell]))
		}
		return p
	}
	scatter := func() sim.Point { return camera.ToFloor(shown.At(t.uniform(), t.uniform())) }
	count := min(int(shown.W*shown.H/(spacing*spacing)), 2000)
	for len(t.specks) < count {
		t.specks = append(t.specks, speck{scatter(), t.uniform()})
	}
	dt := min(math.Abs(f.Time-t.time), length/camera.Scale())
	t.time = f.Time
	for i := range t.specks[:count] {
		s := &t.specks[i]
		s.at, s.age = move(move(s.at, dt/2), dt/2), s.age+dt*camera.Scale()/life
		if s.age > 1 || !shown.Contains(camera.ToCanvas(s.at)) {
			s.at, s.age = scatter(), math.Mod(s.age, 1)
		}
		if camera.hides(s.at) {
			continue
		}
		middle := move(s.at, -length/camera.Scale()/2)
		head, waist, tail := camera.ToCanvas(s.at), camera.ToCanvas(middle), camera.ToCanvas(move(middle, -length/camera.Scale()/2))
		if ink := Fade(Fade(k.mark, 0.85), 6*s.age*(1-s.age)); math.Abs(head.X-tail.X)+math.Abs(head.Y-tail.Y) > 1.5 {
			c.Line(2.9, Fade(k.floor, 0.5*float64(ink.A)/255), waist, head)
			c.Line(1, Fade(ink, 0.4), tail, waist)
			c.Line(1.3, ink, waist, head)
		}
	}
}
