package panel

import (
	"slices"
	"strings"
	"unicode"
)

// longestText is past every limit on what a field holds, so the limit's own message shows.
const longestText = 4096

// line is a text with a selection, which runs from the anchor to the caret.
type line struct {
	text          []rune
	caret, anchor int
}

// editor is ordinary one-line text editing, without any drawing.
type editor struct {
	line
	undo, redo []line
	trouble    error // with the clipboard, during the last input
}

func newEditor(text string) editor {
	runes := []rune(text)
	return editor{line: line{runes, len(runes), len(runes)}}
}

func (e *editor) selection() (from, to int) { return min(e.caret, e.anchor), max(e.caret, e.anchor) }

func (e *editor) selectAll() { e.anchor, e.caret = 0, len(e.text) }

func (e *editor) move(to int, extend bool) {
	e.caret = min(max(to, 0), len(e.text))
	if !extend {
		e.anchor = e.caret
	}
}

func inWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '.' }

// next is the place one character or one word from the caret, in a direction of ±1.
func (e *editor) next(direction int, word bool) int {
	at := e.caret
	passes := func(wanted bool) bool {
		i := at + min(direction, 0)
		return i >= 0 && i < len(e.text) && inWord(e.text[i]) == wanted
	}
	if !word {
		return at + direction
	}
	for _, wanted := range []bool{false, true} {
		for passes(wanted) {
			at += direction
		}
	}
	return at
}

func (e *editor) selectWord() {
	for e.anchor = e.caret; e.anchor > 0 && inWord(e.text[e.anchor-1]); {
		e.anchor--
	}
	for e.caret < len(e.text) && inWord(e.text[e.caret]) {
		e.caret++
	}
}

// replace puts text in place of the selection.
func (e *editor) replace(text []rune) {
	from, to := e.selection()
	if text = text[:max(0, min(len(text), longestText-len(e.text)+to-from))]; from == to && len(text) == 0 {
		return
	}
	e.undo, e.redo = append(e.undo, e.line), nil
	e.text = slices.Concat(e.text[:from], text, e.text[to:])
	e.move(from+len(text), false)
}

func (e *editor) revert(from, to *[]line) {
	if last := len(*from) - 1; last >= 0 {
		*to = append(*to, e.line)
		e.line, *from = (*from)[last], (*from)[:last]
	}
}

func (e *editor) handle(in *Input, clipboard Clipboard) {
	e.trouble = nil
	for _, key := range in.Keys {
		e.key(key, in, clipboard)
	}
	if typed := slices.DeleteFunc(slices.Clone(in.Text), unicode.IsControl); len(typed) > 0 {
		e.replace(typed)
	}
}

func (e *editor) key(key Key, in *Input, clipboard Clipboard) {
	from, to := e.selection()
	byWord, direction := in.Command || in.Alt, 1
	if key == KeyLeft || key == KeyBackspace {
		direction = -1
	}
	switch key {
	case KeyLeft, KeyRight:
		switch {
		case from == to || in.Shift || byWord:
			e.move(e.next(direction, byWord), in.Shift)
		case key == KeyLeft:
			e.move(from, false)
		default:
			e.move(to, false)
		}
	case KeyHome:
		e.move(0, in.Shift)
	case KeyEnd:
		e.move(len(e.text), in.Shift)
	case KeyBackspace, KeyDelete:
		if from == to {
			e.move(e.next(direction, byWord), true)
		}
		e.replace(nil)
	case "a":
		e.selectAll()
	case "c", "x":
		if from < to {
			e.trouble = clipboard.Write(string(e.text[from:to]))
		}
		if key == "x" {
			e.replace(nil)
		}
	case "v":
		e.paste(clipboard)
	case "z", "y":
		if key == "y" || in.Shift {
			e.revert(&e.redo, &e.undo)
		} else {
			e.revert(&e.undo, &e.redo)
		}
	}
}

// paste puts the clipboard's text, as one line, in place of the selection. Without any, the selection stays.
func (e *editor) paste(clipboard Clipboard) {
	var text string
	text, e.trouble = clipboard.Read()
	if lines := strings.FieldsFunc(text, unicode.IsControl); len(lines) > 0 {
		e.replace([]rune(strings.Join(lines, " ")))
	}
}
