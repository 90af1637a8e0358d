package render

import (
	"encoding/xml"
	"math"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"throng/scenarios"
	"throng/sim"
	"throng/sim/live"
)

const offCentre = `format = 1
model = "walkers"
title = "Doors <all> round"
domain = { x = [1000, 1017], y = [-4.5, 6], cell = 0.5 }
paint = [
  { kind = "exit", edge = "left", span = [-4.5, -3] }, { kind = "exit", edge = "bottom", span = [1004, 1006] },
  { kind = "exit", edge = "top", span = [1000, 1001] }, { kind = "crowd", density = 1 },
]`

func offCentreFrame(t *testing.T, overrides ...string) *sim.Frame {
	s, err := scenarios.Read("own", strings.NewReader(offCentre), overrides...)
	if err != nil {
		t.Fatal(err)
	}
	run, err := live.Start(s, live.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	return run.Frame()
}

func TestAxesNumberTheFloorAndKeepClearOfTags(t *testing.T) {
	f := offCentreFrame(t)
	for _, width := range []int{0, 720} {
		film := Film{Width: width}
		film.drawFloors(0, []*sim.Frame{f})
		others := film.canvas.Labels()
		film.drawAxes([]*sim.Frame{f})
		axes, camera := film.canvas.Labels()[len(others):], &film.Floor.Camera
		for _, label := range axes {
			for _, other := range others {
				if label.Box.Inset(-2, -2).Intersect(other.Box).area() > 0 {
					t.Errorf("%q runs into %q", label.Text, other.Text)
				}
			}
			value, err := strconv.ParseFloat(label.Text, 64)
			at := camera.ToFloor(label.Box.At(0.5, 0.5))
			if err == nil && min(math.Abs(at.X-value), math.Abs(at.Y-value))*camera.Scale() > 2 || !film.canvas.Bounds().holds(label.Box) {
				t.Errorf("%q stands at %v", label.Text, at)
			}
		}
		if len(axes) < 10 || axes[len(axes)-1].Text != "y (m)" {
			t.Errorf("the axes are %v", axes)
		}
	}
}

func TestAFilmShowsWhatAZoomedPictureDid(t *testing.T) {
	f := offCentreFrame(t)
	corners := func(c *Camera) [2]sim.Point {
		return [2]sim.Point{c.ToFloor(c.Shown().At(0, 0)), c.ToFloor(c.Shown().At(1, 1))}
	}
	var c Canvas
	var window FloorPicture
	c.Reset(1200, 500, 1, Dark().Back)
	window.Draw(&c, c.Bounds(), f, Dark())
	window.Camera.Zoom(pt(500, 150), 4)
	var film Film
	film.Floor.Match(&window)
	for range 2 {
		film.drawFloors(0, []*sim.Frame{f})
		got, want := corners(&film.Floor.Camera), corners(&window.Camera)
		for i := range got {
			if math.Hypot(got[i].X-want[i].X, got[i].Y-want[i].Y) > 0.02 {
				t.Errorf("the film shows %v, and the window %v", got, want)
			}
		}
	}
}

func TestAFloorsSVGHasOnePictureAndItsText(t *testing.T) {
	f := offCentreFrame(t, "view.contours=true")
	text := NewFilm(f.Scenario).SVG(0, f)
	var file struct {
		Images []struct{} `xml:"image"`
		Texts  []string   `xml:"text"`
	}
	if err := xml.Unmarshal(text, &file); err != nil || len(file.Images) != 1 || file.Texts[1] != f.Scenario.Title || file.Texts[len(file.Texts)-1] != "y (m)" {
		t.Errorf("%+v: %v", file, err)
	}
}

func TestAFloorsTableHoldsTheShownValues(t *testing.T) {
	f := offCentreFrame(t, "view.formula=density + x")
	rows, err := NewFilm(f.Scenario).Table(f)
	if err != nil || len(rows) != 1+f.Grid.Len() || strings.Join(rows[0], "|") != "x (m)|y (m)|density + x" {
		t.Fatal(rows[0], err)
	}
	if middle := strings.Join(rows[1+5*f.Grid.Cols+4], "|"); middle != "1002.25|-1.75|1003.25" {
		t.Errorf("a row is %s", middle)
	}
}

func TestAFiguresKeyHasNamesAndNoPresentValues(t *testing.T) {
	line := []float64{0, 1}
	plot := Plot{X: [2]float64{0, 1}, Traces: []Trace{
		{Quantity: sim.Quantity{Name: "in", Unit: "people"}, Spelled: "came in", Note: "12", X: line, Y: line},
		{Quantity: sim.Quantity{Name: "gate:", Unit: "m/s"}, Note: "3, flow 1/s", X: line, Y: line},
	}}
	var c Canvas
	plot.Figure("").paint(&c)
	if labels := c.Labels(); labels[0].Text != "came in (left axis)" || labels[1].Text != "gate: 3, flow 1/s (right axis)" {
		t.Errorf("the key is %v", labels[:2])
	}
}

func TestATableKeepsTheNamesThatScriptsKnow(t *testing.T) {
	s, err := scenarios.Builtin("gate")
	if err != nil {
		t.Fatal(err)
	}
	run, err := live.Start(s, live.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	if err := run.Advance(t.Context(), 2, nil); err != nil {
		t.Fatal(err)
	}
	if rows := DiagramPlot(run.Frame()).Figure("").Table(); rows[len(rows)-1][0] != "measured" {
		t.Errorf("the last row is %v", rows[len(rows)-1])
	}
}

func TestAStillHasTheFiguresWhereTheWindowDoes(t *testing.T) {
	s := offCentreFrame(t, "view.people=true", "view.trails=true").Scenario
	run, err := live.Start(s, live.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	window, f := NewFilm(s), run.Frame()
	for step := range 10 {
		if err := run.Advance(t.Context(), 0.1*float64(step), nil); err != nil {
			t.Fatal(err)
		}
		f = run.Frame()
		window.Follow(f)
	}
	still := NewFilm(s)
	still.Floor.MatchFigures(&window.Floor, f)
	still.Follow(f)
	got, want := still.Floor.figures.crowd.Groups[0], window.Floor.figures.crowd.Groups[0]
	if len(got) == 0 || !reflect.DeepEqual(got, want) || got[0].Trail == want[0].Trail {
		t.Errorf("the still has %d figures, the first %+v, and the window %d, the first %+v", len(got), got[:min(len(got), 1)], len(want), want[0])
	}
}
