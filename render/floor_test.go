package render_test

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"throng/render"
	"throng/render/internal/palette"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

func frameOf(t testing.TB, s *sim.Scenario, until float64) *sim.Frame {
	t.Helper()
	run, err := live.Start(s, live.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	if err := run.Advance(t.Context(), until, nil); err != nil {
		t.Fatal(err)
	}
	return run.Frame()
}

// galleryFrame is a scenario two seconds after its window opened, on cells large enough to be quick and to be told apart.
func galleryFrame(t *testing.T, name string) *sim.Frame {
	t.Helper()
	s, err := scenarios.Builtin(name)
	if err != nil {
		t.Fatal(err)
	}
	if grid := s.Domain.Grid(); grid.Rows > 1 {
		s.Domain.Cell *= math.Ceil(float64(max(grid.Cols, grid.Rows)) / 100)
	}
	return frameOf(t, s, 2*s.Pace)
}

func parse(t testing.TB, text string) *sim.Scenario {
	t.Helper()
	s, err := scenarios.Read("test", strings.NewReader("format = 1\n"+text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// drawing is a floor as it comes out.
type drawing struct {
	*image.RGBA
	camera render.Camera
	labels []render.Label
}

func draw(f *sim.Frame, p *render.FloorPicture) drawing {
	var c render.Canvas
	c.Reset(700, 480, 1, render.Dark().Back)
	p.Draw(&c, c.Bounds().Inset(8, 8), f, render.Dark())
	return drawing{c.Image(), p.Camera, c.Labels()}
}

func (d drawing) on(x, y float64) color.RGBA {
	at := d.camera.ToCanvas(sim.Point{X: x, Y: y})
	return d.RGBAAt(int(at.X), int(at.Y))
}

func gap(a, b color.Color) float64 {
	ar, ag, ab, _ := a.RGBA()
	br, bg, bb, _ := b.RGBA()
	return max(math.Abs(float64(ar)-float64(br)), math.Abs(float64(ag)-float64(bg)), math.Abs(float64(ab)-float64(bb))) / 257
}

// colourBar reads the last bar of a legend as a user would: it lies above its two numbers.
func (d drawing) colourBar(t *testing.T) (colourOf func(value float64) color.RGBA) {
	t.Helper()
	for i, zero := range slices.Backward(d.labels) {
		if zero.Text != "0" || i+1 == len(d.labels) {
			continue
		}
		end := d.labels[i+1]
		top, _ := sim.Value(end.Text).Float()
		y := int(zero.Box.Y) - 9
		edge := func(x, way int) float64 { // the last pixel within the bar's frame
			for d.RGBAAt(x+2*way, y) != d.RGBAAt(0, 0) {
				x += way
			}
			return float64(x) + 0.5
		}
		left, right := edge(int(zero.Box.X)+3, -1), edge(int(end.Box.X+end.Box.W)-3, 1)
		return func(value float64) color.RGBA { return d.RGBAAt(int(left+(right-left)*min(max(value/top, 0), 1)), y) }
	}
	t.Fatal("there is no colour bar")
	return nil
}

// around is the range of a view's values about a cell, between which smoothing may blend. It is not plain
// if anything is painted there, or if the legend does not cover it.
func around(f *sim.Frame, view render.View, cell int) (low, high float64, plain bool) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, row := range []int{f.Grid.Beside(cell, sim.Bottom), cell, f.Grid.Beside(cell, sim.Top)} {
		for _, at := range []int{f.Grid.Beside(row, sim.Left), row, f.Grid.Beside(row, sim.Right)} {
			value := view.Value(f, at)
			if f.Floor.Cells[at] != 0 || f.Floor.Panic != nil && f.Floor.Panic[at] > 0 || view.NoRoute(value) || isBare(f, view, at) {
				return 0, 0, false
			}
			low, high = min(low, float64(value)), max(high, float64(value))
		}
	}
	return low, high, true
}

// isBare reports whether a view of people has next to none to show in a cell.
func isBare(f *sim.Frame, view render.View, cell int) bool {
	return view.OfPeople && render.View{ID: render.ViewID{Kind: render.TotalView}}.Value(f, cell) < 0.05
}

// misread is the share of a floor's plain cells whose colour the legend gives another value.
func misread(t *testing.T, f *sim.Frame, view render.View, d drawing) float64 {
	colourOf, cells, wrong := d.colourBar(t), 0.0, 0.0
	for cell := range f.Grid.Len() {
		low, high, plain := around(f, view, cell)
		if !plain || high == 0 && cell%16 != 0 { // or an empty floor would hide a wrong crowd
			continue
		}
		centre, nearest := f.Grid.Centre(cell), math.Inf(1)
		for part := 0.0; part <= 1; part += 1.0 / 16 {
			nearest = min(nearest, gap(d.on(centre.X, centre.Y), colourOf(low+part*(high-low))))
		}
		cells++
		if nearest > 12 {
			wrong++
		}
	}
	return wrong / max(cells, 1) // a floor without routes has no travel cost to read
}

func TestEveryViewHasTheColoursOfItsLegend(t *testing.T) {
	for _, name := range scenarios.Gallery() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := galleryFrame(t, name)
			for i, view := range render.Views(f.Current) {
				d := draw(f, &render.FloorPicture{View: i, Gridded: true, NoFlare: true})
				checkText(t, view.Key, d.labels)
				if view.ID.Kind == render.MixedView || f.Grid.Rows == 1 {
					continue
				}
				covered := 0.08 // by counting lines, targets, outlines and their names
				if len(f.Floor.Areas) > 0 {
					covered = 0.16 // by an area's outline and its tag of two rows too
				}
				if view.Kind == sim.PotentialField || view.Kind == sim.SpeedField {
					covered = 0.35 // by contours, routes and streaks too
				}
				if share := misread(t, f, view, d); share > covered {
					t.Errorf("%s: %.0f%% of the cells do not have the colour of their value", view.Key, 100*share)
				}
			}
		})
	}
}

