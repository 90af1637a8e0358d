// Package app is the Throng program: its command line, and its window on Ebiten.
package app

import "runtime/debug"

// release is set by the linker when archives are built.
var release string

// Main runs a command line, given without the program's name, and returns its exit status. It must be
// called on the main goroutine. In a browser it opens the link that the page was loaded by.
func Main(args []string) int { return start(args) }

// version falls back on the commit, which Go records in a program that is built from a clone.
func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok || release != "" {
		return release
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			return setting.Value[:min(len(setting.Value), 7)]
		}
	}
	return info.Main.Version
}
