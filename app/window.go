package app

import (
	"context"
	"image"
	"math"
	"runtime"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"throng/app/internal/panel"
	"throng/app/internal/studio"
	"throng/render"
)

// game joins the studio to Ebiten: Update turns input into edits, and Draw shows the canvas.
type game struct {
	ctx    context.Context
	studio *studio.Studio
	screen render.Screen
	reader inputReader
	picked chan *studio.Drop // from a browser's file dialog

	size    image.Point
	scale   float64
	title   string
	updated time.Time // zero until the window has opened
	drew    time.Time
	undrawn bool
}

func (g *game) run() error {
	ebiten.SetScreenClearedEveryFrame(false)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	g.reader.began = time.Now()
	return ebiten.RunGameWithOptions(g, &ebiten.RunGameOptions{X11ClassName: "Throng", X11InstanceName: "throng"})
}

const (
	shortestFrame = time.Second / 64 // or a display without vertical sync takes the cores that the solver needs
	restingFrame  = time.Second / 16 // once nothing has been drawn for a second; input waits in the queue
)

func (g *game) pace() {
	frame := shortestFrame
	if time.Since(g.drew) > time.Second {
		frame = restingFrame
	}
	time.Sleep(frame - time.Since(g.updated))
}

func (g *game) Update() error {
	if g.ctx.Err() != nil || g.studio.Quit {
		return ebiten.Termination
	}
	if runtime.GOOS != "js" { // a browser paces its frames itself
		g.pace()
	}
	g.updated = time.Now()

	in := g.reader.read()
	in.Width, in.Height, in.Scale = g.size.X, g.size.Y, g.scale
	select {
	case in.Dropped = <-g.picked:
	default:
	}
	fullscreen := ebiten.IsFullscreen()
	g.studio.Fullscreen = fullscreen
	if !g.studio.Update(in) {
		return nil
	}
	g.undrawn, g.drew = true, g.updated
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
		panel.CursorResizeColumns: ebiten.CursorShapeEWResize, panel.CursorResizeRows: ebiten.CursorShapeNSResize,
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
