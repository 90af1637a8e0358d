package sim_test

import (
	"math"
	"strings"
	"testing"

	"throng/scenarios"
	"throng/sim"
)

func scenarioOf(t *testing.T, text string) *sim.Scenario {
	t.Helper()
	s, err := scenarios.Read("test", strings.NewReader("format = 1\ndomain = { x = [10, 30], y = [-5, 5], cell = 0.25 }\n"+text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAViewThatCannotBeShownNamesItsFault(t *testing.T) {
	s := scenarioOf(t, `model = "walkers"`)
	shaded := func(shading sim.Shading) sim.View { return sim.View{Shading: shading} }
	for want, view := range map[string]sim.View{
		`view.show: cannot be "sped"; did you mean "speed"?`:    {Show: "sped"},
		`view.show: cannot be "void"; use one of: `:             {Show: "void"},
		`view.formula: is needed`:                               {Show: "formula"},
		`view.map: cannot be "virdis"; did you mean "viridis"?`: shaded(sim.Shading{Map: "virdis"}),
		`view.formula: "densty" is no variable`:                 shaded(sim.Shading{Formula: "2 densty"}),
		`view.formula: this bracket is never closed`:            shaded(sim.Shading{Formula: "abs(x"}),
		`view.range: must rise; did you mean from -1 to 2?`:     shaded(sim.Shading{Range: [2]float64{2, -1}}),
		`view.range: must lie between`:                          shaded(sim.Shading{Range: [2]float64{0, math.NaN()}}),
		`view.range: from 1 to 1.000000001 is too narrow`:       shaded(sim.Shading{Range: [2]float64{1, 1 + 1e-9}}),
		`view.people_per_figure: must be from 0 to 1e9, not -1`: {People: sim.Figures{Each: -1}},
	} {
		if err := s.CheckView(view); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	for _, key := range s.ViewKeys() {
		if err := s.CheckView(sim.View{Show: key, Shading: sim.Shading{Formula: "ρ·speed", Range: [2]float64{-3, -1}}}); err != nil {
			t.Error(err)
		}
	}
}

func TestEveryGroupHasANameInFormulas(t *testing.T) {
	for text, want := range map[string]string{
		`model = "walkers"
group = [{ name = "Class 3b" }, { name = "x" }, { name = "1st" }, { name = "Гости" }]`: "density rho class_3b group_2 group_3 гости speed",
		`model = "walkers"
group = [{ name = "a b" }, { name = "a-b" }, { name = "max" }, { name = "group 2" }]`: "density rho a_b group_2 group_3 group_4 speed",
		`model = "twophase"
group = [{ name = "u" }, { name = "west" }]`: "density rho u v west speed x y t",
	} {
		s := scenarioOf(t, text)
		if names := strings.Join(s.FieldNames(), " "); !strings.HasPrefix(names, want) {
			t.Errorf("the names are %s, want %s", names, want)
		}
		if _, err := s.FieldFormula(strings.Join(s.FieldNames(), " + ")); err != nil {
			t.Error(err)
		}
	}
}

func TestAFieldFormulaGivesEachCellItsValue(t *testing.T) {
	s := scenarioOf(t, `model = "twophase"
group = [{ name = "east" }, { name = "west" }]`)
	s.Sliders = []sim.Slider{{Name: "k", Value: 3, Max: 5}}
	f := &sim.Frame{Current: s, Time: 7, Grid: s.Domain.Grid()}
	filled := func(value func(cell float64) float64) (values []float32) {
		for cell := range f.Grid.Len() {
			values = append(values, float32(value(float64(cell))))
		}
		return values
	}
	f.Groups = [][]float32{filled(func(c float64) float64 { return c / 8000 }), filled(func(c float64) float64 { return math.Mod(c, 5) / 10 })}
	f.Fields = [][]float32{filled(math.Sin)}
	f.Floor = &sim.Floor{Volumes: filled(func(c float64) float64 { return 1 - math.Mod(c, 2)/2 })}
	type place struct{ u, v, speed, x, y float64 }
	for text, exact := range map[string]func(place) float64{
		"2.5":                         func(place) float64 { return 2.5 },
		"y":                           func(p place) float64 { return p.y },
		"(east - v) speed + x y / t":  func(p place) float64 { return (p.u-p.v)*p.speed + p.x*p.y/7 },
		"speed^k - density + epsilon": func(p place) float64 { return p.speed*p.speed*p.speed - p.u - p.v + 0.0015 },
		"sqrt(y)":                     func(p place) float64 { return math.Sqrt(p.y) },
		"log(y)":                      func(p place) float64 { return math.Log(p.y) },
		"speed / west":                func(p place) float64 { return p.speed / p.v },
		"if(west > 0, speed / west, -1)": func(p place) float64 {
			if p.v > 0 {
				return p.speed / p.v
			}
			return -1
		},
	} {
		formula, err := s.FieldFormula(text)
		if err != nil {
			t.Fatal(err)
		}
		const first = 37
		values := make([]float32, f.Grid.Len()-first)
		formula.Cells(f, first, values)
		for i, value := range values {
			cell, got := first+i, float64(value)
			at := f.Grid.Centre(cell)
			want := exact(place{float64(f.Felt(0, cell)), float64(f.Felt(1, cell)), float64(f.Fields[0][cell]), at.X, at.Y})
			if got != want && !(math.IsNaN(got) && math.IsNaN(want)) && !(math.Abs(got-want) < 1e-5*(1+math.Abs(want))) {
				t.Errorf("%s is %g in cell %d, want %g", text, got, cell, want)
				break
			}
		}
	}
}
