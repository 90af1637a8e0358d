//go:build !js

package app

import (
	"errors"
	"fmt"
	"os"
	"runtime"

	system "github.com/atotto/clipboard"
)

var errNoClipboard = errors.New("to reach the system's clipboard, Throng needs xclip or xsel, or wl-clipboard on Wayland, " +
	"and none is installed. Install one, and start Throng again")

// clipboard is the system's, or where that cannot be reached one that works within the window.
type clipboard struct{ text string }

func newClipboard() *clipboard {
	if runtime.GOOS == "darwin" && os.Getenv("LANG") == "" { // Finder sets none, and pbcopy then takes text for Mac Roman
		_ = os.Setenv("LANG", "en_US.UTF-8") // the name is a valid one
	}
	return &clipboard{}
}

func (c *clipboard) Read() (string, error) {
	if system.Unsupported {
		return c.text, errNoClipboard
	}
	if text, err := system.ReadAll(); err == nil {
		return text, nil
	}
	return c.text, nil // the systems report a clipboard without text as a failure
}

func (c *clipboard) Write(text string) error {
	c.text = text
	if system.Unsupported {
		return errNoClipboard
	}
	if err := system.WriteAll(text); err != nil {
		return fmt.Errorf("the system's clipboard did not take the text (%w)", err)
	}
	return nil
}