func TestWhatIsPaintedIsDrawnWhereItLies(t *testing.T) {
	f := frameOf(t, parse(t, `model = "twophase"
domain = { x = [100, 112], y = [-8, 0], cell = 0.25 }
group = [{ name = "a", heading = [1, 0] }, { name = "b", heading = [-1, 0] }]
paint = [
  { kind = "wall", rect = [101, -3, 103, -1] },
  { kind = "crowd", group = "a", rect = [105, -3, 107, -1], density = 1 },
  { kind = "crowd", group = "b", rect = [109, -7, 111, -5], density = 1 },
  { kind = "crowd", group = "a", rect = [105, -7, 107, -5], density = 0.5 },
  { kind = "crowd", group = "b", rect = [105, -7, 107, -5], density = 0.5 },
  { kind = "exit", edge = "right", span = [-3, -1] },
  { kind = "inlet", group = "b", edge = "bottom", span = [101, 103], flow = 1 },
]`), 0)
	d := draw(f, &render.FloorPicture{})
	outside := 3 / d.camera.Scale()
	for what, c := range map[string][2]color.Color{
		"the wall":        {d.on(102, -2), palette.Hex(palette.Wall)},
		"empty floor":     {d.on(102, -6), palette.Hex(palette.Floor)},
		"the first group": {d.on(106, -2), render.GroupColor(0)},
		"the second":      {d.on(110, -6), render.GroupColor(1)},
		"the exit":        {d.on(112+outside, -2), palette.Hex(palette.Exit)},
		"the inlet":       {d.on(102, -8-1.5*outside), render.GroupColor(1)},
	} {
		if gap(c[0], c[1]) > 2 {
			t.Errorf("%s is %v, want %v", what, c[0], c[1])
		}
	}
	if c := d.on(106, -6); max(c.R, c.G, c.B)-min(c.R, c.G, c.B) > 40 || c.G < 100 {
		t.Errorf("an even mix is %v, which is no grey", c)
	}
	if high, low := d.camera.ToCanvas(sim.Point{X: 100, Y: 0}), d.camera.ToCanvas(sim.Point{X: 108, Y: -8}); math.Abs((low.X-high.X)-(low.Y-high.Y)) > 1e-6 {
		t.Errorf("a square is drawn from %v to %v", high, low)
	}
}

