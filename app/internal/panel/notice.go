package panel

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"throng/render"
)

// toast is a message that goes away by itself.
type toast struct {
	text  string
	until time.Duration
}

// Tell shows a message for a few seconds.
func (u *UI) Tell(format string, args ...any) {
	u.toast = toast{fmt.Sprintf(format, args...), u.In.Now + 5*time.Second}
}

// Telling reports whether the last frame showed a message, or the next one will. Frames must then go on being drawn.
func (u *UI) Telling() bool { return u.In.Now < u.toast.until }

func (u *UI) showToast() {
	if !u.Telling() {
		return
	}
	bounds, style := u.Canvas.Bounds(), Style(BodyText, u.Theme.Text)
	if line, ok := u.Room.InFoot(u.Canvas.Width(u.toast.text, style) + 28); ok {
		u.Card(line, u.Theme.Accent)
		u.Label(line.Inset(13, 0), u.toast.text, style)
		return
	}
	over := cmp.Or(u.Room.Foot, bounds)
	w, h := u.Measure(u.toast.text, style, min(520, max(over.W-100, 240)))
	inner := render.Rect{X: max(over.X+(over.W-w)/2, 16), Y: bounds.H - u.Footer - h - 26, W: w, H: h}
	box := u.Room.rise(inner.Inset(-14, -10))
	u.Card(box, u.Theme.Accent)
	inner.Y = box.Y + 10
	u.Paragraph(&inner, u.toast.text, style)
}

// Banner floats a line of text in the lower right corner, and returns the room for its buttons.
func (u *UI) Banner(text string, width float64) render.Rect {
	bounds := u.Canvas.Bounds()
	box := u.Room.rise(render.Rect{X: bounds.W - width - 2*Gutter, Y: bounds.H - u.Footer - 54, W: width, H: 44})
	u.Cover(box, u.Theme.Accent)
	u.Label(box.Inset(14, 0), text, Style(BodyText, u.Theme.Text))
	return box.Inset(8, 8)
}

// Sentence gives an error's text a full stop, and a capital unless it starts with a name.
func Sentence(text string) string {
	word, _, _ := strings.Cut(text, " ")
	if slices.Contains([]string{"a", "an", "the", "this", "there", "only", "cannot", "it", "its", "another", "each", "to"}, word) {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	if strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}
