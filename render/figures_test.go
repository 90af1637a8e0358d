package render_test

import (
	"image/color"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"throng/render"
	"throng/render/internal/palette"
	"throng/sim"
)

// loneWalker is one person in the middle of a small floor, who heads some way.
func loneWalker(t *testing.T, heading string) *sim.Frame {
	t.Helper()
	return frameOf(t, parse(t, `model = "walkers"
domain = { x = [0, 3], y = [0, 2], cell = 0.1 }
group = [{ name = "all", heading = `+heading+` }]
paint = [{ kind = "crowd", circle = [1.5, 1, 0.45], people = 1 }]`), 0.01)
}

func TestAFigureHasItsGroupsColourAndFacesItsWay(t *testing.T) {
	for heading, way := range map[string]sim.Point{"[1, 0]": {X: 1}, "[0, 1]": {Y: 1}, "[-1, -1]": {X: -math.Sqrt2 / 2, Y: -math.Sqrt2 / 2}} {
		d := draw(loneWalker(t, heading), &render.FloorPicture{Figures: sim.Figures{Shown: sim.On}})
		// The shoulders are the bright part, and the hair the dark one within them. It lies ahead of their middle.
		var shoulders, hair []sim.Point
		shown := d.camera.Shown()
		for y := int(shown.Y); y < int(shown.Y+shown.H); y++ {
			for x := int(shown.X); x < int(shown.X+shown.W); x++ {
				at, pixel := d.camera.ToFloor(sim.Point{X: float64(x), Y: float64(y)}), d.RGBAAt(x, y)
				if gap(pixel, render.GroupColor(0)) < 40 && pixel.R == 255 {
					shoulders = append(shoulders, at)
				} else if gap(pixel, color.RGBA{102, 66, 29, 255}) < 3 {
					hair = append(hair, at)
				}
			}
		}
		if len(shoulders) < 1000 || len(hair) < 300 {
			t.Fatalf("heading %s: %d pixels of shoulders and %d of hair", heading, len(shoulders), len(hair))
		}
		extent := func(points []sim.Point, along sim.Point) (mean, width float64) {
			var values []float64
			for _, p := range points {
				values = append(values, p.X*along.X+p.Y*along.Y)
				mean += values[len(values)-1] / float64(len(points))
			}
			return mean, slices.Max(values) - slices.Min(values)
		}
		body, _ := extent(shoulders, way)
		head, _ := extent(hair, way)
		if _, width := extent(shoulders, sim.Point{X: -way.Y, Y: way.X}); head < body+0.01 || math.Abs(width-0.46) > 0.04 {
			t.Errorf("heading %s: the head is %.3f m ahead of shoulders that are %.2f m wide", heading, head-body, width)
		}
	}
}

func TestTheLegendSaysWhatAFigureIs(t *testing.T) {
	for _, c := range []struct {
		scenario string
		each     float64
		want     string
	}{
		{"room", 0, "= 1 person."}, {"room", 5, "= 5 people."}, {"four-way", 0, "= 1 person."}, {"crossing", 0, "= 0.05% of the floor."},
	} {
		var text strings.Builder
		for _, label := range draw(galleryFrame(t, c.scenario), &render.FloorPicture{Figures: sim.Figures{Shown: sim.On, Each: c.each}}).labels {
			text.WriteString(label.Text + " ")
		}
		if want := c.want + " Figures illustrate a continuum"; !strings.Contains(text.String(), want) {
			t.Errorf("%s: no %q in %q", c.scenario, want, text.String())
		}
	}
}

