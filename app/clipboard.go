//go:build !js

package app

import system "github.com/atotto/clipboard"

// clipboard is the system's, or where that cannot be reached one that works within the window.
type clipboard struct{ text string }

func (c *clipboard) Read() string {
	if text, err := system.ReadAll(); err == nil {
		return text
	}
	return c.text
}

func (c *clipboard) Write(text string) error {
	c.text = text
	return system.WriteAll(text)
}
