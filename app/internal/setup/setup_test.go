package setup

import (
	"strings"
	"testing"

	"throng/scenarios"
	"throng/sim"
)

const hall = `format = 1
model = "walkers"
group = [{ name = "in" }, { name = "out", target = [9, 1] }]
paint = [
  { kind = "inlet", group = "OUT", edge = "right", span = [4, 5], flow = "k" },
  { kind = "line", group = "out", name = "gate", points = [[1, 0], [1, 6]] },
  { kind = "crowd", group = "in", rect = [1, 1, 8, 2], people = 5 },
]
change = [{ at = 1, group = "out", speed = "0.5", dodge = 3 }, { at = 2, k = 4, n = 4 }]
domain = { x = [0, 10], y = [0, 6], cell = 0.5 }
sliders = { k = { value = 1, max = 5 }, n = { value = 1, max = 5 } }
`

func TestChangesKeepTheRestInStep(t *testing.T) {
	for _, c := range []struct {
		name       string
		change     Change
		said       string
		has, lacks string // in the saved file
	}{
		{"rename", RenameGroup(1, "away"), "", "dodge = 3\ngroup = \"away\"", "out\""},
		{"remove", RemoveGroup(1), "with 1 inlet, 1 counting line and 1 timed change.", "dodge = 3", "speed"},
		{"shrink", Extent([2]float64{0, 5}, [2]float64{0, 3}), "1 inlet and 1 target. The edge now cuts through 1 counting line and 1 crowd.", "span = [4, 5]", "[0, 10]"},
		{"bound", BoundSlider(1, 0, 2), "Values of n beyond", "n = 2", "n = 4"},
		{"rename a slider", RenameSlider(1, "m"), "", "m = 4", "\nn = "},
		{"remove a slider", RemoveSlider(1), "timed changes of n", "k = 4", "\nn = "},
		{"remove one in use", RemoveSlider(0), "the slider k is used by the inlet's flow", "", "?"},
	} {
		t.Run(c.name, func(t *testing.T) {
			original, err := scenarios.Read("hall", strings.NewReader(hall))
			if err != nil {
				t.Fatal(err)
			}
			before, s := string(scenarios.Marshal(original)), original.Clone()
			said, err := c.change.Apply(s)
			if err != nil {
				said = err.Error()
			}
			if !strings.Contains(said, c.said) || c.said == "" && said != "" {
				t.Errorf("it says %q", said)
			}
			if saved := string(scenarios.Marshal(s)); !strings.Contains(saved, c.has) || strings.Contains(strings.ToLower(saved), c.lacks) {
				t.Errorf("it gives\n%s", saved)
			}
			if string(scenarios.Marshal(original)) != before {
				t.Error("the running scenario was changed too")
			}
		})
	}
}

func TestALineStaysOneCellHigh(t *testing.T) {
	s, err := scenarios.Builtin("riemann")
	if err == nil {
		_, err = Cell(0.001).Apply(s)
	}
	if grid := s.Domain.Grid(); err != nil || grid.Cols != 3000 || grid.Rows != 1 {
		t.Error(grid, err)
	}
}

func TestACroppedPlanStaysCropped(t *testing.T) {
	s, err := scenarios.Read("hall.wkt", strings.NewReader("POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0))"))
	for _, change := range []Change{Extent([2]float64{2, 8}, [2]float64{0, 6}), Cell(0.5), Model(scenarios.Models()[0])} {
		if err == nil {
			_, err = change.Apply(s)
		}
	}
	if err != nil || s.Domain != (sim.Domain{X: [2]float64{2, 8}, Y: [2]float64{0, 6}, Cell: 0.5}) {
		t.Error(s.Domain, err)
	}
}
