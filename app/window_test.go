//go:build !js

package app_test

import (
	"bufio"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"throng/app/internal/longtest"
	"throng/app/internal/studio"
	"throng/scenarios"
	"throng/sim"
)

// desktop is the real program in a window on a display of its own.
type desktop struct {
	t       *testing.T
	dir     string
	display string
	window  *exec.Cmd
}

func (d *desktop) command(name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(d.t.Context(), name, args...)
	cmd.Dir, cmd.Env = d.dir, append(os.Environ(), "DISPLAY="+d.display, "XDG_CONFIG_HOME="+d.dir)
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
	need(t, "Xvfb", "xdotool", "import", "setxkbmap")
	d := &desktop{t: t, dir: t.TempDir()}
	program := unpack(t)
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
	d.window = d.command(program)
	d.start(d.window)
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

func moveTo(at sim.Point) string { return fmt.Sprintf("mousemove %.0f %.0f", at.X, at.Y) }

func (d *desktop) click(at sim.Point) { d.do(moveTo(at), "mousedown 1", "mouseup 1") }

func (d *desktop) await(what string, shows func(image.Image) bool) {
	d.t.Helper()
	await(d.t, what, func() []byte { return d.output("import", "-window", "root", "png24:-") }, shows)
}

func TestTheRealWindow(t *testing.T) {
	longtest.Mark(t) // it builds a release
	d := launch(t)
	twin := newTwin(t, opening(t), studio.Host{}, 1280, 720)
	at, area := twin.at, twin.area
	floor, plane := area("floor", 0, 0, 1, 1), area("phase", 0, 0.3, 1, 1)

	d.await("stripes, and the elliptic region", func(p image.Image) bool {
		return share(p, floor, orange) > 0.1 && share(p, floor, blue) > 0.05 && share(p, plane, violet) > 0.05
	})
	d.do("key space", moveTo(at("floor", 0.2, 0.5)), "mousedown 1") // paused, it leaves the processor to its input
	d.await("the wall's start", func(p image.Image) bool { return share(p, area("floor", 0.15, 0.495, 0.25, 0.505), bright) > 0.1 })
	d.do(moveTo(at("floor", 0.8, 0.5)))
	d.await("the wall", func(p image.Image) bool { return share(p, area("floor", 0.21, 0.495, 0.75, 0.505), bright) == 1 })
	d.do("mouseup 1", moveTo(at("param/delta", 0.02, 0.5)), "mousedown 1", moveTo(at("param/delta", 0.5, 0.5)), "mouseup 1")
	d.await("the slider's knob", func(p image.Image) bool { return share(p, area("param/delta", 0.48, 0, 0.52, 1), accent) > 0.1 })
	d.click(at("param/speed", 0.9, 0.5))
	d.do("keydown ctrl", "key a", "keyup ctrl", "type 1-max(u,v)", "key Return")
	d.await("the elliptic region gone", func(p image.Image) bool { return share(p, plane, violet) < 0.005 })

	const placeOfC, placeOfS = "54", "39"
	d.output("setxkbmap", "ru")
	d.do("key " + placeOfC)
	d.await("the Crowd tool, on a Russian layout", func(p image.Image) bool { return share(p, area("tool/Crowd", 0, 0, 1, 1), accent) > 0.02 })
	d.do("key ctrl+"+placeOfS, "key Return")
	var saved *sim.Scenario
	var err error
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
