//go:build !js

package app

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"github.com/hajimehoshi/ebiten/v2"
	"golang.org/x/term"

	"throng/app/internal/cli"
	"throng/app/internal/files"
	"throng/app/internal/launch"
	"throng/app/internal/studio"
	"throng/render"
)

func start(args []string) int {
	if err := launch.Return(); err != nil {
		fmt.Fprintln(os.Stderr, "throng:", err)
		return 1
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program at once
	return cli.Main(args, cli.Env{
		Context: ctx, Stdout: os.Stdout, Stderr: os.Stderr, Terminal: term.IsTerminal(int(os.Stderr.Fd())), Version: version(), Window: window,
	})
}

// window stays open until the user closes it.
func window(ctx context.Context, opening cli.Opening) error {
	if runtime.GOOS != "windows" && runtime.GOOS != "darwin" && os.Getenv("DISPLAY") == "" {
		return cli.ErrNoDisplay
	}
	host := studio.Host{Clipboard: newClipboard(), Store: files.Store{}, Folder: launch.Folder(), History: opening.History}
	s, err := studio.New(opening.Scenario, opening.Source, host)
	if err != nil {
		return err
	}
	defer s.Close()
	if opening.Lesson != nil {
		s.Teach(opening.Lesson)
	}
	ebiten.SetWindowTitle(s.Title())
	ebiten.SetWindowIcon([]image.Image{render.Icon(32), render.Icon(64), render.Icon(128)})
	ebiten.SetWindowSize(1280, 720)
	ebiten.SetWindowSizeLimits(640, 420, -1, -1)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetWindowClosingHandled(true)
	g := &game{ctx: ctx, studio: s, reader: inputReader{addKeysAndWheel: new(keyboard).add}}
	switch err = g.run(); {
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
