package render_test

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"throng/render"
	"throng/sim"
)

func inRelief(turn, tilt float64) *render.FloorPicture {
	return &render.FloorPicture{Relief: sim.Relief{Shown: true, Turn: turn, Tilt: tilt}}
}

func (d drawing) writes(text string) bool {
	return slices.ContainsFunc(d.labels, func(l render.Label) bool { return strings.Contains(l.Text, text) })
}

const mesas = `model = "walkers"
domain = { x = [100, 124], y = [-12, 0], cell = 0.25 }
group = [{ name = "a", heading = [1, 0] }, { name = "b", heading = [-1, 0] }]
`

func mesaFrame(t *testing.T) *sim.Frame {
	return frameOf(t, parse(t, mesas+`paint = [
  { kind = "crowd", group = "a", rect = [103, -8, 107, -4], density = 2 },
  { kind = "crowd", group = "b", rect = [115, -8, 119, -4], density = 6 },
]`), 0)
}

func TestAReliefIsAsHighAsItsScaleSaysAndHasTheFlatViewsColours(t *testing.T) {
	t.Parallel()
	f, empty := mesaFrame(t), frameOf(t, parse(t, mesas), 0)
	flat := draw(f, &render.FloorPicture{})
	for _, turn := range []float64{0, 80, 170, -100} {
		d, bare := draw(f, inRelief(turn, -15)), draw(empty, inRelief(turn, -15))
		checkText(t, fmt.Sprint("turned by ", turn), d.labels)
		if d.camera.Scale() != bare.camera.Scale() {
			t.Errorf("turned by %g, the scale is %g with a crowd and %g without", turn, d.camera.Scale(), bare.camera.Scale())
		}
		level := func(number string) float64 { // the height scale's numbers come first
			return d.labels[slices.IndexFunc(d.labels, func(l render.Label) bool { return l.Text == number })].Box.At(0, 0.5).Y
		}
		for density, place := range map[float64]sim.Point{2: {X: 105.3, Y: -6.7}, 6: {X: 117.3, Y: -6.7}} {
			top, foot := d.camera.ToCanvas(place), bare.camera.ToCanvas(place)
			if want := (level("0") - level("7")) * density / 7; math.Abs(foot.Y-top.Y-want) > 1.5 || top.X != foot.X {
				t.Errorf("turned by %g, a density of %g is at %v over %v, and the scale has it %.1f high", turn, density, top, foot, want)
			}
			if got, want := d.on(place.X, place.Y), flat.on(place.X, place.Y); gap(got, want) > 2 {
				t.Errorf("turned by %g, a density of %g is %v, and %v when flat", turn, density, got, want)
			}
		}
	}
}

func TestAReliefFitsItsRoomAtAnyAngle(t *testing.T) {
	t.Parallel()
	f := frameOf(t, parse(t, mesas+`paint = [{ kind = "crowd", group = "a", density = 7 }]`), 0)
	for turn := -180.0; turn < 180; turn += 50 {
		for _, tilt := range []float64{-1e9, 0, 1e9, math.NaN()} {
			var c render.Canvas
			c.Reset(700, 480, 1, color.NRGBA{})
			p := inRelief(turn, tilt)
			p.Draw(&c, c.Bounds(), f, render.Dark())
			for _, corner := range []sim.Point{{X: 100}, {X: 124}, {X: 100, Y: -12}, {X: 124, Y: -12}} {
				if at := p.Camera.ToCanvas(corner); !p.Camera.Shown().Contains(at) {
					t.Errorf("at %g°, %g°, the corner %v is drawn at %v, outside %v", turn, tilt, corner, at, p.Camera.Shown())
				}
			}
		}
	}
}

