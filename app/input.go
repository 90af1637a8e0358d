package app

import (
	"io"
	"io/fs"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"throng/app/internal/panel"
	"throng/app/internal/studio"
	"throng/sim"
)

// inputReader turns Ebiten's input into plain data.
type inputReader struct {
	began time.Time
	// addKeysAndWheel fills in what each platform reports in its own way.
	addKeysAndWheel func(*panel.Input)
}

func (r *inputReader) read() studio.Input {
	in := studio.Input{Closing: ebiten.IsWindowBeingClosed(), Dropped: dropped()}
	in.Now = time.Since(r.began)
	in.Pointer.X, in.Pointer.Y = ebiten.CursorPositionF()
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
	in.Shift, in.Alt = ebiten.IsKeyPressed(ebiten.KeyShift), ebiten.IsKeyPressed(ebiten.KeyAlt)
	in.Command = controlHeld() && !in.Alt // Ctrl with Alt is AltGr, which types
	r.addKeysAndWheel(&in.Input)
	return in
}

func controlHeld() bool {
	return ebiten.IsKeyPressed(ebiten.KeyControl) || ebiten.IsKeyPressed(ebiten.KeyMeta)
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
