package studio

import (
	"math"
	"os"
	"reflect"
	"slices"
	"testing"
	"time"

	"throng/app/internal/panel"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

const coarse = "domain.cell=0.03125"

func TestBrushesAtEveryScale(t *testing.T) {
	for _, scale := range []float64{1, 1.5, 2} {
		u := sit(t, "crossing", coarse)
		u.in.Width, u.in.Height, u.in.Scale = int(1024*scale), int(700*scale), scale
		u.tick()
		people := u.frame.People.Present
		u.drag(panel.LeftButton, u.on(-0.8, -0.8), u.on(0.8, 0.8))
		for x := -0.8; x < 0.8; x += 0.01 {
			u.expect(u.wall(x, x) && !u.wall(x, x+0.15), "a fast drag leaves a wall without gaps, under the pointer")
		}
		u.expect(math.Abs(u.frame.People.Present-people) < 1e-5, "nobody is lost")
		u.drag(panel.RightButton, u.on(0, 0))
		u.expect(!u.wall(0, 0) && u.wall(0.5, 0.5), "the right button erases")
		u.press("z")
		u.expect(u.wall(0, 0), "undo takes back the eraser")
		u.click("undo")
		u.expect(!u.wall(0.5, 0.5) && !u.work().Unsaved(), "undo takes back the whole stroke")
		u.click("redo")
		u.expect(u.wall(0.5, 0.5), "redo")
	}
}

func TestShiftDrawsStraightAndZoomKeepsThePlace(t *testing.T) {
	u := sit(t, "empty")
	u.in.Pointer, u.in.Wheel = u.on(0.3, 0.2), 3
	u.tick()
	u.expect(u.parts.stage.Camera().Zoomed() && math.Abs(u.on(0.3, 0.2).X-u.in.Pointer.X) < 0.5, "the wheel zooms about the pointer")
	u.in.Shift = true
	u.drag(panel.LeftButton, u.on(0, 0), u.on(0.2, 0.4), u.on(0.5, 0))
	u.expect(u.wall(0.25, 0) && !u.wall(0.2, 0.4), "a straight line")
}

func TestCrowdDoorsAndHeading(t *testing.T) {
	u := sit(t, "empty")
	u.write("c2")
	u.drag(panel.LeftButton, u.on(0, 0))
	u.expect(u.frame.Groups[1][u.cell(0, 0)] > 0.35 && slices.Max(u.frame.Groups[0]) == 0, "a crowd of the second group")
	u.click("tool/Inlet")
	u.drag(panel.LeftButton, u.on(0.5, 0))
	u.click("tool/Exit")
	u.drag(panel.LeftButton, u.on(-0.5, 0))
	cells := u.frame.Floor.Cells
	u.expect(cells[u.cell(0.5, 0)] == sim.CellInlet(1) && cells[u.cell(-0.5, 0)] == sim.CellExit(0)|sim.CellExit(1), "an inlet and an exit")
	u.write("a")
	u.drag(panel.LeftButton, u.on(0, 0), u.on(0, -0.5))
	u.expect(u.frame.Current.Groups[1].Course.Heading == [2]sim.Value{"0", "-1"}, "a new heading")
}

func TestSlidersAndFormulas(t *testing.T) {
	u := sit(t, "crossing", coarse)
	u.drag(panel.LeftButton, u.at("param/delta", 0.2, 0.5), u.at("param/delta", 1, 0.5))
	u.expect(u.frame.Current.Value("delta") == "0.1", "δ at the slider's end")
	u.click("param/delta/reset")
	u.expect(u.frame.Current.Value("delta") == "0", "δ reset")
	u.click("param/epsilon/value")
	u.write("0.02")
	u.press(panel.KeyEnter)
	u.expect(u.frame.Current.Value("epsilon") == "0.02", "a typed value")

	u.click("param/speed")
	u.press("a")
	u.write("1 - u - b*v")
	u.press(panel.KeyEnter)
	u.expect(u.frame.Current.Value("speed") == "1 - u - v" && u.reads("Make b a slider"), "the last good formula runs, and b is named")
	u.click("param/speed/declare")
	u.expect(u.frame.Current.Value("speed") == "1 - u - b*v", "the new formula runs")
	share := u.frame.Phase.Share
	u.drag(panel.LeftButton, u.at("param/b", 0, 0.5))
	u.expect(share > 0.9 && u.frame.Phase.Share == 0, "at b = 0 the phase plane has no elliptic region")
}

func TestClickingThePhasePlaneRestartsThere(t *testing.T) {
	u := sit(t, "crossing", coarse)
	u.write("..")
	u.drag(panel.LeftButton, u.at("phase", 0.1, 0.8))
	u.expect(u.frame.Time == 0 && math.Abs(u.frame.People.Present-4*0.3) < 0.01, "a start from (0.1, 0.2)")
}

func TestWorkIsNeverDiscardedSilently(t *testing.T) {
	u := sit(t, "crossing", coarse)
	u.drag(panel.LeftButton, u.on(0, 0))
	u.in.Closing = true
	u.tick()
	u.click("dialog/Cancel")
	u.click("gallery")
	u.click("gallery/lanes")
	u.expect(!u.Quit && u.work().Name() == "crossing" && u.wall(0, 0), "a question first")
	u.click("dialog/Save")
	u.write("mine")
	u.press(panel.KeyEnter)
	u.expect(u.work().Name() == "lanes", "the gallery scenario, once the work is saved")

	if err := os.WriteFile("bad.toml", []byte("format = ["), 0o600); err != nil {
		t.Fatal(err)
	}
	u.in.Dropped = &Drop{Name: "bad.toml", Path: "bad.toml"}
	u.tick()
	u.click("dialog/OK")
	u.expect(u.work().Name() == "lanes", "a bad file changes nothing")
	u.click("open")
	u.write("mine.toml")
	u.press(panel.KeyEnter)
	u.expect(u.work().Name() == "mine" && len(u.frame.Scenario.Edits) == 3, "the saved work")
}

func TestAFailedSaveSaysSoAndKeepsTheWork(t *testing.T) {
	u := sit(t, "crossing", coarse)
	u.press("s")
	u.press(panel.KeyEnter)
	old, err := os.ReadFile("crossing.toml")
	u.expect(err == nil && os.Chmod("crossing.toml", 0o444) == nil, "a saved file")
	u.drag(panel.LeftButton, u.on(0, 0))
	u.in.Closing = true
	u.tick()
	u.click("dialog/Save")
	u.click("dialog/OK")
	now, _ := os.ReadFile("crossing.toml")
	u.expect(!u.Quit && u.work().Unsaved() && u.wall(0, 0) && string(now) == string(old), "the window, the work and the old file all still there")
}

func TestASavedPaintingReplays(t *testing.T) {
	u := sit(t, "crossing", coarse)
	for i, tool := range "wcixe" {
		u.write(".." + string(tool))
		time.Sleep(20 * time.Millisecond)
		u.drag(panel.LeftButton, u.on(-0.5, float64(i)/7), u.on(0.1, -0.3), u.on(0.6, float64(i)/9))
	}
	u.drag(panel.LeftButton, u.at("param/delta", 0.5, 0.5))
	u.write(".")
	time.Sleep(100 * time.Millisecond)
	u.press("s")
	u.press(panel.KeyEnter)
	u.press(panel.KeyF12)
	saved, err := scenarios.Load("crossing.toml")
	if err != nil {
		t.Fatal(err)
	}
	run, err := live.Start(saved, live.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	u.expect(run.Advance(t.Context(), saved.Until, nil) == nil && reflect.DeepEqual(run.Frame().Groups, u.frame.Groups), "the same fields")
	_, err = os.Stat("crossing.png")
	u.expect(err == nil, "a screenshot")
}

func TestAPausedWindowRests(t *testing.T) {
	u := sit(t, "crossing", coarse)
	u.in.Now += 2 * time.Second
	u.Update(u.in)
	u.expect(!u.Update(u.in), "nothing is drawn")
}

// BenchmarkFrame builds the whole window at 1280×720.
func BenchmarkFrame(b *testing.B) {
	for _, name := range []string{"crossing", "platform-panic", "pillars", "four-way"} {
		b.Run(name, func(b *testing.B) {
			u := sit(b, name)
			u.press(panel.KeySpace)
			u.work().SetSpeed(20)
			time.Sleep(time.Second)
			for b.Loop() {
				u.in.Pointer.X = 401 - u.in.Pointer.X
				u.Update(u.in)
			}
		})
	}
}
