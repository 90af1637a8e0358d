package studio

import (
	"math"
	"slices"
	"testing"

	"throng/app/internal/charts"
	"throng/app/internal/panel"
)

func TestPanicBrushRaisesPressureAndSurvivesSaving(t *testing.T) {
	u := sit(t, "room", "domain.cell=0.4", "rho0=1")
	u.click("tool/Panic")
	u.drag(panel.LeftButton, u.on(8, 8), u.on(10, 8), u.on(12, 8))
	level := func(x, y float64) float32 { return u.frame.Floor.Panic[u.cell(x, y)] }
	u.expect(level(10, 8) == 1 && level(10, 9.4) > 0 && level(10, 9.4) < 1 && level(10, 12) == 0, "a zone with a soft edge")
	u.expect(u.frame.Fields[0][u.cell(10, 8)] > 10, "pushing, at once")
	painted, paintedAt := slices.Clone(u.frame.Floor.Panic), u.frame.Time
	u.press("s")
	u.press(panel.KeyEnter)
	u.drag(panel.RightButton, u.on(10, 8))
	u.expect(level(10, 8) == 0, "the right button calms")
	u.drop("room.toml", "")
	u.click("dialog/Discard")
	for u.frame.Time < paintedAt {
		u.tick()
	}
	u.expect(slices.Equal(u.frame.Floor.Panic, painted), "the saved zone")
}

func TestLineProbeAndSection(t *testing.T) {
	u := sit(t, "room", "domain.cell=0.4")
	u.click("tool/Section")
	u.drag(panel.LeftButton, u.on(0, 8), u.on(20, 8))
	section := u.curves("Section")[0]
	length := section.X[0] + section.X[len(section.X)-1] // each sample is in the middle of its piece
	u.expect(math.Abs(length-20) < 0.1 && section.Y[0] < 0.5 && section.Y[25] > 1.5, "a profile across the crowd")
	u.click("tool/Probe")
	u.drag(panel.LeftButton, u.on(21, 4))
	u.runTo(1)
	u.click("tool/Line")
	u.drag(panel.LeftButton, u.on(25, 16), u.on(25, 0))
	u.runTo(20)
	count, gone := u.frame.Counts[2].Count, u.frame.People.Left
	u.expect(u.parts.charts.Front() == charts.Lines && len(u.curves("Lines")) == 3 && gone > 20 && count > gone && count < gone+40, "a line that counts the way people walk")
	density := u.curves("Probe")[0].Y
	u.expect(density[0] < 0.1 && float32(density[len(density)-1]) == u.frame.Groups[0][u.cell(21, 4)], "the probe's history")
	u.drag(panel.RightButton, u.on(25, 8))
	u.expect(len(u.curves("Lines")) == 2, "the line erased")
	u.write("r")
	u.expect(len(u.curves("Probe")[0].X) == 1 && len(u.curves("Lines")) == 2, "a fresh probe after a restart")
}

func TestAWarningFoldsIntoABadgeAndBack(t *testing.T) {
	u := sit(t, "head-on", "closures=published")
	u.runTo(0.1)
	edits, open := len(u.frame.Scenario.Edits), u.at("warning/0", 0.5, 0.5)
	u.click("warning/0")
	u.tick()
	u.expect(!u.reads("The published closures") && u.at("warning/0", 0.5, 0.5).X < open.X, "a badge")
	u.click("warning/0")
	u.tick()
	u.expect(u.at("warning/0", 0.5, 0.5) == open && u.reads("The published closures") && len(u.frame.Scenario.Edits) == edits, "the warning again, and nothing painted")
}
