package panel

import (
	"slices"
	"strings"

	"throng/render"
	"throng/sim"
)

// keypad types into a field for someone who has only fingers. A page that is one canvas gets no keyboard from its system.
type keypad struct {
	box   render.Rect // where it was last drawn; empty if it was not
	keys  []padKey
	page  padPage
	field ID // that it was last drawn for
}

type padKey struct {
	label string
	at    render.Rect
}

type padPage int

const (
	digits padPage = iota
	letters
	capitals
)

// The keys that do not type their labels.
const (
	padLetters  = "abc"
	padCapitals = "ABC"
	padDigits   = "123"
	padSpace    = "Space"
	padErase    = "Erase"
	padLeft     = "←"
	padRight    = "→"
	padDone     = "Done"
)

func (p padPage) rows() (rows [][]string) {
	lines := []string{"7 8 9 / ( ) x <", "4 5 6 * ^ , y >", "1 2 3 - ; = t e", "0 . + " + padLeft + " " + padRight + " " + padErase}
	last := []string{padLetters, padSpace, padDone}
	if p != digits {
		lines = []string{"q w e r t y u i o p", "a s d f g h j k l _", "z x c v b n m ' ? !", "- , . " + padLeft + " " + padRight + " " + padErase}
		last = []string{padDigits, padCapitals, padSpace, padDone}
	}
	for i, line := range lines {
		if p == capitals && i < 3 {
			line, last[1] = strings.ToUpper(line), padLetters
		}
		rows = append(rows, strings.Fields(line))
	}
	return append(rows, last)
}

// takeTaps turns a tap on the keypad into typing, and keeps it from what lies under that.
func (u *UI) takeTaps() {
	pad, in := &u.keypad, &u.In
	if u.focus.id == "" || u.active != "" || !pad.box.Contains(in.Pointer) {
		return
	}
	i := slices.IndexFunc(pad.keys, func(k padKey) bool { return k.at.Inset(-2, -2).Contains(in.Pointer) })
	if i >= 0 && in.Pressed[LeftButton] {
		u.tap(pad.keys[i].label)
	}
	in.Pointer, in.Pressed, in.Down = sim.Point{X: -1, Y: -1}, [3]bool{}, [3]bool{}
}

func (u *UI) tap(label string) {
	in := &u.In
	switch label {
	case padLetters:
		u.keypad.page = letters
	case padCapitals:
		u.keypad.page = capitals
	case padDigits:
		u.keypad.page = digits
	case padErase:
		in.Keys = []Key{KeyBackspace}
	case padLeft:
		in.Keys = []Key{KeyLeft}
	case padRight:
		in.Keys = []Key{KeyRight}
	case padSpace:
		in.Text = []rune{' '}
	case padDone:
		u.Blur()
	default:
		in.Text = []rune(label)
	}
}

// showKeypad draws it beside the field that has the keyboard, if a finger was the last to point.
func (u *UI) showKeypad() {
	const width, rowHeight, margin = 400, 42, 6
	pad := &u.keypad
	field, shown := u.Find(u.focus.id)
	pad.box, pad.keys = render.Rect{}, pad.keys[:0]
	if !shown || !u.In.Touched {
		pad.field = ""
		return
	}
	if pad.field != u.focus.id {
		pad.field, pad.page = u.focus.id, digits
	}
	rows := pad.page.rows()
	pad.box = u.beside(field.Inset(0, -6), min(width, u.Canvas.Bounds().W-2*margin), rowHeight*float64(len(rows))+2*margin)
	u.Card(pad.box, u.Theme.Accent)
	area := pad.box.Inset(margin, margin)
	for _, labels := range rows {
		row := area.Cut(sim.Top, rowHeight)
		for _, label := range labels {
			at, look := row.Cut(sim.Left, area.W/float64(len(labels))).Inset(2, 2), Plain
			if label == padDone {
				look = Primary
			}
			u.Label(at, label, render.Style{Size: 15, Color: u.face(at, Touch{}, look), Align: 0.5})
			pad.keys, u.places[ID("keypad/"+label)] = append(pad.keys, padKey{label, at}), at
		}
	}
}
