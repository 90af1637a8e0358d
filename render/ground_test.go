package render_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"throng/render"
	"throng/render/internal/palette"
	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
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

// closeUp draws a frame at the highest zoom, around a place.
func closeUp(f *sim.Frame, at sim.Point) drawing {
	p := &render.FloorPicture{}
	draw(f, p)
	p.Camera.Zoom(p.Camera.ToCanvas(at), 1e6)
	from, to := p.Camera.ToCanvas(at), p.Camera.Shown().At(0.5, 0.5)
	p.Camera.Pan(sim.Point{X: to.X - from.X, Y: to.Y - from.Y})
	return draw(f, p)
}

// eachPixel visits those of the floor, with the place of their middles.
func (d drawing) eachPixel(visit func(at sim.Point, paint color.RGBA)) {
	shown := d.camera.Shown().Inset(1, 1)
	for y := int(shown.Y); y < int(shown.Y+shown.H); y++ {
		for x := int(shown.X); x < int(shown.X+shown.W); x++ {
			visit(d.camera.ToFloor(sim.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5}), d.RGBAAt(x, y))
		}
	}
}

// wallShare reads how much of a pixel of an empty floor is wall.
func wallShare(paint color.RGBA) float64 {
	floor, wall := float64(palette.Hex(palette.Floor).G), float64(palette.Hex(palette.Wall).G)
	return (float64(paint.G) - floor) / (wall - floor)
}

func TestWallsAreTrueToTheirShapesAtTheHighestZoom(t *testing.T) {
	disc := func(p sim.Point) float64 { return 3.3 - math.Hypot(p.X-10.1, p.Y-7.2) }
	slope := func(p sim.Point) float64 { return (0.2*p.X + 8 - p.Y) / math.Hypot(1, 0.2) }
	for paint, depth := range map[string]func(sim.Point) float64{
		`circle = [10.1, 7.2, 3.3]`:                                            disc,
		`ellipse = [10.1, 7.2, 3.3, 3.3]`:                                      disc,
		`points = [[10.1, 7.2]], width = 6.6`:                                  disc,
		`where = "(x - 10.1)^2 + (y - 7.2)^2 < 3.3^2"`:                         disc,
		`wkt = "POLYGON ((0 0, 30 0, 30 14, 0 8, 0 0))"`:                       slope,
		`where = "y < 0.2*x + 8"`:                                              slope,
		`rect = [0, 0, 30, 20] }, { kind = "floor", circle = [10.1, 7.2, 3.3]`: func(p sim.Point) float64 { return -disc(p) },
	} {
		f := frameOf(t, parse(t, "model = \"twophase\"\ndomain = { x = [0, 30], y = [0, 20], cell = 0.5 }\npaint = [{ kind = \"wall\", "+paint+" }]"), 0)
		d, worst := closeUp(f, sim.Point{X: 12, Y: 10}), 0.0
		d.eachPixel(func(at sim.Point, paint color.RGBA) {
			want := min(max(depth(at)*d.camera.Scale()+0.5, 0), 1)
			worst = max(worst, math.Abs(wallShare(paint)-want))
		})
		if worst > 0.2 {
			t.Errorf("%s: the outline is off by %.2f pixels", paint, worst)
		}
	}
}

func TestAPicturesSlantedWallIsStraightAndItsCornersSharp(t *testing.T) {
	picture := image.NewGray(image.Rect(0, 0, 200, 120))
	for i := range picture.Pix {
		x, y := float64(i%200)+0.5, 120-float64(i/200)-0.5
		if x < 20 || x > 180 || y < 20 || y > 30+0.3*x {
			picture.Pix[i] = 255
		}
	}
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	s, err := scenarios.Read("plan.png", &file, "plan.scale=1")
	if err != nil {
		t.Fatal(err)
	}
	s.Domain.Cell = 4
	walls := frameOf(t, s, 0).Drawing.Walls
	ring := walls[len(walls)-1].Polygons[0][0]
	if !slices.Contains(ring, sim.Point{X: 20, Y: 20}) || !slices.Contains(ring, sim.Point{X: 180, Y: 20}) || len(ring) > 12 {
		t.Errorf("a trapezium has the outline %v", ring)
	}
	for _, p := range ring {
		if p.Y > 20 && math.Abs(p.Y-30-0.3*p.X) > 0.55 {
			t.Errorf("%v is off the slope", p)
		}
	}
}