func TestThePointerFindsWhatIsSeenAndNotWhatIsHidden(t *testing.T) {
	t.Parallel()
	f := mesaFrame(t)
	for _, turn := range []float64{0, 60, 150, -110} {
		camera, hiddenOnes, disputed := draw(f, inRelief(turn, 10)).camera, 0, 0
		for cell := 0; cell < f.Grid.Len(); cell += 5 {
			place := f.Grid.Centre(cell)
			at, _, hidden := camera.OnSurface(place)
			found := camera.ToFloor(at)
			if again := camera.ToCanvas(found); math.Abs(again.X-at.X) > 1e-6 || again.Y > at.Y+0.01 || at.Y-again.Y > 20 {
				t.Fatalf("turned by %g, %v shows %v, which is drawn at %v", turn, at, found, again)
			}
			if hidden {
				hiddenOnes++
			}
			if same := math.Hypot(found.X-place.X, found.Y-place.Y) < f.Grid.Cell; same == hidden {
				disputed++
			}
		}
		if hiddenOnes < 50 || disputed > hiddenOnes/4 { // some lie on the edge of what is hidden
			t.Errorf("turned by %g, %d places are hidden, and the pointer disagrees on %d", turn, hiddenOnes, disputed)
		}
	}
}

func TestAReliefOfAHugeGridKeepsOneCellsPeakAndAHairlineWall(t *testing.T) {
	t.Parallel()
	const floor = "model = \"twophase\"\ndomain = { x = [0, 1000], y = [0, 500], cell = 1 }\n"
	f := frameOf(t, parse(t, floor+`paint = [{ kind = "wall", points = [[600, 0], [900, 500]], width = 0.1 }]`), 0)
	bare := draw(f, inRelief(0, 0))
	for y := 100.0; y < 490; y += 7 {
		at, brightest := bare.camera.ToCanvas(sim.Point{X: 600 + 0.6*y, Y: y}), uint8(0)
		for dx := -2; dx <= 2; dx++ {
			brightest = max(brightest, bare.RGBAAt(int(at.X)+dx, int(at.Y)).G)
		}
		if brightest < 80 {
			t.Fatalf("the wall has a gap at y = %g", y)
		}
	}
	height := func(cols, rows int) (highest float64) {
		for cell := range cols * rows {
			f.Groups[0][(201+cell/cols)*1000+303+cell%cols] = 1
		}
		camera := draw(f, inRelief(0, 0)).camera
		for i := range 17 * 17 {
			place := sim.Point{X: 299 + float64(i%17)/2, Y: 197 + float64(i/17)/2}
			highest = max(highest, bare.camera.ToCanvas(place).Y-camera.ToCanvas(place).Y)
		}
		return highest
	}
	if peak, plateau := height(1, 1), height(40, 40); plateau < 20 || peak < 0.99*plateau {
		t.Errorf("one full cell is %.1f high, and many are %.1f", peak, plateau)
	}
}

func TestACrowdDoesNotSlopeThroughAThinWall(t *testing.T) {
	t.Parallel()
	const wall = `{ kind = "wall", points = [[108, -12], [116, 0]], width = 0.04 }`
	f := frameOf(t, parse(t, mesas+"paint = ["+wall+"]"), 0)
	bare := draw(f, inRelief(0, 0)).camera
	for cell := range f.Grid.Len() {
		if at := f.Grid.Centre(cell); at.X < 116+at.Y*2/3 {
			f.Groups[0][cell] = 5
		}
	}
	camera := draw(f, inRelief(0, 0)).camera
	for y := -11.0; y < -1; y += 0.07 {
		beyond := sim.Point{X: 116 + y*2/3 + 0.12, Y: y}
		if rise := bare.ToCanvas(beyond).Y - camera.ToCanvas(beyond).Y; rise != 0 {
			t.Fatalf("the empty side is %.1f high at y = %.2f", rise, y)
		}
	}
}

