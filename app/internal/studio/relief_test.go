package studio

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"throng/app/internal/panel"
	"throng/sim"
)

func sitInRelief(t *testing.T) *user {
	t.Helper()
	u := sit(t, "room", "domain.cell=0.4")
	u.click("overlay/Relief")
	u.expect(u.parts.stage.Camera().InRelief(), "a relief")
	return u
}

func (u *user) expectAngle(turn, tilt float64) {
	u.t.Helper()
	got := u.work().View.Relief
	u.expect(got == sim.Relief{Shown: true, Turn: turn, Tilt: tilt}, fmt.Sprintf("%g° and %g°, not %+v", turn, tilt, got))
}

func TestAReliefTurnsByDragFingerKeysAndTyping(t *testing.T) {
	u := sitInRelief(t)
	edits, from := len(u.frame.Scenario.Edits), u.at("floor", 0.5, 0.5)
	by := func(x, y float64) sim.Point { return sim.Point{X: from.X + x, Y: from.Y + y} }
	front := u.on(14, 0)
	u.drag(panel.LeftButton, from, by(50, 0), by(100, -25))
	u.expectAngle(40, 10)
	u.expect(u.on(14, 0).X > front.X, "the near side to follow the pointer")
	u.drag(panel.LeftButton, from, by(400, 5000))
	u.expectAngle(-160, -45)
	u.click("relief/reset")
	u.expectAngle(0, 0)

	for _, u.in.Touches = range [][]sim.Point{{from}, {from}, {by(-20, 0)}, {by(-50, 0)}, nil} {
		u.in.Now += 1e8
		u.tick()
	}
	u.expectAngle(-20, 0)

	u.click("relief/tilt")
	u.write("90")
	u.press(panel.KeyEnter)
	u.expectAngle(-20, 25)

	u.tabTo("floor")
	u.in.Holding[0] = true
	u.tick()
	for range 5 {
		u.press(panel.KeyRight)
	}
	u.in.Holding[0] = false
	u.tick()
	u.expectAngle(-8, 25)
	u.expect(len(u.frame.Scenario.Edits) == edits, "nothing to be painted")
	u.checkTextAtEverySize("relief")
}

func TestAToolInReliefOffersTheFlatViewAndPaintsNothing(t *testing.T) {
	u := sitInRelief(t)
	edits := len(u.frame.Scenario.Edits)
	u.expect(!u.sees("relief/flat") && !u.reads("paint a wall"), "no offer, and no hint to paint")
	for what, try := range map[string]func(){
		"a click":           func() { u.drag(panel.LeftButton, u.on(10, 8)) },
		"an erasing stroke": func() { u.drag(panel.RightButton, u.on(21, 8), u.on(23, 8)) },
		"choosing a tool":   func() { u.click("tool/Wall") },
	} {
		try()
		u.expect(u.reads("Tools need the flat view"), "an offer after "+what)
		u.click("relief/stay")
	}

	u.in.Pointer, u.in.Down[panel.LeftButton], u.in.Pressed[panel.LeftButton] = u.on(10, 8), true, true
	u.tick()
	u.work().View.Relief.Shown = false
	u.in.Pointer = u.at("floor", 0.2, 0.2)
	u.tick()
	u.in.Down[panel.LeftButton] = false
	u.tick()
	u.expect(len(u.frame.Scenario.Edits) == edits, "nothing to be painted, even if the view goes flat in a drag")

	u.click("overlay/Relief")
	u.click("tool/Wall")
	u.click("relief/flat")
	u.drag(panel.LeftButton, u.on(24, 6), u.on(24, 10))
	u.expect(u.wall(24, 8), "a wall where the flat view was painted")
}

func TestTheReadOutAndTheWheelFollowTheSurface(t *testing.T) {
	u := sitInRelief(t)
	u.in.Pointer = u.on(10.2, 8.2)
	u.tick()
	u.expect(u.frame.Groups[0][u.cell(10.2, 8.2)] > 1 && u.reads("x 10.2  y 8.2"), "a read-out of the crowd's top in "+u.text())
	scale := u.parts.stage.Camera().Scale()
	u.in.Wheel = 3
	u.tick()
	now := u.on(10.2, 8.2)
	u.expect(u.parts.stage.Camera().Scale() > 1.7*scale, "a closer view")
	u.expect(math.Hypot(now.X-u.in.Pointer.X, now.Y-u.in.Pointer.Y) < 1, "the place under the pointer to stay there")

	u.write("f")
	u.write("b")
	u.tick()
	u.expect(strings.Count(u.text(), "+ Pushing") == 2, "a height scale on each side of a comparison")
}