func TestAnEvenCrowdKeepsItsColourUpToEachWallAndNoFurther(t *testing.T) {
	for _, width := range []float64{0.001, 0.3, 0.5, 1.3} {
		for _, slope := range []float64{0.13, 1, 2.7} {
			f := frameOf(t, parse(t, fmt.Sprintf(`model = "twophase"
				domain = { x = [0, 12], y = [0, 8], cell = 0.5 }
				group = [{ heading = [1, 0] }]
				paint = [
					{ kind = "wall", points = [[-3.9, %g], [16.1, %g]], width = %g },
					{ kind = "crowd", where = "y < 4.2 + %g*(x - 6.1)", density = 0.6 },
				]`, 4.2-10*slope, 4.2+10*slope, width, slope)), 0)
			f.Flaws = nil
			for cell, density := range f.Groups[0] { // this model thins the crowd of a cut cell
				if density > 0 {
					f.Groups[0][cell] = 0.6
				}
			}
			d, wrong := draw(f, &render.FloorPicture{}), 0
			crowd := d.on(11, 0.5)
			d.eachPixel(func(at sim.Point, paint color.RGBA) {
				above := (at.Y - 4.2 - slope*(at.X-6.1)) / math.Hypot(1, slope)
				near := width/2 + 1.5/d.camera.Scale()
				if above > near && gap(paint, palette.Hex(palette.Floor)) > 1 || above < -near && gap(paint, crowd) > 1 {
					wrong++
				}
			})
			if wrong > 0 || gap(crowd, palette.Hex(palette.Floor)) < 50 {
				t.Errorf("beside a wall %g wide with a slope of %g, %d pixels are neither bare nor %v", width, slope, wrong, crowd)
			}
		}
	}
}

func TestThinWallsShowFromAfarButNotWhatRoundingLeaves(t *testing.T) {
	f := frameOf(t, parse(t, `model = "twophase"
		domain = { x = [0, 900], y = [0, 600], cell = 2 }
		paint = [
			{ kind = "wall", rect = [100.3, 100.3, 400.3, 500.3] }, { kind = "floor", rect = [100.5, 100.5, 400.1, 500.1] },
			{ kind = "wall", points = [[500, 100], [800, 130]], width = 0.001 },
			{ kind = "wall", rect = [500, 300, 800, 400] }, { kind = "floor", rect = [500.001, 300.001, 799.999, 399.999] },
		]`), 0)
	d := draw(f, &render.FloorPicture{})
	across := func(x, y, dx, dy float64) (pixels float64) {
		for i := -3.0; i <= 3; i++ {
			pixels += wallShare(d.on(x+i*dx/d.camera.Scale(), y+i*dy/d.camera.Scale()))
		}
		return pixels
	}
	for share := 0.05; share < 0.95; share += 0.01 {
		thinnest := min(across(100.4, 100+400*share, 1, 0), across(100+300*share, 500.2, 0, 1), across(500+300*share, 100+30*share, 0, 1))
		if ghost := across(500+300*share, 300, 0, 1) + across(800, 300+100*share, 1, 0); thinnest < 1.4 || ghost > 0.2 {
			t.Fatalf("a thin wall is %.2f pixels wide, and an erased one %.2f", thinnest, ghost)
		}
	}
}

// randomPaints come one at each millionth of a unit of time, on a floor of 16 by 10. Some move or remove others.
func randomPaints(seed uint64, count int, kinds ...sim.PaintKind) (edits []sim.Edit) {
	random := rand.New(rand.NewPCG(seed, 3))
	for i := range count {
		x, y, a, b := 16*random.Float64(), 10*random.Float64(), 0.2+2*random.Float64(), 0.2+2*random.Float64()
		shapes := []sim.Shape{
			{Kind: sim.ShapeRect, Numbers: []float64{x, y, x + a, y + b}},
			{Kind: sim.ShapeEllipse, Numbers: []float64{x, y, a, b}},
			{Kind: sim.ShapeStroke, Points: []sim.Point{{X: x, Y: y}, {X: x + 3*a, Y: y - b}}, Width: a * a * a / 10, Square: b > 1},
			{Kind: sim.ShapeWhere, Text: fmt.Sprintf("abs(x - %g) + abs(y - %g) < %g", x, y, a)},
		}
		p := &sim.Paint{Kind: kinds[random.IntN(len(kinds))], Shape: shapes[random.IntN(len(shapes))], ID: []string{"", "", "a", "b"}[random.IntN(4)]}
		if p.Kind == sim.PaintInlet {
			p.Flow = "1"
		}
		if p.ID != "" && random.IntN(4) == 0 {
			p = &sim.Paint{Kind: sim.PaintFloor, ID: p.ID}
		}
		edits = append(edits, sim.Edit{At: float64(i+1) * 1e-6, Paint: p})
	}
	return edits
}

