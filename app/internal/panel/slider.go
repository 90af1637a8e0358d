package panel

import (
	"math"
	"strconv"

	"throng/render"
	"throng/sim"
)

// Range is what a slider spans.
type Range struct {
	Min, Max float64
	Log      bool
	Zero     bool // a logarithmic slider whose left stop is zero
}

// zeroStop is the share of a logarithmic track that stands for zero.
const zeroStop = 0.05

func (r Range) position(value float64) float64 {
	t := (value - r.Min) / (r.Max - r.Min)
	if r.Log {
		t = math.Log(max(value, 1e-300)/r.Min) / math.Log(r.Max/r.Min)
	}
	if r.Zero && value > 0 {
		t = zeroStop + (1-zeroStop)*max(t, 0)
	}
	return min(max(t, 0), 1)
}

// value is the round number nearest to a position.
func (r Range) value(t float64) float64 {
	if r.Zero {
		if t < zeroStop/2 {
			return 0
		}
		t = (t - zeroStop) / (1 - zeroStop)
	}
	t = min(max(t, 0), 1)
	value, digits := r.Min*math.Pow(r.Max/r.Min, t), 2
	if !r.Log {
		step := math.Pow(10, math.Floor(math.Log10((r.Max-r.Min)/50)))
		value, digits = math.Round((r.Min+t*(r.Max-r.Min))/step)*step, 12
	}
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	return min(max(value, r.Min), r.Max)
}

// step is the next other value, a fiftieth of the track or more away.
func (r Range) step(value, way float64) float64 {
	for n := 1.0; n <= 50 && way != 0; n++ {
		if next := r.value(r.position(value) + way*n/50); (next-value)*way > 0 {
			return next
		}
	}
	return value
}

// Drag is what happened to a slider or a dial.
type Drag struct {
	Value   float64
	Began   bool // a new gesture
	Changed bool
}

// drag reports a held widget's value, as changed whenever the pointer gives a new one.
func (u *UI) drag(t Touch, value, pointed, stepped float64) Drag {
	if !t.Held && t.Step != 0 && stepped != value {
		return Drag{Value: stepped, Began: true, Changed: true}
	} else if !t.Held {
		return Drag{Value: value}
	}
	u.gripped = true
	if t.Pressed {
		u.dragged = value
	}
	d := Drag{Value: pointed, Began: t.Pressed, Changed: pointed != u.dragged}
	u.dragged = pointed
	return d
}

// Slider is a track with a knob.
func (u *UI) Slider(id ID, r render.Rect, value float64, span Range) Drag {
	const knob = 6.5
	t, track := u.Sense(id, r), r.Inset(knob, r.H/2-2)
	d := u.drag(t, value, span.value((u.In.Pointer.X-track.X)/max(track.W, 1)), span.step(value, t.Step))
	at := span.position(d.Value)
	u.Canvas.Fill(track, 2, u.Theme.Border)
	u.Canvas.Fill(render.Rect{X: track.X, Y: track.Y, W: max(at*track.W, 1), H: track.H}, 2, u.Theme.Accent)
	if t.Hover || t.Held {
		u.Canvas.Disc(track.At(at, 0.5), knob+3.5, render.Fade(u.Theme.Accent, 0.22))
	}
	u.Canvas.Disc(track.At(at, 0.5), knob, u.Theme.Accent)
	u.Canvas.Disc(track.At(at, 0.5), knob-3.5, u.Theme.Panel)
	return d
}

// Dial sets a direction, in degrees anticlockwise from the right, in steps of five. NaN shows none.
func (u *UI) Dial(id ID, r render.Rect, degrees float64, group int) Drag {
	t, centre, size := u.Sense(id, r), r.At(0.5, 0.5), min(r.W, r.H)/2
	turned := math.Mod(5*math.Round(degrees/5+t.Step)+360, 360)
	if math.IsNaN(turned) {
		turned = 0
	}
	d := u.drag(t, degrees, Bearing(centre, u.In.Pointer), turned)
	u.Canvas.Disc(centre, size, u.Theme.Sunken)
	rim := u.Theme.Border
	if t.Hover || t.Held {
		rim = u.Theme.Accent
	}
	u.Canvas.Ring(centre, size-0.5, 1, rim)
	if math.IsNaN(d.Value) {
		u.Canvas.Disc(centre, 3.5, render.GroupColor(group))
		return d
	}
	sin, cos := math.Sincos(d.Value * math.Pi / 180)
	dx, dy := (size-4)*cos, -(size-4)*sin
	u.Canvas.Arrow(sim.Point{X: centre.X - 0.8*dx, Y: centre.Y - 0.8*dy}, sim.Point{X: centre.X + dx, Y: centre.Y + dy}, 2.6, render.GroupColor(group))
	return d
}

// Bearing is the direction between two points of the canvas, as a Dial gives it.
func Bearing(from, to sim.Point) float64 {
	return math.Mod(5*math.Round(math.Atan2(from.Y-to.Y, to.X-from.X)*180/math.Pi/5)+360, 360)
}
