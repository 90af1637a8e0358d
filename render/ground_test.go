package render_test

import (
	"testing"

	"throng/render"
	"throng/render/internal/palette"
)

func TestWallsShowAsDrawnAndNoCrowdShinesThrough(t *testing.T) {
	s := parse(t, `model = "pressure"
		domain = { x = [0, 8], y = [0, 5], cell = 0.5 }
		group = [{ heading = [1, 0] }]
		paint = [
			{ kind = "wall", points = [[3, 0], [5, 5]], width = 0.04 }, { kind = "wall", circle = [6.6, 2.1, 0.6] },
			{ kind = "crowd", where = "x < 3 + 0.4*y", density = 3 }, { kind = "exit", edge = "right", span = [3.2, 4.1] },
		]`)
	d := draw(frameOf(t, s, 3), &render.FloorPicture{})
	floor, wall, exit := palette.Hex(palette.Floor), palette.Hex(palette.Wall), palette.Hex(palette.Exit)
	for y := 0.6; y < 4.4; y += 0.03 {
		x := 3 + 0.4*y
		if before, behind := d.on(x-0.1, y), d.on(x+0.1, y); gap(before, floor) < 100 || gap(behind, floor) > 2 {
			t.Fatalf("at y = %.2f the crowded side is %v, and the empty one %v", y, before, behind)
		}
	}
	if inside, outside := d.on(7.15, 2.1), d.on(7.26, 2.1); gap(inside, wall) > 2 || gap(outside, floor) > 2 {
		t.Errorf("the pillar's rim is %v inside and %v outside", inside, outside)
	}
	if inside, outside := d.on(8.03, 3.22), d.on(8.03, 3.12); gap(inside, exit) > 2 || gap(outside, exit) < 30 {
		t.Errorf("the door's end is %v inside and %v outside", inside, outside)
	}
}
