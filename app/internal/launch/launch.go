// Package launch decides which folder the program works in. Inside a macOS bundle, Ebiten changes to
// Contents/Resources before main begins, and Finder starts every program in the root folder.
package launch

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"throng/app/internal/launch/internal/first"
)

// Return goes back from a bundle to the folder that the program was started in, so that relative paths mean what the
// caller meant.
func Return() error {
	now, _ := os.Getwd() // a folder that has no name is no bundle's
	if !inBundle(now) {
		return nil
	}
	if err := os.Chdir(first.Folder()); err != nil {
		return fmt.Errorf("the folder that this was started in is gone or cannot be entered: %w", err)
	}
	return nil
}

// Folder is where a window opens and saves files at first. That is the working folder, unless it is the root or in a
// bundle: then it is the user's Documents, or else their home.
func Folder() string {
	working, err := os.Getwd()
	if err == nil && working != "/" && !inBundle(working) {
		return working
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return os.TempDir()
	}
	documents := filepath.Join(home, "Documents")
	if info, err := os.Stat(documents); err == nil && info.IsDir() {
		return documents
	}
	return home
}

// inBundle reports whether a folder is a macOS application, or lies in one.
func inBundle(folder string) bool {
	for ; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if !strings.EqualFold(filepath.Ext(folder), ".app") {
			continue
		}
		if _, err := os.Stat(filepath.Join(folder, "Contents", "MacOS")); err == nil {
			return true
		}
	}
	return false
}
