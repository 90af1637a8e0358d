//go:build !js

package app_test

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

// patience is how long a test waits for what a busy machine should show at last.
const patience = 2 * time.Minute

// need skips a test whose tools are missing, except in CI.
func need(t *testing.T, tools ...string) {
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil && os.Getenv("CI") != "" {
			t.Fatal(err)
		} else if err != nil {
			t.Skip("this test needs", tools, err)
		}
	}
}

// release builds a target as it is handed out, and returns its path.
func release(t *testing.T, target string) string {
	cmd := exec.CommandContext(t.Context(), "go", "run", "./app/internal/release", t.TempDir(), target)
	cmd.Dir, cmd.Stderr = "..", os.Stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(out))
}

// unpack returns the program from this system's archive, outside the checkout.
func unpack(t *testing.T) string {
	if runtime.GOOS != "linux" {
		t.Skip("this test needs Linux")
	}
	dir := t.TempDir()
	if out, err := exec.CommandContext(t.Context(), "tar", "-xzf", release(t, "linux/"+runtime.GOARCH), "-C", dir, "--strip-components=1").CombinedOutput(); err != nil {
		t.Fatal(err, string(out))
	}
	if notices, err := os.ReadFile(filepath.Join(dir, "NOTICES.txt")); err != nil || !bytes.Contains(notices, []byte("hajimehoshi/ebiten")) {
		t.Fatal("the archive lacks its notices", err)
	}
	return filepath.Join(dir, "throng")
}

// await takes screenshots until one shows something.
func await(t *testing.T, what string, shoot func() []byte, shows func(image.Image) bool) {
	t.Helper()
	var screen []byte
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(200 * time.Millisecond) {
		screen = shoot()
		if picture, err := png.Decode(bytes.NewReader(screen)); err == nil && shows(picture) {
			return
		}
	}
	last := filepath.Join(os.TempDir(), "throng-"+filepath.Base(t.Name())+".png")
	t.Fatal("never saw", what, "; the screen is in", last, os.WriteFile(last, screen, 0o600))
}

func bright(r, g, b uint32) bool { return min(r, g, b) > 210 }
func accent(r, g, _ uint32) bool { return g > r+100 }
func orange(r, _, b uint32) bool { return r > b+110 }
func blue(r, _, b uint32) bool   { return b > r+110 }
func violet(r, g, b uint32) bool { return r > g+12 && b > r+25 }

func share(picture image.Image, area image.Rectangle, is func(r, g, b uint32) bool) float64 {
	count := 0.0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if r, g, b, _ := picture.At(x, y).RGBA(); is(r>>8, g>>8, b>>8) {
				count++
			}
		}
	}
	return count / float64(area.Dx()*area.Dy())
}
