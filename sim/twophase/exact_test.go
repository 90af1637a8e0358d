package twophase_test

import (
	"fmt"
	"math"
	"testing"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

// strip runs one group along x, and returns the mean distance of u from the exact solution.
func strip(t *testing.T, start, edges string, cells, order int, until float64, exact func(x float64) float64) float64 {
	t.Helper()
	h := 2 / float64(cells)
	f := simtest.Finish(t, simtest.Parse(t, fmt.Sprintf(`model = "twophase"
		until = %g
		domain = { x = [-1, 1], y = [0, %g], cell = %g, edges = %q }
		params = { epsilon = 0, order = %d }
		group = [{ heading = [1, 0] }]
		paint = [{ kind = "crowd", density = %q }]`, until, 3*h, h, edges, order, start)))
	sum := 0.0
	for cell, u := range f.Groups[0] {
		sum += math.Abs(float64(u) - exact(f.Grid.Centre(cell).X))
	}
	return sum / float64(f.Grid.Len())
}

func TestShockAndFan(t *testing.T) {
	shock := func(x float64) float64 { // it moves at 1 − 0.1 − 0.6
		if x < 0.3 {
			return 0.1
		}
		return 0.6
	}
	fan := func(x float64) float64 { return min(max((1-x)/2, 0.1), 0.9) }
	simtest.Within(t, "error of the shock", strip(t, "x < 0 ? 0.1 : 0.6", "open", 400, 2, 1, shock), 0, 0.002)
	simtest.Within(t, "error of the fan", strip(t, "x < 0 ? 0.9 : 0.1", "open", 400, 2, 1, fan), 0, 0.002)
}

func TestOrderOfConvergence(t *testing.T) {
	const until = 0.3 // well before the wave breaks
	exact := func(x float64) float64 {
		u := 0.4
		for range 60 {
			u = 0.4 + 0.1*math.Sin(math.Pi*(x-(1-2*u)*until))
		}
		return u
	}
	for order, least := range map[int]float64{1: 0.95, 2: 1.8} {
		coarse := strip(t, "0.4 + 0.1*sin(pi*x)", "periodic", 128, order, until, exact)
		fine := strip(t, "0.4 + 0.1*sin(pi*x)", "periodic", 256, order, until, exact)
		simtest.Within(t, fmt.Sprint("rate at order ", order), math.Log2(coarse/fine), least, float64(order)+0.1)
	}
}

func TestEllipticRegionAgainstClosedForms(t *testing.T) {
	never := func(_, _ float64) bool { return false }
	for name, c := range map[string]struct {
		heading  [2]sim.Value
		speed    string
		elliptic func(u, v float64) bool
	}{
		"counterflow": {[2]sim.Value{"-1", "0"}, "1-u-v", func(u, v float64) bool { return (2-3*u-3*v)*(2-3*u-3*v) < 4*u*v }},
		"crossing":    {[2]sim.Value{"1", "2"}, "1-u-v", func(u, v float64) bool { return u+v > 0.5 }},
		"parallel":    {[2]sim.Value{"1", "0"}, "1-u-v", never},
		"max":         {[2]sim.Value{"0", "1"}, "1-max(u,v)", never},
	} {
		s := simtest.Gallery(t, "crossing", "speed="+c.speed, "domain.cell=0.25")
		s.Groups[1].Course.Heading = c.heading
		plane := simtest.Start(t, s, live.Options{}).Frame().Phase
		wrong, n := 0.0, plane.RegimeSize
		for i, regime := range plane.Regimes {
			u, v := (float64(i%n)+0.6)/float64(n), (float64(i/n)+0.45)/float64(n)
			if u+v < 0.995 && (regime == sim.Elliptic) != c.elliptic(u, v) {
				wrong++
			}
		}
		simtest.Within(t, name+": share of states misjudged", wrong/float64(n*n), 0, 0.001)
		if want := c.elliptic(0.4, 0.35); (plane.Share > 0.95) != want || (plane.Share == 0) == want {
			t.Errorf("%s: %g of the cells are elliptic", name, plane.Share)
		}
	}
}

func TestLineCountsAnEvenStream(t *testing.T) {
	run := simtest.Start(t, simtest.Parse(t, `model = "twophase"
		domain = { x = [0, 2], y = [0, 1], cell = 0.05, edges = "periodic" }
		group = [{ heading = [1, 0] }]
		paint = [{ kind = "crowd", density = 0.2 }, { kind = "line", name = "up", points = [[0.3, 0], [1.4, 1]] },
			{ kind = "line", name = "down", points = [[1, 0.75], [1, 0.25]] }]`), live.Options{})
	simtest.At(t, run, 5)
	lines := run.Summary().Lines
	simtest.Within(t, "count", lines["up"].Count, 0.7999, 0.8001)
	simtest.Within(t, "flow", lines["up"].Flow, 0.1599, 0.1601)
	simtest.Within(t, "count the other way", lines["down"].Count, -0.4001, -0.3999)
}
