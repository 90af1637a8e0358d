package studio

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"throng/app/internal/panel"
	"throng/scenarios"
	"throng/sim"
)

// hall is a floor whose model the test may declare more, or less, of.
func hall(t *testing.T) *sim.Scenario {
	t.Chdir(t.TempDir())
	s, err := scenarios.Read("hall", strings.NewReader(`format = 1
model = "mixture"
domain = { x = [0, 20], y = [0, 10], cell = 0.25 }`))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestADeclaredLayerGetsItsBrushAndTint(t *testing.T) {
	s := hall(t)
	spec := s.Model.Spec()
	spec.Paints = append(spec.Paints, "ice")
	spec.Layers = []sim.Layer{{Kind: "ice", Bare: 1, Strongest: 0.2, Default: 0.5, Name: "Ice", Shortcut: 'j', Color: color.NRGBA{B: 255, A: 255}}}
	u := sitWith(t, Host{}, s, "hall")
	level := func(x, y float64) float32 { return u.frame.Floor.Levels("ice")[u.cell(x, y)] }
	blue := func(x, y float64) uint8 {
		at := u.on(x, y)
		return u.Canvas().Image().RGBAAt(int(at.X), int(at.Y)).B
	}
	u.drag(panel.LeftButton, u.on(5, 8))
	u.write("j")
	u.drag(panel.LeftButton, u.on(4, 5), u.on(8, 5))
	u.drag(panel.LeftButton, u.at("brush/Level", 0, 0.5))
	u.drag(panel.LeftButton, u.on(15, 5))
	u.expect(level(6, 5) == 0.5 && math.Abs(float64(level(15, 5))-0.2) < 1e-6 && level(11, 5) == 1, "its default level, and its strongest")
	u.expect(blue(6, 5) > blue(11, 5)+10, "a tint")
	u.drag(panel.RightButton, u.on(5, 8), u.on(5, 5))
	u.expect(level(5, 5) == 1 && u.wall(5, 8), "the right button takes the layer alone")
	u.press("z")
	u.expect(level(5, 5) == 0.5, "undo")
	u.click("tool/Erase")
	u.drag(panel.LeftButton, u.on(15, 5))
	u.expect(level(15, 5) == 1, "the eraser takes it too")
}

func TestAModelWithoutParametersOpens(t *testing.T) {
	for _, sliders := range [][]sim.Slider{nil, {{Name: "tau", Value: 0.5, Min: 0.1, Max: 1}}} {
		s := hall(t)
		s.Model.Spec().Params, s.Sliders = nil, sliders
		u := sitWith(t, Host{Store: &memoryStore{}}, s, "hall")
		u.click("hint/floor")
		u.expect(u.sees("hint/param/tau") == (sliders != nil) && u.sees("hint/lessons") == (sliders == nil), "the next hint that applies")
		u.drag(panel.LeftButton, u.on(5, 8))
		u.expect(u.wall(5, 8), "a wall")
		u.write("u")
		if sliders == nil {
			u.expect(!u.modal.IsOpen() && u.reads("A sweep needs two sliders"), "why there can be no sweep")
		} else {
			u.click("dialog/close") // of a sweep of the slider and the cell's size
		}
		for _, id := range []panel.ID{"more", "equations", "split", "export", "dialog/close", "present", "choose", "dialog/close"} {
			u.click(id)
		}
		u.expect(u.sees("side/A") && u.sees("chart/People"), "a comparison, presented")
	}
}

func TestEveryControlThatALessonMayNameIsInTheWindow(t *testing.T) {
	for scenario, names := range map[string]string{
		"crossing": "wall erase crowd inlet exit aim line probe section measures people waves phase restart epsilon",
		"room":     "panic waves lines",
		"pillars":  "follow",
		"corridor": "speeds waves areas",
	} {
		u := sit(t, scenario)
		for name := range strings.FieldsSeq(names) {
			text := fmt.Sprintf("format = 1\nlesson = 'x'\n[[step]]\nscenario = %q\ncontrol = %q\noutcome = ['t > 1']", scenario, name)
			_, err := scenarios.ReadLesson("x", strings.NewReader(text))
			id, _ := u.parts.control(name)
			u.expect(err == nil && slices.Contains(u.ui.Widgets(), id), fmt.Sprint(name, " as ", id, ": ", err))
		}
	}
}
