// Package app is the Throng program: its command line, and its window on Ebiten.
package app

import (
	"cmp"
	"runtime/debug"
)

// release is set by the linker when archives are built.
var release string

// Main runs a command line, given without the program's name, and returns its exit status. It must be
// called on the main goroutine. In a browser it opens the link that the page was loaded by.
func Main(args []string) int { return start(args) }

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		return cmp.Or(release, info.Main.Version)
	}
	return release
}