func TestTheGroundIsTheSameHoweverItWasReached(t *testing.T) {
	const plan = "GEOMETRYCOLLECTION (POLYGON ((0 0, 16 1, 15 10, 1 9, 0 0)), LINESTRING (3 2, 9 3, 8 8, 3 2), LINESTRING (10 3, 14 3, 12 7, 10 3))"
	s, err := scenarios.Read("plan.wkt", strings.NewReader(plan), "domain.cell=0.25")
	if err != nil {
		t.Fatal(err)
	}
	s.Edits = []sim.Edit{{Paint: &sim.Paint{Kind: sim.PaintCrowd, Density: "0.1*x"}}}
	edits := randomPaints(1, 30, sim.PaintWall, sim.PaintWall, sim.PaintFloor, sim.PaintSlow, sim.PaintPanic, sim.PaintExit, sim.PaintInlet)
	s.Edits = append(s.Edits, edits...)
	run, err := live.Start(s, live.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	kept := &render.FloorPicture{}
	draw(run.Frame(), kept)
	kept.Camera.Zoom(kept.Camera.Shown().At(0.5, 0.5), 1.4)
	var c render.Canvas
	for i, edit := range edits {
		if err := run.Advance(t.Context(), edit.At, nil); err != nil {
			t.Fatal(err)
		}
		f := run.Frame()
		kept.Camera.Pan(sim.Point{X: float64(i%3*17 - 17), Y: float64(i%5*7 - 14)})
		if i%5 != 4 {
			c.Reset(700, 480, 1, render.Dark().Back)
			kept.Draw(&c, c.Bounds().Inset(8, 8), f, render.Dark())
			continue
		}
		fresh := &render.FloorPicture{}
		fresh.Match(kept)
		got, want := draw(f, kept), draw(f, fresh)
		for at := range got.Pix {
			if math.Abs(float64(got.Pix[at])-float64(want.Pix[at])) > 2 {
				t.Fatalf("after %d paints, pixel (%d, %d) has %d and not %d", i+1, at/4%700, at/4/700, got.Pix[at], want.Pix[at])
			}
		}
	}
}

// disagreements counts the cells that a model takes wholly for wall, or wholly for floor, and that look otherwise.
func disagreements(f *sim.Frame) (wrong int) {
	empty := *f
	empty.Drawing = &sim.Drawing{Walls: f.Drawing.Walls}
	empty.Groups, empty.Flaws, empty.Doors, empty.CutOff = [][]float32{make([]float32, f.Grid.Len())}, nil, nil, nil
	d := draw(&empty, &render.FloorPicture{Gridded: true, NoFlare: true})
	for cell, flags := range f.Floor.Cells {
		at := f.Grid.Centre(cell)
		_, inPart := f.Floor.Details[cell]
		isWall, looksBare := flags&sim.CellWall != 0, gap(d.on(at.X, at.Y), palette.Hex(palette.Floor)) < 10
		if isWall && looksBare || !isWall && !inPart && !looksBare {
			wrong++
		}
	}
	return wrong
}

func TestThePictureHasTheWallsThatTheModelHas(t *testing.T) {
	const text = "POLYGON ((0 0, 16 1, 15 10, 1 9, 0 0), (4 4, 6 4, 6 6, 4 4))"
	for seed, model := range []string{"pressure", "lagrangian"} {
		s, err := scenarios.Read("plan.wkt", strings.NewReader(text), "model="+model, "domain.cell=0.5")
		if err != nil {
			t.Fatal(err)
		}
		s.Edits = append(randomPaints(uint64(seed), 40, sim.PaintWall, sim.PaintWall, sim.PaintFloor, sim.PaintExit, sim.PaintInlet), sim.Edit{
			At: 1e-4, Paint: &sim.Paint{Kind: sim.PaintFloor, ID: s.Plan.Parts()[0].ID},
		})
		for _, until := range []float64{0, 1e-5, 1e-4} {
			if wrong := disagreements(frameOf(t, s, until)); wrong > 0 {
				t.Errorf("%s at t = %g: %d cells are not drawn as they are", model, until, wrong)
			}
		}
	}
	f := frameOf(t, parse(t, `model = "mixture"
		domain = { x = [0, 8], y = [0, 5], cell = 0.5 }
		paint = [{ kind = "crowd", density = 1 }, { kind = "wall", circle = [4, 2, 1.7] }]`), 0)
	if wrong := disagreements(f); wrong > 0 || len(f.Remarks) == 0 {
		t.Errorf("of a wall for which people had no room (%v), %d cells are not drawn as they are", f.Remarks, wrong)
	}
}

func TestAZoneEndsWhereItsLevelIsBare(t *testing.T) {
	d := draw(frameOf(t, parse(t, `model = "pressure"
		domain = { x = [0, 12], y = [0, 8], cell = 0.5 }
		paint = [
			{ kind = "panic", rect = [1, 1, 11, 7], level = "x < 8.2" },
			{ kind = "panic", circle = [3, 4, 0.9], level = 0 }, { kind = "floor", circle = [6, 4, 0.9] },
		]`), 0), &render.FloorPicture{})
	for x, tinted := range map[float64]bool{0.9: false, 1.1: true, 2: true, 2.2: false, 3.8: false, 4: true, 5.2: false, 8.1: true, 8.3: false} {
		if got := gap(d.on(x, 4), palette.Hex(palette.Floor)) > 1; got != tinted {
			t.Errorf("at x = %g the floor is tinted: %v", x, got)
		}
	}
}

func TestALightFloorShowsItsMarksAndItsExitsStandApart(t *testing.T) {
	f := frameOf(t, parse(t, `model = "walkers"
		domain = { x = [0, 12], y = [0, 8], cell = 0.5 }
		group = [{ name = "a" }, { name = "b" }, { name = "c" }, { name = "d" }]
		paint = [
			{ kind = "wall", rect = [1, 1, 3, 3] }, { kind = "line", name = "l", points = [[6, 1], [6, 7]] }, { kind = "exit", edge = "top" },
			{ kind = "exit", group = "a", edge = "bottom", span = [0, 2] }, { kind = "exit", group = "b", edge = "bottom", span = [3, 5] },
			{ kind = "exit", group = "c", edge = "bottom", span = [6, 8] }, { kind = "exit", group = "d", edge = "bottom", span = [9, 11] },
		]`), 0)
	for _, theme := range []render.Theme{render.Light(), render.Dark()} {
		var c render.Canvas
		var p render.FloorPicture
		c.Reset(700, 480, 1, theme.Back)
		p.Draw(&c, c.Bounds(), f, theme)
		d := drawing{RGBA: c.Image(), camera: p.Camera}
		lightness := func(x, y float64) float64 { return palette.Lightness(color.NRGBA(d.on(x, y))) }
		floor, line, outside := lightness(10, 6), 0.0, 3/p.Camera.Scale()
		for y := 5.0; y < 6; y += 0.02 {
			line = max(line, math.Abs(lightness(6, y)-floor))
		}
		if math.Abs(floor-palette.Lightness(theme.Back)) > 0.1 || math.Abs(lightness(2, 2)-floor) < 0.6 || line < 0.4 {
			t.Errorf("on %v the floor is %v and a wall %v, and a line stands out by %.2f", theme.Back, d.on(10, 6), d.on(2, 2), line)
		}
		for group := range 4 { // by lightness, which the colour-blind see too
			if own, all := lightness(3*float64(group)+0.05, -outside), lightness(0.05, 8+outside); own-all < 0.1 {
				t.Errorf("on %v the exit of group %d has the lightness %.2f, and that for all %.2f", theme.Back, group, own, all)
			}
		}
	}
}

func TestRemeshingLightsATrianglesSidesAndLeavesItsColour(t *testing.T) {
	f := frameOf(t, parse(t, `model = "lagrangian"
		domain = { x = [0, 8], y = [0, 5], cell = 1 }
		group = [{ heading = [1, 0] }]
		paint = [{ kind = "crowd", rect = [1, 1, 7, 4], density = "0.2*x" }]`), 0)
	remeshedAt := func(when float64) drawing {
		for i := range f.Mesh.Triangles {
			f.Mesh.Triangles[i].Remeshed = when
		}
		return draw(f, &render.FloorPicture{})
	}
	old, fresh := remeshedAt(-1), remeshedAt(0)
	if bytes.Equal(old.Pix, fresh.Pix) {
		t.Error("remeshing does not show")
	}
	for _, triangle := range f.Mesh.Triangles {
		var x, y float64
		for _, corner := range triangle.Corners {
			x, y = x+f.Mesh.Vertices[corner].At.X/3, y+f.Mesh.Vertices[corner].At.Y/3
		}
		if old.on(x, y) != fresh.on(x, y) {
			t.Fatalf("a triangle of %v becomes %v", old.on(x, y), fresh.on(x, y))
		}
	}
}
