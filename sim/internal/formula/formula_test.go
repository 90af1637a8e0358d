package formula

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"throng/sim/internal/kernel"
)

func slider(string) float64 { return 1.5 }

func TestValues(t *testing.T) {
	const u, v = 0.25, 0.5
	for text, want := range map[string]float64{
		"1 - u - v":                  0.25,
		"1 − U − b·V":                0,
		"-u^2":                       -0.0625,
		"2^3^2":                      512,
		"(u+v)² + .5e1":              5.5625,
		"1/2":                        0.5,
		"max(u, v, 0.7) + min(u, v)": 0.95,
		"0 < u < v ? cos(π) : 7":     -1,
		"u > v or not (v == 0.5)":    0,
		"-1 % 3":                     2,
		"clamp(4*v, 0, 1)":           1,
	} {
		if got := MustParse(text).Function(slider, "u", "v")(u, v, 0); math.Abs(got-want) > 1e-12 {
			t.Errorf("%s = %v, want %v", text, got, want)
		}
	}
}

func TestErrorsPointAtTheFault(t *testing.T) {
	for _, c := range []struct{ text, marked, cause string }{
		{"1 - u -", "-", "ends too soon"},
		{"1 - (u + v", "(", "never closed"},
		{"1 - u) + v", ")", "closes nothing"},
		{"2 3", "3", "operator such as *"},
		{"1 000u", "000", "operator such as *"},
		{"ρ² + ε 25", "25", "operator such as *"},
		{"(1-u)2", "2", "operator such as *"},
		{"1.5.2", ".2", "operator such as *"},
		{"1e999u", "1e999u", "too large"},
		{"u²⁺¹ + v", "²⁺¹", "with ^ and brackets"},
		{"u²⁽³⁾", "²⁽³⁾", "with ^ and brackets"},
		{"² + u", "²", `"²" is not expected`},
		{"u⁻", "⁻", "ends too soon"},
		{"u and not", "t", "ends too soon"},
		{"not u <", "<", "ends too soon"},
		{"not u < and v", "and", "not expected"},
		{"if(u, v)", "if", "three values"},
		{"if(u,, v)", ",", "between the values"},
		{"max((u, v), 1)", ",", "between the values"},
		{"2(1 - 0,5u)", ",", "decimals with a point"},
		{"u¹,5", ",", "decimals with a point"},
		{"1 - 0,5*u", ",", "decimals with a point"},
		{"V = 1 - u", "=", "right-hand side"},
		{"1 - atan2(1,2)", "atan2", "no function"},
		{"2rand()", "rand", "no function"},
		{"1 - max(u)", "max", "two values"},
		{"1 - * u", "*", "not expected"},
		{"1 // u", "/", "not expected"},
		{"1 - 'u'", "'", "no meaning"},
		{"u.v", "v", "only numbers"},
		{" ", "", "empty"},
		{strings.Repeat("1+", 1000) + "7", "7", "2,000 characters"},
		{strings.Repeat("(", 51) + "1" + strings.Repeat(")", 51), "(", "50 nested"},
	} {
		_, err := Parse(c.text)
		var fault *Error
		if !errors.As(err, &fault) {
			t.Errorf("%.20q was accepted", c.text)
		} else if marked := string([]rune(c.text)[fault.From:fault.To]); marked != c.marked || !strings.Contains(fault.Cause, c.cause) {
			t.Errorf("%.20q: marked %q with %q, want %q with %q", c.text, marked, fault.Cause, c.marked, c.cause)
		}
	}
}

func TestChainedComparisonsCannotExplode(t *testing.T) {
	if _, err := Parse(strings.Repeat("0<(", 45) + "u" + strings.Repeat(")<1", 45)); err == nil {
		t.Error("a formula of 2⁴⁵ terms was accepted")
	}
}

func compareRows(t *testing.T, text string, tolerance float64) {
	t.Helper()
	f := MustParse(text)
	exact, program := f.Function(slider, "u", "v"), f.Program(slider, -1e6, 1e6, "u", "v")
	random := rand.New(rand.NewPCG(3, 4))
	u, v, out := make([]float32, 1001), make([]float32, 1001), make([]float32, 1001)
	for i := 1; i < len(u); i++ {
		u[i], v[i] = random.Float32(), random.Float32()
	}
	for _, form := range kernel.Supported() {
		(&Machine{Form: form}).Run(program, out, u, v)
		for i, got := range out {
			want := min(max(exact(float64(u[i]), float64(v[i]), 0), -1e6), 1e6)
			if math.IsNaN(want) {
				want = -1e6
			}
			if !(math.Abs(float64(got)-want) <= tolerance*(1+math.Abs(want))) {
				t.Fatalf("%v: %s at (%v, %v) = %v, want %v", form, text, u[i], v[i], got, want)
			}
		}
	}
}

