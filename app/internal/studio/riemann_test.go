package studio

import (
	"math"
	"testing"

	"throng/app/internal/panel"
	"throng/sim"
)

func TestDraggingARiemannStateRestartsFromIt(t *testing.T) {
	u := sit(t, "riemann")
	u.write(".")
	value := func(key string) float64 {
		x, _ := u.frame.Current.Value(key).Float()
		return x
	}
	left, right := u.at("phase/L", 0.5, 0.5), u.at("phase/R", 0.5, 0.5)
	side := (left.Y - right.Y) / (value("v_right") - value("v_left")) // of the unit square
	u.drag(panel.LeftButton, left, sim.Point{X: left.X + side*(0.4-value("u_left")), Y: left.Y - side*(0.3-value("v_left"))})
	near := func(g int, x, want float64) bool {
		return math.Abs(float64(u.frame.Groups[g][u.cell(x, 0.002)])-want) < 1e-6
	}
	u.expect(u.frame.Time == 0 && near(0, -1, 0.4) && near(1, -1, 0.3) && near(1, 1, 0.8), "a new left state")
	u.write("w")
	u.drag(panel.LeftButton, u.on(0.7, 0.001))
	u.expect(u.wall(0.7, 0.002) && !u.wall(0.5, 0.002), "a wall painted on the x–t diagram")
}

func TestTheGridCanBeSwitchedWhileRunning(t *testing.T) {
	u := sit(t, "exit-targets")
	u.runTo(0.3)
	u.click("param/adaptive")
	u.click("param/adaptive/Adaptive")
	u.runTo(0.6)
	_, shown := u.Find("param/tolerance")
	u.expect(shown && len(u.frame.Tree.Leaves) > 10 && u.frame.Tree.Speed > 0, "leaves, their speed and the tolerance")
	u.click("chart/Waves")
	u.press("z")
	u.expect(u.frame.Tree == nil, "the full grid after undo")
}
