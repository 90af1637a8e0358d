package studio

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"throng/app/internal/charts"
	"throng/app/internal/panel"
)

func TestAnAreaIsLaidReadErasedAndBroughtBack(t *testing.T) {
	u := sit(t, "room", "domain.cell=0.4")
	u.click("tool/Area")
	u.drag(panel.LeftButton, u.on(6, 6))
	u.expect(len(u.frame.Floor.Areas) == 0 && u.reads("drag from one of its corners"), "a click that lays nothing, and says why")
	u.runTo(1)
	u.drag(panel.LeftButton, u.on(14, 10), u.on(10, 6))
	u.runTo(3)
	area, now := u.frame.Floor.Areas[0], u.frame.AreasNow[0]
	u.expect(area.Name == "area 1" && math.Abs(area.Size-16) < 1 && now.Density > 1 && now.Speed > 0.1, fmt.Sprintf("a crowd in 16 m², not %+v in %+v", now, area))
	u.expect(u.reads(fmt.Sprintf("%.2f people/m² · %.2f m/s", now.Density, now.Speed)), "its figures on the floor")
	curves := u.curves("Areas")
	u.expect(u.parts.charts.Front() == charts.Areas && len(curves) == 2 && curves[0].X[0] > 1 && curves[0].Y[0] > 1, "curves from when it was laid")
	u.foldWarnings()
	u.checkTextAtEverySize("an area")

	u.drag(panel.RightButton, u.on(3, 3))
	u.expect(u.reads("area 1"), "a click beside it that erases nothing")
	u.drag(panel.RightButton, u.on(12, 8))
	u.expect(u.frame.Floor.Areas[0].Outlines == nil && !u.reads("area 1"), "the area erased")
	u.press("z")
	u.arrive()
	u.expect(u.frame.Floor.Areas[0].Outlines != nil && u.frame.AreasNow[0] == now, "the area as it was")
	u.click("tool/Erase")
	u.click("brush/Lines, areas")
	u.drag(panel.LeftButton, u.on(8, 8), u.on(12, 8))
	u.expect(u.frame.Floor.Areas[0].Outlines == nil, "the area gone under the eraser")
}

func TestALineCountsOneGroupOrBothWays(t *testing.T) {
	u := sit(t, "head-on", "domain.cell=0.5")
	u.click("tool/Line")
	u.drag(panel.LeftButton, u.on(8, 0.2), u.on(8, 15.8))
	u.click("brush/group/west")
	u.drag(panel.LeftButton, u.on(8, 0.2), u.on(8, 15.8))
	u.runTo(12)
	all, west := u.frame.Counts[0], u.frame.Counts[1]
	u.expect(u.frame.Floor.Lines[0].Group == "" && u.frame.Floor.Lines[1].Group == "west", "a line for all, and one for a group")
	u.expect(all.TwoWay() && west.Count > 1 && west.Count < max(all.Forward.Count, all.Backward.Count)+1e-9, fmt.Sprintf("a line that faces its group's way, not %+v", west))
	u.expect(u.reads("line 1 forward") && u.reads("line 1 backward") && strings.Count(u.text(), "line 2") >= 2, "both ways in the chart, and both tags")
	u.checkTextAtEverySize("two lines in one place")
}
