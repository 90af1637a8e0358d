package render_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"throng/render"
	"throng/render/internal/palette"
	"throng/sim"
)

func (d drawing) label(t *testing.T, text string) render.Rect {
	t.Helper()
	at := slices.IndexFunc(d.labels, func(l render.Label) bool { return l.Text == text })
	if at < 0 {
		t.Fatalf("%q is not written: %v", text, d.labels)
	}
	return d.labels[at].Box
}

func TestDoorsAreTaggedBesideTheFloor(t *testing.T) {
	f := frameOf(t, parse(t, `model = "walkers"
domain = { x = [0, 8], y = [0, 5], cell = 0.25 }
group = [{ name = "a" }, { name = "b" }]
paint = [
  { kind = "crowd", group = "b", rect = [1, 1, 3, 4], people = 3 },
  { kind = "inlet", group = "a", edge = "left", span = [1, 4], flow = 1.25 }, { kind = "exit", group = "b", edge = "left", span = [1, 4] },
  { kind = "inlet", group = "a", edge = "top", span = [6, 7], flow = 20 }, { kind = "exit", edge = "right" },
]`), 8)
	d := draw(f, &render.FloorPicture{})
	checkText(t, "doors", d.labels)
	floor := d.camera.Shown()
	for _, text := range []string{"1.25/s", "3", "of 20/s", render.Brief(f.Doors[1].Flow), fmt.Sprintf("%.0f", f.Doors[2].Count)} {
		if both := d.label(t, text).Intersect(floor); both.W*both.H > 0 {
			t.Errorf("%q hides some floor", text)
		}
	}
	count := d.label(t, "3")
	if ground := d.RGBAAt(int(count.X)-5, int(count.Y)+4); gap(ground, render.GroupColor(1)) > 2 {
		t.Errorf("the tag of the second group's exit is %v", ground)
	}
	var inlet, exit int
	for y := 1.0; y < 4; y += 0.02 {
		strip := d.on(-3/d.camera.Scale(), y)
		if gap(strip, render.GroupColor(0)) < 10 {
			inlet++
		} else if gap(strip, render.GroupColor(1)) < 10 {
			exit++
		}
	}
	if inlet < 20 || exit < 20 {
		t.Errorf("of 150 places along a shared door, %d show the inlet and %d the exit", inlet, exit)
	}
	if all := d.on(8+3/d.camera.Scale(), 2); gap(all, palette.Hex(palette.Exit)) > 2 {
		t.Errorf("an exit for all is %v", all)
	}
}

func TestSharesAreTaggedAsPeople(t *testing.T) {
	d := draw(frameOf(t, parse(t, `model = "mixture"
domain = { x = [0, 8], y = [0, 4], cell = 0.25 }
paint = [{ kind = "inlet", edge = "left", flow = 0.5 }, { kind = "exit", edge = "right" }]`), 1), &render.FloorPicture{})
	for _, text := range []string{"2.7/s", "0"} {
		d.label(t, text)
	}
}

func TestTagsThinOutAmongManyExits(t *testing.T) {
	for exits, want := range map[int][2]int{30: {30, 30}, 300: {20, 150}} {
		var paints strings.Builder
		for i := range exits {
			x, y := 1+i%15*4, 1+i/15*(600/exits)
			fmt.Fprintf(&paints, "{ kind = \"exit\", rect = [%d, %d, %d, %d.5] },", x, y, x+1, y)
		}
		f := frameOf(t, parse(t, "model = \"walkers\"\ndomain = { x = [0, 60], y = [0, 41], cell = 0.5 }\npaint = ["+paints.String()+"]"), 0)
		for i := range f.Doors {
			f.Doors[i].Count = 77
		}
		d := draw(f, &render.FloorPicture{})
		checkText(t, "many exits", d.labels)
		if tags := len(slices.DeleteFunc(d.labels, func(l render.Label) bool { return l.Text != "77" })); tags < want[0] || tags > want[1] {
			t.Errorf("%d of %d exits have tags, want %d to %d", tags, len(f.Doors), want[0], want[1])
		}
	}
}

func TestOpenAndJoinedEdgesAreNamed(t *testing.T) {
	s := parse(t, `model = "twophase"
domain = { x = [0, 8], y = [0, 4], cell = 0.25 }`)
	s.Domain.Edges = [4]sim.Edge{sim.EdgePeriodic, sim.EdgePeriodic, sim.EdgeWall, sim.EdgeOpen}
	f, p := frameOf(t, s, 0), &render.FloorPicture{}
	d := draw(f, p)
	floor := d.camera.Shown()
	if left, right, open := d.label(t, "to right"), d.label(t, "to left"), d.label(t, "open"); left.X > floor.X || right.X < floor.X+floor.W || open.Y > floor.Y {
		t.Errorf("around %v, the names are at %v, %v and %v", floor, left, right, open)
	}
	p.Camera.Zoom(floor.At(0, 1), 4)
	for _, label := range draw(f, p).labels {
		if label.Text == "to left" || label.Text == "open" {
			t.Errorf("%q names an edge that is out of view", label.Text)
		}
	}
}
