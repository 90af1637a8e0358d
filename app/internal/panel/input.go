package panel

import (
	"slices"
	"time"

	"throng/sim"
)

// Button is a mouse button.
type Button int

// The mouse buttons.
const (
	LeftButton Button = iota
	RightButton
	MiddleButton
)

// Key is a key that does not type. A letter stands for itself, in lower case, while Command is held.
type Key string

// The named keys.
const (
	KeyLeft      Key = "Left"
	KeyRight     Key = "Right"
	KeyUp        Key = "Up"
	KeyDown      Key = "Down"
	KeyHome      Key = "Home"
	KeyEnd       Key = "End"
	KeyBackspace Key = "Backspace"
	KeyDelete    Key = "Delete"
	KeyEnter     Key = "Enter"
	KeyEscape    Key = "Escape"
	KeyTab       Key = "Tab"
	KeySpace     Key = "Space"
	KeyF5        Key = "F5"
	KeyF11       Key = "F11"
	KeyF12       Key = "F12"
)

// Input is what the user did since the last frame. It is plain data, so tests need no display.
type Input struct {
	Now           time.Duration
	Width, Height int     // of the window, in pixels
	Scale         float64 // pixels to a point on this monitor

	Pointer       sim.Point // in pixels
	Down, Pressed [3]bool   // by Button: held now, and gone down since the last frame
	Wheel         float64   // notches away from the user; a trackpad gives parts of one
	Touched       bool      // the pointer is a finger

	Keys                []Key // pressed or repeating
	Text                []rune
	Latin               []rune  // the shortcuts that Text stands for, if not itself: on a Cyrillic layout, say
	Holding             [2]bool // Enter and Delete are down, which can stand in for the left and right buttons
	Shift, Command, Alt bool    // Command is Ctrl, or Cmd on a Mac
}

// Hit reports whether a key was pressed.
func (in *Input) Hit(key Key) bool { return slices.Contains(in.Keys, key) }

// Shortcuts are the characters that were typed, as shortcuts are named.
func (in *Input) Shortcuts() []rune {
	if in.Latin != nil {
		return in.Latin
	}
	return in.Text
}

// Released reports whether no mouse button is down.
func (in *Input) Released() bool { return in.Down == [3]bool{} }

// AnyPressed reports whether a mouse button has just gone down.
func (in *Input) AnyPressed() bool { return in.Pressed != [3]bool{} }

// Quiet reports whether nothing has happened since an earlier input.
func (in *Input) Quiet(before *Input) bool {
	return in.Pointer == before.Pointer && in.Down == before.Down && in.Pressed == [3]bool{} && in.Wheel == 0 &&
		len(in.Keys)+len(in.Text) == 0 && in.Shift == before.Shift && in.Holding == before.Holding &&
		in.Width == before.Width && in.Height == before.Height && in.Scale == before.Scale
}
