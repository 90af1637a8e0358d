package device

import (
	"math"

	"throng/app/internal/panel"
)

// DesktopNotches converts what Ebiten reports on a system, named as by runtime.GOOS. X11 and Windows count notches.
// macOS counts one for every 10 points that the fingers move, and a notch scrolls about four times as far.
func DesktopNotches(system string, reported float64) float64 {
	if system == "darwin" {
		return reported / 4
	}
	return reported
}

// WheelUnit is what a browser measures the wheel in.
type WheelUnit int

// The values of a wheel event's deltaMode.
const (
	Pixels WheelUnit = iota
	Lines
	Pages
)

// WheelEvent is a browser's.
type WheelEvent struct {
	Down float64 // its deltaY
	Unit WheelUnit
	Ctrl bool // is held, or the event stands for a pinch on a trackpad
}

// Notches is how far the wheel went away from the user.
func (e WheelEvent) Notches() float64 {
	const pixelsPerNotch, linesPerNotch = 100, 3
	switch {
	case e.Unit == Lines:
		return -e.Down / linesPerNotch
	case e.Unit == Pages:
		return -e.Down
	case e.Ctrl && math.Abs(e.Down) < pixelsPerNotch/2: // a pinch, by which the fingers spread exp(−Down/100) times
		return -e.Down / 100 / math.Log(panel.WheelStep)
	}
	return -e.Down / pixelsPerNotch
}
