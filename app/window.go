package app

import (
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"os"
	"runtime"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"throng/app/internal/cli"
	"throng/app/internal/panel"
	"throng/app/internal/studio"
	"throng/render"
	"throng/sim"
)

// game joins the studio to Ebiten: Update turns input into edits, and Draw shows the canvas.
type game struct {
	ctx    context.Context
	studio *studio.Studio
	screen render.Screen
	reader inputReader

	size    image.Point
	scale   float64
	title   string
	updated time.Time // zero until the window has opened
	undrawn bool
}

// window shows a scenario until the user closes it.
func window(ctx context.Context, scenario *sim.Scenario, source string) error {
	if runtime.GOOS != "windows" && runtime.GOOS != "darwin" && runtime.GOOS != "js" && os.Getenv("DISPLAY") == "" {
		return cli.ErrNoDisplay
	}
	s, err := studio.New(scenario, source, &clipboard{})
	if err != nil {
		return err
	}
	defer s.Close()
	ebiten.SetWindowTitle(s.Title())
	ebiten.SetWindowSize(1280, 720)
	ebiten.SetWindowSizeLimits(640, 420, -1, -1)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetWindowClosingHandled(true)
	ebiten.SetScreenClearedEveryFrame(false)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	g := &game{ctx: ctx, studio: s, reader: inputReader{began: time.Now()}}
	err = ebiten.RunGameWithOptions(g, &ebiten.RunGameOptions{X11ClassName: "Throng", X11InstanceName: "throng"})
	switch {
	case err != nil && g.updated.IsZero():
		return fmt.Errorf("%w that a window can open on (%w)", cli.ErrNoDisplay, err)
	case s.Quit:
		return err
	}
	// Ctrl-C, or the display failed: nobody could be asked about unsaved work.
	path, unsaved := s.Rescue()
	if path != "" {
		fmt.Fprintln(os.Stderr, "throng: your unsaved work is in", path)
	}
	if err = errors.Join(err, unsaved); err != nil {
		return err
	}
	return ctx.Err()
}

// shortestFrame keeps a display without vertical sync from taking the cores that the solver needs.
const shortestFrame = time.Second / 64

func (g *game) Update() error {
	if g.ctx.Err() != nil || g.studio.Quit {
		return ebiten.Termination
	}
	time.Sleep(shortestFrame - time.Since(g.updated))
	g.updated = time.Now()

	in := g.reader.read()
	in.Width, in.Height, in.Scale = g.size.X, g.size.Y, g.scale
	fullscreen := ebiten.IsFullscreen()
	g.studio.Fullscreen = fullscreen
	if !g.studio.Update(in) {
		return nil
	}
	g.undrawn = true
	if g.studio.Fullscreen != fullscreen {
		ebiten.SetFullscreen(!fullscreen)
	}
	if title := g.studio.Title(); title != g.title {
		g.title = title
		ebiten.SetWindowTitle(title)
	}
	ebiten.SetCursorShape([...]ebiten.CursorShapeType{
		panel.CursorArrow: ebiten.CursorShapeDefault, panel.CursorText: ebiten.CursorShapeText,
		panel.CursorCross: ebiten.CursorShapeCrosshair, panel.CursorMove: ebiten.CursorShapeMove,
	}[g.studio.Cursor()])
	return nil
}

func (g *game) Draw(screen *ebiten.Image) {
	if g.undrawn {
		g.screen.Show(screen, g.studio.Canvas())
		g.undrawn = false
	}
}

// Layout asks for one pixel of canvas for each of the monitor's, so that text is sharp.
func (g *game) Layout(width, height int) (int, int) {
	g.scale = ebiten.Monitor().DeviceScaleFactor()
	g.size = image.Pt(max(int(math.Round(float64(width)*g.scale)), 1), max(int(math.Round(float64(height)*g.scale)), 1))
	return g.size.X, g.size.Y
}