func TestAHairlineWallShowsOnAHugeFloor(t *testing.T) {
	f := frameOf(t, parse(t, `model = "twophase"
domain = { x = [0, 3000], y = [0, 200], cell = 1 }
paint = [{ kind = "wall", rect = [1501.2, 0, 1501.3, 200] }]`), 0)
	d, bright := draw(f, &render.FloorPicture{}), 0
	for x := 1480.0; x < 1520; x++ {
		if d.on(x, 100).G > 200 {
			bright++
		}
	}
	if bright == 0 || bright > 12 {
		t.Errorf("%d m around the wall look like wall", bright)
	}
}

func TestALayerIsTintedInItsOwnColourByItsStrength(t *testing.T) {
	s := parse(t, `model = "mixture"
domain = { x = [0, 12], y = [0, 4], cell = 0.25 }`)
	spec := s.Model.Spec()
	spec.Layers = []sim.Layer{{Kind: "ice", Bare: 1, Strongest: 0.2, Color: color.NRGBA{B: 255, A: 255}}}
	spec.Paints = append(spec.Paints, "ice")
	for i, level := range []sim.Value{"0.2", "0.8"} {
		x := 1 + 4*float64(i)
		s.Edits = append(s.Edits, sim.Edit{Paint: &sim.Paint{Kind: "ice", Level: level, Shape: sim.Shape{Kind: sim.ShapeRect, Numbers: []float64{x, 1, x + 2, 3}}}})
	}
	d := draw(frameOf(t, s, 0), &render.FloorPicture{})
	rim, strong, weak, bare := d.on(1+0.7/d.camera.Scale(), 2), d.on(1.1, 2), d.on(6, 2), d.on(10, 2)
	if rim.B <= strong.B || strong.B <= weak.B || weak.B <= bare.B || rim.R > bare.R || gap(bare, palette.Hex(palette.Floor)) > 1 {
		t.Errorf("its rim is %v, a strong level %v, a weak one %v and bare floor %v", rim, strong, weak, bare)
	}
}

func TestEachOverlayShowsOnlyWhereAFrameHasIt(t *testing.T) {
	for _, name := range []string{"crossing", "bick-newell", "room", "pillars", "head-on"} {
		f := galleryFrame(t, name)
		plain := draw(f, &render.FloorPicture{})
		for feature, p := range map[sim.Feature]*render.FloorPicture{
			sim.EllipticOverlay: {Elliptic: true}, sim.ArrowsOverlay: {Arrows: true}, sim.MeshOverlay: {Gridded: true}, sim.StreaksOverlay: {Streaks: true},
		} {
			if changed := !bytes.Equal(draw(f, p).Pix, plain.Pix); changed != f.Has(feature) {
				t.Errorf("%s: has feature %d: %v; its switch changes the picture: %v", name, feature, f.Has(feature), changed)
			}
		}
	}
}

func TestWalkersHaveTheirColourAtAWalkingDensity(t *testing.T) {
	d := draw(frameOf(t, parse(t, `model = "walkers"
domain = { x = [0, 12], y = [0, 8], cell = 0.25 }
group = [{ name = "a", heading = [1, 0] }, { name = "b", heading = [-1, 0] }]
paint = [
  { kind = "crowd", group = "a", rect = [1, 1, 3, 3], density = 1.6 },
  { kind = "crowd", group = "a", rect = [5, 1, 7, 3], density = 5 },
  { kind = "crowd", group = "a", rect = [9, 1, 11, 3], density = 2 },
  { kind = "crowd", group = "b", rect = [9, 1, 11, 3], density = 2 },
]`), 0), &render.FloorPicture{})
	if c := d.on(2, 2); gap(c, render.GroupColor(0)) > 4 {
		t.Errorf("a busy stream is %v", c)
	}
	if c, want := d.on(6, 2), d.colourBar(t)(5); gap(c, want) > 4 || gap(c, render.GroupColor(0)) < 40 {
		t.Errorf("a crush is %v, and the legend has %v", c, want)
	}
	if c := d.on(10, 2); max(c.R, c.G, c.B)-min(c.R, c.G, c.B) > 40 || c.G > 225 {
		t.Errorf("an even mix is %v, which is no grey", c)
	}
}
