package main

import (
	_ "embed"
	"fmt"
	"image/color"
	"math"
	"strings"
	"time"

	"throng/app/internal/panel"
	"throng/app/internal/studio"
	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

const (
	width, height   = 1040, 600
	tick            = time.Second / 60
	ticksPerPicture = 5
)

//go:embed concourse.toml
var concourse string

// user works the window through its input alone. After the first fault it does nothing.
type user struct {
	window *studio.Studio
	in     studio.Input
	tick   time.Duration
	ticks  int
	film   func(*render.Canvas) // nil while the camera is off
	err    error
}

// sit opens the concourse, in a window that is updated once a tick.
func sit(tick time.Duration, overrides ...string) (*user, error) {
	scenario, err := scenarios.Read("concourse", strings.NewReader(concourse), overrides...)
	if err != nil {
		return nil, err
	}
	u := &user{tick: tick, in: studio.Input{Input: panel.Input{Width: width, Height: height, Scale: 1}}}
	u.window, err = studio.New(scenario, "concourse", studio.Host{Clock: &u.in.Now})
	return u, err
}

// step shows the window its input, and films every few.
func (u *user) step() {
	if u.err != nil {
		return
	}
	u.in.Now += u.tick
	u.window.Update(u.in)
	u.in.Pressed = [3]bool{}
	u.ticks++
	if u.film != nil && u.ticks%ticksPerPicture == 0 {
		u.drawPointer(u.window.Canvas())
		u.film(u.window.Canvas())
	}
}

// drawPointer draws an arrow, with a ring round its tip while the button is down.
func (u *user) drawPointer(c *render.Canvas) {
	scale := c.Bounds().W / width
	at := func(x, y float64) sim.Point {
		return sim.Point{X: scale * (u.in.Pointer.X + x), Y: scale * (u.in.Pointer.Y + y)}
	}
	white, black := color.NRGBA{R: 255, G: 255, B: 255, A: 255}, color.NRGBA{A: 255}
	if u.in.Down[panel.LeftButton] {
		c.Ring(at(0, 0), 15, 3, render.Dark().Accent)
	}
	c.Polygon(white, at(0, 0), at(16, 16), at(7, 16), at(0, 22))
	c.Polygon(white, at(4, 13), at(8, 11), at(14, 24), at(10, 26))
	c.Line(1.4, black, at(0, 0), at(16, 16), at(10, 16), at(14, 24), at(10, 26), at(6, 17), at(0, 22), at(0, 0))
}

func (u *user) wait(seconds float64) {
	for range int(math.Ceil(seconds / u.tick.Seconds())) {
		u.step()
	}
}

// move glides along a Bézier curve, from the pointer's place by way of some points to the last of them.
func (u *user) move(seconds float64, points ...sim.Point) {
	from, steps := u.in.Pointer, math.Ceil(seconds/u.tick.Seconds())
	for i := 1.0; i <= steps; i++ {
		share, curve := (1-math.Cos(math.Pi*i/steps))/2, append([]sim.Point{from}, points...)
		for ; len(curve) > 1; curve = curve[:len(curve)-1] {
			for k, next := range curve[1:] {
				curve[k] = sim.Point{X: curve[k].X + share*(next.X-curve[k].X), Y: curve[k].Y + share*(next.Y-curve[k].Y)}
			}
		}
		u.in.Pointer = curve[0]
		u.step()
	}
}

// drag is move with the button down.
func (u *user) drag(seconds float64, points ...sim.Point) {
	u.in.Down[panel.LeftButton], u.in.Pressed[panel.LeftButton] = true, true
	u.step()
	u.move(seconds, points...)
	u.in.Down[panel.LeftButton] = false
	u.step()
}

// click goes to a widget in some time, and clicks it.
func (u *user) click(seconds float64, id panel.ID) {
	u.move(seconds, u.at(id, 0.5, 0.5))
	u.drag(0.1, u.in.Pointer)
}

// at is a place in a widget, as shares of its width and height.
func (u *user) at(id panel.ID, across, down float64) sim.Point {
	r, found := u.window.Find(id)
	if !found && u.err == nil {
		u.err = fmt.Errorf("the script needs the widget %q, which is not in view", id)
	}
	return r.At(across, down)
}

// on is where a place on the floor is.
func (u *user) on(x, y float64) sim.Point { return u.window.FindPlace(sim.Point{X: x, Y: y}) }
