//go:build !js

package app

import (
	"runtime"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"throng/app/internal/device"
	"throng/app/internal/panel"
)

const repeatDelay, repeatEvery = 400 * time.Millisecond, 35 * time.Millisecond

// keyboard reads a desktop's keys and wheel from Ebiten, which repeats characters but no other keys.
type keyboard struct {
	held     ebiten.Key // the last editing key that went down
	repeatAt time.Duration
}

func (k *keyboard) add(in *panel.Input) {
	_, wheel := ebiten.Wheel()
	in.Wheel = device.DesktopNotches(runtime.GOOS, wheel)
	in.Text = ebiten.AppendInputChars(nil)
	for _, typed := range in.Text {
		in.Latin = append(in.Latin, shortcutOf(typed))
	}
	for _, physical := range inpututil.AppendJustPressedKeys(nil) {
		key, repeats := device.Named(physical.String())
		if key == "" && in.Command {
			key = keycapOf(physical).Chord()
		}
		if key != "" {
			in.Keys = append(in.Keys, key)
		}
		if repeats {
			k.held, k.repeatAt = physical, in.Now+repeatDelay
		}
	}
	if in.Alt && !controlHeld() && inpututil.IsKeyJustPressed(ebiten.KeyN) { // as in a browser
		in.Keys = append(in.Keys, "n")
	}
	if key, repeats := device.Named(k.held.String()); repeats && ebiten.IsKeyPressed(k.held) && in.Now >= k.repeatAt {
		in.Keys, k.repeatAt = append(in.Keys, key), in.Now+repeatEvery
	}
}

func keycapOf(physical ebiten.Key) device.Keycap {
	return device.Keycap{Place: physical.String(), Gives: ebiten.KeyName(physical), Foreign: device.InOtherScript(ebiten.KeyName(ebiten.KeyF))}
}

// shortcutOf looks among the keys that are down for the one that typed a character, which Ebiten does not tell.
func shortcutOf(typed rune) rune {
	for _, physical := range inpututil.AppendPressedKeys(nil) {
		if keycap := keycapOf(physical); strings.EqualFold(keycap.Gives, string(typed)) {
			return keycap.Shortcut()
		}
	}
	return typed
}