func TestRowsMatchFloat64(t *testing.T) {
	for _, text := range []string{
		"1-u-v", "0.3", "v", "(1-u)*(1-v)*(1-u-v)", "1-max(u,v)", "1-(u+v)^2", "u*u+v", "u*v+u*u", "(u-v)^7", "(1+u)^-3",
		"exp(-90*u)+exp(10*v)", "log(u*1000)", "log(u-2)", "exp(sqrt(u-2))", "u^b", "2^v", "sin(9*u)*cos(7*v)", "tan(u)",
		"tanh(200*(u-v))/50", "1/u", "u/0", "0/0", "sqrt(u-0.5)", "1-exp(-1.9*(1/(u+v)-1))", "floor(8*u)+ceil(4*v)+round(2*u)",
		"u<v ? u : v>=0.5", "u<=0.5 and v>0.5 or u==v", "u!=0", "!(u>v)", "sign(u-v)*hypot(u,v)", "clamp(u,0.2,v+0.2)", "u % 0.25",
		"if(not u < v, 2u², v⁴)",
	} {
		compareRows(t, text, 4e-6)
	}
}

func TestRandomPolynomialsMatchFloat64(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var build func(depth int) string
	build = func(depth int) string {
		if depth == 0 || random.IntN(5) == 0 {
			return []string{"u", "v", "u", "v", "b", "1", "0.5"}[random.IntN(7)]
		}
		return fmt.Sprintf("(%s%c%s)", build(depth-1), "+-*"[random.IntN(3)], build(depth-1))
	}
	products := 0
	for i := range 1500 {
		text := build(2 + i%3)
		if compareRows(t, text, 1e-5); compareProduct(t, text) {
			products++
		}
	}
	if products < 300 || !compareProduct(t, "(1-u-v)*(1-0.3*u*v)") {
		t.Errorf("%d were seen to be products", products)
	}
}

// compareProduct reports whether a formula is taken for a product, and then checks the factors.
func compareProduct(t *testing.T, text string) bool {
	f := MustParse(text)
	product, ok := f.Program(slider, -1e6, 1e6, "u", "v").Product()
	for _, at := range [][2]float32{{0, 0}, {0.3, 0.9}, {0.7, 0.2}, {1, 0.45}} {
		u, v, p, q := at[0], at[1], product.P, product.Q
		got := float64((p[0]+p[1]*u+p[2]*v+p[3]*u*v)*(q[0]+q[1]*u+q[2]*v) + product.C)
		if want := f.Function(slider, "u", "v")(float64(u), float64(v), 0); ok && math.Abs(got-want) > 1e-5*(1+math.Abs(want)) {
			t.Fatalf("%s as %+v gives %g at %v, want %g", text, product, got, at, want)
		}
	}
	return ok
}

func TestCommonSpeedLawsTakeFewPasses(t *testing.T) {
	for text, want := range map[string]int{"1-u-v": 1, "1-(u+v)^2": 2, "1-u-b*v-u*v": 1, "(1-u-v)*(1-0.3*u*v)": 3} {
		if got := len(MustParse(text).Program(slider, 0, 1, "u", "v").passes); got != want {
			t.Errorf("%s takes %d passes, want %d", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"1-u-v", "max(u,v)^2 > 1 ? 0 : ρ²", "1..3", "let a", "u | abs()", "not 2u⁻¹.5(1-v) < if(u, 1, 2π)"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := Parse(text)
		if fault := (*Error)(nil); errors.As(err, &fault) {
			if fault.From < 0 || fault.From > fault.To || fault.To > len([]rune(text)) {
				t.Fatalf("%q: span %v is outside the text", text, fault.Span)
			}
			return
		}
		out := make([]float32, 2)
		new(Machine).Run(parsed.Program(slider, 0, 1, "u", "v"), out, []float32{0, 0.5}, []float32{0, 1})
		if !(out[0] >= 0 && out[0] <= 1 && out[1] >= 0 && out[1] <= 1) {
			t.Fatalf("%q left its limits: %v", text, out)
		}
	})
}
