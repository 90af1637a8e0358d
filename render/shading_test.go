package render_test

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/lucasb-eyer/go-colorful"

	"throng/render"
	"throng/scenarios"
	"throng/sim"
)

func themes() map[string]render.Theme {
	return map[string]render.Theme{"dark": render.Dark(), "light": render.Light()}
}

// drawView draws small, and so quickly.
func drawView(f *sim.Frame, view sim.View, theme render.Theme) drawing {
	var c render.Canvas
	var p render.FloorPicture
	p.SetView(view, f.Current)
	c.Reset(420, 250, 1, theme.Back)
	p.Draw(&c, c.Bounds().Inset(8, 8), f, theme)
	return drawing{c.Image(), p.Camera, c.Labels()}
}

// contrast is the distance in OkLab, in which black and white are 1 apart, and 0.02 can just be seen.
func contrast(a, b color.Color) float64 {
	p, _ := colorful.MakeColor(a)
	q, _ := colorful.MakeColor(b)
	pl, pa, pb := p.OkLab()
	ql, qa, qb := q.OkLab()
	return math.Sqrt((pl-ql)*(pl-ql) + (pa-qa)*(pa-qa) + (pb-qb)*(pb-qb))
}

// patches is a floor with a crowd of each group side by side at y = 1, at a share of full, and an even mix of all at y = 5.
func patches(t *testing.T, model string, groups int, share float64) *sim.Frame {
	text := fmt.Sprintf("model = %q\ndomain = { x = [0, 16], y = [0, 8], cell = 0.25 }\n", model)
	for g := range groups {
		text += fmt.Sprintf("[[group]]\nname = \"g%d\"\nheading = [1, 0]\n", g)
	}
	density := share * frameOf(t, parse(t, text), 0).Full
	const crowd = "[[paint]]\nkind = \"crowd\"\ngroup = \"g%d\"\nrect = [%d, %d, %d, %d]\ndensity = %g\n"
	for g := range groups {
		text += fmt.Sprintf(crowd, g, 4*g, 0, 4*g+3, 3, density) + fmt.Sprintf(crowd, g, 0, 4, 4, 7, density/float64(groups))
	}
	return frameOf(t, parse(t, text), 0)
}

func TestACrowdAtATwentiethOfFullIsPlainToSee(t *testing.T) {
	least := map[string]float64{"dark": 0.2, "light": 0.15}
	for model, groups := range map[string]int{"twophase": 2, "mixture": 4, "walkers": 4, "pressure": 1, "lagrangian": 1} {
		f := patches(t, model, groups, 0.05)
		for _, view := range render.Views(f.Current) {
			if view.IsField() && view.Kind != sim.DensityField {
				continue
			}
			places := []sim.Point{{X: 1.6, Y: 1.55}, {X: 5.6, Y: 1.55}, {X: 9.6, Y: 1.55}, {X: 13.6, Y: 1.55}}[:groups]
			if view.ID.Kind == render.GroupView {
				places = places[view.ID.Index:][:1]
			} else {
				places = append(places, sim.Point{X: 2.1, Y: 5.55})
			}
			for name, theme := range themes() {
				d := drawView(f, sim.View{Show: view.Key}, theme)
				floor := d.on(12, 6)
				if light := contrast(floor, color.White) < 0.05; light != (name == "light") {
					t.Errorf("%s, %s, %s: the floor is %v", model, view.Key, name, floor)
				}
				for _, at := range places {
					if got := contrast(d.on(at.X, at.Y), floor); got < least[name] {
						t.Errorf("%s, %s, %s: the crowd at %v is %.3f from the floor", model, view.Key, name, at, got)
					}
				}
			}
		}
	}
}

func TestLanesAndCrushesCanBeToldApart(t *testing.T) {
	for model, groups := range map[string]int{"twophase": 2, "walkers": 2, "pressure": 1} {
		walking, crushed := patches(t, model, groups, 0.3), patches(t, model, groups, 0.95)
		for name, theme := range themes() {
			d, crush := drawView(walking, sim.View{}, theme), drawView(crushed, sim.View{}, theme)
			if got := contrast(d.on(1.5, 1.5), crush.on(1.5, 1.5)); got < 0.17 {
				t.Errorf("%s, %s: a crush is %.3f from a stream", model, name, got)
			}
			if got := contrast(d.on(1.5, 1.5), d.on(5.5, 1.5)); got < 0.17 {
				t.Errorf("%s, %s: a lane is %.3f from the next", model, name, got)
			}
		}
	}
}

