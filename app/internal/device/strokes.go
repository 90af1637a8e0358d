package device

import (
	"strings"
	"unicode"

	"throng/app/internal/panel"
)

// KeyEvent is a browser's keydown.
type KeyEvent struct {
	Code, Key string
	// KeyCode is the capital letter that the system takes the key for in shortcuts, if it takes it for one.
	KeyCode                          rune
	Shift, Ctrl, Alt, Meta, AltGraph bool
	Repeat                           bool
	Apple                            bool // whose Alt is Option, which types
}

// Stroke is what one press of a key means. Its zero value means nothing.
type Stroke struct {
	Key                 panel.Key
	Text, Latin         string
	Shift, Command, Alt bool

	repeats bool // while its key is held
}

// Stroke reads the event. A browser names the character of every key, even where the user means a shortcut.
func (e KeyEvent) Stroke() Stroke {
	altGr := e.AltGraph || e.Ctrl && e.Alt
	s := Stroke{Shift: e.Shift, Command: (e.Ctrl || e.Meta) && !altGr, Alt: e.Alt && !altGr}
	keycap := Keycap{Place: e.Code, Gives: e.Key, Foreign: e.Code == "Key"+string(e.KeyCode)}
	named, repeats := Named(e.Key)
	switch {
	case named != "":
		s.Key, s.repeats = named, repeats
	case s.Command:
		s.Key = keycap.Chord()
	case s.Alt && e.Code == "KeyN": // browsers keep Ctrl+N for themselves
		s.Key = "n"
	}
	if e.Repeat && !repeats {
		s.Key = ""
	}
	if types(e.Key) && !s.Command && (!s.Alt || e.Apple) {
		s.Text, s.Latin = e.Key, e.Key
		if !altGr && !e.Alt { // which type a μ or a π on Latin layouts too
			s.Latin = string(keycap.Shortcut())
		}
	}
	if s.Key == "" && s.Text == "" {
		return Stroke{}
	}
	return s
}

// types tells a key's characters from the name of a key that has none, such as "Shift", "Dead" or "F1".
func types(key string) bool {
	isName := len(key) > 1 && !strings.ContainsFunc(key, func(r rune) bool { return r > unicode.MaxASCII })
	return key != "" && !isName
}

// Strokes are those that wait for a frame, in order.
type Strokes []Stroke

// Deliver moves into a frame's input as many as it can take without changing their meaning: an input has one set of
// modifiers, and no order between its keys and its text. So nothing is garbled by frames that are slower than the typist.
func (q *Strokes) Deliver(in *panel.Input) {
	if len(*q) == 0 {
		return
	}
	first := (*q)[0]
	in.Shift, in.Command, in.Alt = first.Shift, first.Command, first.Alt
	for taken := 0; len(*q) > 0 && (taken == 0 || first.sharesFrame((*q)[0])); taken++ {
		s := (*q)[0]
		if s.Key != "" {
			in.Keys = append(in.Keys, s.Key)
		}
		in.Text, in.Latin = append(in.Text, []rune(s.Text)...), append(in.Latin, []rune(s.Latin)...)
		*q = (*q)[1:]
	}
}

func (s Stroke) sharesFrame(next Stroke) bool {
	if s.Key == "" {
		return next.Key == ""
	}
	return s == next && s.repeats && s.Key != panel.KeyTab // the ring moves once in a frame
}
