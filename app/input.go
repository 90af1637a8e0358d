package app

import (
	"io"
	"io/fs"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"throng/app/internal/panel"
	"throng/app/internal/studio"
	"throng/sim"
)

const repeatDelay, repeatEvery = 400 * time.Millisecond, 35 * time.Millisecond

// inputReader turns Ebiten's input into plain data.
type inputReader struct {
	began time.Time

	held     ebiten.Key // the last editing key that went down
	repeatAt time.Duration
}

func (r *inputReader) read() studio.Input {
	in := studio.Input{Closing: ebiten.IsWindowBeingClosed(), Dropped: dropped()}
	in.Now, in.Text = time.Since(r.began), ebiten.AppendInputChars(nil)
	in.Pointer.X, in.Pointer.Y = ebiten.CursorPositionF()
	_, in.Wheel = ebiten.Wheel()
	for button, physical := range [...]ebiten.MouseButton{
		panel.LeftButton: ebiten.MouseButtonLeft, panel.RightButton: ebiten.MouseButtonRight, panel.MiddleButton: ebiten.MouseButtonMiddle,
	} {
		in.Down[button], in.Pressed[button] = ebiten.IsMouseButtonPressed(physical), inpututil.IsMouseButtonJustPressed(physical)
	}
	for _, id := range ebiten.AppendTouchIDs(nil) {
		x, y := ebiten.TouchPosition(id)
		in.Touches = append(in.Touches, sim.Point{X: float64(x), Y: float64(y)})
	}
	in.Holding = [2]bool{ebiten.IsKeyPressed(ebiten.KeyEnter) || ebiten.IsKeyPressed(ebiten.KeyNumpadEnter), ebiten.IsKeyPressed(ebiten.KeyDelete)}
	// A modifier that was let go within this frame still counts for the key that it went with.
	held := func(key ebiten.Key) bool { return ebiten.IsKeyPressed(key) || inpututil.IsKeyJustReleased(key) }
	in.Shift, in.Alt = held(ebiten.KeyShift), held(ebiten.KeyAlt)
	control := held(ebiten.KeyControl) || held(ebiten.KeyMeta)
	in.Command = control && !in.Alt // Ctrl with Alt is AltGr, which types

	for _, physical := range inpututil.AppendJustPressedKeys(nil) {
		if key, repeats := keyOf(physical, in.Command); key != "" {
			in.Keys = append(in.Keys, key)
			if repeats {
				r.held, r.repeatAt = physical, in.Now+repeatDelay
			}
		}
	}
	if in.Alt && !control && inpututil.IsKeyJustPressed(ebiten.KeyN) { // browsers keep Ctrl+N for themselves
		in.Keys = append(in.Keys, "n")
	}
	if key, repeats := keyOf(r.held, in.Command); repeats && ebiten.IsKeyPressed(r.held) && in.Now >= r.repeatAt {
		in.Keys, r.repeatAt = append(in.Keys, key), in.Now+repeatEvery
	}
	return in
}

func keyOf(physical ebiten.Key, command bool) (key panel.Key, repeats bool) {
	switch physical {
	case ebiten.KeyArrowLeft:
		return panel.KeyLeft, true
	case ebiten.KeyArrowRight:
		return panel.KeyRight, true
	case ebiten.KeyArrowUp:
		return panel.KeyUp, true
	case ebiten.KeyArrowDown:
		return panel.KeyDown, true
	case ebiten.KeyTab:
		return panel.KeyTab, true
	case ebiten.KeyBackspace:
		return panel.KeyBackspace, true
	case ebiten.KeyDelete:
		return panel.KeyDelete, true
	case ebiten.KeyEnter, ebiten.KeyNumpadEnter:
		return panel.KeyEnter, false
	case ebiten.KeyHome, ebiten.KeyEnd, ebiten.KeyEscape, ebiten.KeySpace, ebiten.KeyF5, ebiten.KeyF11, ebiten.KeyF12:
		return panel.Key(physical.String()), false
	}
	if !command {
		return "", false
	}
	// The letter printed on the key, or on a layout without Latin letters the one in its place.
	for _, name := range []string{ebiten.KeyName(physical), physical.String()} {
		if len(name) == 1 {
			return panel.Key(strings.ToLower(name)), false
		}
	}
	return "", false
}

// dropped is the first of the files dropped in this frame, if any.
func dropped() *studio.Drop {
	files := ebiten.DroppedFiles()
	if files == nil {
		return nil
	}
	entries, err := fs.ReadDir(files, ".")
	if err != nil || len(entries) == 0 {
		return nil
	}
	drop := &studio.Drop{Name: entries[0].Name()}
	drop.Open = func() (io.ReadCloser, error) { return files.Open(drop.Name) }
	if entry, ok := entries[0].(ebiten.AbsPather); ok {
		drop.Path = entry.AbsPath()
	}
	return drop
}
