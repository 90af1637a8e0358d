package example_test

import (
	"testing"

	"throng/sim/internal/example"
	"throng/sim/internal/simtest"
)

// A jam that is let go passes its front at the capacity Vρₘ/4, until the fan reaches its back.
func TestAJamLeavesAtCapacity(t *testing.T) {
	s := simtest.Parse(t, `model = "pressure"
until = 5
domain = { x = [0, 20], y = [0, 2], cell = 0.1 }
paint = [
  { kind = "crowd", rect = [0, 0, 16, 2], density = 5.4 },
  { kind = "exit", edge = "right" },
  { kind = "line", name = "front", points = [[16, 0], [16, 2]] },
]`)
	s.Model = example.New() // the reader knows only the listed models
	f := simtest.Finish(t, s)
	simtest.Within(t, "count over the exact one", f.Counts[0].Count/(1.34*5.4/4*2*5), 0.999, 1.001)
	simtest.Within(t, "people who left", f.People.Left, 1, f.Counts[0].Count)
	simtest.Within(t, "imbalance", simtest.Imbalance(f.People), 0, 1e-5)
	simtest.Within(t, "density at the front, where the fan has ρₘ/2", float64(f.Groups[0][159]+f.Groups[0][160])/2, 2.65, 2.75)
}