func TestPressureStandsOnTheDensity(t *testing.T) {
	t.Parallel()
	f := frameOf(t, parse(t, `model = "pressure"
domain = { x = [0, 20], y = [0, 10], cell = 0.5 }
group = [{ name = "a", heading = [1, 0] }]
paint = [{ kind = "crowd", density = 6 }]`), 0)
	pressure, place := f.Fields[render.Overlay(f.Current)], sim.Point{X: 10.25, Y: 5.25}
	cell, _ := f.Grid.Locate(place)
	clear(pressure)
	calm := draw(f, inRelief(0, 0))
	pressure[cell] = 100
	pushed := draw(f, inRelief(0, 0))
	aside := sim.Point{X: 3, Y: 3}
	if calm.camera.ToCanvas(aside) != pushed.camera.ToCanvas(aside) {
		t.Error("the crowd changes its height when somebody starts to push")
	}
	if rise := calm.camera.ToCanvas(place).Y - pushed.camera.ToCanvas(place).Y; rise < 50 || !pushed.writes("+ Pushing") {
		t.Errorf("the pressure stands %.1f high, under the titles %v", rise, pushed.labels)
	}
}

func TestEveryModelsViewsStandInRelief(t *testing.T) {
	for _, name := range []string{"crossing", "room", "pillars", "head-on", "junction"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := galleryFrame(t, name)
			for i, view := range render.Views(f.Current) {
				var c render.Canvas
				c.Reset(520, 360, 1, color.NRGBA{})
				p := inRelief(40*float64(i), 0)
				p.View, p.Arrows, p.Shading.Contours = i, true, i%2 == 0
				p.Draw(&c, c.Bounds(), f, render.Light())
				checkText(t, view.Key, c.Labels())
			}
		})
	}
}

func TestAVectorFileHoldsTheRelief(t *testing.T) {
	t.Parallel()
	f := mesaFrame(t)
	file := func(turn float64) []byte {
		return (&render.Film{Floor: *inRelief(turn, 0), Width: 400}).SVG(0, f)
	}
	picture := func(svg []byte) []byte {
		_, data, _ := bytes.Cut(svg, []byte("base64,"))
		data, _, _ = bytes.Cut(data, []byte(`"`))
		return data
	}
	if usual := picture(file(0)); len(usual) < 10_000 || bytes.Equal(usual, picture(file(90))) {
		t.Errorf("its picture has %d bytes, or does not turn", len(usual))
	}
}

// BenchmarkRelief states the cost of a frame in relief over that of a flat one, and of 20,000 calls of OnSurface.
func BenchmarkRelief(b *testing.B) {
	for _, size := range [][2]int{{200, 100}, {512, 512}, {2000, 1000}} {
		b.Run(fmt.Sprint(size[0], "x", size[1]), func(b *testing.B) {
			f := frameOf(b, parse(b, fmt.Sprintf(`model = "twophase"
domain = { x = [0, %d], y = [0, %d], cell = 1 }
group = [{ name = "a", heading = [1, 0] }, { name = "b", heading = [-1, 0] }]
paint = [
  { kind = "crowd", group = "a", density = 0.3, noise = 0.5, grain = 10 },
  { kind = "crowd", group = "b", density = 0.3, noise = 0.5, grain = 10 },
  { kind = "wall", points = [[0, 0], [%[1]d, %[2]d]], width = 2 },
]`, size[0], size[1])), 0)
			var c render.Canvas
			var spent [3]time.Duration
			pictures := [...]*render.FloorPicture{{}, inRelief(0, 0)}
			for b.Loop() {
				for i, p := range pictures {
					began := time.Now()
					c.Reset(1000, 600, 1, color.NRGBA{})
					p.Draw(&c, c.Bounds(), f, render.Dark())
					spent[i] += time.Since(began)
				}
				began := time.Now()
				for i := range 20_000 {
					pictures[1].Camera.OnSurface(sim.Point{X: float64(i * 37 % size[0]), Y: float64(i * 11 % size[1])})
				}
				spent[2] += time.Since(began)
			}
			b.ReportMetric(float64(spent[1])/float64(spent[0]), "×flat")
			b.ReportMetric(spent[1].Seconds()*1000/float64(b.N), "ms/relief")
			b.ReportMetric(spent[2].Seconds()*1000/float64(b.N), "ms/20k-places")
		})
	}
}
