package studio

import (
	"strings"
	"testing"

	"throng/app/internal/panel"
	"throng/scenarios"
	"throng/sim"
)

func sitBefore(t *testing.T, text string) *user {
	t.Helper()
	t.Chdir(t.TempDir())
	scenario, err := scenarios.Read("test", strings.NewReader("format = 1\n"+text))
	if err != nil {
		t.Fatal(err)
	}
	return sitWith(t, Host{}, scenario, "test")
}

const crush = `model = "pressure"
	domain = { x = [0, 24], y = [0, 14], cell = 0.5 }
	paint = [{ kind = "exit", edge = "right", span = [10, 10.5] }, { kind = "panic" }, { kind = "crowd", rect = [10, 1, 23, 13], density = 3 }]`

func TestAClickGoesToAPeakAndKeepsTheOther(t *testing.T) {
	u := sitBefore(t, crush)
	u.click("peak/pressure")
	u.expect(u.parts.stage.View(u.frame).Key == "density", "no answer from a pressure that never rose")
	u.seek(60)
	peaks := u.frame.Peaks
	u.expect(peaks.Density.Time != peaks.Pressure.Time, "two peaks at different times")
	u.in.Pointer, u.in.Wheel = u.on(1, 1), 5
	u.tick()

	for _, c := range []struct {
		view, label string
		peak        sim.Peak
	}{
		{"pressure", "highest pushing: ", *peaks.Pressure},
		{"density", "highest density: ", peaks.Density},
		{"pressure", "highest pushing: ", *peaks.Pressure},
	} {
		u.click(panel.ID("peak/" + c.view))
		u.arrive()
		u.tick()
		camera := u.parts.stage.Camera()
		u.expect(u.status.Paused && u.frame.Time == c.peak.Time, "a pause at the time of the peak "+c.view)
		u.expect(u.parts.stage.View(u.frame).Key == c.view && u.reads(c.label), "its view and its mark")
		u.expect(camera.Zoomed() && camera.Shown().Contains(camera.ToCanvas(sim.Point{X: c.peak.X, Y: c.peak.Y})), "its place in view")
	}
	u.seek(1)
	u.expect(!u.reads("highest pushing: "), "no mark at another time")
}

func TestThePeaksAreThoseOfTheChosenSide(t *testing.T) {
	u := sitBefore(t, crush)
	u.work().Split()
	u.work().Edit(sim.Edit{Change: &sim.Change{Settings: []sim.Setting{{Key: "push", Value: "0"}}}})
	u.seek(30)
	u.expect(u.reads(" 0 N/m"), "no pushing on side B")
	u.click("side/A")
	u.expect(!u.reads(" 0 N/m"), "pushing on side A")
}

func TestWarningsLeaveACorridorInView(t *testing.T) {
	u := sitBefore(t, `model = "mixture"
		domain = { x = [0, 16], y = [0, 4], cell = 0.5 }
		params = { closures = "published" }
		paint = [{ kind = "crowd", rect = [1, 1, 5, 3], density = 0.5 }]`)
	u.seek(20)
	u.expect(len(u.frame.Warnings) == 3 && u.reads("The crowd is locked") && !u.reads("The published closures"), "the first of three warnings alone")
	u.click("warning/2")
	u.expect(u.reads("The published closures"), "a badge to open")
}
