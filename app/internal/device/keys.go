// Package device makes what each platform reports of its keyboard and wheel the same plain data.
package device

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"throng/app/internal/panel"
)

// Named is the key of a name, which browsers and Ebiten spell alike: empty for one that types, or has no use.
func Named(name string) (key panel.Key, repeats bool) {
	switch name {
	case "ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown":
		return panel.Key(strings.TrimPrefix(name, "Arrow")), true
	case "Tab", "Backspace", "Delete":
		return panel.Key(name), true
	case "Enter", "NumpadEnter":
		return panel.KeyEnter, false
	case "Space", " ":
		return panel.KeySpace, false
	case "Home", "End", "Escape", "F5", "F11", "F12":
		return panel.Key(name), false
	}
	return "", false
}

// Keycap is a key that types, in the user's layout.
type Keycap struct {
	Place   string // as on a US keyboard: "KeyW" or "W", "Digit1", "BracketLeft"
	Gives   string // in this layout
	Foreign bool   // the layout is known to have no Latin letters
}

// Shortcut is the character that the key stands for outside a text field. It is the one that the key gives, so that
// AZERTY and Dvorak go by their letters, but in another script it is the one that a US keyboard has in its place.
func (k Keycap) Shortcut() rune {
	given, _ := utf8.DecodeRuneInString(k.Gives)
	us := usCharacter(k.Place)
	displaced := k.Foreign && isASCIILetter(us) && !isASCIILetter(given) // as by the Greek question mark, on Q
	if us != 0 && (InOtherScript(k.Gives) || displaced) {
		return us
	}
	return given
}

// Chord is the key that this is while Command is held: empty if none. Chords are letters, so a key that gives none
// goes by its place, unless it gives a sign of a Latin layout, whose letter is then on another key.
func (k Keycap) Chord() panel.Key {
	letter := unicode.ToLower(k.Shortcut())
	if utf8.RuneCountInString(k.Gives) != 1 { // unknown, or a dead key
		letter = usCharacter(k.Place)
	}
	if !isASCIILetter(letter) {
		return ""
	}
	return panel.Key(letter)
}

// InOtherScript reports whether a text begins with a letter, a vowel sign or a digit that is not Latin.
func InOtherScript(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) && !unicode.In(r, unicode.Latin, unicode.Common)
}

func isASCIILetter(r rune) bool { return r <= unicode.MaxASCII && unicode.IsLetter(r) }

// usCharacter is 0 for a place that has no shortcut.
func usCharacter(place string) rune {
	switch place = strings.TrimPrefix(strings.TrimPrefix(place, "Key"), "Digit"); place {
	case "BracketLeft":
		return '['
	case "BracketRight":
		return ']'
	case "Period":
		return '.'
	case "Minus":
		return '-'
	case "Equal":
		return '='
	}
	if len(place) != 1 {
		return 0
	}
	return unicode.ToLower(rune(place[0]))
}