func TestFiguresStandOutFromTheirOwnCrowd(t *testing.T) {
	f := patches(t, "walkers", 4, 0.2)
	d := drawView(f, sim.View{People: sim.Figures{Shown: sim.On, Each: 1e9}}, render.Dark())
	for g := range f.Groups {
		if got := contrast(d.on(4*float64(g)+1.5, 1.5), render.GroupColor(g)); got < 0.2 {
			t.Errorf("group %d's ground is %.3f from its figures", g, got)
		}
	}
}

func formulaView(formula string, shading sim.Shading) sim.View {
	shading.Formula = formula
	return sim.View{Show: "formula", Shading: shading}
}

// barColour reads the legend's one bar, between the numbers at its ends.
func (d drawing) barColour(t *testing.T, low, high string, share float64) color.RGBA {
	t.Helper()
	for i, label := range d.labels[1:] {
		if from := d.labels[i]; from.Text == low && label.Text == high {
			return d.RGBAAt(int(from.Box.X+share*(label.Box.X+label.Box.W-from.Box.X)), int(label.Box.Y)-9)
		}
	}
	t.Fatalf("no bar runs from %s to %s: %v", low, high, d.labels)
	return color.RGBA{}
}

func TestEveryMapAndRangeHasTheColoursOfItsLegend(t *testing.T) {
	f := patches(t, "pressure", 1, 0.1)
	for name, theme := range themes() {
		for _, colours := range append(sim.ColorMaps(), "") {
			d := drawView(f, formulaView("x - 12", sim.Shading{Map: colours, Range: [2]float64{-10, 2}}), theme)
			for _, x := range []float64{3.5, 8, 11, 13} {
				if got, want := d.on(x, 4), d.barColour(t, "-10", "2", (x-2)/12); gap(got, want) > 9 {
					t.Errorf("%s, %q: %g is %v, and in the legend %v", name, colours, x-12, got, want)
				}
			}
			if d.on(0.5, 4) != d.on(1.5, 4) || d.on(14.5, 4) != d.on(15.5, 4) {
				t.Errorf("%s, %q: values beyond the range differ", name, colours)
			}
		}
	}
}

func TestAFormulaThatIsNotFiniteDoesNoHarm(t *testing.T) {
	f := patches(t, "pressure", 1, 0.1)
	bare := drawView(f, sim.View{}, render.Dark()).on(12, 6)
	d := drawView(f, formulaView("if(y > 4, sqrt(8 - x), 1 / (x > 8))", sim.Shading{Contours: true}), render.Dark())
	if got := d.on(12, 6); got != bare {
		t.Errorf("NaN is %v, and the floor %v", got, bare)
	}
	if got, want := d.on(4, 2), d.barColour(t, "0", "3", 0.995); gap(got, want) > 9 {
		t.Errorf("infinity is %v, and the top of the finite values' range %v", got, want)
	}
	for _, formula := range []string{"0 / (x - x)", "exp(100 x)", "-exp(6 x)", "1e-44 x", "0"} {
		checkText(t, formula, drawView(f, formulaView(formula, sim.Shading{Contours: true}), render.Dark()).labels)
	}
}

func TestAFormulaColoursTheGridTheMeshAndAHistoryAsItsViewDoes(t *testing.T) {
	for name, key := range map[string]string{"room": "total_pressure", "pillars": "quality", "bick-newell": "speed"} {
		f, alike := galleryFrame(t, name), sim.Shading{Map: "inferno", Range: [2]float64{0, 1.5}}
		own := drawView(f, sim.View{Show: key, Shading: alike}, render.Dark())
		typed := drawView(f, formulaView(key, alike), render.Dark())
		other := drawView(f, formulaView(key+" / 2", alike), render.Dark())
		floor := func(d drawing) (pixels []uint8) {
			for i := range 900 {
				at := d.camera.Shown().At((float64(i%30)+0.5)/30, (float64(i/30)+0.5)/30)
				pixels = append(pixels, d.RGBAAt(int(at.X), int(at.Y)).R)
			}
			return pixels
		}
		if !bytes.Equal(floor(own), floor(typed)) || bytes.Equal(floor(typed), floor(other)) {
			t.Errorf("%s: the formula does not colour as the view does", name)
		}
	}
}

func TestEveryKeyOfAViewCanBeShown(t *testing.T) {
	for _, f := range []*sim.Frame{patches(t, "mixture", 2, 0.1), patches(t, "lagrangian", 1, 0.1)} {
		for _, key := range f.FieldKeys() {
			view := sim.View{Show: key}
			if shown := render.ViewOf(view, f.Current); shown.Key != key {
				t.Errorf("%s is shown as %s", key, shown.Key)
			}
			checkText(t, key, drawView(f, view, render.Dark()).labels)
		}
	}
}

