package app_test

import (
	"bufio"
	"bytes"
	"fmt"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"throng/app/internal/panel"
	"throng/app/internal/studio"
	"throng/scenarios"
	"throng/sim"
)

// desktop is the real program in a window on a display of its own.
type desktop struct {
	t       *testing.T
	dir     string
	display string
}

func (d *desktop) command(name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(d.t.Context(), name, args...)
	cmd.Dir, cmd.Env = d.dir, append(os.Environ(), "DISPLAY="+d.display)
	return cmd
}

func (d *desktop) output(name string, args ...string) []byte {
	d.t.Helper()
	out, err := d.command(name, args...).Output()
	if err != nil {
		d.t.Fatal(name, args, err)
	}
	return out
}

func (d *desktop) start(cmd *exec.Cmd) {
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	if err := cmd.Start(); err != nil {
		d.t.Fatal(err)
	}
	d.t.Cleanup(func() { _ = cmd.Wait() }) // it was interrupted
}

func launch(t *testing.T) *desktop {
	for _, tool := range []string{"Xvfb", "xdotool", "import"} {
		if _, err := exec.LookPath(tool); err != nil && os.Getenv("CI") != "" {
			t.Fatal(err)
		} else if err != nil {
			t.Skip("the window test needs Xvfb, xdotool and ImageMagick:", err)
		}
	}
	d := &desktop{t: t, dir: t.TempDir()}
	program := filepath.Join(d.dir, "throng")
	if out, err := exec.CommandContext(t.Context(), "go", "build", "-o", program, "..").CombinedOutput(); err != nil {
		t.Fatal(err, string(out))
	}
	server := d.command("Xvfb", "-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp", "-noreset")
	pipe, err := server.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	d.start(server)
	number, err := bufio.NewReader(pipe).ReadString('\n')
	if err != nil {
		t.Fatal("Xvfb:", err)
	}
	d.display = ":" + strings.TrimSpace(number)
	d.start(d.command(program))
	d.await("the window", func(picture image.Image) bool { return share(picture, picture.Bounds(), bright) > 0.0005 })
	d.do("search --name Throng windowmove %1 0 0 windowfocus %1")
	return d
}

// do runs xdotool commands, slowly enough for a window that is drawn in software on a busy machine.
func (d *desktop) do(commands ...string) {
	for _, command := range commands {
		d.output("xdotool", strings.Fields(command)...)
		time.Sleep(300 * time.Millisecond)
	}
}

func (d *desktop) drag(from, to sim.Point) {
	d.do(fmt.Sprintf("mousemove %.0f %.0f", from.X, from.Y), "mousedown 1", fmt.Sprintf("mousemove %.0f %.0f", to.X, to.Y), "mouseup 1")
}

func (d *desktop) await(what string, shows func(image.Image) bool) {
	d.t.Helper()
	var screen []byte
	for deadline := time.Now().Add(40 * time.Second); time.Now().Before(deadline); time.Sleep(100 * time.Millisecond) {
		screen = d.output("import", "-window", "root", "png24:-")
		if picture, err := png.Decode(bytes.NewReader(screen)); err == nil && shows(picture) {
			return
		}
	}
	last := filepath.Join(os.TempDir(), "throng-window-test.png")
	d.t.Fatal("never saw", what, "; the screen is in", last, os.WriteFile(last, screen, 0o600))
}

func bright(r, g, b uint32) bool { return min(r, g, b) > 210 }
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

func TestTheRealWindow(t *testing.T) {
	d := launch(t)
	// A twin without a display tells where the widgets are.
	opening, err := scenarios.Builtin("crossing")
	if err != nil {
		t.Fatal(err)
	}
	twin, err := studio.New(opening, "crossing", nil)
	if err != nil {
		t.Fatal(err)
	}
	twin.Update(studio.Input{Input: panel.Input{Width: 1280, Height: 720, Scale: 1}})
	twin.Close()
	at := func(id panel.ID, x, y float64) sim.Point {
		r, _ := twin.Find(id)
		return r.At(x, y)
	}
	area := func(id panel.ID, x0, y0, x1, y1 float64) image.Rectangle {
		a, b := at(id, x0, y0), at(id, x1, y1)
		return image.Rect(int(a.X), int(a.Y), int(b.X), int(b.Y))
	}
	floor, plane := area("floor", 0, 0, 1, 1), area("phase", 0, 0.3, 1, 1)

	d.await("stripes, and the elliptic region", func(p image.Image) bool {
		return share(p, floor, orange) > 0.1 && share(p, floor, blue) > 0.05 && share(p, plane, violet) > 0.05
	})
	d.drag(at("floor", 0.2, 0.5), at("floor", 0.8, 0.5))
	d.await("the wall", func(p image.Image) bool { return share(p, area("floor", 0.21, 0.495, 0.75, 0.505), bright) == 1 })
	d.drag(at("param/delta", 0.02, 0.5), at("param/delta", 0.5, 0.5))
	d.drag(at("param/speed", 0.9, 0.5), at("param/speed", 0.9, 0.5))
	d.do("keydown ctrl", "key a", "keyup ctrl", "type 1-max(u,v)", "key Return")
	d.await("the elliptic region gone", func(p image.Image) bool { return share(p, plane, violet) < 0.005 })

	d.do("keydown ctrl", "key s", "keyup ctrl", "key Return")
	var saved *sim.Scenario
	d.await("the saved file", func(image.Image) bool {
		saved, err = scenarios.Load(filepath.Join(d.dir, "crossing.toml"))
		return err == nil
	})
	for _, edit := range saved.Edits {
		if edit.Change != nil {
			saved.Apply(edit.Change)
		}
	}
	if delta, _ := saved.Value("delta").Float(); delta < 0.002 || delta > 0.004 || saved.Value("speed") != "1-max(u,v)" {
		t.Errorf("saved with %v", saved.Params)
	}
}
