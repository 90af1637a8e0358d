package studio

import (
	"math"
	"testing"
	"time"

	"throng/app/internal/panel"
)

func TestFollowingATriangleAndVertices(t *testing.T) {
	u := sit(t, "dissolving-jam")
	u.write(".")
	u.runTo(0.3)
	u.click("tool/Follow")
	u.drag(panel.LeftButton, u.on(-4.6, 4.6))
	u.drag(panel.LeftButton, u.on(-60, 4), u.on(-20, 4))
	u.expect(u.followed.triangle != nil && len(u.followed.vertices) >= 9, "a triangle and a rake of trails")
	before := u.frame.Mesh.Triangles[u.followed.triangle.index]
	u.runTo(40)
	after := u.frame.Mesh.Triangles[u.followed.triangle.index]
	u.expect(after.ID == before.ID && after.People == before.People && math.Abs(after.People/after.Area-1.35) < 0.02, "the same people, thinned to the critical density")
	path := u.followed.vertices[0]
	last := len(path.points) - 1
	u.expect(math.Abs((path.points[last].X-path.points[1].X)/(path.times[last]-path.times[1])-0.1444) < 0.01, "a trail at the jam's crawl")
	u.drag(panel.RightButton, u.on(0, 0))
	u.expect(u.followed.triangle == nil && u.followed.vertices == nil, "the right button forgets")
}

func TestTheMeshGlidesBetweenSteps(t *testing.T) {
	u := sit(t, "dissolving-jam")
	u.runTo(1)
	u.session.SetSpeed(0.001)
	u.press(panel.KeySpace)
	for u.status.Ahead == 0 {
		u.tick()
	}
	first := u.status
	time.Sleep(time.Millisecond)
	_, later := u.session.Latest()
	u.expect(later.Ahead < first.Ahead && first.Ahead <= u.frame.Mesh.Step, "a frame that leads the clock by less and less")
}