func TestAFigureStandsForMoreWhileItWouldBeTooSmall(t *testing.T) {
	f := frameOf(t, parse(t, `model = "walkers"
domain = { x = [0, 300], y = [0, 150], cell = 3 }
paint = [{ kind = "crowd", people = 9000 }]`), 0.01)
	p := &render.FloorPicture{Figures: sim.Figures{Shown: sim.On}}
	says := func(text string) bool {
		return slices.ContainsFunc(draw(f, p).labels, func(l render.Label) bool { return strings.HasPrefix(l.Text, text) })
	}
	if !says("= 10 people") { // whose shoulders are 1.5 m, or 3.4 pixels
		t.Error("from afar, a figure is not 10 people")
	}
	p.Camera.Zoom(sim.Point{X: 300, Y: 200}, 6)
	if !says("= 1 person") {
		t.Error("from near, a figure is not 1 person")
	}
}

func TestSpeedShowsBareFloorWhereNobodyIs(t *testing.T) {
	f := loneWalker(t, "[1, 0]")
	var p render.FloorPicture
	p.SetView(sim.View{Show: "speed", Shading: sim.Shading{Map: "viridis"}}, f.Current)
	d, bare := draw(f, &p), palette.Hex(palette.Floor)
	if gap(d.on(0.3, 0.3), bare) > 1 || gap(d.on(1.5, 1), bare) < 50 {
		t.Errorf("the empty floor is %v, and the crowd %v", d.on(0.3, 0.3), d.on(1.5, 1))
	}
}

func TestFiguresLeaveTheFrameAsItWas(t *testing.T) {
	drawn, untouched := galleryFrame(t, "station"), galleryFrame(t, "station")
	with := draw(drawn, &render.FloorPicture{Figures: sim.Figures{Shown: sim.On, Trails: true}})
	if without := draw(drawn, &render.FloorPicture{}); slices.Equal(with.Pix[:len(with.Pix)/2], without.Pix[:len(with.Pix)/2]) {
		t.Error("no figures were drawn")
	}
	if !reflect.DeepEqual([]any{drawn.Groups, drawn.Flow, drawn.Doors, drawn.Floor}, []any{untouched.Groups, untouched.Flow, untouched.Doors, untouched.Floor}) {
		t.Error("drawing changed the frame")
	}
}

func TestFiguresBearOddFloors(t *testing.T) {
	const crowd = `{ kind = "crowd", density = 0.9 }`
	for name, text := range map[string]string{
		"one column":     `domain = { x = [0, 0.5], y = [0, 9], cell = 0.5, edges = "periodic" }` + "\npaint = [" + crowd + "]",
		"four cells":     `domain = { x = [0, 1], y = [0, 1], cell = 0.5, edges = "open" }` + "\npaint = [" + crowd + "]",
		"vast cells":     `domain = { x = [0, 900], y = [0, 600], cell = 100 }` + "\npaint = [" + crowd + `, { kind = "exit", edge = "top" }]`,
		"tiny cells":     `domain = { x = [0, 0.2], y = [0, 0.1], cell = 0.01 }` + "\npaint = [" + crowd + "]",
		"walled up":      `domain = { x = [0, 4], y = [0, 3], cell = 0.5 }` + "\npaint = [" + `{ kind = "inlet", edge = "left", flow = 9 }, { kind = "wall", at = 0.02 }]`,
		"all of it exit": `domain = { x = [0, 4], y = [0, 3], cell = 0.5 }` + "\npaint = [" + crowd + `, { kind = "exit", at = 0.02 }]`,
	} {
		s := parse(t, "model = \"walkers\"\n"+text)
		frames := []*sim.Frame{frameOf(t, s, 0.01), frameOf(t, s, 0.05), frameOf(t, s, 0.3)}
		for _, each := range []float64{0, 0.05, 1e9} {
			if each == 0.05 && name == "vast cells" { // which is only slow
				continue
			}
			p := &render.FloorPicture{Figures: sim.Figures{Shown: sim.On, Each: each, Trails: true}}
			for _, i := range []int{0, 1, 2, 1} {
				if !slices.ContainsFunc(draw(frames[i], p).labels, func(l render.Label) bool { return strings.HasPrefix(l.Text, "= ") }) {
					t.Errorf("%s: the legend does not say what a figure is", name)
				}
			}
		}
	}
}
