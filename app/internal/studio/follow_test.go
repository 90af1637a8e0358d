package studio

import (
	"regexp"
	"testing"
	"time"

	"throng/app/internal/panel"
)

func TestFollowingATriangle(t *testing.T) {
	u := sit(t, "dissolving-jam")
	u.write(".")
	u.runTo(0.3)
	u.click("tool/Follow")
	u.drag(panel.LeftButton, u.on(-4.6, 4.6))
	label := regexp.MustCompile(`([\d.]+) people on [\d.]+ m² = ([\d.]+)/m²`)
	before := label.FindStringSubmatch(u.text())
	u.runTo(40)
	after := label.FindStringSubmatch(u.text())
	u.expect(before != nil && after != nil && after[1] == before[1] && after[2] < before[2], "the same people, thinned out")
	u.drag(panel.RightButton, u.on(0, 0))
	u.expect(!label.MatchString(u.text()), "the right button forgets")
}

func TestTheMeshGlidesBetweenSteps(t *testing.T) {
	u := sit(t, "dissolving-jam")
	u.runTo(1)
	u.work().SetSpeed(0.001)
	u.press(panel.KeySpace)
	for u.status.Ahead == 0 {
		u.tick()
	}
	first := u.status
	time.Sleep(time.Millisecond)
	later := u.work().Refresh()
	u.expect(later.Ahead < first.Ahead && first.Ahead <= u.frame.Mesh.Step, "a frame that leads the clock by less and less")
}
