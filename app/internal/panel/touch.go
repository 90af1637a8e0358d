package panel

import (
	"math"
	"time"

	"throng/sim"
)

// Fingers turns touches into the mouse: one finger is the left button, and two pan and zoom.
type Fingers struct {
	state  touchState
	since  time.Duration
	at     sim.Point
	spread float64
	mouse  sim.Point // where the real pointer was left
	used   bool      // since the mouse last moved
}

type touchState int

const (
	lifted  touchState = iota
	landing            // a second finger may be about to follow, so nothing is painted yet
	drawing
	spreading // between drawing and pinching, with all buttons up
	pinching
)

// WheelStep is the zoom that one notch of the wheel stands for.
const WheelStep = 1.2

// Apply rewrites an input by the places that are touched, in pixels.
func (f *Fingers) Apply(in *Input, touches []sim.Point) {
	const wait, slack = 90 * time.Millisecond, 12
	if f.used = len(touches) > 0 || f.state != lifted || f.used && in.Pointer == f.mouse && in.Down == [3]bool{}; !f.used {
		return
	}
	f.mouse, in.Down, in.Pressed, in.Touched = in.Pointer, [3]bool{}, [3]bool{}, true
	switch {
	case len(touches) > 1:
		f.pinch(in, touches[0], touches[1])
	case f.state == lifted && len(touches) == 1:
		f.state, f.since, f.at = landing, in.Now, touches[0]
	case f.state == landing:
		if len(touches) == 0 || in.Now-f.since > wait || math.Hypot(touches[0].X-f.at.X, touches[0].Y-f.at.Y) > slack*in.Scale {
			f.state, in.Down[LeftButton], in.Pressed[LeftButton] = drawing, true, true
		}
	case len(touches) == 0:
		f.state = lifted
	case f.state == drawing:
		f.at, in.Down[LeftButton] = touches[0], true
	default: // the finger that is left of a pinch paints nothing
		f.state = spreading
	}
	in.Pointer = f.at
}

func (f *Fingers) pinch(in *Input, a, b sim.Point) {
	if f.state == drawing {
		f.state = spreading
		return
	}
	spread := max(math.Hypot(a.X-b.X, a.Y-b.Y), 1)
	if f.state == pinching {
		in.Wheel += math.Log(spread/f.spread) / math.Log(WheelStep)
	}
	in.Down[MiddleButton], in.Pressed[MiddleButton] = true, f.state != pinching
	f.state, f.spread, f.at = pinching, spread, sim.Point{X: (a.X + b.X) / 2, Y: (a.Y + b.Y) / 2}
}
