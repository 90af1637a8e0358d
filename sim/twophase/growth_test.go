package twophase_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"throng/sim"
	"throng/sim/internal/simtest"
	"throng/sim/live"
)

func TestSmallWavesGrowAtThePredictedRate(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		u, v, from, to float64
		heading, wave  string
		params         string
	}{
		"bands":   {0.4, 0.35, 0.6, 1.2, "[-1, 0]", "2*x", "epsilon = 0.004"},
		"stripes": {0.4, 0.35, 0.6, 1.2, "[0, 1]", "2*x - 2*y", "epsilon = 0.002"},
		"lanes":   {0.2, 0.2, 1.2, 2, "[-1, 0]", "2*y", "epsilon = 0.01, delta = 0.03, sight = 0.08"},
		"damped":  {0.1, 0.1, 0, 0.5, "[1, 0]", "2*y", "epsilon = 0.01"},
	} {
		run := simtest.Start(t, simtest.Parse(t, fmt.Sprintf(`model = "twophase"
			domain = { x = [0, 0.5], y = [0, 0.5], cell = 0.005, edges = "periodic" } # one wavelength
			params = { %s }
			group = [{ name = "a", heading = [1, 0] }, { name = "b", heading = %s }]
			paint = [{ kind = "crowd", group = "a", density = "%g + 0.0002*sin(2*pi*(%s))" }, { kind = "crowd", group = "b", density = %g }]`,
			c.params, c.heading, c.u, c.wave, c.v)), live.Options{Threads: 1})
		k := map[string]sim.Point{"2*x": {X: 4 * math.Pi}, "2*y": {Y: 4 * math.Pi}, "2*x - 2*y": {X: 4 * math.Pi, Y: -4 * math.Pi}}[c.wave]
		amplitude := func(time float64) float64 {
			f, sum := simtest.At(t, run, time), 0i
			for cell, u := range f.Groups[0] {
				p := f.Grid.Centre(cell)
				sum += complex(float64(u)-c.u, 0) * cmplx.Rect(1, k.X*p.X+k.Y*p.Y)
			}
			return cmplx.Abs(sum)
		}
		predicted := run.Frame().Phase.Linear.Growth(k)
		measured := -math.Log(amplitude(c.from)/amplitude(c.to)) / (c.to - c.from)
		simtest.Within(t, fmt.Sprintf("%s: growth over the predicted %.3f", name, predicted), measured/predicted, 0.95, 1.05)
	}
}

func TestGrowthIsTheLargestEigenvalue(t *testing.T) {
	l := simtest.Start(t, simtest.Gallery(t, "crossing", "delta=0.01"), live.Options{}).Frame().Phase.Linear
	for _, k := range []sim.Point{{X: 3, Y: -40}, {X: 17, Y: 9}, {X: -25, Y: 20}} {
		// A complex matrix A + iB has the eigenvalues of the real one [[A, −B], [B, A]], or their conjugates.
		square, m := k.X*k.X+k.Y*k.Y, mat.NewDense(4, 4, nil)
		for i, along := range []float64{k.X, k.Y} {
			for j := range 2 {
				a, b := -square*0.01*math.Exp(-0.05*0.05*square/2), -along*l.Jacobian[i][j]
				if i == j {
					a = -square * 0.001
				}
				m.Set(i, j, a)
				m.Set(i+2, j+2, a)
				m.Set(i, j+2, -b)
				m.Set(i+2, j, b)
			}
		}
		var eigen mat.Eigen
		eigen.Factorize(m, mat.EigenNone)
		largest := math.Inf(-1)
		for _, value := range eigen.Values(nil) {
			largest = max(largest, real(value))
		}
		simtest.Within(t, "difference", l.Growth(k)-largest, -1e-9, 1e-9)
	}
}

func TestDiffusionShrinksTheUnstableRegionWithinTheEllipticOne(t *testing.T) {
	unstable := func(epsilon string) (count float64) {
		p := simtest.Start(t, simtest.Gallery(t, "counterflow", "epsilon="+epsilon), live.Options{}).Frame().Phase
		for at, growth := range p.Growth {
			if u, v := float64(at%p.GrowthSize)/float64(p.GrowthSize-1), float64(at/p.GrowthSize)/float64(p.GrowthSize-1); growth > 0 {
				// The longest wave has k = π, and grows at k·√(−D)/2 − εk², D being the discriminant.
				count++
				d := (2-3*u-3*v)*(2-3*u-3*v) - 4*u*v
				if e, _ := sim.Value(epsilon).Float(); math.Sqrt(max(-d, 0))/2 < 0.98*e*math.Pi {
					t.Errorf("(%g, %g) is marked unstable", u, v)
				}
			}
		}
		return count
	}
	simtest.Within(t, "states left at ε = 0.08", unstable("0.08")/unstable("0.001"), 0.3, 0.7)
	simtest.Within(t, "at ε = 0.2", unstable("0.2"), 0, 0)
}

func TestWhereTheSuspensionsRegionTouchesTheAxes(t *testing.T) {
	for _, n := range []float64{7, 8, 9, 12} {
		var want []float64
		if root := math.Sqrt(n*n-8*n) / (2 * n); n >= 8 {
			want = slices.Compact([]float64{0.5 - root, 0.5 + root})
		}
		for _, densities := range [][2]sim.Value{{"x/2", "1e-5"}, {"1e-5", "x/2"}} { // all states just off each axis
			s := simtest.Gallery(t, "suspension", fmt.Sprint("n=", n))
			s.Edits[0].Paint.Density, s.Edits[1].Paint.Density, s.Edits[0].Paint.Noise = densities[0], densities[1], 0
			elliptic := simtest.Start(t, s, live.Options{}).Frame().Phase.Elliptic
			var got []float64
			for i, start := 1, 0; i < len(elliptic)*95/100; i++ {
				switch {
				case elliptic[i] && !elliptic[i-1]:
					start = i
				case elliptic[i-1] && !elliptic[i]:
					got = append(got, float64(start+i)/2/float64(len(elliptic)))
				}
			}
			if t.Logf("n = %g: %.3f, by the formula %.3f", n, got, want); !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 0.004 }) {
				t.Error("they differ")
			}
		}
	}
}

func extrema(values []float32) (count float64) {
	for last, rising, i := values[0], true, 1; i < len(values); i++ {
		if change := values[i] - last; (change > 0) == rising {
			last = values[i]
		} else if change*change > 0.01*0.01 {
			last, rising, count = values[i], !rising, count+1
		}
	}
	return count
}

func TestOneDimensionalCases(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"suspension", "bick-newell"} {
		f := simtest.Finish(t, simtest.Gallery(t, name))
		simtest.Within(t, name+": turns of the profile", extrema(f.Groups[0]), 4, 200)
		simtest.Within(t, "imbalance", simtest.Imbalance(f.People), 0, 1e-4)
		simtest.Within(t, "lowest", float64(min(slices.Min(f.Groups[0]), slices.Min(f.Groups[1]))), -1e-6, 1)
		if last := f.History[len(f.History)-1]; last.Time != f.Time || !slices.Equal(last.Groups[1], f.Groups[1]) || len(f.History) < 100 {
			t.Errorf("the history of %d moments does not end in the present", len(f.History))
		}
	}
	simtest.Within(t, "fullest suspension", float64(fullest(simtest.Finish(t, simtest.Gallery(t, "suspension", "gamma=1", "s=0.3", "n=3")))), 0.9, 1+1e-5)
	simtest.Within(t, "elliptic share of the Riemann solution", simtest.Finish(t, simtest.Gallery(t, "riemann")).Phase.Share, 0, 0.02)
}
