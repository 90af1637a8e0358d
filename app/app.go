// Package app is the Throng program: its command line, and its window on Ebiten.
package app

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/term"

	"throng/app/internal/cli"
)

// Main runs a command line, given without the program's name, and returns its exit status. It must be
// called on the main goroutine.
func Main(args []string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program at once
	return cli.Main(args, cli.Env{
		Context: ctx, Stdout: os.Stdout, Stderr: os.Stderr, Terminal: term.IsTerminal(int(os.Stderr.Fd())), Window: window,
	})
}