func TestBothSidesOfAComparisonShareTheScale(t *testing.T) {
	thin, dense, mesh := patches(t, "pressure", 1, 0.1), patches(t, "walkers", 1, 0.6), patches(t, "lagrangian", 1, 0.1)
	dense.Full = 9
	for _, c := range []struct {
		view sim.View
		a, b *sim.Frame
		want [2]float64
	}{
		{sim.View{}, thin, dense, [2]float64{0, 9}},
		{sim.View{}, mesh, dense, [2]float64{0, 9}},
		{formulaView("1 - density", sim.Shading{}), thin, dense, [2]float64{-4, 4}},
	} {
		for _, pair := range [][2]*sim.Frame{{c.a, c.b}, {c.b, c.a}} {
			var canvas render.Canvas
			canvas.Reset(400, 300, 1, color.NRGBA{})
			p := render.FloorPicture{Beside: pair[1]}
			p.SetView(c.view, pair[0].Current)
			p.Draw(&canvas, canvas.Bounds(), pair[0], render.Dark())
			if got := p.ColorScale().Range(); got != c.want {
				t.Errorf("%q: %s has the range %v, want %v", c.view.Show, pair[0].Current.Model.Spec().Name, got, c.want)
			}
		}
	}
}

func TestContoursLieAtRoundLevelsAndKeepOffWalls(t *testing.T) {
	f := frameOf(t, parse(t, `model = "walkers"
domain = { x = [0, 16], y = [0, 8], cell = 0.5 }
paint = [
  { kind = "wall", rect = [7.97, 0, 8.03, 8] },
  { kind = "wall", rect = [2, 2, 5, 5] },
  { kind = "crowd", rect = [0, 0, 8, 8], density = 4.5 },
]`), 0)
	// marked lists the x at which contours change the picture along a row.
	marked := func(view sim.View, y float64) (xs []float64) {
		plain := draw(f, viewed(f, view))
		view.Shading.Contours = true
		lined := draw(f, viewed(f, view))
		for x := 0.2; x < 15.8; x += 0.02 {
			if gap(plain.on(x, y), lined.on(x, y)) > 20 {
				xs = append(xs, x)
			}
		}
		return xs
	}
	if xs := marked(sim.View{}, 3.5); xs != nil {
		t.Errorf("an even crowd has contours along its walls, at x = %.2f", xs)
	}
	if xs := marked(formulaView("-exp(-x)", sim.Shading{Range: [2]float64{-20, 20}}), 6.5); xs != nil {
		t.Errorf("a value that fades out has contours, at x = %.2f", xs)
	}
	xs := marked(formulaView("x + 1", sim.Shading{Range: [2]float64{0, 20}}), 6.5)
	for level := 2.0; level <= 16; level += 2 {
		before := len(xs)
		xs = slices.DeleteFunc(xs, func(x float64) bool { return math.Abs(x+1-level) < 0.07 })
		if len(xs) == before {
			t.Errorf("there is no contour at %g", level)
		}
	}
	if len(xs) > 0 {
		t.Errorf("there are contours at x = %.2f", xs)
	}
}

func viewed(f *sim.Frame, view sim.View) *render.FloorPicture {
	var p render.FloorPicture
	p.SetView(view, f.Current)
	return &p
}

// BenchmarkViews draws stripes on 512 × 512 cells. Compare the others with "groups".
func BenchmarkViews(b *testing.B) {
	s, err := scenarios.Builtin("crossing")
	if err != nil {
		b.Fatal(err)
	}
	s.Domain.Cell = (s.Domain.X[1] - s.Domain.X[0]) / 512
	f := frameOf(b, s, 0)
	for cell := range f.Grid.Len() {
		wave := 0.35 * float32(math.Sin(float64(cell%512+cell/512)/12))
		f.Groups[0][cell], f.Groups[1][cell] = 0.4+wave, 0.4-wave
	}
	for _, c := range []struct {
		name string
		view sim.View
	}{
		{"groups", sim.View{}},
		{"density", sim.View{Show: "density"}},
		{"formula", formulaView("(u - v) / (u + v) * speed + sin(x)", sim.Shading{})},
		{"contours", sim.View{Show: "group-east", Shading: sim.Shading{Contours: true}}},
	} {
		b.Run(c.name, func(b *testing.B) {
			var canvas render.Canvas
			p := viewed(f, c.view)
			for b.Loop() {
				canvas.Reset(900, 700, 1, color.NRGBA{})
				p.Draw(&canvas, canvas.Bounds(), f, render.Dark())
			}
		})
	}
}
